#include "present/results/subject.hpp"

#include <fmt/format.h>

#include "arrange/io/layout_trees.hpp"
#include "arrange/io/read_problem.hpp"
#include "deckplan/conform.hpp"
#include "ferry/io/labels.hpp"
#include "ferry/io/read_sailing.hpp"
#include "ship/input/read_ship.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_faults_shown = 200;

Tree conformed(const Tree& given, const std::vector<Field>& fields) {
    Conformed checked = conform(given, fields, {.owner = "the problem", .noun = "key", .path = "problem"});
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    return std::move(checked.tree);
}

}  // namespace

std::optional<Kind> kind_of(const Tree& stage) {
    const auto has = [&](const char* one, const char* other) {
        return stage.find(one) != nullptr && stage.find(other) != nullptr;
    };
    if (has("vehicles", "training")) {
        return Kind::ferry;
    }
    if (has("items", "front")) {
        return Kind::arrangement;
    }
    if (has("container", "front")) {
        return Kind::balance;
    }
    return has("mounts", "front") ? std::optional(Kind::coverage) : std::nullopt;
}

const Tree& designs_of(const Tree& stage) {
    return stage[kind_of(stage) != Kind::ferry   ? "front"
                 : stage.find("test") != nullptr ? "test"
                                                 : "training"];
}

bool is_infeasible(const Tree& stage) {
    return stage.find("status") != nullptr && stage["status"] == Tree("infeasible");
}

bool is_failing(const Tree& stage) {
    return stage.find("status") != nullptr && stage["status"] == Tree(failing_status);
}

std::size_t design_count(const Tree& stage) {
    const char* one_each = kind_of(stage) == Kind::ferry ? "utilisation" : "objectives";
    return is_infeasible(stage) ? 0 : designs_of(stage)[one_each].array().shape.at(0);
}

Arrangements arrangements_of(const Tree& stage, std::span<const std::size_t> rows,
                             const geometry::Poll& poll) {
    Arrangements found{arrange::read_problem(conformed(stage["problem"], arrange::problem_fields()),
                                             {.tables = false, .poll = poll})};
    std::vector<arrange::Layout> layouts;
    if (!rows.empty()) {
        const auto front = arrange::read_layouts(stage["front"], found.problem, design_count(stage));
        std::ranges::transform(rows, std::back_inserter(layouts),
                               [&](std::size_t row) { return front.at(row); });
    }
    found.designs = arrange::assess_every(found.problem, std::move(layouts), poll, most_faults_shown);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        if (!found.designs[k].assessment.feasible() && !is_failing(stage)) {
            const auto heading = fmt::format(
                R"(design {} is in a front, but is not feasible; if a stage has moved items, follow it with "evaluate":)",
                rows[k]);
            throw BadInput(stage.location(),
                           arrange::list_faults(found.problem, found.designs[k], heading, 12));
        }
    }
    return found;
}

ship::Ship ship_of(const Tree& stage, const geometry::Poll& poll) {
    ship::Ship ship = ship::read_ship(
        conformed(Tree::map({{"ship", stage["problem"]["ship"]}}), {ship::ship_field()})["ship"], poll);
    if (kind_of(stage) == Kind::ferry) {
        ferry::add_walkways(stage["problem"], ship);
    }
    return ship;
}

const Tree& row_of(const Tree& table, std::size_t row) {
    if (row >= table.children().size()) {
        throw BadInput(table.location(),
                       fmt::format("the results are damaged: they refer to row {} of a table of {}", row,
                                   table.children().size()));
    }
    return table.children()[row];
}

std::vector<std::string> shown_vehicle_labels(const Tree& stage, std::size_t count) {
    const Tree& statement = stage["problem"];
    const bool is_drawn = &designs_of(stage) != stage.find("training");
    auto labels = ferry::vehicle_labels(statement, is_drawn ? statement.children_of("parked").size() : count);
    labels.resize(count);
    return labels;
}

}  // namespace deckplan::present
