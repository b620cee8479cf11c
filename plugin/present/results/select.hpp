// Choosing designs from a front.
#pragma once

#include <vector>

#include "deckplan/description.hpp"

namespace deckplan::present {

std::vector<Field> selection_fields();

/// Rows of the front, the best first; none if no design keeps the limits. `choice` conforms to
/// `selection_fields`. Throws BadInput.
std::vector<std::size_t> select(const Tree& stage, const Tree& choice);

/// The design that is shown and exported unless another is named: the first that was selected, or the knee.
std::size_t default_design(const Tree& stage);

/// Whether an array of a front names its design in each row, and so may have any number of rows for one.
bool is_keyed_by_design(const Array& array);

/// A front with only these designs, and no hypervolume.
Tree front_with(const Tree& whole, std::span<const std::size_t> rows);

/// The stage's result with only these designs.
Tree with_designs(const Tree& stage, std::span<const std::size_t> rows);

}  // namespace deckplan::present
