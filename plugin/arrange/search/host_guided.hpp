// Annealing by the host's terms too. All layouts take a step together, so that the host gets them in batches.
#pragma once

#include "arrange/evaluation/host_terms.hpp"
#include "arrange/search/trials.hpp"

namespace deckplan::arrange {

/// Goes on from what each plan has found, for its steps of `guided`. Those without a layout are left out.
void guide_by_host(const Context& context, std::span<const TrialPlan> plans, const ScoreLayouts& score,
                   const search::Random& random, const std::function<bool()>& stop,
                   std::span<Polished> found);

}  // namespace deckplan::arrange
