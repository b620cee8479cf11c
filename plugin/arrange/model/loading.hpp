// A loading condition with the items on board, and the tables that a search judges it by.
#pragma once

#include <optional>
#include <vector>

#include "arrange/model/item.hpp"
#include "ship/afloat/trim_table.hpp"
#include "ship/ballast/quick_judge.hpp"

namespace deckplan::arrange {

struct Loading {
    ship::MassProperties fixed;
    geometry::Inertia fixed_inertia;
    std::vector<double> item_masses;  // t: none where an item is ashore, and more where it traps water
    double mass = 0;                  // t, with the items, and without their ice or chosen ballast
    // With a hull only:
    ship::Flotation level;
    std::optional<ship::TrimTable> table;            // for a ship in still water, with fixed weights
    std::optional<ship::ConditionTable> full_table;  // in its place, for one that is judged in full
    ship::BallastGuide ballast_guide;
    double most_item_moment = geometry::infinity;  // t·m about the baseline, by `full_table`

    [[nodiscard]] double item_mass() const { return mass - fixed.mass; }
};

/// None if the item has no height.
std::optional<ship::Obstacle> obstacle_of(const Item& item, const Placement& at, const ship::Ship& ship);

/// It refers to the item.
ship::Secured secured_of(const Item& item, const Placement& at, const ship::Ship& ship);

class Problem;
struct Preparation;

/// Sets the problem's loadings and what goes with them. Throws BadInput, placed at `where`, if the ship sinks
/// or has no mass.
void prepare_loadings(Problem& problem, const Location& where, const Preparation& preparation);

}  // namespace deckplan::arrange
