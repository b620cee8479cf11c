// The yard policy, which sends each arrival to a lane, and the queues that come of it.
#pragma once

#include <vector>

#include "ferry/model/problem.hpp"

namespace deckplan::ferry {

inline constexpr std::int32_t no_lane = -1;
inline constexpr std::int32_t not_come = -2;

/// What a lane is for.
struct LaneRule {
    enum class Kind : std::uint8_t { width, length, type };

    Kind kind = Kind::width;
    double target = 0;       // m
    std::uint32_t type = 0;  // for Kind::type
};

/// What settles a near tie between lanes.
enum class TieBreak : std::uint8_t { same_type, shortest, fewest_types };

/// Without rules, each arrival joins the shortest queue.
struct Policy {
    std::vector<LaneRule> lanes;
    TieBreak tie_break = TieBreak::same_type;
    double balance = 0;  // the cost of a queue of average final length, against the mismatch with a target

    void transfer(auto& io) { io(lanes, tie_break, balance); }
};

struct Waiting {
    std::uint32_t type;
    std::uint32_t arrival;      // its place in the scenario
    std::uint32_t urgent_left;  // in its lane, from itself on
};

class Queues {
  public:
    /// Lines up the scenario. Each vehicle's lane depends only on those before it.
    void form(const Problem& problem, const Policy& policy, const Scenario& scenario);

    std::vector<std::vector<Waiting>> lanes;  // each from its front
    std::vector<std::int32_t> lane_of;        // for each arrival

  private:
    struct Tally {
        double length = 0;  // m, with the gaps
        std::uint32_t types = 0;
    };

    [[nodiscard]] double cost(const Problem& problem, const Policy& policy, std::uint32_t type,
                              std::size_t lane) const;
    [[nodiscard]] std::int32_t choose(const Problem& problem, const Policy& policy, std::uint32_t type) const;

    std::vector<Tally> tallies_;
    std::vector<std::uint32_t> counts_;  // [type, lane]
    double mean_queue_ = 0;              // m, if all that are booked come
};

}  // namespace deckplan::ferry
