// Finds a plan for some scenarios, by the method and the search that the user has chosen.
#pragma once

#include "ferry/search/genetic.hpp"

namespace deckplan::ferry {

enum class Method : std::uint8_t { automatic, strips, general, lanes, bottom_left };
enum class Search : std::uint8_t { automatic, annealing, genetic, packing_first, none };

struct PlannerOptions {
    Method method = Method::automatic;
    Search search = Search::automatic;
    GeneticOptions genetic;
    VoyagePlan start;  // what it lacks is made up
};

/// It refers to its arguments.
class Planner {
  public:
    /// With a `start`, the ship lies in that port and its queues stand. Only the packing from there on is
    /// free.
    Planner(const Problem& problem, const PlannerOptions& options, std::span<const Scenario> scenarios,
            Pace& pace, search::Random random, const Stowage* start = nullptr);

    /// The plans, with what they lack.
    VoyagePlan complete(VoyagePlan plans);

    /// Never worse on the scenarios than `given`, which is complete, unless the packing comes first.
    VoyagePlan improve(const VoyagePlan& given);

  private:
    [[nodiscard]] bool has_genes(const VoyagePlan& plans, Gene::Kind kind) const;
    [[nodiscard]] bool knows_the_queues() const;
    void fit_to_method(std::uint32_t port, Plan& plan);
    VoyagePlan for_method(VoyagePlan plans);
    Scored search(const VoyagePlan& start);
    Scored search_from_best_start(const VoyagePlan& given);
    Scored search_port_by_port(Scored best, double from_share);
    VoyagePlan packing_first(VoyagePlan plans);

    const Problem& problem_;
    const PlannerOptions& options_;
    std::span<const Scenario> scenarios_;
    const Stowage* start_;
    bool policy_is_free_;
    Pace& pace_;
    search::Random random_;
    Judge judge_;
};

}  // namespace deckplan::ferry
