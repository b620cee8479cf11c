// A ferry's stowage plans.
#pragma once

#include <span>

#include "present/results/voyage.hpp"
#include "present/scene/scene.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::present {

/// The colour of the vehicles for a port, which is not the first.
Colour colour_of_port(std::size_t port);

/// The ramps, exits and facilities on a deck. `statement` is the stage's `problem`.
std::vector<Figure> car_deck_figures(const ship::Ship& ship, const Tree& statement, std::size_t deck);

/// A layer for each of the legs and each deck.
Scene ferry_scene(const Tree& stage, std::size_t scenario, std::span<const Leg> legs, Detail detail,
                  const geometry::Poll& poll);

}  // namespace deckplan::present
