// The ship and the 81 items of Bagazinski and Ahmed, built in memory.
#pragma once

#include <array>
#include <string>

#include "arrange/objectives/scoring.hpp"
#include "ship/hull/loft.hpp"

namespace deckplan::test {

inline ship::Ship wall_sided_ship(const std::vector<geometry::Point>& waterline, double depth,
                                  const std::vector<double>& deck_heights) {
    ship::Ship ship{.hull = std::make_shared<ship::Hull>(ship::wall_sided_mesh(waterline, depth)),
                    .depth = depth,
                    .aft_perpendicular = waterline.front().x,
                    .fwd_perpendicular = waterline.back().x};
    for (const double z : deck_heights) {
        ship.decks.emplace_back("Deck " + std::to_string(ship.decks.size()), z, ship.section_at(z));
    }
    return ship;
}

inline ship::Ship paper_ship() {
    ship::Ship ship =
        wall_sided_ship({{0, 6.5}, {15, 8.55}, {103.1, 8.55}, {118.1, 0}}, 10, {0, 2.5, 5, 7.5});
    ship.buoyancy = ship::Buoyancy::level;
    return ship;
}

inline std::vector<arrange::Item> paper_items() {
    constexpr std::array sides{2.8215, 5.643, 8.4645};
    constexpr std::array masses{8203.0 / 162, 8203.0 / 81, 8203.0 / 54};
    constexpr std::array heights{2.5 / 3, 2.5 / 2, 2.5 * 2 / 3};
    std::vector<arrange::Item> items;
    items.reserve(81);
    for (std::size_t k = 0; k < 81; ++k) {
        items.push_back({.name = "Item " + std::to_string(k),
                         .shape = {sides[k / 27], sides[k / 9 % 3]},
                         .mass = masses[k / 3 % 3],
                         .vcg = heights[k % 3],
                         .row = k});
    }
    return items;
}

inline arrange::Problem paper_problem() {
    return arrange::with_objectives({paper_ship(), paper_items()});
}

}  // namespace deckplan::test
