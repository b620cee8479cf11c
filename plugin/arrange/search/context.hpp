// What all the trials of one search share.
#pragma once

#include <functional>
#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "arrange/model/goal.hpp"
#include "arrange/objectives/scoring.hpp"
#include "arrange/pressing/box_model.hpp"
#include "arrange/search/aim.hpp"

namespace deckplan::arrange {

struct Context {
    Context(const EmptyShip& given_ship, Goal given_goal);

    [[nodiscard]] bool optimises(Objective objective) const;

    /// Whether the items are to take little room.
    [[nodiscard]] bool compacts() const {
        return optimises(Objective::bounding_box) || optimises(Objective::used_length);
    }

    /// Whether they have shapes, and nothing but that is wanted.
    [[nodiscard]] bool only_nests() const {
        return problem.has_shapes && !problem.has_plan_rules() && all_depend_on(DependsOn::packing);
    }

    /// Whether this alone decides every objective of the goal.
    [[nodiscard]] bool all_depend_on(DependsOn what) const;

    /// About how many m² of the deck are usable inside `box`.
    [[nodiscard]] double usable_in(std::size_t deck, const geometry::Box& box) const;

    const EmptyShip& empty_ship;
    const Problem& problem;
    Goal goal;
    OptionalObjectives optional;
    std::optional<PartialLayout> present;
    std::optional<BoxModel> boxes;  // if pressing knows all the rules and objectives
    std::vector<std::uint32_t> movable;
    std::vector<double> needed;  // m² that each item takes, with its part of the clearances
    double mean_area = 0;        // m² of footprint
    geometry::Box bounds;        // of all decks
    /// The box around any feasible layout reaches from at most `x0` to at least `x1`, and likewise across.
    geometry::Box must_reach;
    double least_width = 0;   // m, of that box
    Scores floors;            // no feasible layout is better than these
    geometry::Point balance;  // where the movable items' centre of gravity ends trim and heel
    double most_moment_z = geometry::infinity;  // t·m of the items, for the ship to keep its stability

  private:
    void measure_items();
    void tabulate_areas();
    void find_balance();
    void find_floors();
    void find_most_moment();

    std::vector<std::vector<double>> areas_;  // for each deck, the usable area aft and to starboard of a grid
};

/// One run of annealing towards one aim.
struct Trial {
    const Context& context;
    Aim aim;
    search::Random random;
    std::function<bool()> stop;
    bool decks_fixed = context.goal.decks_fixed;
    std::function<bool()> is_late = [] { return false; };  // its round is over, so it squeezes no further
};

}  // namespace deckplan::arrange
