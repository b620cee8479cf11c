// What an objective is. Each is a struct in a file of its own, named in list.hpp, with
//
//     info                       its name, unit and meaning
//     worst(problem, ShipSize)   its default worst value
//     lacks(problem)             if a problem may lack something for it: what, or null
//
// and with one of these ways to be worked out:
//
//     in_condition(ConditionTotals)      the worst of the conditions counts
//     of_totals(problem, LayoutTotals)   from sums that a search keeps in any case
//     of_layout(problem, layout)         from all places; WorkingLayout must keep it up to date
//     prepare(problem)                   gives a function of the layout, used only where it is optimised
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "arrange/model/problem.hpp"

namespace deckplan::arrange {

/// What decides an objective's value. The search spends its effort there.
enum class DependsOn : std::uint8_t { decks, packing, places };

struct ObjectiveInfo {
    Objective objective;
    std::string_view name;
    std::string_view unit;
    std::string_view meaning;
    std::string_view default_worst;
    bool optional = false;  // stored only where it is optimised, and no part of the standard hypervolume
    DependsOn depends_on = DependsOn::places;
};

/// In metres: of the hull, or else of the decks and what may stand on them.
struct ShipSize {
    double length;
    double beam;
    double depth;
};

struct ConditionTotals {
    ship::MassProperties mass;
    geometry::Vector3 radii;    // m, of gyration
    double level_lcb = 0;       // m
    double largest_moment = 0;  // kN·m
    double ballast = 0;         // t
};

struct LayoutTotals {
    std::span<const double> footprint_on_deck;  // m²
    geometry::Box extent;                       // of all items
};

using LayoutScorer = std::function<double(std::span<const Placement>)>;

inline const char* unless_hull(const Problem& problem) {
    return problem.ship.hull ? nullptr : R"(a ship with a "hull")";
}

}  // namespace deckplan::arrange
