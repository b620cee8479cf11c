// What the user states: a ship, the vehicles booked on it, and the yard in which they wait.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ferry {

using geometry::Box;
using geometry::infinity;

/// Sums of sizes that should be equal differ by less than this, in metres.
inline constexpr double rounding = 1e-9;

enum class Side : std::uint8_t { port, starboard };

/// How long before departure a vehicle comes.
struct Arrival {
    enum class Shape : std::uint8_t { uniform, normal, lognormal };

    Shape shape = Shape::uniform;
    double mean = 1800;   // s
    double spread = 600;  // s: the standard deviation
};

struct VehicleType {
    std::string name;
    std::uint32_t count = 1;
    double length = 0;  // m
    double width = 0;
    double height = 0;
    double bay_length = 0;  // m, with the parking gaps; the vehicle stands in the middle
    double bay_width = 0;
    double mass = 0;  // t
    double vcg = 0;   // m above its deck
    double fare = 0;
    double forfeit = 0;  // refund and compensation, if it is left behind
    bool priority = false;
    std::vector<std::uint32_t> allowed_decks;  // empty: all
    std::optional<std::uint32_t> zone;
    Arrival arrival;
    double no_show = 0;  // a chance
    Location location;

    [[nodiscard]] double area() const { return length * width; }
    [[nodiscard]] double bay_area() const { return bay_length * bay_width; }
};

struct YardLane {
    double length = infinity;  // m
    double width = infinity;
};

/// On one deck, vehicles of the two types keep this far apart, along x or along y.
struct Separation {
    std::uint32_t from;
    std::uint32_t to;
    double distance;  // m
};

/// Who comes, and in which order.
struct Scenario {
    std::vector<std::uint32_t> types;  // of all that are booked; the no-shows are last
    std::size_t came = 0;
    std::vector<std::int32_t> lanes;  // of those that came, if they stand in the yard already
};

enum class Objective : std::uint8_t { utilisation, revenue };

struct Sailing {
    ship::Ship ship;
    std::vector<VehicleType> types;
    std::vector<YardLane> yard;
    double yard_gap = 0;  // m behind each vehicle in a lane
    std::vector<Separation> separations;
    double max_shift = infinity;  // m sideways for each metre ahead
    ship::Limits loading_limits;  // after every vehicle; the ship's own hold on departure
    Objective objective = Objective::utilisation;
    std::optional<Scenario> known;
    Location location;  // of the ship

    [[nodiscard]] bool has_given_queues() const { return known && !known->lanes.empty(); }
};

}  // namespace deckplan::ferry
