// The decks part of the way through a voyage, and where the next vehicle can go.
#pragma once

#include <bitset>
#include <optional>
#include <tuple>
#include <vector>

#include "ferry/model/stays.hpp"
#include "geometry/free_space/free_space.hpp"

namespace deckplan::ferry {

/// How much of the ship's limits a place must keep.
enum class Heed : std::uint8_t { nothing, cargo_table, all_limits };

/// Which place is wanted.
struct Wish {
    Box within{-infinity, -infinity, infinity, infinity};
    Side side = Side::port;
    bool outermost = false;  // the side counts first, and the distance from the ramp settles ties
    Heed heed = Heed::all_limits;
    bool keeps_ramps_clear = false;  // the internal ones
    bool may_shift = false;          // it may be in the way of others, and they in its
};

/// Boxes are in the frame of the end by which a deck is loaded at the present port. Even the const calls are
/// for one thread at a time.
class Stowage {
  public:
    /// With empty decks.
    explicit Stowage(const PortCall& call);
    /// Where the plan starts, with those who are parked.
    explicit Stowage(const Problem& problem, const VoyageChoices& choices = {});

    /// From now on, the cargo table must allow each departure after every vehicle too.
    void stay_sailable() { stays_sailable_ = true; }

    /// The farthest bay behind all that is parked, that keeps every rule and can be reached and left.
    [[nodiscard]] std::optional<Box> find(std::uint32_t type, std::uint32_t deck, const Wish& wish) const;

    /// The bay, moved back towards the ramp until it keeps the separations.
    [[nodiscard]] Box separated(std::uint32_t type, std::uint32_t deck, Box bay) const;

    /// Whether the ship keeps those limits for loading that the cargo table knows, with this vehicle too.
    [[nodiscard]] bool floats(std::uint32_t type, std::uint32_t deck, const Box& bay) const;
    /// Whether it keeps the others. This takes longer.
    [[nodiscard]] bool admits(std::uint32_t type, std::uint32_t deck, const Box& bay) const;

    /// About how many vehicles would have to be shifted for it.
    [[nodiscard]] int shifts_for(std::uint32_t type, std::uint32_t deck, const Box& bay) const {
        return stays_.shifts_for(problem(), stay_of(0, type, deck, bay));
    }

    /// `vehicle` is its place in the scenario.
    void park(std::uint32_t vehicle, std::uint32_t type, std::uint32_t deck, const Box& bay);

    /// Whether the cargo table lets the ship leave this port and the later ones, if nobody else boards.
    [[nodiscard]] bool may_sail() const;
    /// Whether it then keeps all limits on each leg, and everyone can get off. This takes longer.
    [[nodiscard]] bool can_finish() const;
    /// Whether the two can differ.
    [[nodiscard]] bool may_be_unable_to_finish() const {
        return problem().sea_judge ||
               (problem().plans_unloading && (problem().cargo_table || !stays_.is_simple()));
    }

    /// Goes to the next port, where vehicles leave and those who are shifted come on again. Their moves are
    /// added to `moves`, if that is given. False if it cannot be done.
    bool sail_on(std::vector<VehicleMove>* moves = nullptr);

    /// Takes something from the worth.
    void charge(double cost) { worth_ -= cost; }

    [[nodiscard]] const Problem& problem() const { return *call_.problem; }
    [[nodiscard]] const PortCall& call() const { return call_; }
    [[nodiscard]] std::uint32_t port() const { return call_.port; }
    [[nodiscard]] const CarDeck& deck(std::size_t index) const { return problem().way_in(index, port()); }
    [[nodiscard]] const Skyline& skyline(std::size_t deck) const { return decks_[deck].skyline; }
    /// The room straight ahead of vehicles from earlier ports, which is reached only past them.
    [[nodiscard]] std::span<const Box> pockets(std::size_t deck) const { return decks_[deck].pockets; }
    [[nodiscard]] double tail(std::size_t deck) const { return decks_[deck].tail; }
    /// With a hull: what is on board now, and stays so until a later leg has been sailed.
    [[nodiscard]] const ship::MassProperties& cargo(std::uint32_t leg) const {
        return cargoes_[leg - port()];
    }
    /// Of all that have boarded since the start, less all costs.
    [[nodiscard]] double worth() const { return worth_ - problem().shift_worth * stays_.shifts(); }
    /// Whether a vehicle has been kept from a place by `admits`.
    [[nodiscard]] bool has_refused() const { return has_refused_; }

    [[nodiscard]] Stay stay_of(std::uint32_t vehicle, std::uint32_t type, std::uint32_t index,
                               const Box& bay) const {
        return {vehicle, type, index, deck(index).to_ship(bay), deck(index).end};
    }

  private:
    struct Separate {
        std::uint32_t type;
        Box bay;
    };

    using CutOff = std::tuple<std::uint32_t, double, double>;  // a type, and the corner of its bay

    /// Room only shrinks in a port, so a search that is made again can start where the last one found a
    /// place.
    struct Frontier {
        std::tuple<std::uint32_t, double, double, double, bool, bool> asked;  // the type, and the wish
        double level;
    };

    struct DeckState {
        Skyline skyline;
        std::vector<Stretch> openings;
        std::vector<Separate> separate;       // those that some type must keep away from
        double tail = 0;                      // of the vehicle nearest the ramp
        mutable std::vector<CutOff> cut_off;  // sorted: places that were found out of reach
        /// Those from an earlier port with free room ahead of them. They are not in the skyline.
        std::vector<Box> islands;
        std::vector<Box> pockets;
        /// What the islands leave; and then, for each later port, where a vehicle that leaves there is in
        /// nobody's way, and has nobody straight in its own.
        std::vector<geometry::FreeSpace> allowed;
        /// The same less the ways to internal ramps, as far as `knows_beside_ramps` says.
        mutable std::vector<geometry::FreeSpace> beside_ramps;
        mutable std::bitset<2 * std::size_t{most_ports}> knows_beside_ramps;
        mutable std::vector<Frontier> frontiers;  // sorted
        bool is_closed = false;                   // someone stands in the way to its internal ramp
        std::bitset<most_ports> barred_ports;     // at which someone stays in the way from it
    };

    /// The last place that the judge has accepted.
    struct Accepted {
        std::uint32_t type = 0;
        std::uint32_t deck = 0;
        Box bay;
        double spare_mass = 0;
    };

    class Finder;

    [[nodiscard]] bool is_open_to(std::uint32_t type, std::uint32_t deck, const Wish& wish) const;
    [[nodiscard]] bool may_leave_port() const;
    [[nodiscard]] std::vector<Standing> standing() const;
    void lay_out_decks();
    void add_to_deck(const Stay& stay, bool is_island);
    void add_to_cargoes(const Stay& stay);
    void place(Stay stay);
    bool park_again(const Stay& shifted, std::vector<VehicleMove>* moves);
    void restrict_space();
    void restrict_space(const Stay& stay);
    void forbid(std::uint32_t deck, std::size_t trip, Box box);

    PortCall call_;
    std::vector<DeckState> decks_;
    Stays stays_;                                // only if a rule or a judge needs them
    std::vector<ship::MassProperties> cargoes_;  // for this leg, and each later one
    double worth_ = 0;
    bool stays_sailable_ = false;
    double spare_mass_ = 0;  // t that may board before the judge must be asked again
    mutable Accepted accepted_;
    mutable bool has_refused_ = false;
    Skyline scratch_;
    mutable geometry::FreeSpace free_scratch_;
};

}  // namespace deckplan::ferry
