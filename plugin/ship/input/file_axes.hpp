// The units and axes in which a hull is written.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "deckplan/description.hpp"
#include "geometry/mesh/mesh.hpp"

namespace deckplan::ship {

struct FileAxes {
    double metres = 1;                      // in one unit, times the scale
    std::array<geometry::Vector3, 3> axes;  // where the file's x, y and z point, in the ship's axes
    geometry::Vector3 origin;               // m
    std::optional<Location> units;          // where they are stated

    [[nodiscard]] geometry::Vector3 to_ship(double x, double y, double z) const {
        return origin + (axes[0] * x + axes[1] * y + axes[2] * z) * metres;
    }
};

/// The keys `units`, `axes` and `origin` of a hull.
std::vector<Field> file_axes_fields();

FileAxes read_file_axes(const Tree& hull);

/// A number, or text that is one. `what` names it in the message otherwise.
double read_loose_number(const Tree& value, std::string_view what);

/// Row by row, from an [n, 3] array or a list of lists of three numbers.
std::vector<double> read_triples(const Tree& rows, std::string_view what);

}  // namespace deckplan::ship
