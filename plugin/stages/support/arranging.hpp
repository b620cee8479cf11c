// What the arrangement stages share: their searches' options, and their result.
#pragma once

#include <span>

#include "arrange/search/anneal_front.hpp"
#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// They refer to their arguments.
arrange::AnnealingOptions annealing_options(const Call& call, const search::Budget& budget,
                                            const arrange::Problem& problem,
                                            std::span<const arrange::Objective> optimised);

/// `statement` is the tree of `problem`. Designs that lack the host's terms get them.
Tree arrangement_result(const Call& call, const arrange::Problem& problem, const Tree& statement,
                        arrange::Outcome outcome, std::span<const arrange::Objective> optimised);

}  // namespace deckplan::stages
