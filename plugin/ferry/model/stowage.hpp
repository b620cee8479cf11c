// The decks part of the way through loading, and where the next vehicle can go.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "ferry/model/problem.hpp"

namespace deckplan::ferry {

/// Which place is wanted.
struct Wish {
    Box within{-infinity, -infinity, infinity, infinity};
    Side side = Side::port;
    bool outermost = false;  // the side counts first, and the distance from the ramp settles ties
    bool heeds_ship = true;  // its limits
};

/// Even its const calls are for one thread at a time.
class Stowage {
  public:
    explicit Stowage(const Problem& problem);

    void clear();

    /// From now on, the limits for departure hold after every vehicle too.
    void stay_sailable() { stays_sailable_ = true; }

    /// The farthest bay behind all that is parked, that keeps every rule and can be reached.
    [[nodiscard]] std::optional<Box> find(std::uint32_t type, std::uint32_t deck, const Wish& wish) const;

    /// The bay, moved back towards the ramp until it keeps the separations.
    [[nodiscard]] Box separated(std::uint32_t type, std::uint32_t deck, Box bay) const;

    /// Whether the ship keeps its limits for loading with this vehicle too.
    [[nodiscard]] bool floats(std::uint32_t type, std::uint32_t deck, const Box& bay) const;

    void park(std::uint32_t type, std::uint32_t deck, const Box& bay);

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const Skyline& skyline(std::size_t deck) const { return decks_[deck].skyline; }
    [[nodiscard]] double tail(std::size_t deck) const { return decks_[deck].tail; }
    [[nodiscard]] const ship::MassProperties& cargo() const { return cargo_; }

  private:
    struct Parked {
        std::uint32_t type;
        Box bay;
    };

    using CutOff = std::tuple<std::uint32_t, double, double>;  // a type, and the corner of its bay

    struct DeckState {
        Skyline skyline;
        std::vector<Stretch> openings;
        std::vector<Parked> separate;         // those that some type must keep away from
        double tail = 0;                      // of the vehicle nearest the ramp
        mutable std::vector<CutOff> cut_off;  // sorted: places that were found out of reach
    };

    class Finder;

    const Problem* problem_;
    std::vector<DeckState> decks_;
    ship::MassProperties cargo_;
    bool stays_sailable_ = false;
    Skyline scratch_;
};

/// A vehicle in the middle of its bay, in the ship's axes.
ship::Weight weight_of(const Problem& problem, std::uint32_t type, std::uint32_t deck, const Box& bay);

}  // namespace deckplan::ferry
