#include "ferry/io/study_tree.hpp"

#include <fmt/core.h>

#include "ferry/io/labels.hpp"
#include "ferry/io/plan_tree.hpp"
#include "ferry/io/words.hpp"
#include "ferry/search/bounds.hpp"
#include "ferry/search/statistics.hpp"
#include "schema/history.hpp"
#include "ship/model/deck_plans.hpp"

namespace deckplan::ferry {
namespace {

Tree spread_tree(std::span<const double> values) {
    const Spread spread = spread_of(values);
    return Tree::map(
        {{"mean", spread.mean}, {"low", spread.low}, {"high", spread.high}, {"worst", spread.worst}});
}

/// The figures for each scenario, and over all of them.
Tree figures_tree(const Problem& problem, const Outcomes& outcomes) {
    const std::size_t types = problem.types.size();
    return Tree::map({{"utilisation", Array{outcomes.utilisation, {outcomes.scenarios}, {"1"}}},
                      {"revenue", Array{outcomes.revenue, {outcomes.scenarios}, {"currency"}}},
                      {"left_behind_chance", Array{chances_left_behind(outcomes, types), {types}, {"1"}}},
                      {"statistics", Tree::map({{"utilisation", spread_tree(outcomes.utilisation)},
                                                {"revenue", spread_tree(outcomes.revenue)}})}});
}

Tree outcomes_tree(const Problem& problem, Outcomes outcomes) {
    Tree tree = figures_tree(problem, outcomes);
    const auto add = [&](const char* name, auto& values, const char* unit) {
        if (!values.empty()) {
            tree.set(name, Array{std::move(values), {outcomes.scenarios, outcomes.vehicles}, {unit}});
        }
    };
    add("type", outcomes.type, "1");
    add("lane", outcomes.lane, "1");
    add("order", outcomes.order, "1");
    add("deck", outcomes.deck, "1");
    add("x", outcomes.x, "m");
    add("y", outcomes.y, "m");
    add("reason", outcomes.fate, "1");
    add("heel", outcomes.heel, "degrees");
    add("trim", outcomes.trim, "m");
    add("gm", outcomes.gm, "m");
    if (!outcomes.feedable.empty()) {
        tree.set("feedable", Array{std::move(outcomes.feedable), {outcomes.scenarios}, {"1"}});
    }
    return tree;
}

/// Sets `loading_list` and `left_behind`, for the first scenario.
void add_lists(const Problem& problem, const Tree& statement, const Outcomes& outcomes, Tree& result) {
    const auto labels = vehicle_labels(statement, outcomes.vehicles);
    std::vector<Tree> loaded;
    Tree left = Tree::list();
    for (std::size_t k = 0; k < outcomes.vehicles; ++k) {
        const std::int32_t lane =
            problem.known && k < problem.known->lanes.size() ? problem.known->lanes[k] : outcomes.lane[k];
        Tree row = Tree::map({{"lane", std::max(lane + 1, 0)},
                              {"vehicle", problem.types[static_cast<std::size_t>(outcomes.type[k])].name},
                              {"label", labels[k]}});
        if (outcomes.order[k] < 0) {
            row.set("reason", fate_infos[outcomes.fate[k]].words);
            left.append(std::move(row));
            continue;
        }
        row.set("deck", problem.ship.decks[static_cast<std::size_t>(outcomes.deck[k])].name);
        row.set("x", outcomes.x[k]);
        row.set("y", outcomes.y[k]);
        row.set("place", place_in_words(problem, outcomes, k));
        const auto turn = static_cast<std::size_t>(outcomes.order[k]);
        loaded.resize(std::max(loaded.size(), turn + 1));
        loaded[turn] = std::move(row);
    }
    result.set("loading_list", Tree::list(std::move(loaded)));
    result.set("left_behind", std::move(left));
}

}  // namespace

Tree ferry_study_tree(const Problem& problem, const Tree& statement, Study study) {
    Tree result = Tree::map({{"problem", statement}});
    ship::add_deck_plans(problem.ship, result);
    Tree& types = result.set("vehicles", Tree::list());
    for (const VehicleType& type : problem.types) {
        types.append(Tree::map({{"name", type.name},
                                {"count", type.count},
                                {"length", type.length},
                                {"width", type.width},
                                {"height", type.height}}));
    }
    Tree& reasons = result.set("reasons", Tree::list());
    for (const FateInfo& fate : fate_infos) {
        reasons.append(fate.name);
    }
    result.set("bounds", Tree::map({{"lower", lower_bound(problem)}, {"upper", upper_bound(problem)}}));
    if (study.plan) {
        result.set("plan", ferry_plan_tree(problem, *study.plan));
        result.set("history", schema::milestones_tree(study.history, "score"));
    }
    if (problem.known) {
        add_lists(problem, statement, study.training, result);
    }
    const Outcomes& judged = study.test.scenarios > 0 ? study.test : study.training;
    result.set("measures",
               Array{std::vector{spread_of(judged.utilisation).mean, spread_of(judged.revenue).mean},
                     {2},
                     {"1", "currency"},
                     {"utilisation", "revenue"}});
    result.set("summary", study_in_words(problem, study, result));
    if (study.lanes.scenarios > 0) {
        result.set("baselines", Tree::map({{"bottom-left", figures_tree(problem, study.bottom_left)},
                                           {"lanes", figures_tree(problem, study.lanes)}}));
    }
    result.set("training", outcomes_tree(problem, std::move(study.training)));
    if (study.test.scenarios > 0) {
        result.set("test", outcomes_tree(problem, std::move(study.test)));
    }
    return result;
}

}  // namespace deckplan::ferry
