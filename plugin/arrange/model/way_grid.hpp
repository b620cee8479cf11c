// An empty deck as a fine grid of the points where a person can stand.
#pragma once

#include <cstdint>
#include <optional>

#include "ship/model/ship.hpp"

namespace deckplan::arrange {

/// What is asked of the ways between the items.
struct Access {
    double width = 0;                          // m
    double max_distance = geometry::infinity;  // m, of the walk to the nearest entrance
    bool two_escapes = false;

    /// m. A person's disc is a little smaller than the width, so that a door of just that width lets it pass.
    [[nodiscard]] double radius() const { return width / 2 - 0.004; }

    /// m around an entrance that nobody can pass while it is blocked, and within which items then need no way
    /// out.
    [[nodiscard]] double blocked_radius() const { return 1.5 * width; }
    [[nodiscard]] double lost_radius() const { return 3 * width; }
};

/// The floor near an entrance that has no wall between the two. None if no wall is so near. An entrance that
/// is drawn in a wall or a keep-out leads to all sides of that.
std::optional<geometry::Region> landing_of(const ship::Deck& deck, geometry::Point entrance,
                                           const Access& access);

/// A bit for each point: a column of words for each x.
using Bits = std::vector<std::uint64_t>;

struct WayGrid {
    WayGrid(const ship::Deck& deck, const Access& access);

    /// Sets the bits of a column from `y0` to `y1`.
    void set_between(std::uint64_t* column, double y0, double y1) const;

    [[nodiscard]] double x_of(std::size_t column) const {
        return corner.x + step * static_cast<double>(column);
    }

    /// The first that is at `x` or forward of it. The first and the last columns are always empty.
    [[nodiscard]] std::size_t column_from(double x) const;

    /// Adds all of `free` that can be walked to from `reached`.
    void flood(const Bits& free, Bits& reached) const;

    /// Likewise from one free point of `start`, near its middle. Two pockets that lie at one entrance are no
    /// way through.
    void flood_from_one(const Bits& start, const Bits& free, Bits& reached) const;

    /// Adds all of `free` that is within about `distance` of `reached`, and nothing that is farther.
    void spread(const Bits& free, double distance, Bits& reached) const;

    struct Entrance {
        Bits start;         // where a person may start from it
        Bits blocked;       // where nobody can be while it is blocked; only for two escapes
        std::size_t joins;  // the first entrance that the empty deck has a way to
    };

    double step;  // m
    geometry::Point corner;
    std::size_t columns;
    std::size_t words;  // of a column
    Bits open;
    Bits always_open;  // the middles of walkways, which no item can block
    std::vector<Entrance> entrances;

  private:
    using Seeds = std::vector<std::pair<std::size_t, std::uint64_t>>;  // words, and bits of them

    void flood_from(const Seeds& first, const Bits& free, Bits& reached) const;
    [[nodiscard]] Bits bits_of(std::span<const geometry::Ring> rings) const;
};

}  // namespace deckplan::arrange
