// What the stages share for `method: auto`: its options, and its checkpoints as trees.
#pragma once

#include "arrange/annealing/anneal_front.hpp"
#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// The parameter `front_size`.
Field front_size_field();

/// They refer to the arguments, and give their checkpoints and fronts to the call's host.
arrange::AnnealingOptions annealing_options(const Call& call, const search::Budget& budget,
                                            const arrange::Problem& problem,
                                            std::span<const arrange::Objective> optimised);

/// The state that the call resumes from; empty if it starts afresh.
arrange::AnnealingState annealing_resume(const Call& call, const arrange::Problem& problem);

}  // namespace deckplan::stages
