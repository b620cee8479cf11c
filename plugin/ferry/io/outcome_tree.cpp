#include "ferry/io/outcome_tree.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <tuple>

#include "ferry/search/statistics.hpp"
#include "schema/columns.hpp"

namespace deckplan::ferry {
namespace {

Tree spread_tree(std::span<const double> values) {
    const Spread spread = spread_of(values);
    return Tree::map(
        {{"mean", spread.mean}, {"low", spread.low}, {"high", spread.high}, {"worst", spread.worst}});
}

/// [scenarios, legs or ports]. Those before the plan's first port have no number.
template <class Record, class Value>
Array by_port(const Problem& problem, std::size_t scenarios, const std::vector<Record>& records,
              const char* unit, const Value& value) {
    const std::size_t planned = records.size() / scenarios;
    std::vector<double> values;
    for (std::size_t k = 0; k < records.size(); ++k) {
        values.insert(values.end(), k % planned == 0 ? problem.first_port : 0,
                      std::numeric_limits<double>::quiet_NaN());
        values.push_back(std::invoke(value, records[k]));
    }
    return {std::move(values), {scenarios, problem.first_port + planned}, {unit}};
}

Tree legs_tree(const Problem& problem, const Outcomes& outcomes) {
    Tree tree = Tree::map();
    const auto add = [&](const char* name, const char* unit, const auto& value) {
        tree.set(name, by_port(problem, outcomes.scenarios, outcomes.legs, unit, value));
    };
    add("utilisation", "1", &LegOutcome::utilisation);
    if (!problem.ship.hull) {
        return tree;
    }
    const auto add_floating = [&](const char* name, const char* unit, double Floating::*value) {
        add(name, unit, [&](const LegOutcome& leg) { return leg.floating.*value; });
    };
    add_floating("displacement", "t", &Floating::displacement);
    add_floating("draught_aft", "m", &Floating::draught_aft);
    add_floating("draught_fwd", "m", &Floating::draught_fwd);
    add_floating("heel", "degrees", &Floating::heel);
    add_floating("trim", "m", &Floating::trim);
    add_floating("gm", "m", &Floating::gm);
    add("bending_moment", "kN·m", &LegOutcome::largest_moment);
    if (problem.ship.chooses_ballast) {
        add("ballast", "t", &LegOutcome::ballast);
    }
    return tree;
}

Tree ports_tree(const Problem& problem, const Outcomes& outcomes) {
    Tree tree = Tree::map({{"lane_changes", by_port(problem, outcomes.scenarios, outcomes.ports, "1",
                                                    &PortOutcome::lane_changes)}});
    if (problem.times) {
        tree.set("turnaround",
                 by_port(problem, outcomes.scenarios, outcomes.ports, "s", &PortOutcome::turnaround));
    }
    return tree;
}

/// A row for each record, after its scenario.
template <class Record, class Values>
Array rows_by_scenario(schema::Columns columns, const std::vector<std::vector<Record>>& records,
                       const Values& values) {
    for (std::size_t scenario = 0; scenario < records.size(); ++scenario) {
        for (const Record& record : records[scenario]) {
            columns.add(std::apply(
                [&](auto... value) {
                    return std::vector{static_cast<double>(scenario), static_cast<double>(value)...};
                },
                values(record)));
        }
    }
    return columns.array();
}

}  // namespace

Tree figures_tree(const Problem& problem, const Outcomes& outcomes) {
    const std::size_t types = problem.types.size();
    Tree tree =
        Tree::map({{"utilisation", Array{outcomes.utilisation, {outcomes.scenarios}, {"1"}}},
                   {"revenue", Array{outcomes.revenue, {outcomes.scenarios}, {"currency"}}},
                   {"carried", Array{outcomes.carried, {outcomes.scenarios}, {"1"}}},
                   {"lane_changes", Array{outcomes.lane_changes, {outcomes.scenarios}, {"1"}}},
                   {"left_behind_chance", Array{chances_left_behind(outcomes, types), {types}, {"1"}}}});
    tree.set("statistics", Tree::map({{"utilisation", spread_tree(outcomes.utilisation)},
                                      {"revenue", spread_tree(outcomes.revenue)},
                                      {"carried", spread_tree(outcomes.carried)}}));
    return tree;
}

Tree outcomes_tree(const Problem& problem, Outcomes outcomes) {
    Tree tree = figures_tree(problem, outcomes);
    const auto add = [&](const std::string& name, auto& values, const char* unit) {
        if (!values.empty()) {
            tree.set(name, Array{std::move(values), {outcomes.scenarios, outcomes.vehicles}, {unit}});
        }
    };
    add("type", outcomes.type, "1");
    add("lane", outcomes.lane, "1");
    add("order", outcomes.order, "1");
    add("leave_order", outcomes.leave_order, "1");
    add("deck", outcomes.deck, "1");
    add("x", outcomes.x, "m");
    add("y", outcomes.y, "m");
    add("reason", outcomes.fate, "1");
    for (const auto& [prefix, floating] :
         {std::pair<std::string, FloatingArrays*>("", &outcomes.boarding), {"leave_", &outcomes.leaving}}) {
        add(prefix + "heel", floating->heel, "degrees");
        add(prefix + "trim", floating->trim, "m");
        add(prefix + "gm", floating->gm, "m");
    }
    if (!outcomes.feedable.empty()) {
        tree.set("feedable", Array{std::move(outcomes.feedable), {outcomes.scenarios}, {"1"}});
    }
    tree.set("legs", legs_tree(problem, outcomes));
    tree.set("ports", ports_tree(problem, outcomes));
    if (problem.shift_cost) {
        const schema::Columns columns({{"scenario", "1"},
                                       {"port", "1"},
                                       {"vehicle", "1"},
                                       {"leave_order", "1"},
                                       {"order", "1"},
                                       {"deck", "1"},
                                       {"x", "m"},
                                       {"y", "m"}});
        tree.set("shifts", rows_by_scenario(columns, outcomes.shifts, [](const Shift& one) {
                     return std::tuple(one.port, one.vehicle, one.leave_order, one.order, one.place.deck,
                                       one.place.centre.x, one.place.centre.y);
                 }));
    }
    if (problem.ship.chooses_ballast) {
        const schema::Columns columns({{"scenario", "1"},
                                       {"port", "1"},
                                       {"move", "1"},
                                       {"condition", "1"},
                                       {"tank", "1"},
                                       {"fill", "1"}});
        tree.set("fillings", rows_by_scenario(columns, outcomes.fillings, [](const Filling& one) {
                     return std::tuple(one.port, one.move, one.condition, one.tank, one.fill);
                 }));
    }
    return tree;
}

}  // namespace deckplan::ferry
