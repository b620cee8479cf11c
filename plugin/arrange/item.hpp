// Things to place, and places for them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/problem.hpp"
#include "geometry/box.hpp"

namespace deckplan::arrange {

struct Placement {
    double x = 0;  // m, of the footprint's centre
    double y = 0;
    std::uint32_t deck = 0;
    std::uint32_t rotation = 0;  // degrees: 0, 90, 180 or 270

    [[nodiscard]] bool turned() const { return rotation == 90 || rotation == 270; }

    bool operator==(const Placement&) const = default;
};

/// A placement for each item.
using Layout = std::vector<Placement>;

/// A layout in the making.
struct Draft {
    Layout layout;
    std::vector<std::uint32_t> left_out;  // the items that have no place
};

/// A deck for each item.
using Assignment = std::vector<std::uint32_t>;

inline Assignment decks_of(const Layout& layout) {
    Assignment decks;
    for (const Placement& at : layout) {
        decks.push_back(at.deck);
    }
    return decks;
}

struct Item {
    std::string name;
    double length = 0;                         // m, along x when it is not turned
    double width = 0;                          // m
    double mass = 0;                           // t
    double vcg = 0;                            // m above its deck
    double height = 0;                         // m
    double clearance = 0;                      // m
    std::vector<std::uint32_t> allowed_decks;  // empty: all
    std::optional<Placement> present;          // where it stands now
    bool fixed = false;                        // it stays there
    bool rotatable = true;                     // if not, it keeps `rotation`
    std::uint32_t rotation = 0;                // degrees
    std::optional<std::uint32_t> zone;         // of the ship
    std::vector<std::string> groups;           // with the row's name, where a count has made copies
    std::size_t row = 0;                       // of the table; the copies that `count` makes share it
    Location location;

    [[nodiscard]] double area() const { return length * width; }
    /// m over which its mass is taken to be spread.
    [[nodiscard]] double solid_height() const { return height > 0 ? height : 2 * vcg; }

    /// The rotation that turns it or not, as far as that is allowed.
    [[nodiscard]] std::uint32_t rotation_for(bool turned) const {
        return !rotatable ? rotation : turned ? 90 : 0;
    }

    [[nodiscard]] geometry::Box footprint(const Placement& at) const {
        const bool turned = at.turned();
        return geometry::Box::around({at.x, at.y}, turned ? width : length, turned ? length : width);
    }
};

/// Distances that every pair of an item in `from` and another in `to` must keep.
struct Relation {
    std::vector<std::uint32_t> from;  // ascending
    std::vector<std::uint32_t> to;
    double least = 0;                  // m
    double most = geometry::infinity;  // m
    bool nearest = false;              // `most` applies only to the nearest in `to`
    double weight = 0;                 // of each pair's distance in `related_distance`
    Location location;
};

}  // namespace deckplan::arrange
