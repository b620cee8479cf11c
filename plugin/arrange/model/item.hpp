// Things to place, and the distances between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arrange/model/outline.hpp"
#include "deckplan/problem.hpp"
#include "geometry/collision/region.hpp"

namespace deckplan::arrange {

enum class PatternKind : std::uint8_t { row, line, mirror, none };
inline constexpr std::array pattern_names{"row", "line", "mirror"};

inline constexpr double usual_wall_allowance = 0.3;  // m, beyond an item's clearance

/// The walls, bulkheads and keep-outs that have some names.
struct NamedWalls {
    std::string words;                      // the names in quotes, for a message
    std::vector<geometry::Region> on_deck;  // empty where a deck has none of them
};

struct Item {
    std::string name;
    Shape shape;
    double mass = 0;                           // t
    double vcg = 0;                            // m above its deck
    double height = 0;                         // m
    double clearance = 0;                      // m
    std::vector<std::uint32_t> allowed_decks;  // empty: all
    std::optional<Placement> present;          // where it stands now
    bool fixed = false;                        // it stays there
    bool rotatable = true;                     // if not, it keeps `rotation`
    double rotation = 0;                       // degrees
    std::vector<double> angles;                // that it may have; empty for the right angles
    bool any_angle = false;
    std::optional<std::uint32_t> zone;  // of the ship
    std::vector<std::string> groups;    // with the row's name, where a count has made copies
    std::size_t row = 0;                // of the table; the copies that `count` makes share it
    Location location;
    Side access = Side::any;                  // where a person must get to
    Side at_edge = Side::none;                // what must be near the deck's edge
    Side at_wall = Side::none;                // or near that, a wall or a keep-out
    std::optional<double> max_wall_gap;       // m, of both
    std::shared_ptr<const NamedWalls> walls;  // the only ones that serve `at_wall`; null for all
    PatternKind pattern = PatternKind::none;
    std::vector<std::uint32_t> conditions;  // in which it is on board; empty: all
    bool traps_water = false;               // as a stack of pipes does
    bool secured = false;
    double max_acceleration = geometry::infinity;    // m/s²
    double max_securing_force = geometry::infinity;  // kN

    [[nodiscard]] bool is_aboard(std::size_t condition) const {
        return conditions.empty() || std::ranges::count(conditions, condition) > 0;
    }

    [[nodiscard]] bool hugs_boundary() const { return at_edge != Side::none || at_wall != Side::none; }
    /// m that it may be from its edge or wall.
    [[nodiscard]] double wall_gap() const { return max_wall_gap.value_or(clearance + usual_wall_allowance); }
    [[nodiscard]] bool names_a_side() const { return std::min({access, at_edge, at_wall}) < Side::any; }

    [[nodiscard]] double area() const { return shape.area(); }
    /// m over which its mass is taken to be spread.
    [[nodiscard]] double solid_height() const { return height > 0 ? height : 2 * vcg; }

    [[nodiscard]] bool allows(double degrees) const {
        if (!rotatable) {
            return degrees == rotation;
        }
        return any_angle || (angles.empty() ? geometry::is_right_angle(degrees) : lists(degrees));
    }

    [[nodiscard]] bool lists(double degrees) const {
        return std::ranges::any_of(angles, [&](double angle) { return std::abs(angle - degrees) < 1e-7; });
    }

    /// The rotations that a search chooses among. One with `any_angle` may also have those between.
    [[nodiscard]] std::span<const double> rotations() const {
        static constexpr std::array right_angles{0.0, 90.0, 180.0, 270.0};
        if (!rotatable || !angles.empty()) {
            return rotatable ? std::span(angles) : std::span(&rotation, 1);
        }
        return std::span(right_angles).first(!shape.form && !names_a_side() ? 2 : has_direction() ? 4 : 1);
    }

    /// Whether turning it can change anything.
    [[nodiscard]] bool has_direction() const {
        return !shape.is_circle() || names_a_side() || shape.has_service() ||
               shape.centre_of_gravity != geometry::Point{};
    }

    [[nodiscard]] bool turns_freely() const { return any_angle && rotatable && !fixed && has_direction(); }

    /// For what packs boxes: a rotation or, with `turned`, one at right angles to that, as far as it may have
    /// one.
    [[nodiscard]] double rotation_for(bool turned) const {
        if (!rotatable || angles.empty()) {
            return !rotatable ? rotation : turned ? 90 : 0;
        }
        const auto across = std::ranges::find_if(
            angles, [&](double angle) { return std::fmod(std::abs(angle - angles[0]), 180) == 90; });
        return turned && across != angles.end() ? *across : angles[0];
    }

    [[nodiscard]] bool may_turn_across() const { return rotation_for(true) != rotation_for(false); }

    [[nodiscard]] Outline outline(const Placement& at) const { return {shape, at}; }
    [[nodiscard]] geometry::Box bounds(const Placement& at) const { return outline(at).bounds(); }
    [[nodiscard]] geometry::Box envelope(const Placement& at) const { return outline(at).envelope(); }

    /// Around its origin.
    [[nodiscard]] geometry::Box envelope_for(bool turned) const {
        return envelope({.rotation = rotation_for(turned)});
    }
};

/// Pipes or cables between every end in `from` and every end in `to`. An end is an item or, counting on after
/// those, a point of the ship.
struct Connection {
    std::vector<std::uint32_t> from;
    std::vector<std::uint32_t> to;
    double cost = 1;  // of a metre
};

/// Distances that every pair of an end in `from` and another in `to` must keep.
struct Relation {
    std::vector<std::uint32_t> from;  // ascending
    std::vector<std::uint32_t> to;
    double least = 0;                  // m
    double most = geometry::infinity;  // m
    bool nearest = false;              // `most` applies only to the nearest in `to`
    double weight = 0;                 // of each pair's distance in `related_distance`
    Location location;
};

}  // namespace deckplan::arrange
