// The whole job: search for a plan on some scenarios, and try it on others.
#pragma once

#include <optional>
#include <vector>

#include "ferry/search/genetic.hpp"
#include "ferry/search/outcomes.hpp"

namespace deckplan::ferry {

enum class Method : std::uint8_t { automatic, strips, general, lanes, bottom_left };
enum class Search : std::uint8_t { automatic, annealing, genetic, packing_first, none };

struct StudyOptions {
    Method method = Method::automatic;
    Search search = Search::automatic;
    GeneticOptions genetic;
    Plan start;  // what it lacks is made up
    std::size_t scenarios = 1;
    std::size_t test_scenarios = 0;
    std::size_t baseline_scenarios = 0;
    std::optional<std::int64_t> replan_evaluations;  // none: one fixed plan
    search::Budget budget;
    std::uint64_t seed = 0;

    [[nodiscard]] bool is_baseline() const {
        return method == Method::lanes || method == Method::bottom_left;
    }
    [[nodiscard]] bool searches() const { return !is_baseline() && search != Search::none; }
};

struct Study {
    std::optional<Plan> plan;  // none for a baseline
    std::vector<search::Milestone> history;
    Outcomes training;
    Outcomes test;
    // On the first of the test scenarios, or of the training ones if there are none:
    Outcomes bottom_left;
    Outcomes lanes;
};

/// Evaluations for a search of some seconds, or for a fraction of one if the queues are given.
std::int64_t default_evaluations(const Problem& problem, const StudyOptions& options);
/// For some hundredths of a second.
std::int64_t default_replan_evaluations(const Problem& problem);

Study run_study(const Problem& problem, const StudyOptions& options, const search::Monitor& monitor);

}  // namespace deckplan::ferry
