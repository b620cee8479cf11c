// What the user states: a ship, its ports, the vehicles booked on it, and the yard in which they wait.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ferry/model/segregation.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::ferry {

using geometry::Box;
using geometry::infinity;

/// Sums of sizes that should be equal differ by less than this, in metres.
inline constexpr double rounding = 1e-9;

inline constexpr std::uint32_t most_ports = 32;
inline constexpr std::size_t most_hoistable_decks = 6;

/// Some of the hoistable decks: bit k stands for the kth of them.
using Hoists = std::uint8_t;

enum class Side : std::uint8_t { port, starboard };

/// How long before departure a vehicle comes.
struct Arrival {
    enum class Shape : std::uint8_t { uniform, normal, lognormal };

    Shape shape = Shape::uniform;
    double mean = 1800;   // s
    double spread = 600;  // s: the standard deviation
};

struct VehicleType {
    std::string name;         // that no other has
    std::string kind;         // without its ports, as in "Car #2"
    std::string stated_name;  // in its row, as in "Car"
    std::uint32_t count = 1;
    std::uint32_t from = 0;  // ports
    std::uint32_t to = 1;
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
    std::string needs;  // the name of a facility; empty for none
    DangerousLoad dangerous;
    Arrival arrival;
    double no_show = 0;  // a chance
    Location location;

    [[nodiscard]] double area() const { return length * width; }
    [[nodiscard]] double bay_area() const { return bay_length * bay_width; }
    /// A leg has the number of the port at which it starts.
    [[nodiscard]] bool sails_on(std::uint32_t leg) const { return from <= leg && leg < to; }
    /// Whether people at a gate would take it for the same: it has the same name and ports.
    [[nodiscard]] bool is_namesake_of(const VehicleType& other) const {
        return stated_name == other.stated_name && from == other.from && to == other.to;
    }
    [[nodiscard]] Box body_in(const Box& bay) const { return Box::around(bay.centre(), length, width); }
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

/// A socket, a lift or the like, which some vehicles must stand near.
struct Facility {
    std::string name;
    std::uint32_t deck;  // among the ship's
    geometry::Point at;
    double reach;   // m to the nearest point of a vehicle
    double serves;  // vehicles at one time

    [[nodiscard]] double distance_to(const Box& body) const {
        const geometry::Point nearest = body.nearest_to(at);
        return std::hypot(nearest.x - at.x, nearest.y - at.y);
    }
};

/// A vehicle on board.
struct Standing {
    std::uint32_t type;
    std::uint32_t deck;  // among the ship's
    geometry::Point centre;
};

/// One that is on board before the plan starts.
struct Parked {
    Standing standing;
    Location location;
};

/// How long the work in a port takes, in seconds.
struct MoveTimes {
    double berth = 0;  // for each call
    double board = 0;  // for each vehicle, as are the next two
    double leave = 0;
    double internal_ramp = 0;
    double lane_change = 0;
    double hoist = 0;  // for each deck that is raised or lowered
};

// In place of the number of a lane:
inline constexpr std::int32_t no_lane = -1;
inline constexpr std::int32_t not_come = -2;
inline constexpr std::int32_t on_board = -3;

/// Who comes, and in which order.
struct Scenario {
    std::vector<std::uint32_t> types;  // of all that are booked; the parked are first, and the no-shows last
    std::size_t came = 0;
    std::vector<std::int32_t> lanes;  // of the first few, who are parked or stand in the yard already
};

enum class Objective : std::uint8_t { utilisation, revenue, carried };

struct Sailing {
    ship::Ship ship;
    std::vector<std::string> ports;  // none for a single crossing
    std::uint32_t first_port = 0;    // where the plan starts
    bool double_ended = false;
    std::vector<VehicleType> types;
    std::vector<YardLane> yard;  // of each port
    double yard_gap = 0;         // m behind each vehicle in a lane
    std::vector<Separation> separations;
    Segregation segregation;
    std::vector<Facility> facilities;
    double max_shift = infinity;  // m sideways for each metre ahead
    ship::Limits loading_limits;  // after every vehicle; the ship's own hold on departure
    Objective objective = Objective::utilisation;
    double lane_change_cost = 0;       // m² or money, as the objective has it
    std::optional<double> shift_cost;  // without one, no vehicle is moved for another
    std::optional<MoveTimes> times;
    std::vector<Parked> parked;
    std::optional<std::vector<std::uint32_t>> hoisted;  // the decks that are up now, if that is known
    std::optional<Scenario> known;                      // with given queues, it lacks the later ports
    Location location;                                  // of the ship

    [[nodiscard]] std::uint32_t legs() const {
        return static_cast<std::uint32_t>(std::max<std::size_t>(ports.size(), 2) - 1);
    }
    [[nodiscard]] bool has_given_queues() const { return known && known->lanes.size() > parked.size(); }
    [[nodiscard]] bool has_given_queues(std::uint32_t port) const {
        return port == first_port && has_given_queues();
    }
    /// Whether it is open when the vehicles of this port come.
    [[nodiscard]] bool draws_arrivals(std::uint32_t port) const {
        return !known || (has_given_queues() && port > first_port);
    }
    [[nodiscard]] bool has_one_order() const { return !draws_arrivals(legs() - 1); }
};

}  // namespace deckplan::ferry
