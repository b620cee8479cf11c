// Packing one deck from aft forward, with the best fit for each gap (after Burke, Kendall and Whitwell 2004,
// and the scores of Leung, Zhang and Sim 2011). It knows clearances, and all that `EmptyShip` knows.
// ferry/model/skyline.hpp says why the ferry has a skyline of its own.
#pragma once

#include <span>
#include <vector>

#include "arrange/model/empty_ship.hpp"

namespace deckplan::arrange {

/// An item's place in the order of packing. Of the items that fit a gap equally well, the first gets it.
struct Queued {
    std::uint32_t item;
    bool turned;  // the rotation to try first
};

struct Packed {
    std::vector<std::pair<std::uint32_t, Placement>> placed;
    std::vector<std::uint32_t> left_out;
};

/// An empty deck from some x forward: for each clearance, its free rectangles in the order in which they
/// begin.
using Floor = std::vector<std::vector<geometry::Box>>;

Floor floor_in(const EmptyShip& empty_ship, std::size_t deck, const geometry::Box& frame);

class Skyline {
  public:
    /// An item fits a gap well if it leaves at most `tolerance` (m) of it.
    Skyline(const EmptyShip& empty_ship, double tolerance) : empty_ship_(empty_ship), tolerance_(tolerance) {}

    /// `floor` is that of this deck and frame. Items may pass the frame's forward end.
    void pack(std::uint32_t deck, const geometry::Box& frame, const Floor& floor,
              std::span<const Queued> queue, Packed& packed);

  private:
    /// The skyline between the last segment's `y1` and this one's.
    struct Segment {
        double y1;
        double level;  // the x up to which it is used
    };

    struct Waiting {
        double length;  // as it is tried first
        double width;
        std::uint32_t item;
        std::uint8_t clearance_class;
        bool turned;
        bool may_turn;
        bool confined;
    };

    struct Standing {
        geometry::Box box;
        double clearance;
    };

    /// The aftmost segment.
    struct Gap {
        std::size_t segment;
        double y0;
        double y1;
        double level;
        double wall0;  // the level beside `y0`
        double wall1;
        double opens = geometry::infinity;  // the next level at which a zone or headroom begins
    };

    /// What concerns the items of one clearance.
    struct Class {
        std::size_t waiting = 0;
        std::span<const geometry::Box> ahead;  // the free rectangles that the skyline has not reached
        std::vector<geometry::Box> open;       // those that it is in
        std::vector<geometry::Box> windows;    // where in the gap an item may be
    };

    struct Fit {
        int score = -1;
        std::size_t waiting = 0;
        bool swapped = false;  // not as it is tried first
        geometry::Box window;
    };

    [[nodiscard]] Gap aftmost_gap(double y0) const;
    [[nodiscard]] geometry::Box clear_of_standing(const Gap& gap, double clearance) const;
    void find_windows(const Gap& gap);
    [[nodiscard]] double next_rectangle(const Gap& gap, double before) const;
    [[nodiscard]] Fit best_fit(std::uint32_t deck, Gap& gap) const;
    [[nodiscard]] geometry::Box place(const Gap& gap, const Fit& fit) const;
    void raise(const Gap& gap, double y0, double y1, double level);

    const EmptyShip& empty_ship_;
    double tolerance_;
    double shortest_ = 0;  // m, of the sides in the queue
    double longest_ = 0;
    std::vector<Segment> segments_;
    std::vector<Waiting> waiting_;
    std::vector<Standing> standing_;  // near enough to the skyline to matter
    std::vector<Class> classes_;
};

}  // namespace deckplan::arrange
