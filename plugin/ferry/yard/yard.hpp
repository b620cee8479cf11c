// The yard policy, which sends each arrival to a lane, and the queues that come of it.
#pragma once

#include <vector>

#include "ferry/model/problem.hpp"

namespace deckplan::ferry {

/// What a lane is for.
struct LaneRule {
    enum class Kind : std::uint8_t { width, length, type };

    Kind kind = Kind::width;
    double target = 0;       // m
    std::uint32_t type = 0;  // for Kind::type
    std::uint32_t to = 0;    // the port that its vehicles go to; 0 for any
};

/// What settles a near tie between lanes.
enum class TieBreak : std::uint8_t { same_type, shortest, fewest_types };

/// Where the gate sends one type: to the shortest queue with room among `lanes`, or else among `overflow`, or
/// else among all.
struct Directions {
    std::vector<std::uint32_t> lanes;
    std::vector<std::uint32_t> overflow;

    void transfer(auto& io) { io(lanes, overflow); }
};

/// Without rules or directions, each arrival joins the shortest queue.
struct Policy {
    std::vector<LaneRule> lanes;
    TieBreak tie_break = TieBreak::same_type;
    double balance = 0;  // the cost of a queue of average final length, against the mismatch with a target
    std::vector<Directions> directions;  // for each type, in place of all that

    void transfer(auto& io) { io(lanes, tie_break, balance, directions); }
};

struct Waiting {
    std::uint32_t type;
    std::uint32_t arrival;      // its place in the scenario
    std::uint32_t urgent_left;  // in its lane, from itself on
};

class Queues {
  public:
    /// Lines up those who board at the port. Each vehicle's lane depends only on those before it.
    void form(const Problem& problem, const Policy& policy, const Scenario& scenario, std::uint32_t port);

    std::vector<std::vector<Waiting>> lanes;  // each from its front
    std::vector<std::int32_t> lane_of;        // for each arrival; `not_come` for those of other ports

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
