// Finding the least crowded pose for one item: samples, and then a pattern search from the best of them.
#pragma once

#include "arrange/nesting/crowding.hpp"
#include "arrange/nesting/steering.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

class PoseSearch {
  public:
    struct Found {
        Placement at;
        bool is_clear = false;
    };

    /// Every pose that it finds has its outline in `frame`, if that has room for it.
    PoseSearch(Crowding& crowding, search::Random& random, const geometry::Box& frame,
               const Steering& steering)
        : crowding_(crowding), random_(random), frame_(frame), steering_(steering) {}

    /// For a lifted item that was at `from`: near there, or anywhere on that deck or, with `any_deck`, on any
    /// of its decks.
    Found anywhere(std::uint32_t item, const Placement& from, bool any_deck);

    /// Only downhill from `from`, until it is clear.
    Found nearby(std::uint32_t item, const Placement& from);

  private:
    struct Sample {
        Placement at;
        const Stance* stance = nullptr;
        float cost = std::numeric_limits<float>::infinity();
        bool is_clear = false;
    };

    void begin(std::uint32_t item, const Placement& from);
    [[nodiscard]] geometry::Box origins(const Stance& stance, std::uint32_t deck) const;
    Sample judged(const Stance& stance, geometry::Point at, std::uint32_t deck, float to_beat);
    void offer(const Sample& sample);
    void refine(Sample& sample, double first_step, double last_step, Stance& own);

    Crowding& crowding_;
    search::Random& random_;
    const geometry::Box& frame_;
    const Steering& steering_;

    std::uint32_t item_ = 0;
    Placement from_;
    double side_ = 0;               // m, the shorter one of the item
    std::vector<Sample> best_;      // the least crowded first
    std::array<Stance, 6> spares_;  // for rotations between the usual ones
};

}  // namespace deckplan::arrange
