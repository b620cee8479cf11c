// The hollows of a solid that the sea cannot reach: sealed rooms, and wells that are open only to the sky.
#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

struct Well {
    std::vector<Vector3> rim;  // its outline at the height where water would first run in
    double volume = 0;         // m³
};

/// Removes the surfaces of sealed rooms, and of all that is in them. The mesh is closed and wound outward.
void fill_sealed_rooms(Mesh& mesh);

/// Covers each well that holds more than `least_volume` (m³) at the height of its lowest way in, and removes
/// the surface under that cover. The mesh has no sealed rooms.
std::vector<Well> fill_wells(Mesh& mesh, double least_volume, const Poll& poll);

}  // namespace deckplan::geometry
