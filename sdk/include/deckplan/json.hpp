// Trees as JSON.
#pragma once

#include <string>

#include "deckplan/tree.hpp"

namespace deckplan {

/// Safe inside an HTML script element too. An array becomes {shape, values, columns, units}, and a number
/// that is not finite null.
std::string write_json(const Tree& tree);

}  // namespace deckplan
