#include "stages/design_trees.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arrange/optional_objectives.hpp"
#include "arrange/read_items.hpp"
#include "present/subject.hpp"
#include "stages/host_scores.hpp"
#include "stages/searching.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

template <class Stored, class Value>
Array placement_array(std::span<const Layout* const> designs, std::size_t items, Value Placement::*field,
                      const char* unit) {
    std::vector<Stored> values;
    values.reserve(designs.size() * items);
    for (const Layout* layout : designs) {
        for (const Placement& at : *layout) {
            values.push_back(static_cast<Stored>(at.*field));
        }
    }
    return {std::move(values), {designs.size(), items}, {unit}};
}

Tree designs_tree(const Problem& problem, std::span<const Design> designs,
                  std::span<const Objective> optimised) {
    std::vector<Scores> scores(designs.size());
    std::ranges::transform(designs, scores.begin(),
                           [](const Design& design) { return design.assessment.scores; });
    Tree tree = layouts_tree(designs, problem.items.size());
    tree.set("objectives", objectives_array(problem, problem.objectives_with(optimised), scores));
    return tree;
}

Array free_rectangles(const Problem& problem, std::span<const Design> designs) {
    const OptionalObjectives optional(problem, std::array{Objective::free_rectangle_loss});
    std::vector<double> values;
    for (const Design& design : designs) {
        const auto [deck, box] = optional.largest_free(design.layout);
        values.insert(values.end(),
                      {static_cast<double>(deck), box.centre().x, box.centre().y, box.length(), box.width()});
    }
    Array array{std::move(values), {designs.size(), 5}, {"1", "m", "m", "m", "m"}};
    array.columns = {"deck", "x", "y", "length", "width"};
    return array;
}

Tree population_tree(const Problem& problem, std::span<const Design> population,
                     std::span<const Objective> optimised) {
    std::vector<double> amounts;
    std::vector<std::int64_t> counts;
    for (const Design& design : population) {
        amounts.push_back(design.assessment.violation.amount);
        counts.push_back(design.assessment.violation.count);
    }
    Tree tree = designs_tree(problem, population, optimised);
    tree.set("violation", Array{std::move(amounts), {population.size()}, {"1"}});
    tree.set("violation_count", Array{std::move(counts), {population.size()}, {"1"}});
    return tree;
}

Tree items_table(const Problem& problem) {
    Tree table = Tree::list();
    for (const Item& item : problem.items) {
        table.append(Tree::map({{"name", item.name},
                                {"length", item.length},
                                {"width", item.width},
                                {"height", item.solid_height()},
                                {"mass", item.mass}}));
    }
    return table;
}

}  // namespace

Tree front_tree(const Problem& problem, std::span<const Design> front, std::span<const Objective> optimised) {
    Tree tree = designs_tree(problem, front, optimised);
    tree.set("hypervolume", hypervolume_of(problem, front, problem.objectives));
    const auto stored = problem.objectives_with(optimised);
    if (stored != problem.objectives) {
        tree.set("optimised_hypervolume", hypervolume_of(problem, front, optimised));
    }
    if (std::ranges::count(optimised, Objective::free_rectangle_loss) > 0) {
        tree.set("free_rectangle", free_rectangles(problem, front));
    }
    Tree& reference = tree.set("reference", Tree::list());
    for (const Objective objective : stored) {
        reference.append(problem.worst[objective]);
    }
    Tree& names = tree.set("optimised", Tree::list());
    for (const Objective objective : optimised) {
        names.append(problem.about(objective).name);
    }
    return tree;
}

Tree violations_table(const Problem& problem, std::span<const Design> designs) {
    Tree table = Tree::list();
    for (std::size_t k = 0; k < designs.size(); ++k) {
        for (const Fault& fault : designs[k].assessment.faults) {
            table.append(Tree::map({{"design", k},
                                    {"constraint", name_of(problem, fault)},
                                    {"item", fault.item != nothing ? problem.items[fault.item].name : ""},
                                    {"other", name_of_other(problem, designs[k].layout, fault)},
                                    {"amount", fault.amount},
                                    {"text", describe(problem, designs[k].layout, fault)}}));
        }
    }
    return table;
}

