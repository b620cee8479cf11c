// The part of conform that lets an array stand for a list, points or a table.
#pragma once

#include <string>

#include "deckplan/description.hpp"

namespace deckplan {

/// An array as the list, list of lists or table that it stands for; null if it has another rank.
Tree as_list(const Array& array, bool as_table);

/// Units are never converted, so others than the field's are a fault: `is in "mm"; it must be in m`.
/// Empty if there is none.
std::string unit_fault(const Array& array, const Field& field);

}  // namespace deckplan
