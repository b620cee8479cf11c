// The scenes of ships and their items.
#pragma once

#include "arrange/model/problem.hpp"
#include "present/scene/scene.hpp"

namespace deckplan::present {

/// A layer for each deck, with nothing on it.
Scene ship_scene(const ship::Ship& ship);

Scene arrangement_scene(const arrange::Problem& problem, const arrange::Layout& layout);

/// The floor that a person can get to, with few corners. The problem has `access`.
std::vector<geometry::Ring> walkable_floor(const arrange::Problem& problem, const arrange::Layout& layout,
                                           std::uint32_t deck);

struct Route {
    std::uint32_t from;
    std::uint32_t to;
};

/// The pairs of ends that are drawn: all, or none if they are too many to see anything else.
std::vector<Route> routes_of(const arrange::Problem& problem);

}  // namespace deckplan::present
