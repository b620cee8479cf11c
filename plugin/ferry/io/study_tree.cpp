#include "ferry/io/study_tree.hpp"

#include <fmt/core.h>

#include "ferry/io/lists.hpp"
#include "ferry/io/outcome_tree.hpp"
#include "ferry/io/plan_tree.hpp"
#include "ferry/io/sentences.hpp"
#include "ferry/io/words.hpp"
#include "ferry/search/bounds.hpp"
#include "ferry/search/statistics.hpp"
#include "schema/columns.hpp"
#include "schema/history.hpp"
#include "ship/model/deck_plans.hpp"

namespace deckplan::ferry {
namespace {

/// What is needed to read the arrays.
void add_legends(const Problem& problem, const Study& study, Tree& result) {
    ship::add_deck_plans(problem.ship, result);
    Tree& types = result.set("vehicles", Tree::list());
    for (const VehicleType& type : problem.types) {
        Tree row = Tree::map({{"name", type.kind},
                              {"count", type.count},
                              {"length", type.length},
                              {"width", type.width},
                              {"height", type.height}});
        if (!problem.ports.empty()) {
            row.set("from", problem.ports[type.from]);
            row.set("to", problem.ports[type.to]);
        }
        types.append(std::move(row));
    }
    Tree& reasons = result.set("reasons", Tree::list());
    for (const FateInfo& fate :
         std::span(fate_infos).first(fate_infos.size() - (problem.legs() > 1 ? 0 : 1))) {
        reasons.append(fate.name);
    }
    if (!problem.ports.empty()) {
        result.set("ports", Tree::list({problem.ports.begin(), problem.ports.end()}));
    }
    if (problem.hoistable != 0) {
        std::vector<std::uint8_t> is_up;
        for (std::uint32_t leg = 0; leg < problem.legs(); ++leg) {
            for (std::uint32_t deck = 0; deck < problem.ship.decks.size(); ++deck) {
                is_up.push_back((hoist_of(problem.ship, deck) & study.choices.hoisted[leg]) != 0 ? 1 : 0);
            }
        }
        result.set("hoisted", Array{std::move(is_up), {problem.legs(), problem.ship.decks.size()}, {"1"}});
    }
}

void add_notices(const Problem& problem, const Study& study, Tree& result) {
    Tree rows = Tree::list();
    for (std::uint32_t port = 0; port < study.notices.size(); ++port) {
        if (study.notices[port].directions.empty()) {
            continue;
        }
        for (const std::string& sentence : notice_in_words(problem, port, study.notices[port])) {
            rows.append(problem.ports.empty()
                            ? Tree::map({{"sentence", sentence}})
                            : Tree::map({{"port", problem.ports[port]}, {"sentence", sentence}}));
        }
    }
    if (!rows.children().empty()) {
        result.set("notice", std::move(rows));
    }
}

void add_comparisons(const Problem& problem, const Study& study, Tree& result) {
    Tree baselines = Tree::map();
    for (const auto& [name, outcomes] : study.baselines()) {
        baselines.set(name, figures_tree(problem, *outcomes));
    }
    if (!baselines.keys().empty()) {
        result.set("baselines", std::move(baselines));
    }
    if (!study.trade.empty()) {
        schema::Columns trade({{"cost", problem.objective == Objective::revenue ? "currency" : "m²"},
                               {"lane_changes", "1"},
                               {"utilisation", "1"}});
        for (const TradeOff& point : study.trade) {
            trade.add({point.cost, point.lane_changes, point.utilisation});
        }
        result.set("lane_change_trade", trade.array());
    }
}

}  // namespace

Tree ferry_study_tree(const Problem& problem, const Tree& statement, Study study) {
    Tree result = Tree::map({{"problem", statement}});
    add_legends(problem, study, result);
    if (study.is_stuck()) {
        result.set("training", Tree::map());
        result.set("message", why_stuck(problem));
        return result;
    }
    result.set("bounds", Tree::map({{"lower", lower_bound(problem)}, {"upper", upper_bound(problem)}}));
    if (!study.plans.empty()) {
        result.set("plan", ferry_plan_tree(problem, study.plans));
        result.set("history", schema::milestones_tree(study.history, "score"));
    }
    add_notices(problem, study, result);
    auto lines =
        problem.known ? add_lists(problem, statement, study.training, result) : std::vector<std::string>();
    const Outcomes& judged = study.judged();
    result.set("measures",
               Array{std::vector{spread_of(judged.utilisation).mean, spread_of(judged.revenue).mean},
                     {2},
                     {"1", "currency"},
                     {"utilisation", "revenue"}});
    std::ranges::move(study_in_words(problem, study, result), std::back_inserter(lines));
    result.set("summary", Tree::list({lines.begin(), lines.end()}));
    add_comparisons(problem, study, result);
    result.set("training", outcomes_tree(problem, std::move(study.training)));
    if (study.test.scenarios > 0) {
        result.set("test", outcomes_tree(problem, std::move(study.test)));
    }
    return result;
}

}  // namespace deckplan::ferry
