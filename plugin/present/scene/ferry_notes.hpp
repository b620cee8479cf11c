// What a stowage plan says besides its plans: the condition on each leg, and the lists that the crew work
// from.
#pragma once

#include "present/scene/scene.hpp"

namespace deckplan::present {

/// The scene has its ship and its layers.
void add_ferry_notes(const Tree& stage, std::size_t scenario, std::span<const Leg> legs, Scene& scene);

}  // namespace deckplan::present
