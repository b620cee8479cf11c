#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/read_items.hpp"
#include "arrange/read_problem.hpp"
#include "arrange/screening.hpp"
#include "deckplan/text.hpp"
#include "stages/design_trees.hpp"
#include "stages/host_scores.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t most_violations = 1000;

/// Of an array, or of a list of lists.
std::vector<double> cells_of(const Tree& layout, std::size_t items) {
    constexpr std::size_t columns = 4;
    if (layout.kind() == Tree::Kind::array &&
        layout.array().shape == std::vector<std::uint64_t>{items, columns}) {
        return layout.array().numbers();
    }
    const auto rows = layout.children();
    if (layout.kind() != Tree::Kind::list || rows.size() != items ||
        !std::ranges::all_of(rows, [](const Tree& row) {
            return row.kind() == Tree::Kind::list && row.children().size() == columns;
        })) {
        throw BadInput(
            layout.location(),
            fmt::format(R"("layout" must have {} rows, one for each item, of x, y, rotation and deck)",
                        items));
    }
    std::vector<double> cells;
    for (const Tree& row : rows) {
        for (const Tree& cell : row.children()) {
            cells.push_back(cell.kind() == Tree::Kind::text ? parse_number(cell.text()).value_or(NAN)
                                                            : cell.number());
        }
    }
    return cells;
}

Layout read_layout(const Tree& given, const Problem& problem) {
    const auto cells = cells_of(given, problem.items.size());
    Layout layout;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const auto row = std::span(cells).subspan(4 * i, 4);
        if (!std::ranges::all_of(row, [](double value) { return std::abs(value) < 1e6; })) {
            throw BadInput(given.location(), fmt::format("row {}, for {}, must hold numbers below 1e6", i,
                                                         in_quotes(problem.items[i].name)));
        }
        layout.push_back({row[0], row[1],
                          read_deck_index(row[3], problem.ship.decks.size(), given.location()),
                          read_rotation(row[2], given.location())});
    }
    return layout;
}

/// The faults' items as rows of the layout, since names need not be distinct.
void add_item_indices(const Assessment& assessment, Tree& table) {
    for (std::size_t k = 0; k < assessment.faults.size(); ++k) {
        const Fault& fault = assessment.faults[k];
        const bool of_a_pair = fault.rule == Rule::intersection || fault.rule == Rule::min_distance ||
                               fault.rule == Rule::max_distance;
        table.child(k).add("item_index", fault.item != nothing ? Tree(fault.item) : Tree(-1));
        table.child(k).add("other_index", of_a_pair ? Tree(fault.other) : Tree(-1));
    }
}

bool is_exact(const Call& call, bool otherwise) {
    const Tree* given = call.parameters.find("exact");
    return given != nullptr ? given->boolean() : otherwise;
}

class Assess final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = problem_fields();
        parameters.push_back({.name = "layout",
                              .doc = "A row for each item: x, y, rotation and the index of its deck. By "
                                     "default, as in the call that gave the items, or else where they stand."});
        parameters.push_back(
            {.name = "exact",
             .type = Field::Type::boolean,
             .doc = "Work on the hull itself, even where its tables leave no doubt. By default, "
                    "as in the call that gave the ship, or else false."});
        return {.summary =
                    "Gives one layout's objectives and violations, quickly enough for dragging items. "
                    "An instance keeps its problem, so a later call needs only a `layout`.",
                .takes = arrangements,
                .input_optional = true,
                .parameters = std::move(parameters)};
    }

  private:
    /// What the call states takes the place of that part of the earlier stage's problem, or of the kept one.
    /// A `ship` starts a new one.
    const Problem& prepare(const Call& call) {
        const bool states_any = std::ranges::any_of(
            call.parameters.keys(), [](const std::string& key) { return key != "layout" && key != "exact"; });
        const bool is_kept = call.inputs.children().empty() && call.parameters.find("ship") == nullptr &&
                             !prepared_.tree().is_null();
        if (is_kept && !states_any) {
            return prepared_.problem();
        }
        const Problem& problem =
            prepared_.problem(call, statement_of(call, "assess", is_kept ? prepared_.tree() : Tree::map()));
        exact_by_default_ = is_kept ? exact_by_default_ : is_exact(call, false);
        if (!is_kept || call.parameters.find("items") != nullptr ||
            call.parameters.find("positions") != nullptr) {
            const Tree* layout = call.parameters.find("layout");
            layout_by_default_ = layout != nullptr ? *layout : Tree();
        }
        return problem;
    }

    [[nodiscard]] Layout layout_for(const Call& call, const Problem& problem) const {
        const Tree* given = call.parameters.find("layout");
        const Tree& layout = given != nullptr ? *given : layout_by_default_;
        return layout.is_null() ? layout_as_stated(problem) : read_layout(layout, problem);
    }

    Validation check(const Call& call) override {
        const Problem& problem = prepare(call);
        require_host_scores(call, prepared_.tree());
        if (const Tree* layout = call.parameters.find("layout")) {
            read_layout(*layout, problem);
        }
        return {.summary = prepared_.summary()};
    }

    Tree work(const Call& call) override {
        const Problem& problem = prepare(call);
        Design design{layout_for(call, problem)};
        Screening screening(problem, design.layout);
        design.assessment = assess(problem, design.layout, most_violations,
                                   is_exact(call, exact_by_default_) ? nullptr : &screening);
        add_host_terms(problem, host_scores(call, problem), std::array{&design});

        const Assessment& found = design.assessment;
        Tree objectives = Tree::map();
        for (const Objective objective : problem.objectives_with({})) {
            objectives.add(std::string(problem.about(objective).name), found.scores[objective]);
        }
        Tree violations = violations_table(problem, std::span(&design, 1));
        add_item_indices(found, violations);
        Tree result = Tree::map({{"status", found.feasible() ? "done" : "infeasible"},
                                 {"feasible", found.feasible()},
                                 {"exact", !screening.was_used()},
                                 {"violation_count", found.violation.count}});
        if (!found.feasible()) {
            result.add("message", list_faults(problem, design, "the layout is not feasible:", 12));
        }
        result.add("objectives", std::move(objectives));
        result.add("violations", std::move(violations));
        return result;
    }

    PreparedProblem prepared_;
    bool exact_by_default_ = false;
    Tree layout_by_default_;  // null for where the items stand
};

}  // namespace

std::unique_ptr<Stage> make_assess() {
    return std::make_unique<Assess>();
}

}  // namespace deckplan::stages
