// Annealing by the host's terms too. All layouts take a step together, so that the host gets them in batches.
#pragma once

#include "arrange/annealing/trials.hpp"
#include "arrange/host_terms.hpp"

namespace deckplan::arrange {

/// Goes on from what each plan has found, for its steps of `steering`. Those without a layout are left out.
void steer(const Setting& setting, std::span<const Plan> plans, const ScoreLayouts& score,
           const search::Random& random, const std::function<bool()>& stop, std::span<Polished> found);

}  // namespace deckplan::arrange
