// A ship as every problem sees it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "deckplan/problem.hpp"
#include "geometry/collision/region.hpp"
#include "ship/hull/hull.hpp"
#include "ship/hydrostatics/weights.hpp"
#include "ship/model/frames.hpp"
#include "ship/model/limits.hpp"
#include "ship/model/side_view.hpp"
#include "ship/tanks/tank.hpp"

namespace deckplan::ship {

/// Where nothing may stand.
struct KeepOut {
    enum class Kind : std::uint8_t { keep_out, wall, walkway, doorway, tank };

    std::string name;
    geometry::Region region;
    Kind kind = Kind::keep_out;
    std::optional<bool>
        is_opening;  // in the deck, as far as that is stated; a true keep-out is one by default

    /// It bars people and service space too, and clearances are kept from it.
    [[nodiscard]] bool is_solid() const { return kind != Kind::walkway && kind != Kind::doorway; }
};

inline constexpr std::array keep_out_kinds{"keep_out", "wall", "walkway", "doorway", "tank"};

/// A named place.
struct Landmark {
    std::string name;
    geometry::Point at;
    double z = 0;  // m above the baseline
    Location location;
};

/// A part of a deck with less height than the rest, such as that under a mezzanine.
struct Headroom {
    std::string name;
    geometry::Region region;
    double height;  // m, clear
};

struct Ramp {
    std::array<geometry::Point, 2> ends;
    Location location;
};

/// The ramp inside the ship that joins a deck's `ramp` or `exit` to another deck.
struct InternalRamp {
    std::uint32_t deck;  // that other one
    geometry::Box area;  // that it takes there
    Location location;
};

/// The rows of the CSS Code's table of accelerations.
enum class Stowage : std::uint8_t { on_deck_high, on_deck_low, tween_deck, lower_hold };
inline constexpr std::array stowage_names{"on_deck_high", "on_deck_low", "tween_deck", "lower_hold"};

struct Deck {
    Deck(std::string deck_name, double deck_z, geometry::Region deck_outline,
         std::vector<KeepOut> deck_keep_outs = {});

    std::string name;
    double z;  // m above the baseline
    geometry::Region outline;
    std::vector<KeepOut> keep_outs;
    geometry::Region plating;              // the outline less the keep-outs that are openings
    geometry::Region walkable;             // that, less the walls
    geometry::Region usable;               // that, less the walkways and doorways
    std::optional<double> height;          // m, clear; a deck overhead may leave less
    double max_load = geometry::infinity;  // t/m²
    std::vector<Headroom> headroom;
    std::vector<Landmark> entrances;  // where people come onto it
    Location location;
    std::optional<Ramp> ramp;  // where vehicles enter
    std::optional<Ramp> exit;  // where they drive off forward
    std::optional<InternalRamp> ramp_via;
    std::optional<InternalRamp> exit_via;
    std::optional<double> hoisted_z;  // m, of a deck that can be raised out of the way
    bool is_open = false;             // to the weather
    Stowage stowage = Stowage::on_deck_high;
};

/// What is overhead of a part of a deck. It refers to the ship.
struct Ceiling {
    std::string_view name;
    bool is_deck;
    double height;  // m above the deck below
    const geometry::Region* region;
};

/// An area that things can be told to stay in.
struct Zone {
    std::string name;
    geometry::Region region;
    std::vector<std::uint32_t> decks;  // empty: all
    std::optional<double> max_load;    // t/m², of a strengthened area, for the items that have this zone
    bool is_derived = false;           // it is what some stated zones have in common
};

/// The fixed weights at one time of a voyage.
struct Condition {
    std::string name;             // empty for a ship's only condition
    std::vector<Weight> weights;  // the solids, and then the liquids in the tanks
    std::vector<Weight> solids;
    std::vector<double> fills;  // of each tank
    bool iced = false;
};

/// Spaces that are open to the sea together.
struct Damage {
    std::string name;
    std::vector<std::uint32_t> tanks;
    std::vector<std::uint32_t> compartments;
};

enum class Buoyancy {
    trimmed,  // the ship floats at equilibrium
    level,    // it stays on an even keel, wherever its centre of gravity is
};

struct Ship {
    std::string name;
    std::shared_ptr<const Hull> hull;  // may be null; then what follows, up to `buoyancy`, means nothing
    double depth = 0;                  // m
    double deck_level =
        geometry::infinity;        // m: just under the depth, where a section is still that of the hull
    geometry::Box hull_plan;       // around the hull below that
    double aft_perpendicular = 0;  // m
    double fwd_perpendicular = 0;
    std::vector<Vector3> openings;           // the stated ones, and the rims of a mesh's holes and wells
    std::vector<std::string> opening_names;  // of the first of those
    Location hull_location;
    std::vector<Vector3> deck_edge;
    SideView side_view;
    bool sharp_bilge = false;
    double bilge_keel_area = 0;  // m²
    double speed = 0;            // knots; zero if it is not known
    std::vector<Tank> tanks;
    bool chooses_ballast = false;  // for each layout; then the conditions have their ballast tanks empty
    std::vector<Space> compartments;
    std::vector<Damage> damage;
    Buoyancy buoyancy = Buoyancy::trimmed;
    std::vector<Condition> conditions{Condition{}};  // at least one
    std::vector<Deck> decks;
    std::optional<Frames> frames;
    std::vector<Zone> zones;
    std::vector<Landmark> points;  // fixed ends for connections and distances
    Limits limits;
    std::vector<InputProblem> warnings;  // about what is possible in its statement, but unlikely

    /// m between the perpendiculars.
    [[nodiscard]] double length() const { return fwd_perpendicular - aft_perpendicular; }

    /// Whether it has more to it than fixed weights and the limits in still water, which is all that
    /// `Loaded` and `TrimTable` know of.
    [[nodiscard]] bool needs_full_judgement() const;

    /// Makes a condition's `weights` of its solids and its fills.
    void fill_tanks(Condition& condition) const;

    /// The hull's section at `z`, or at its depth for a deck above that.
    [[nodiscard]] geometry::Region section_at(double z) const;

    /// The point of `openings` that is deepest in the water, or least above it; null if there are none.
    [[nodiscard]] const Vector3* wettest_opening(const WaterPlane& water) const;

    /// The box around all decks.
    [[nodiscard]] geometry::Box deck_bounds() const;

    /// Where loads can be along a ship with a hull: on that, on a deck, or where a fixed weight is.
    [[nodiscard]] geometry::Box loaded_extent() const;

    /// The indices of the decks, from the lowest up.
    [[nodiscard]] std::vector<std::size_t> decks_upward() const;

    /// From the lowest up: the deck's `headroom`, and the decks above it, of which some may be `hoisted`.
    [[nodiscard]] std::vector<Ceiling> ceilings_over(const Deck& deck,
                                                     std::span<const std::uint32_t> hoisted = {}) const;
};

/// Whether a list of decks has this one; an empty list has all.
bool lists_deck(std::span<const std::uint32_t> decks, std::uint32_t deck);

/// The first of `ceilings`, which are too low for something of this height.
std::span<const Ceiling> too_low(std::span<const Ceiling> ceilings, double height);

}  // namespace deckplan::ship
