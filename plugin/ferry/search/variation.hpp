// Making plans, and changing them at random.
#pragma once

#include "ferry/loading/decoder.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

/// Lanes for widths that share out the bookings evenly, and one for each type with priority or a zone.
Policy even_policy(const Problem& problem);
Policy random_policy(const Problem& problem, search::Random& random);
void mutate(const Problem& problem, Policy& policy, search::Random& random);

/// About as many as the decks can take.
std::vector<Gene> random_genes(const Problem& problem, Gene::Kind kind, search::Random& random);
void mutate(Weights& weights, search::Random& random);

/// These change the rule of a plan that has one, or else its genes.
void randomise_packing(const Problem& problem, Plan& plan, search::Random& random);
void mutate_packing(const Problem& problem, Plan& plan, search::Random& random);

/// Ad hoc genes for the strips that `plan` cuts in the scenario: each aims at the thickest vehicle of one.
std::vector<Gene> as_ad_hoc(const Problem& problem, const Plan& plan, const Scenario& scenario);

}  // namespace deckplan::ferry
