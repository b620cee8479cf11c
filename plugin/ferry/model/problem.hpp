// A sailing, with all that can be worked out before a search.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ferry/model/cargo_judge.hpp"
#include "ferry/model/internal_ramps.hpp"
#include "ferry/model/leftover.hpp"

namespace deckplan::ferry {

/// What the search needs to know of a type, close together in memory.
struct Traits {
    double length;  // m, of its bay
    double width;
    /// What loading one adds to a score. Without priority vehicles, no score is above 1.
    double worth = 0;
    bool fits = true;                  // on some empty deck
    std::uint32_t first_namesake = 0;  // the first type that a gate would take it for
    bool urgent = false;               // it has priority, or needs a place that others may fill
    bool particular = false;           // about that place
    bool separate = false;             // from some type
};

/// What a plan settles for the whole voyage.
struct VoyageChoices {
    std::array<Hoists, most_ports> hoisted{};  // on each leg
    /// At each port, whether those who stay on board drive round to close up the room ahead of them.
    std::array<bool, most_ports> closes_up{};
    double lane_change_factor = 1;  // on the stated cost, to show what others would give

    bool operator==(const VoyageChoices&) const = default;
};

class Problem : public Sailing {
  public:
    /// Throws BadInput.
    explicit Problem(
        Sailing sailing, const geometry::Poll& poll = [] {});
    Problem(Problem&&) = default;  // a copy would refer to this one's ship

    /// Whether the type has a place on the deck when that is empty.
    [[nodiscard]] bool takes(std::size_t deck, std::size_t type) const {
        return premiums[deck * types.size() + type] < infinity;
    }

    /// A car deck, as seen from the end by which vehicles come on at a port, or leave there.
    [[nodiscard]] const CarDeck& way_in(std::size_t deck, std::uint32_t port) const {
        return double_ended && port % 2 == 1 ? far_end(deck) : decks[deck];
    }
    [[nodiscard]] const CarDeck& way_out(std::size_t deck, std::uint32_t port) const {
        return double_ended ? way_in(deck, port) : far_end(deck);
    }
    /// From there to the shore.
    [[nodiscard]] const Passage& passage_in(std::size_t deck, std::uint32_t port) const {
        return passages_[4 * deck + port % 2];
    }
    [[nodiscard]] const Passage& passage_out(std::size_t deck, std::uint32_t port) const {
        return passages_[4 * deck + 2 + port % 2];
    }

    /// Vehicles that board one behind the other can all get off if this does not fall along them.
    [[nodiscard]] std::uint32_t turn_of(std::size_t deck, std::uint32_t from, std::uint32_t to) const {
        return way_out(deck, to).end != way_in(deck, from).end ? to : 2 * most_ports - to;
    }

    /// With a hull: as `with_limits_in_port` gives it.
    [[nodiscard]] const ship::Ship& ship_in_port() const { return in_port_; }

    /// Its index among the car decks, from that among the ship's; none if it takes no vehicles.
    [[nodiscard]] std::optional<std::uint32_t> car_deck_of(std::uint32_t ship_deck) const;

    /// The choices, with the hoistable decks left as they stand for as long as they must be.
    [[nodiscard]] VoyageChoices possible(VoyageChoices choices) const;

    /// A quick test that is necessary, and without a judge sufficient. With ballast it allows anything.
    [[nodiscard]] bool table_allows(const ship::MassProperties& cargo, const ship::Limits& limits) const {
        return !cargo_table || ship.chooses_ballast || cargo_table->allows(cargo, limits);
    }

    /// As `Segregation::distances`, for two types on two car decks.
    [[nodiscard]] std::optional<geometry::Point> segregation_of(std::size_t one, std::size_t deck,
                                                                std::size_t other,
                                                                std::size_t other_deck) const {
        return types[one].dangerous.classes.empty() || types[other].dangerous.classes.empty()
                   ? std::nullopt
                   : segregation.distances(types[one].dangerous, types[other].dangerous,
                                           deck_pairs_[deck * decks.size() + other_deck]);
    }

    /// m between two vehicles.
    [[nodiscard]] double separation(std::size_t one, std::size_t other) const {
        return distances_.empty() ? 0 : distances_[one * types.size() + other];
    }

    /// m between two bays, to keep their vehicles apart along x and along y; negative if they need none.
    [[nodiscard]] geometry::Point bay_separation(std::size_t one, std::size_t other) const;

    /// Why the type fits on no deck.
    [[nodiscard]] std::string why_not(std::size_t index) const;

    std::vector<CarDeck> decks;                        // those that take vehicles, as seen from their ramps
    std::vector<std::vector<ship::Ceiling>> ceilings;  // over each of them, with no deck hoisted
    std::vector<Traits> traits;
    std::optional<CargoTable> cargo_table;  // with a hull
    // For the limits in port and at sea that the table does not know, if there are any.
    std::unique_ptr<const CargoJudge> port_judge;
    std::unique_ptr<const CargoJudge> sea_judge;
    Hoists hoistable = 0;
    bool has_internal_ramps = false;
    bool plans_unloading = false;  // else the vehicles leave as they came, in reverse
    bool has_place_rules = false;  // that, or another rule which needs every vehicle's place
    std::size_t booked = 0;
    std::vector<std::size_t> booked_at;  // each port
    double mean_mass = 0;                // t
    double lane_change_worth = 0;        // what each takes from a score
    double shift_worth = 0;
    double deck_area = 0;    // m², of the outlines of `decks`
    double mean_length = 0;  // m, of the bays booked
    double mean_width = 0;
    double longest = 0;  // m, of the bays
    double widest = 0;
    double worth_per_area = 0;  // of all bays together, without priority
    Leftover along;
    Leftover across;
    /// [deck, type]: how much more sought after the deck is than the least of those that the type can use.
    std::vector<double> premiums;

  private:
    [[nodiscard]] const CarDeck& far_end(std::size_t deck) const {
        const auto& exit = exits_[deck];
        return exit ? *exit : decks[deck];
    }

    [[nodiscard]] std::string why_no_place(const CarDeck& car_deck, std::size_t index) const;
    void add_decks();
    void add_passages();
    void add_traits();
    void measure_bookings();
    void price_decks();
    void tabulate_ship(const geometry::Poll& poll);
    void check_empty_ship() const;

    ship::Ship in_port_;
    std::vector<std::optional<CarDeck>> exits_;
    std::vector<Passage> passages_;     // [deck, in or out, even or odd port]
    std::vector<DeckPair> deck_pairs_;  // [deck, deck], if there are dangerous goods
    std::vector<double> distances_;     // [type, type], if there are separations
};

/// The ship as it lies in one port.
struct PortCall {
    const Problem* problem;
    std::uint32_t port;
    VoyageChoices choices;

    /// The hoistable decks that are up on all the legs that the type still has to sail, or on any of them.
    [[nodiscard]] Hoists always_up(std::uint32_t type) const;
    [[nodiscard]] Hoists ever_up(std::uint32_t type) const;
};

}  // namespace deckplan::ferry
