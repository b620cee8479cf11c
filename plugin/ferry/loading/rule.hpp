// The rule that ranks the moves on offer.
#pragma once

#include <vector>

#include "ferry/loading/offers.hpp"
#include "ferry/loading/plan.hpp"

namespace deckplan::ferry {

struct Move {
    Step step;
    /// m². Along a loading, the costs add up to the area lost, and that likely to be lost with the skyline
    /// reached, less what was gained by taking awkward vehicles early.
    double cost;
};

class Rule {
  public:
    /// The stowage admits the cheapest; it has not been asked about the others. The result lasts until the
    /// next call.
    std::span<Move> moves(const Boarding& state, const Weights& weights);

    /// The same, from the cheapest on.
    std::span<Move> ranked_moves(const Boarding& state, const Weights& weights);

  private:
    void look_at_fronts(const Boarding& state, const Weights& weights);
    void add_moves(const Boarding& state, const Weights& weights, std::span<const Offer> offers,
                   std::uint32_t index);
    /// Drops the cheapest moves until one is admitted. False if none is.
    bool drop_refused(const Boarding& state);
    [[nodiscard]] double lane_cost(const Boarding& state, const Weights& weights, std::uint32_t lane) const;

    std::vector<Move> moves_;
    Offers offers_;
    std::vector<std::uint32_t> fronts_;  // the distinct types
    std::vector<std::uint32_t> front_of_;
    std::vector<double> lane_costs_;
    Skyline after_;
};

}  // namespace deckplan::ferry
