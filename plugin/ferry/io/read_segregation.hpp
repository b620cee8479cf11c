// The tables by which dangerous goods are kept apart.
#pragma once

#include "deckplan/description.hpp"
#include "ferry/model/segregation.hpp"

namespace deckplan::ferry {

Field segregation_field();

/// Those of the United States, as far as `given` has none; it may be null. Throws BadInput.
Segregation read_segregation(const Tree* given);

}  // namespace deckplan::ferry
