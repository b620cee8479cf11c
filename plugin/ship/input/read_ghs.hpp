// What a GHS geometry file says of a ship: its hull, tanks, windage and openings.
// Each function takes the ship's `hull`, and gives nothing if that has no `ghs`.
#pragma once

#include <string>
#include <vector>

#include "ship/input/read_mesh.hpp"

namespace deckplan::ship {

/// The keys `ghs` and `critical_points` of a hull.
std::vector<Field> ghs_fields();

/// All buoyant components, less the deducted ones.
HullSurface read_ghs_hull(const Tree& hull, const geometry::Poll& poll);

struct GhsTank {
    std::string name;
    Location location;
    geometry::Mesh mesh;
    double permeability;
    double density;  // t/m³
};

std::vector<GhsTank> read_ghs_tanks(const Tree& hull, std::vector<InputProblem>& warnings,
                                    const geometry::Poll& poll);

/// The side view of the parts that only catch the wind, as (x, z).
std::vector<geometry::Ring> read_ghs_windage(const Tree& hull);

/// The critical points, unless they are to be ignored.
std::vector<std::pair<std::string, geometry::Vector3>> read_ghs_openings(const Tree& hull);

}  // namespace deckplan::ship
