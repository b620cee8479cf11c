// Pressing: items may overlap at a price, and are jostled until they no longer do.
#pragma once

#include <functional>

#include "arrange/pressing/prices.hpp"
#include "arrange/pressing/soft_layout.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {

/// A move of pressing is so much quicker than one of polishing that a budget counts this many as one step.
inline constexpr std::int64_t jostles_per_step = 3;

struct PressTerms {
    Energy energy;
    double item_energy = 1;  // about what the room of one item is worth
    bool decks_fixed = false;
    double max_fill = geometry::infinity;
    std::int64_t steps = 0;  // that it may take in all
};

class Presser {
  public:
    /// Whether pressing knows all the rules of the problem, and has something to move.
    static bool suits(const Problem& problem);

    /// The items that are left out, or do not stand well, go to the nearest room. `loaded` tells if all have.
    Presser(const BoxModel& model, const PartialLayout& partial, const PressTerms& terms,
            search::Random& random, std::function<bool()> stop);

    [[nodiscard]] bool loaded() const { return loaded_; }
    [[nodiscard]] const SoftLayout& soft() const { return soft_; }
    [[nodiscard]] const Prices& prices() const { return prices_; }
    [[nodiscard]] const search::MoveCount& jostles() const { return jostles_; }
    [[nodiscard]] std::int64_t steps() const { return jostles_.tried / jostles_per_step; }
    [[nodiscard]] bool is_spent() const { return stopped_ || steps() >= terms_.steps; }

    /// Keeps the items inside `frame` from now on. False if one has no room there; it is then still outside.
    bool confine(const GridBox& frame);

    void restore(std::span<const Seat> seats, const GridBox& frame);

    /// Makes at least `least` moves, and goes on until nothing overlaps and all distances are kept. False if
    /// `patience` moves bring that no nearer.
    bool part(std::int64_t least, std::int64_t patience);

    /// Of the layout as it is, which `layout` then gives.
    Judged judge();
    [[nodiscard]] const Layout& layout() const { return layout_; }

    /// Parts the items, and goes on until the ship's limits are kept too, or the steps are spent.
    bool make_feasible();

  private:
    bool seat(std::uint32_t item, Seat wanted, int tries);
    Seat anywhere(std::uint32_t item, std::uint32_t deck);
    std::uint32_t choose_item();
    void jostle();
    void try_move(std::uint32_t item, const Seat& wanted, std::int32_t reach);
    void try_jump(std::uint32_t item);
    void try_exchange(std::uint32_t item);
    double allowance();
    void make(std::span<const Prices::Move> moves);

    const BoxModel& model_;
    PressTerms terms_;
    search::Random& random_;
    std::function<bool()> stop_;
    SoftLayout soft_;
    Prices prices_;
    Layout layout_;
    std::int32_t near_;  // the reach of a short move
    std::int32_t far_;   // and of a jump
    double heat_;
    double heed_ = 1;  // the share of the prices that counts
    bool loaded_ = true;
    bool stopped_ = false;
    search::MoveCount jostles_;
    std::int64_t relearn_at_ = 0;
};

}  // namespace deckplan::arrange
