// Lining items up, at next to no cost in any objective.
#pragma once

#include "arrange/evaluation/designs.hpp"
#include "arrange/model/empty_ship.hpp"

namespace deckplan::arrange {

struct TidyOptions {
    double tolerance = 0;   // the share by which an objective may grow
    geometry::Point grid;   // m between the lines that aft and starboard edges snap to; zero for none
    double first_line = 0;  // m: the x of one of them
    std::vector<Objective> optimised;  // those of the optional ones that count too
};

/// Feasible designs stay feasible. One that cannot be improved comes back as it is.
std::vector<Design> tidy(const EmptyShip& empty_ship, std::vector<Layout> layouts, const TidyOptions& options,
                         const search::Random& random, const search::Monitor& monitor);

/// Of the movable items, those that have an edge in line with the same edge of a neighbour.
double share_in_line(const Problem& problem, const Layout& layout);

}  // namespace deckplan::arrange
