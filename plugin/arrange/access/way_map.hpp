// The search's picture of the free floor. It follows the items one by one, and errs towards finding no way.
#pragma once

#include "arrange/model/problem.hpp"
#include "search/control/problem.hpp"

namespace deckplan::arrange {

/// The problem has `way_grids`.
class WayMap {
  public:
    explicit WayMap(const Problem& problem);

    /// Without a place, the item is taken off. It costs next to nothing if the item is there already.
    void set(std::uint32_t item, const std::optional<Placement>& at);

    /// Of all the rules on access.
    search::Violation judge();

    /// Those that the last `judge` found no good way to.
    [[nodiscard]] std::vector<std::uint32_t> cut_off() const;

  private:
    /// An item with a person's radius around it, over some columns of its deck.
    struct Footprint {
        std::optional<Placement> at;
        std::uint64_t key = 0;  // of the item in that place
        std::size_t first = 0;  // word
        Bits taken;
        Bits goal;  // where a person has arrived, if nothing else is there
    };

    struct Verdict {
        std::uint64_t key = 1;
        search::Violation violation;
        std::vector<std::uint32_t> cut_off;
    };

    static constexpr std::size_t count_bits = 6;

    struct Floor {
        std::array<Bits, count_bits> counts;  // of the items on each point, a binary digit in each
        std::uint64_t key = 0;                // of all its items
        std::array<Verdict, 2> verdicts;  // the latest first; the other serves when a step has been undone
    };

    void draw(std::uint32_t item, const Placement& at);
    void count(const Footprint& footprint, Floor& floor, bool adds);
    [[nodiscard]] bool is_reached(std::uint32_t item, const WayGrid& grid) const;
    void start_from(const WayGrid& grid, std::size_t but);
    void judge(std::uint32_t deck, Verdict& verdict);

    const Problem& problem_;
    Access access_;
    std::vector<Footprint> footprints_;
    std::vector<Floor> floors_;
    // Of the deck that is being judged.
    Bits free_;
    Bits single_;  // open, and with one item at most
    Bits reached_;
};

}  // namespace deckplan::arrange
