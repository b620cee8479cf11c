// The vehicles on board, each with the way by which it is to leave.
#pragma once

#include <span>
#include <vector>

#include "ferry/model/problem.hpp"

namespace deckplan::ferry {

/// A vehicle's time in one place.
struct Stay {
    std::uint32_t vehicle = 0;  // its place in the scenario
    std::uint32_t type = 0;
    std::uint32_t deck = 0;  // among the car decks
    Box bay;                 // in the ship's axes
    End came_by = End::ramp;
    bool was_parked = false;     // before the plan starts
    std::int32_t facility = -1;  // that serves it
    std::uint32_t until = 0;     // the port at which it leaves; before its own, if it is shifted
    std::uint32_t first_swath = 0;
    std::uint32_t end_swath = 0;  // the same as the first if it has no way out
    Box way_bounds;

    [[nodiscard]] Standing standing(const Problem& problem) const {
        return {type, problem.decks[deck].index, bay.centre()};
    }

    /// `cargo` with this vehicle, or with a `sign` of −1 without it.
    [[nodiscard]] ship::MassProperties added_to(const Problem& problem, ship::MassProperties cargo,
                                                double sign = 1) const {
        const ship::Weight weight = weight_of(problem.ship, problem.types[type], standing(problem));
        cargo.add(sign * weight.mass, weight.lcg, weight.tcg, weight.vcg);
        return cargo.mass > rounding ? cargo : ship::MassProperties{};
    }

    /// What it takes up for another vehicle. Those that were parked need not have kept their gaps.
    [[nodiscard]] Box seen_by(const Problem& problem, bool other_was_parked) const {
        return was_parked && other_was_parked ? problem.types[type].body_in(bay) : bay;
    }
};

/// A vehicle drives to its place, or from it to the shore.
struct VehicleMove {
    Stay stay;
    bool boards = true;
};

/// In the frame of one end of a deck.
struct Obstacles {
    std::vector<Box> boxes;
    double tail = -infinity;  // of the one nearest to that end

    void add(const Box& box) {
        boxes.push_back(box);
        tail = std::max(tail, box.x1);
    }
};

/// No vehicle stands in the way of one that leaves at an earlier port. Where shifts are allowed, one that
/// would do so leaves at that port too, and comes on board again.
class Stays {
  public:
    [[nodiscard]] std::span<const Stay> all() const { return stays_; }
    [[nodiscard]] std::span<const Swath> way_of(const Stay& stay) const {
        return std::span(swaths_).subspan(stay.first_swath, stay.end_swath - stay.first_swath);
    }
    /// Whether all ways are straight and nobody is shifted, so that there is surely an order in which to
    /// leave.
    [[nodiscard]] bool is_simple() const { return is_simple_; }
    /// How many have been chosen to be shifted so far.
    [[nodiscard]] std::uint32_t shifts() const { return shifts_; }

    [[nodiscard]] bool is_in_way(const Problem& problem, const Stay& other, const Stay& of) const {
        return of.way_bounds.meets(other.bay) && &other != &of && meets_way(problem, other, of);
    }

    /// Those on a deck that stay on board at a port, as seen from `end`.
    [[nodiscard]] Obstacles obstacles(const CarDeck& end, std::uint32_t deck, std::uint32_t port) const;

    /// About how many shifts a new vehicle would cause.
    [[nodiscard]] int shifts_for(const Problem& problem, const Stay& stay) const;

    /// Sets their `until` and their ways. True if that makes an earlier vehicle leave sooner.
    bool add(const PortCall& call, std::span<const Stay> added);

    void remove_those_leaving_at(std::uint32_t port);

  private:
    [[nodiscard]] bool meets_way(const Problem& problem, const Stay& other, const Stay& of) const;
    [[nodiscard]] std::uint32_t last_port_in_place(const PortCall& call, const Stay& stay) const;
    void leave_at(const Problem& problem, Stay& stay, std::uint32_t port);
    void find_way(const PortCall& call, Stay& stay);
    bool clear_way(const PortCall& call, std::size_t index);

    std::vector<Stay> stays_;  // in the order of boarding
    std::vector<Swath> swaths_;
    std::uint32_t shifts_ = 0;
    bool is_simple_ = true;
};

}  // namespace deckplan::ferry
