// Parting items that overlap, by guided local search (after Umetani and others 2009, and Gardeyn,
// arXiv:2509.13329). Each colliding item moves to its least crowded pose. A pair that goes on colliding gets
// more and more weight.
#pragma once

#include <functional>

#include "arrange/nesting/pose_search.hpp"

namespace deckplan::arrange {

/// So many probes take about as long as one step of annealing, and count as one evaluation.
inline constexpr std::int64_t probes_per_step = 12;

/// When a separation gives up.
struct Patience {
    int sweeps = 0;   // in a row that gain little; it then goes back to its best, which is a strike
    int strikes = 0;  // in a row
};

class Separator {
  public:
    /// It stops when `stop` says so, or after `most_probes` in all.
    Separator(const EmptyShip& empty_ship, bool decks_fixed, search::Random& random,
              std::function<bool()> stop, std::int64_t most_probes);
    Separator(const Separator&) = delete;
    Separator& operator=(const Separator&) = delete;

    /// Takes the layout with its items drawn into `frame`, and forgets all weights. False if an item has no
    /// room there.
    bool load(const Layout& layout, const geometry::Box& frame);

    /// True if no collision is left. Otherwise the layout is the least crowded that it met.
    bool separate(const Patience& patience);

    /// Two large items change places, which gets a search out of a rut.
    void disrupt(Layout& layout);

    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] double overlap() const;
    [[nodiscard]] std::int64_t probes() const { return crowding_.probes(); }
    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }
    [[nodiscard]] bool is_spent() const { return probes() >= most_probes_ || stop_(); }

    Steering steering;

  private:
    /// Both items of a pair have one, for as long as they collide or their weight is above 1.
    struct Contact {
        std::uint32_t other;
        float badness = 0;
        float weight = 1;
    };

    Contact& contact(std::uint32_t item, std::uint32_t other);
    [[nodiscard]] bool collides(std::uint32_t item) const;
    void set_down(std::uint32_t item, const Placement& at);
    void restore(const Layout& layout);
    void sweep();
    void reweigh();

    const EmptyShip& empty_ship_;
    const Problem& problem_;
    bool decks_fixed_;
    search::Random& random_;
    std::function<bool()> stop_;
    std::int64_t most_probes_;
    std::int64_t sweeps_ = 0;
    geometry::Box frame_;
    Crowding crowding_;
    PoseSearch poses_;
    Layout layout_;
    std::vector<std::vector<Contact>> contacts_;
    std::vector<std::uint32_t> large_;  // items
    std::vector<std::uint32_t> order_;  // scratch
    std::vector<geometry::Hit> hits_;   // scratch
};

}  // namespace deckplan::arrange
