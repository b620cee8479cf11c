// The scenes of ships and their items.
#pragma once

#include "arrange/model/problem.hpp"
#include "present/scene/scene.hpp"

namespace deckplan::present {

/// A layer for each deck, with nothing on it.
Scene ship_scene(const ship::Ship& ship);

Scene arrangement_scene(const Tree& stage, std::size_t design, Detail detail, const geometry::Poll& poll);

/// The hull's section on its centreline, with z in place of y.
std::vector<geometry::Ring> profile_of(const ship::Hull& hull);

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
