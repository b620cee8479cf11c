// The whole job: search for a plan on some scenarios, and try it on others.
#pragma once

#include <optional>
#include <vector>

#include "ferry/search/outcomes.hpp"
#include "ferry/search/planner.hpp"

namespace deckplan::ferry {

struct StudyOptions {
    PlannerOptions planner;
    std::size_t scenarios = 1;
    std::size_t test_scenarios = 0;
    std::size_t baseline_scenarios = 0;
    std::optional<std::int64_t> replan_evaluations;  // none: one fixed plan
    search::Budget budget;
    std::uint64_t seed = 0;

    [[nodiscard]] bool is_baseline() const {
        return planner.method == Method::lanes || planner.method == Method::bottom_left;
    }
    [[nodiscard]] bool searches() const { return !is_baseline() && planner.search != Search::none; }
};

/// The means with one cost of a lane change.
struct TradeOff {
    double cost;
    double lane_changes;
    double utilisation;
};

struct Study {
    VoyagePlan plans;  // none for a baseline
    VoyageChoices choices;
    std::vector<search::Milestone> history;
    Outcomes training;
    Outcomes test;
    // On the first of the test scenarios, or of the training ones if there are none:
    Outcomes bottom_left;
    Outcomes lanes;
    Outcomes by_notice;
    /// The policy of each port as plain directions; none if no lanes are left to choose.
    std::vector<Policy> notices;
    std::vector<TradeOff> trade;  // by rising cost, if a lane change has one

    [[nodiscard]] bool is_stuck() const { return training.has_stuck() || test.has_stuck(); }
    /// The figures to trust.
    [[nodiscard]] const Outcomes& judged() const { return test.scenarios > 0 ? test : training; }
    /// Those that have been run, and get the ship to its last port.
    [[nodiscard]] std::vector<std::pair<const char*, const Outcomes*>> baselines() const {
        std::vector all{std::pair("notice", &by_notice), {"bottom-left", &bottom_left}, {"lanes", &lanes}};
        std::erase_if(all,
                      [](const auto& one) { return one.second->scenarios == 0 || one.second->has_stuck(); });
        return all;
    }
};

/// Evaluations for a search of some seconds, or for a fraction of one if the queues are given.
std::int64_t default_evaluations(const Problem& problem, const StudyOptions& options);
/// For some hundredths of a second.
std::int64_t default_replan_evaluations(const Problem& problem);

Study run_study(const Problem& problem, const StudyOptions& options, const search::Monitor& monitor);

}  // namespace deckplan::ferry
