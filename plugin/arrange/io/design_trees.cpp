#include "arrange/io/design_trees.hpp"

#include <algorithm>

#include <tbb/parallel_for.h>
#include "arrange/access/ways.hpp"
#include "arrange/io/layout_trees.hpp"
#include "arrange/objectives/scoring.hpp"
#include "arrange/search/anneal_front.hpp"
#include "schema/columns.hpp"
#include "schema/history.hpp"
#include "ship/model/deck_plans.hpp"

namespace deckplan::arrange {
namespace {

Tree designs_tree(const Problem& problem, std::span<const Design> designs,
                  std::span<const Objective> optimised) {
    std::vector<Scores> scores(designs.size());
    std::ranges::transform(designs, scores.begin(),
                           [](const Design& design) { return design.assessment.scores; });
    Tree tree = layouts_tree(designs, problem.items.size());
    tree.set("objectives", objectives_array(problem, stored_objectives(problem, optimised), scores));
    return tree;
}

Array free_rectangles(const Problem& problem, std::span<const Design> designs) {
    const FreeRectangles rectangles(problem);
    std::vector<double> values;
    for (const Design& design : designs) {
        const auto [deck, box] = rectangles.largest(design.layout);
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
                                {"length", item.shape.length},
                                {"width", item.shape.width},
                                {"height", item.solid_height()},
                                {"mass", item.mass}}));
    }
    return table;
}

Tree moves_table(std::span<const search::MoveCount> counts) {
    Tree table = Tree::list();
    for (std::size_t k = 0; k < counts.size(); ++k) {
        table.append(Tree::map({{"name", counted_moves().at(k)},
                                {"tried", counts[k].tried},
                                {"possible", counts[k].possible},
                                {"kept", counts[k].kept}}));
    }
    return table;
}

/// A row for each corner of each item, in its own axes.
Array item_outlines(const Problem& problem) {
    schema::Columns columns({{"item", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        columns.add_rings({static_cast<double>(i)}, std::array{problem.items[i].outline({}).ring()});
    }
    return columns.array();
}

/// Likewise for its service spaces, which have a ring each.
Array service_outlines(const Problem& problem) {
    schema::Columns columns({{"item", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        columns.add_rings({static_cast<double>(i)}, problem.items[i].outline({}).service_rings());
    }
    return columns.array();
}

void add_walks(const Problem& problem, std::span<const Design> designs, Tree& tree) {
    const std::size_t items = problem.items.size();
    const std::size_t decks = problem.ship.decks.size();
    const bool has_limit = problem.access.value_or(Access{}).max_distance < geometry::infinity;
    std::vector<double> walks(designs.size() * items);
    std::vector<double> areas(designs.size() * decks);
    tbb::parallel_for(std::size_t{0}, areas.size(), [&](std::size_t k) {
        const Ways ways(problem, designs[k / decks].layout, static_cast<std::uint32_t>(k % decks),
                        has_limit ? Ways::fine : Ways::coarse);
        ways.measure_walks(std::span(walks).subspan(k / decks * items, items));
        for (const geometry::Ring& ring : ways.floor()) {
            areas[k] += geometry::signed_area(ring);
        }
    });
    tree.set("walking_distance", Array{std::move(walks), {designs.size(), items}, {"m"}});
    Array area{std::move(areas), {designs.size(), decks}, std::vector<std::string>(decks, "m²")};
    for (const ship::Deck& deck : problem.ship.decks) {
        area.columns.push_back(deck.name);
    }
    tree.set("walkable_area", std::move(area));
}

/// What is measured only of the designs that are stored.
void add_measures(const Problem& problem, std::span<const Design> designs, Tree& tree) {
    if (problem.access) {
        add_walks(problem, designs, tree);
    }
    std::vector<double> lengths;
    for (const Design& design : designs) {
        for (const Connection& connection : problem.connections) {
            lengths.push_back(length_of(problem, connection, design.layout));
        }
    }
    if (!problem.connections.empty()) {
        tree.set("connection_length",
                 Array{std::move(lengths), {designs.size(), problem.connections.size()}, {"m"}});
    }
}

}  // namespace

Tree front_tree(const Problem& problem, std::span<const Design> front, std::span<const Objective> optimised) {
    Tree tree = designs_tree(problem, front, optimised);
    tree.set("hypervolume", hypervolume_of(problem, front, problem.objectives));
    const auto stored = stored_objectives(problem, optimised);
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
        names.append(about(problem, objective).name);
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
        array.columns.emplace_back(about(problem, objective).name);
        array.units.emplace_back(about(problem, objective).unit);
    }
    return array;
}

Tree assignments_tree(const Problem& problem, const DeckOutcome& outcome) {
    const std::size_t count = outcome.assignments.size();
    std::vector<std::int32_t> decks;
    std::vector<Scores> scores;
    std::vector<double> violations;
    for (const ScoredAssignment& one : outcome.assignments) {
        decks.insert(decks.end(), one.decks.begin(), one.decks.end());
        scores.emplace_back()[Objective::vcg] = one.vcg;
        scores.back()[Objective::deck_balance] = one.deck_balance;
        violations.push_back(one.violation.amount);
    }
    return Tree::map({{"chosen", outcome.chosen},
                      {"objectives", objectives_array(problem, deck_objectives, scores)},
                      {"deck", Array{std::move(decks), {count, outcome.assignments[0].decks.size()}, {"1"}}},
                      {"violation", Array{std::move(violations), {count}, {"1"}}}});
}

Tree outcome_tree(const Problem& problem, const Tree& statement, const Outcome& outcome,
                  std::span<const Objective> optimised) {
    Tree tree = Tree::map({{"status", outcome.front.empty() ? "infeasible" : "done"}});
    if (outcome.front.empty()) {
        tree.set("message", explain_infeasible(problem, outcome.population));
    }
    tree.set("problem", statement);
    tree.set("items", items_table(problem));
    tree.set("item_outlines", item_outlines(problem));
    tree.set("service_outlines", service_outlines(problem));
    ship::add_deck_plans(problem.ship, tree);
    add_measures(problem, outcome.front, tree.set("front", front_tree(problem, outcome.front, optimised)));
    tree.set("population", population_tree(problem, outcome.population, optimised));
    tree.set("history", schema::history_tree(outcome.history));
    if (!outcome.moves.empty()) {
        tree.set("moves", moves_table(outcome.moves));
    }
    return tree;
}

}  // namespace deckplan::arrange
