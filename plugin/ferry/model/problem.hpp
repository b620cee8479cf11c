// A sailing, with all that can be worked out before a search.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ferry/model/afloat.hpp"
#include "ferry/model/car_deck.hpp"
#include "ferry/model/leftover.hpp"

namespace deckplan::ferry {

/// What the search needs to know of a type, close together in memory.
struct Traits {
    double length;  // m, of its bay
    double width;
    /// What loading one adds to a score. Without priority vehicles, no score is above 1.
    double worth = 0;
    bool fits = true;       // on some empty deck
    bool urgent = false;    // it has priority, or a zone that others may fill
    bool separate = false;  // from some type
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

    /// m between two vehicles.
    [[nodiscard]] double separation(std::size_t one, std::size_t other) const {
        return distances_.empty() ? 0 : distances_[one * types.size() + other];
    }

    /// m between two bays, to keep their vehicles apart along x and along y; negative if they need none.
    [[nodiscard]] geometry::Point bay_separation(std::size_t one, std::size_t other) const;

    /// Why the type fits on no deck.
    [[nodiscard]] std::string why_not(std::size_t index) const;

    std::vector<CarDeck> decks;                        // those that take vehicles
    std::vector<std::vector<ship::Ceiling>> ceilings;  // over each of them
    std::vector<Traits> traits;
    std::optional<CargoTable> cargo_table;  // with a hull
    std::size_t booked = 0;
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
    void measure_bookings();
    void price_decks();

    std::vector<double> distances_;  // [type, type], if there are separations
};

}  // namespace deckplan::ferry
