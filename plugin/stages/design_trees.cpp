#include "stages/design_trees.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/read_items.hpp"
#include "stages/searching.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

template <class Stored, class Value>
Array placement_array(const Problem& problem, std::span<const Design> designs, Value Placement::*field,
                      const char* unit) {
    std::vector<Stored> values;
    values.reserve(designs.size() * problem.items.size());
    for (const Design& design : designs) {
        for (const Placement& at : design.layout) {
            values.push_back(static_cast<Stored>(at.*field));
        }
    }
    return {std::move(values), {designs.size(), problem.items.size()}, {unit}};
}

Tree designs_tree(const Problem& problem, std::span<const Design> designs) {
    std::vector<Scores> scores;
    for (const Design& design : designs) {
        scores.push_back(design.assessment.scores);
    }
    return Tree::map(
        {{"objectives", objectives_array(problem.objectives, scores)},
         {"x", placement_array<double>(problem, designs, &Placement::x, "m")},
         {"y", placement_array<double>(problem, designs, &Placement::y, "m")},
         {"rotation", placement_array<double>(problem, designs, &Placement::rotation, "degrees")},
         {"deck", placement_array<std::int32_t>(problem, designs, &Placement::deck, "1")}});
}

Tree front_tree(const Problem& problem, std::span<const Design> front, std::span<const Objective> optimised) {
    Tree tree = designs_tree(problem, front);
    tree.set("hypervolume", hypervolume_of(problem, front));
    Tree& reference = tree.set("reference", Tree::list());
    for (const Objective objective : problem.objectives) {
        reference.append(problem.worst[objective]);
    }
    Tree& names = tree.set("optimised", Tree::list());
    for (const Objective objective : optimised) {
        names.append(info(objective).name);
    }
    return tree;
}

Tree population_tree(const Problem& problem, std::span<const Design> population) {
    std::vector<double> amounts;
    std::vector<std::int64_t> counts;
    for (const Design& design : population) {
        amounts.push_back(design.assessment.violation.amount);
        counts.push_back(design.assessment.violation.count);
    }
    Tree tree = designs_tree(problem, population);
    tree.set("violation", Array{std::move(amounts), {population.size()}, {"1"}});
    tree.set("violation_count", Array{std::move(counts), {population.size()}, {"1"}});
    return tree;
}

/// What the indices in the arrays stand for.
template <class Things>
Tree names_table(const Things& things) {
    Tree table = Tree::list();
    for (const auto& thing : things) {
        table.append(Tree::map({{"name", thing.name}}));
    }
    return table;
}

}  // namespace

Array objectives_array(std::span<const Objective> objectives, std::span<const Scores> scores) {
    std::vector<double> values;
    for (const Scores& one : scores) {
        for (const Objective objective : objectives) {
            values.push_back(one[objective]);
        }
    }
    Array array{std::move(values), {scores.size(), objectives.size()}};
    for (const Objective objective : objectives) {
        array.columns.emplace_back(info(objective).name);
        array.units.emplace_back(info(objective).unit);
    }
    return array;
}

Tree outcome_tree(const Problem& problem, const Tree& statement, const Outcome& outcome,
                  std::span<const Objective> optimised, bool cancelled) {
    Tree tree = Tree::map({{"status", cancelled               ? "cancelled"
                                      : outcome.front.empty() ? "infeasible"
                                                              : "done"}});
    if (outcome.front.empty()) {
        tree.set("message", explain_infeasible(problem, outcome.population));
    }
    tree.set("problem", statement);
    tree.set("items", names_table(problem.items));
    tree.set("decks", names_table(problem.ship.decks));
    tree.set("front", front_tree(problem, outcome.front, optimised));
    tree.set("population", population_tree(problem, outcome.population));
    tree.set("history", history_tree(outcome.history));
    return tree;
}

std::vector<Layout> read_layouts(const Tree& designs, const Problem& problem) {
    const auto& shape = designs["x"].array().shape;
    const auto column = [&](const char* name) {
        const Array& array = designs[name].array();
        auto values = array.numbers();
        if (array.shape != shape || shape.size() != 2 || shape[0] == 0 || shape[1] != problem.items.size() ||
            !std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e6; })) {
            throw BadInput(
                designs[name].location(),
                fmt::format(R"("{}" must be finite numbers for one design or more, as [designs, {} items])",
                            name, problem.items.size()));
        }
        return values;
    };
    const auto x = column("x");
    const auto y = column("y");
    const auto rotation = column("rotation");
    const auto deck = column("deck");

    std::vector<Layout> layouts(shape[0]);
    for (std::size_t k = 0; k < x.size(); ++k) {
        if (deck[k] < 0 || deck[k] >= static_cast<double>(problem.ship.decks.size()) ||
            deck[k] != std::floor(deck[k])) {
            throw BadInput(designs["deck"].location(),
                           fmt::format("there is no deck with the index {:g}", deck[k]));
        }
        layouts[k / shape[1]].push_back({x[k], y[k], static_cast<std::uint32_t>(deck[k]),
                                         read_rotation(rotation[k], designs["rotation"].location())});
    }
    return layouts;
}

}  // namespace deckplan::stages
