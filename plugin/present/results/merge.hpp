// Joining the fronts that several searches have found for one problem.
#pragma once

#include "deckplan/tree.hpp"

namespace deckplan::present {

/// Throws BadInput unless the stages of this map, which are results or previews, state one problem.
void require_one_problem(const Tree& stages);

/// The distinct designs of the stages' fronts that no other dominates, in ascending order, as a front. Of
/// more than `most`, the most crowded are dropped. Of designs that tie, the earlier stage's is kept. An
/// infeasible stage gives none.
Tree merged_front(const Tree& stages, std::size_t most);

/// Sets a front's hypervolumes, as the stage that found it would.
void measure_front(Tree& front, bool is_arrangement);

/// The first result, with the merged front in place of its own. Only a final one has its hypervolume.
Tree merged_result(const Tree& results, std::size_t front_size, bool is_final);

}  // namespace deckplan::present
