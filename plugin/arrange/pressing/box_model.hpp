// The problem as pressing sees it: boxes on a fine grid, and the rooms that hold them.
#pragma once

#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "geometry/collision/grid_boxes.hpp"

namespace deckplan::arrange {

using geometry::GridBox;

/// Where an item's envelope is.
struct Seat {
    GridBox box;
    std::uint32_t deck = 0;
    bool turned = false;

    bool operator==(const Seat&) const = default;
};

/// Envelopes are rounded up and rooms down, so that what fits here fits on the ship. All lengths are in steps
/// of the grid.
class BoxModel {
  public:
    struct Piece {
        std::array<std::array<std::int32_t, 2>, 2> sides;  // [turned][along x, along y]
        std::int32_t clearance;
        bool turns;
        std::uint32_t rank;  // in `by_size`, if it is movable
    };

    explicit BoxModel(const EmptyShip& given_ship);

    /// The rectangles of the deck that the item may stand in; null if the deck is not for it.
    [[nodiscard]] const geometry::GridBoxes* rooms(std::size_t item, std::size_t deck) const {
        return rooms_of_[item * decks_ + deck];
    }

    /// With its middle at the point.
    [[nodiscard]] GridBox box_at(std::size_t item, bool turned, std::int32_t x, std::int32_t y) const {
        const auto [length, width] = pieces[item].sides[turned ? 1 : 0];
        return {x - length / 2, y - width / 2, x - length / 2 + length, y - width / 2 + width};
    }

    [[nodiscard]] Seat seat_of(std::size_t item, const Placement& at) const;
    [[nodiscard]] Placement placement_of(std::size_t item, const Seat& seat) const;

    /// The grid's box around this one, as far as the grid goes.
    [[nodiscard]] GridBox around(const geometry::Box& box) const;

    const EmptyShip& empty_ship;
    const Problem& problem;
    geometry::Point origin;  // m
    double step = 1e-6;      // m
    double side = 1;         // of a square with the mean area of an item
    GridBox bounds;          // of all decks
    std::vector<Piece> pieces;
    std::vector<std::uint32_t> by_size;  // the movable items, the smallest first

  private:
    [[nodiscard]] std::int32_t up(double metres) const;
    [[nodiscard]] std::int32_t down(double metres) const { return -up(-metres); }
    void find_rooms();

    std::size_t decks_;
    std::vector<std::unique_ptr<geometry::GridBoxes>> rooms_;
    std::vector<const geometry::GridBoxes*> rooms_of_;  // [item, deck]
};

}  // namespace deckplan::arrange
