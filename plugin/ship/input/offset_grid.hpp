// A grid of offsets or of section areas, with stations one way and waterlines the other.
#pragma once

#include <map>
#include <vector>

#include "ship/input/file_axes.hpp"

namespace deckplan::ship {

struct GridStation {
    double x;                        // m
    std::map<double, double> cells;  // by z in metres; in the hull's `units`
    Location location;
};

/// From aft forward, without the stations that are empty. The cells are lengths to the `power`.
/// Throws BadInput.
std::vector<GridStation> read_grid(const Tree& table, const Tree& hull, const FileAxes& file, int power,
                                   std::vector<InputProblem>& warnings);

}  // namespace deckplan::ship
