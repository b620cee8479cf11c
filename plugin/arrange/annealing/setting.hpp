// What all the trials of one search share.
#pragma once

#include <functional>
#include <vector>

#include "arrange/annealing/aim.hpp"
#include "arrange/goal.hpp"
#include "arrange/optional_objectives.hpp"
#include "arrange/rooms.hpp"

namespace deckplan::arrange {

struct Setting {
    Setting(const Rooms& given_rooms, Goal given_goal);

    [[nodiscard]] bool optimises(Objective objective) const;

    /// About how many m² of the deck are usable inside `box`.
    [[nodiscard]] double usable_in(std::size_t deck, const geometry::Box& box) const;

    const Rooms& rooms;
    const Problem& problem;
    Goal goal;
    OptionalObjectives optional;
    std::optional<Draft> present;
    std::vector<std::uint32_t> movable;
    std::vector<double> needed;  // m² that each item takes, with its part of the clearances
    double mean_area = 0;        // m² of footprint
    geometry::Box bounds;        // of all decks
    /// The box around any feasible layout reaches from at most `x0` to at least `x1`, and likewise across.
    geometry::Box must_reach;
    double least_width = 0;   // m, of that box
    geometry::Point balance;  // where the movable items' centre of gravity ends trim and heel
    double most_moment_z = geometry::infinity;  // t·m of the items, for the ship to keep its stability

  private:
    void measure_items();
    void tabulate_areas();
    void find_balance();
    void find_most_moment();

    std::vector<std::vector<double>> areas_;  // for each deck, the usable area aft and to starboard of a grid
};

/// One run of annealing towards one aim.
struct Trial {
    const Setting& setting;
    Aim aim;
    search::Random random;
    std::function<bool()> stop;
    bool decks_fixed = setting.goal.decks_fixed;
};

}  // namespace deckplan::arrange
