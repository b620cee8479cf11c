// What a move is. Each is a struct in a file of its own, named in list.hpp, with
//
//     name                                      under which its counts are stored
//     share                                     its weight in the draw among the moves
//     suits(problem)                            if it is drawn only for some problems
//     apply(MoveContext&, item, frame, random)  changes the layout, aiming inside `frame`; false if it cannot
//
// and its numbers in a struct `Settings`. A move lifts items and puts them down again. `put` refuses a place
// that collides or breaks a rule of the item, and the caller undoes a move that fails.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include <memory>
#include "arrange/moves/refiller.hpp"
#include "arrange/nesting/pose_search.hpp"

namespace deckplan::arrange {

/// What the moves work on.
struct MoveContext {
    MoveContext(const EmptyShip& given_ship, WorkingLayout& layout, bool keeps_decks);

    /// Its own as often as not, and always if the decks are fixed.
    [[nodiscard]] std::uint32_t any_deck(std::uint32_t item, search::Random& random) const {
        const auto& decks = empty_ship.decks_for(item);
        return decks_fixed || random.chance(0.5) ? working.layout()[item].deck
                                                 : decks[random.below(decks.size())];
    }

    [[nodiscard]] double any_rotation(std::uint32_t item, search::Random& random) const {
        const Item& thing = problem.items[item];
        if (!thing.shape.form && thing.angles.empty() && !thing.names_a_side()) {
            return thing.rotation_for(random.chance(0.5));
        }
        const auto rotations = thing.rotations();
        return thing.turns_freely() && random.chance(0.3) ? random.uniform(0, 360)
                                                          : rotations[random.below(rotations.size())];
    }

    [[nodiscard]] std::uint32_t any_movable(search::Random& random) const {
        return by_size[random.below(by_size.size())];
    }

    /// For a lifted item, if the problem has shapes: a free pose in `frame` that is downhill from `at`.
    std::optional<Placement> free_pose_near(std::uint32_t item, const Placement& at,
                                            const geometry::Box& frame, search::Random& random);

    /// Moves an item that is down by so many metres, and with it those that it runs into. With
    /// `until_contact`, those that touch it go with it, and all stop at the next.
    bool shove(std::uint32_t item, bool along_x, double by, bool until_contact = false);

    /// Lifts all of `group`, and puts each down where `change` moves it.
    bool move_group(auto change) {
        for (const std::uint32_t item : group) {
            working.lift(item);
        }
        // The first of a pattern puts the others down too.
        return std::ranges::all_of(group, [&](std::uint32_t item) {
            Placement at = working.layout()[item];
            change(at);
            return working.is_down(item) || working.put(item, at);
        });
    }

    const EmptyShip& empty_ship;
    const Problem& problem;
    WorkingLayout& working;
    bool decks_fixed;
    Refiller refiller;
    std::vector<std::uint32_t> by_size;  // the items that are not fixed, with like sizes side by side
    std::vector<std::uint32_t> ranks;    // of each item in that order
    double movable_mass = 0;             // t
    std::vector<std::uint32_t> group;    // scratch
    std::vector<std::pair<std::uint32_t, double>> shoved;  // scratch
    std::unique_ptr<Crowding> crowding;                    // of `free_pose_near`, which brings it up to date
};

/// One end of a range or the other.
inline double either(double low, double high, search::Random& random) {
    return random.chance(0.5) ? low : high;
}

/// The centres at which a footprint lies in `box` or, where it is the larger, covers it.
inline geometry::Box centres_in(const geometry::Box& box, const geometry::Box& footprint) {
    return geometry::Box::around(box.centre(), box.length() - footprint.length(),
                                 box.width() - footprint.width());
}

/// A box that takes in some of the neighbours of `box`.
inline geometry::Box surroundings(const geometry::Box& box, search::Random& random) {
    const double reach = std::max(box.length(), box.width());
    const auto margin = [&] { return random.chance(0.5) ? reach * random.uniform() : 0; };
    return {box.x0 - margin(), box.y0 - margin(), box.x1 + margin(), box.y1 + margin()};
}

}  // namespace deckplan::arrange
