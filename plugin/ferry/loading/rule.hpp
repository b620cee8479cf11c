// The rule that ranks the moves on offer: any queue front, to its farthest place on either side of any deck.
#pragma once

#include <vector>

#include "ferry/loading/boarding.hpp"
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
    /// Which moves there are does not depend on the weights. The result lasts until the next call.
    std::span<Move> moves(const Boarding& state, const Weights& weights);

    /// The same, from the cheapest on.
    std::span<Move> ranked_moves(const Boarding& state, const Weights& weights);

  private:
    struct Offer {
        std::uint32_t type;
        Box bay;
    };

    void add_moves(const Boarding& state, const Weights& weights, std::uint32_t index);
    void add_offers(const Stowage& stowage, std::uint32_t deck);
    [[nodiscard]] double lane_cost(const Boarding& state, const Weights& weights, std::uint32_t lane) const;

    std::vector<Move> moves_;
    std::vector<Offer> offers_;
    std::vector<std::uint32_t> fronts_;  // the distinct types
    std::vector<std::uint32_t> front_of_;
    std::vector<double> lane_costs_;
    Skyline after_;
};

}  // namespace deckplan::ferry
