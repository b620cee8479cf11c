#pragma once

#include "arrange/evaluation/host_terms.hpp"
#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// The host's service "score_layouts", with its replies checked. It refers to the arguments.
arrange::ScoreLayouts host_scores(const Call& call, const arrange::Problem& problem);

/// Throws BadInput if the problem that `statement` states needs that service, and the host lacks it.
void require_host_scores(const Call& call, const Tree& statement);

}  // namespace deckplan::stages
