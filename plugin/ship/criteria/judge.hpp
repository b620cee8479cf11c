// Every limit of a ship in one loading condition. The verdict, the searches and the report all go by this.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

/// Sets `findings`. `permissible` has the stations of the state's loads; it is null without limits on them.
void judge(const Ship& ship, const State& state, const Permissible* permissible, Findings& findings);

/// Degrees to which the criteria read the GZ curves of a case.
double heel_needed(const Ship& ship, std::size_t case_index);

}  // namespace deckplan::ship
