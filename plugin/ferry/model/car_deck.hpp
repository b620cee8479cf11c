// A deck as vehicles see it. In its frame x grows from the far end to the ramp, and y from port to starboard.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ferry/model/approach.hpp"
#include "ferry/model/skyline.hpp"
#include "ship/model/exclusion.hpp"

namespace deckplan::ferry {

using ship::Exclusion;

/// Where vehicles of one headroom and zone may stand.
struct Access {
    std::vector<Box> rooms;  // a bay is free of the ship exactly when it lies in one
    /// For each of some equal slices of the deck, the few rooms that matter to a nose in it, by rising `x0`.
    std::vector<std::vector<Box>> slices;
    bool open = false;  // from every room the way straight back over the ramp is free
    double area = 0;    // m²
    std::shared_ptr<const std::vector<Box>> walls;
};

/// The two lines over which vehicles cross the ends of a deck.
enum class End : std::uint8_t { ramp, exit };

/// A deck with two ends has one of these for each, in which "the ramp" is the line at that end.
class CarDeck {
  public:
    /// Throws BadInput if the line is of no use.
    CarDeck(const Sailing& sailing, std::uint32_t ship_deck, End seen_from = End::ramp);

    [[nodiscard]] Box to_frame(const Box& box) const {
        return heading_ > 0 ? Box{-box.x1, -box.y1, -box.x0, -box.y0} : Box{box.x0, -box.y1, box.x1, -box.y0};
    }
    /// A mirror is its own inverse.
    [[nodiscard]] Box to_ship(const Box& box) const { return to_frame(box); }

    [[nodiscard]] Exclusion exclusion(std::size_t type) const { return berths_[0][type].exclusion; }
    /// These two are for a type that is not excluded, with the hoistable decks `up` raised.
    [[nodiscard]] const Access& access(std::size_t type, Hoists up = 0) const {
        return accesses_[berths_[up & overhead_][type].access];
    }
    [[nodiscard]] const Approach& approach(std::size_t type, Hoists up = 0) const {
        return approaches_[berths_[up & overhead_][type].approach];
    }

    /// For a size that is no type's bay.
    [[nodiscard]] Approach approach_between(std::shared_ptr<const std::vector<Box>> walls, double length,
                                            double width) const {
        return {std::move(walls), {bounds.x0, ramp.low, bounds.x1, ramp.high}, length, width, max_shift_};
    }
    /// What bars the way of a vehicle for which `ceilings` are too low.
    [[nodiscard]] std::shared_ptr<const std::vector<Box>> walls_under(
        const Sailing& sailing, std::span<const ship::Ceiling> ceilings) const;

    /// Whether it is one rectangle, which is entered along a whole side and the same for all that may use it.
    [[nodiscard]] bool is_plain() const {
        return accesses_.size() == 1 && accesses_[0].open && accesses_[0].rooms.size() == 1;
    }

    /// m² of the box that are not in a keep-out, roughly.
    [[nodiscard]] double usable_part(const Box& box) const {
        double area = box.area();
        for (const Box& block : blocks_) {
            area -= block.meets(box) ? block.cut_to(box).area() : 0;
        }
        return std::max(area, 0.0);
    }

    std::uint32_t index;  // among the ship's decks
    End end;
    Box bounds;  // up to the ramp, which is at `x1`
    Interval ramp{};
    Skyline profile;  // of the empty deck
    double usable_area = 0;
    double narrowest = infinity;  // of the bays that may use the deck

  private:
    struct Berth {
        Exclusion exclusion;
        std::size_t access = 0;
        std::size_t approach = 0;
    };

    [[nodiscard]] std::vector<Box> to_frame(std::vector<Box> boxes) const;
    void place_ramp(const Sailing& sailing);
    [[nodiscard]] Access make_access(const Sailing& sailing, std::span<const ship::Ceiling> ceilings,
                                     std::optional<std::uint32_t> zone) const;
    void add_berths(const Sailing& sailing);

    double heading_ = 1;  // along the ship's x
    double max_shift_;
    Hoists overhead_ = 0;
    std::vector<Box> blocks_;
    std::vector<Access> accesses_;
    std::vector<Approach> approaches_;
    std::vector<std::vector<Berth>>
        berths_;  // for each choice of the hoistable decks overhead, and each type
};

/// The ship's indices of some of its hoistable decks.
std::vector<std::uint32_t> decks_in(const ship::Ship& ship, Hoists hoists);

/// None if the deck is fixed.
Hoists hoist_of(const ship::Ship& ship, std::uint32_t deck);

}  // namespace deckplan::ferry
