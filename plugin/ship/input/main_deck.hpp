// Telling the hull proper from the masts, cranes and deckhouses that a mesh has on it.
#pragma once

#include "geometry/mesh/mesh.hpp"

namespace deckplan::ship {

/// The top of the hull amidships, with whatever stands on it.
double top_amidships(const geometry::Mesh& mesh);

/// The height of the deck at the ship's side amidships. Where the side steps down to a lower deck, as at the
/// end of a superstructure of full breadth, that deck counts.
double depth_at_side(const geometry::Mesh& mesh);

/// The box around the part of the hull that is below `z`, seen from above.
geometry::Box plan_below(const geometry::Mesh& mesh, double z);

}  // namespace deckplan::ship
