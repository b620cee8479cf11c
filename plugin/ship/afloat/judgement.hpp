// The full calculation of a loading condition with its tanks, its wind and its damage, on the hull itself.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// What a layout puts on board.
struct Cargo {
    std::vector<Weight> weights;
    geometry::Inertia inertia;
    Exposure exposure;
    std::vector<Secured> secured;
};

struct Judgement {
    State state;
    Findings findings;
    std::vector<double> fills;    // of every tank
    std::vector<Weight> weights;  // all that is on board
    Flotation upright;
    double largest_moment = 0;  // kN·m

    [[nodiscard]] bool passes() const { return std::ranges::none_of(findings, &Finding::fails); }
};

/// How far the GZ curves go. The verdict is the same, but a value that lies beyond them is cut short.
enum class Curves { as_needed, whole };

/// `fills` stand in for the condition's own. The girder is judged at `stations`, and at all corners of its
/// loads.
Judgement judge_on_hull(
    const Ship& ship, const Condition& condition, const Cargo& cargo, std::vector<double> fills,
    std::span<const double> stations, Curves curves, const geometry::Poll& poll = [] {});

}  // namespace deckplan::ship
