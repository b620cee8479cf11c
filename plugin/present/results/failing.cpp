#include "present/results/failing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "arrange/rules/ship_limits.hpp"
#include "deckplan/text.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"

namespace deckplan::present {

std::size_t failing_count(const Tree& stage) {
    const Tree* population = stage.find("population");
    const bool has_layouts = kind_of(stage) == Kind::arrangement || kind_of(stage) == Kind::balance;
    return has_layouts && population != nullptr && design_count(stage) == 0
               ? (*population)["x"].array().shape.at(0)
               : 0;
}

std::size_t least_failing(const Tree& stage) {
    const Tree* violation = stage["population"].find("violation");
    const auto amounts = violation != nullptr ? violation->array().numbers() : std::vector<double>{0};
    return static_cast<std::size_t>(std::ranges::min_element(amounts) - amounts.begin());
}

Tree with_failing_design(const Tree& stage, std::size_t row) {
    Tree shown = stage;
    shown.set("front", front_with(stage["population"], {&row, 1}));
    shown.set("selected", Array{std::vector<std::int64_t>{static_cast<std::int64_t>(row)}, {1}, {"1"}});
    shown.set("status", failing_status);
    return shown;
}

std::vector<ShownFault> faults_to_show(const Tree& stage, const arrange::Problem& problem,
                                       const arrange::Design& design) {
    if (design.assessment.feasible()) {
        return faults_in_message(stage, "items");  // the stage knew of a rule that the problem does not state
    }
    std::vector<ShownFault> shown;
    for (const arrange::Fault& fault : design.assessment.faults) {
        ShownFault& one = shown.emplace_back(ShownFault{describe(problem, design.layout, fault)});
        for (const std::size_t item :
             {fault.item, fault.rule->other_is_item ? fault.other : arrange::nothing}) {
            if (item < design.layout.size()) {
                one.things.push_back(item);
            }
        }
        if (fault.rule == &arrange::rule_info<arrange::ShipLimitsRule>) {
            const auto total = ship::sum_of(weights_on_board(problem, design.layout, fault.other));
            one.centre_of_gravity = {total.lcg(), total.tcg()};
        }
    }
    if (const std::int64_t more = design.assessment.violation.count - std::ssize(shown); more > 0) {
        shown.push_back({fmt::format("and {} more, which the stage \"evaluate\" lists", more)});
    }
    return shown;
}

std::vector<ShownFault> faults_in_message(const Tree& stage, const char* things) {
    if (!is_failing(stage)) {
        return {};
    }
    const Tree* message = stage.find("message");
    const std::string text = message != nullptr ? message->text() : "no feasible design was found";
    constexpr std::string_view before_each = "\n  ";
    std::vector<ShownFault> shown;
    for (std::size_t at = text.find(before_each); at != std::string::npos;) {
        const std::size_t start = at + before_each.size();
        at = text.find(before_each, start);
        ShownFault& one = shown.emplace_back(ShownFault{text.substr(start, at - start)});
        const auto rows = stage.children_of(things);
        for (std::size_t k = 0; k < rows.size(); ++k) {
            if (one.text.find('"' + rows[k]["name"].text() + '"') != std::string::npos) {
                one.things.push_back(k);
            }
        }
    }
    return shown.empty() ? std::vector<ShownFault>{{text}} : shown;
}

}  // namespace deckplan::present
