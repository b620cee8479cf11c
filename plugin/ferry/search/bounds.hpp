// Bounds on the best utilisation, for every order of arrival.
#pragma once

#include "ferry/model/problem.hpp"

namespace deckplan::ferry {

/// No loading passes it: the vehicles booked, in as much of each deck as sums of their sizes can span.
double upper_bound(const Problem& problem);

/// Plain columns reach it whoever comes first. It is zero where they can promise nothing: with a hull,
/// separations, no-shows, other rules on places, or no room that all types can drive straight into.
double lower_bound(const Problem& problem);

}  // namespace deckplan::ferry