Array objectives_array(const Problem& problem, std::span<const Objective> objectives,
                       std::span<const Scores> scores) {
    std::vector<double> values;
    for (const Scores& one : scores) {
        for (const Objective objective : objectives) {
            values.push_back(one[objective]);
        }
    }
    Array array{std::move(values), {scores.size(), objectives.size()}};
    for (const Objective objective : objectives) {
        array.columns.emplace_back(problem.about(objective).name);
        array.units.emplace_back(problem.about(objective).unit);
    }
    return array;
}

Tree outcome_tree(const Call& call, const Problem& problem, const Tree& statement, Outcome outcome,
                  std::span<const Objective> optimised) {
    add_host_terms(problem, host_scores(call, problem), optimised, outcome);
    Tree tree = Tree::map({{"status", call.host.cancelled()   ? "cancelled"
                                      : outcome.front.empty() ? "infeasible"
                                                              : "done"}});
    if (outcome.front.empty()) {
        tree.set("message", explain_infeasible(problem, outcome.population));
    }
    tree.set("problem", statement);
    tree.set("items", items_table(problem));
    present::add_deck_plans(problem.ship, tree);
    tree.set("front", front_tree(problem, outcome.front, optimised));
    tree.set("population", population_tree(problem, outcome.population, optimised));
    tree.set("history", history_tree(outcome.history));
    return tree;
}

Tree layouts_tree(std::span<const Design> designs, std::size_t items) {
    std::vector<const Layout*> layouts(designs.size());
    std::ranges::transform(designs, layouts.begin(), [](const Design& design) { return &design.layout; });
    return layouts_tree(layouts, items);
}

Tree layouts_tree(std::span<const Layout* const> layouts, std::size_t items) {
    return Tree::map({{"x", placement_array<double>(layouts, items, &Placement::x, "m")},
                      {"y", placement_array<double>(layouts, items, &Placement::y, "m")},
                      {"rotation", placement_array<double>(layouts, items, &Placement::rotation, "degrees")},
                      {"deck", placement_array<std::int32_t>(layouts, items, &Placement::deck, "1")}});
}

std::uint32_t read_deck_index(double value, std::size_t decks, const Location& where) {
    if (value < 0 || value >= static_cast<double>(decks) || value != std::floor(value)) {
        throw BadInput(where, fmt::format("there is no deck with the index {:g}", value));
    }
    return static_cast<std::uint32_t>(value);
}

std::vector<Layout> read_layouts(const Tree& designs, std::size_t items, std::size_t decks) {
    const auto& shape = designs["x"].array().shape;
    const auto column = [&](const char* name) {
        const Array& array = designs[name].array();
        auto values = array.numbers();
        if (array.shape != shape || shape.size() != 2 || shape[0] == 0 || shape[1] != items ||
            !std::ranges::all_of(values, [](double value) { return std::abs(value) < 1e6; })) {
            throw BadInput(
                designs[name].location(),
                fmt::format(
                    R"(the given "{}" is [{}]; it must be finite numbers for one design or more, as [designs, {} items])",
                    name, fmt::join(array.shape, ", "), items));
        }
        return values;
    };
    const auto x = column("x");
    const auto y = column("y");
    const auto rotation = column("rotation");
    const auto deck = column("deck");

    std::vector<Layout> layouts(shape[0]);
    for (std::size_t k = 0; k < x.size(); ++k) {
        layouts[k / shape[1]].push_back({x[k], y[k],
                                         read_deck_index(deck[k], decks, designs["deck"].location()),
                                         read_rotation(rotation[k], designs["rotation"].location())});
    }
    return layouts;
}

}  // namespace deckplan::stages
