// The plans that a search starts from, where the rule alone would not find its way.
#pragma once

#include <vector>

#include "ferry/search/judge.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Gives a weight to each term of the rules that the problem calls for. `limits_bind` says that the ship's
/// strength or its GZ curve keep vehicles from places.
void add_terms(const Problem& problem, bool limits_bind, VoyagePlan& plans);

/// Whether they do so in the first few scenarios.
bool limits_bind(const Problem& problem, std::span<const Scenario> scenarios, const VoyagePlan& plans);

/// `given`, or a better way to share out the decks and set the hoistable ones. There may be a second in
/// columns; the better of the two is first. They take the pace's present phase.
std::vector<Scored> best_starts(Judge& judge, const VoyagePlan& given, Pace& pace, search::Random random);

}  // namespace deckplan::ferry
