// The part of conform that deals with single values.
#pragma once

#include <string>

#include "deckplan/description.hpp"
#include "deckplan/units.hpp"

namespace deckplan {

struct ConformedScalar {
    Tree value;
    std::string fault;  // as in `is -3.2; it must be 0 t or more`; empty if there is none
};

/// For a field of type boolean, integer, number or text.
ConformedScalar conform_scalar(const Tree& given, const Field& field, UnitConverter& converter);

/// Whether the field is of one of those types, and `conform_scalar` would give the value back as it is.
bool is_conformed_scalar(const Tree& given, const Field& field);

}  // namespace deckplan
