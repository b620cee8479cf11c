// Moves made once more, against the ship's own outlines and hull rather than the search's tables.
#pragma once

#include <span>
#include <vector>

#include "ferry/model/stowage.hpp"

namespace deckplan::ferry {

/// What has happened in one port.
struct PortLog {
    struct Entry {
        VehicleMove move;
        Floating floating;  // after it, if the ship has a hull
    };

    struct BallastChange {
        std::size_t with_move;  // its index; one past the last, for the change before departure
        Fills fills;

        void transfer(auto& io) { io(with_move, fills); }
    };

    std::vector<Entry> moves;
    std::vector<BallastChange> ballast;
    // On departure, in the first condition:
    Floating departure;
    double largest_moment = 0;  // kN·m
    double ballast_mass = 0;    // t

    void transfer(auto& io) { io(moves, ballast, departure, largest_moment, ballast_mass); }
};

/// Criteria on the GZ curve are slow to judge on the hull. In port, and on a leg that is only foreseen, the
/// tables' word is taken for them where they are far from their limits.
class Replay {
  public:
    /// Where the plan starts.
    Replay(const Problem& problem, const VoyageChoices& choices);

    void go_to_next_port() { ++call_.port; }

    /// Makes the moves for as long as the ship keeps its limits in port, and tells how many those are. If
    /// that is not all, the replay is of no more use. Throws std::logic_error if a move breaks any other
    /// rule, as no loader should make such a move.
    std::size_t make(std::span<const VehicleMove> moves, PortLog& log);

    /// Whether the ship may leave as it is now. `log` is null if the leg is only foreseen.
    bool departs(PortLog* log);

  private:
    [[nodiscard]] const Problem& problem() const { return *call_.problem; }
    [[nodiscard]] bool has_way(const Stay& vehicle, bool boards) const;
    void check_and_apply(const VehicleMove& move);
    [[nodiscard]] std::vector<Standing> standing_after(std::span<const VehicleMove> moves) const;
    [[nodiscard]] Floating screened(const ship::Ship& ship, const CargoJudge* judge,
                                    std::span<const ship::Condition> conditions) const;
    [[nodiscard]] std::span<const ship::Condition> conditions() const {
        return problem().ship.chooses_ballast ? ballasted_ : problem().ship.conditions;
    }
    Floating with_other_ballast(std::span<const VehicleMove> coming, PortLog& log);
    void set_ballast(Fills fills, PortLog* log);

    PortCall call_;
    std::vector<Stay> aboard_;
    ship::MassProperties cargo_;
    std::vector<ship::Condition> ballasted_;
};

}  // namespace deckplan::ferry
