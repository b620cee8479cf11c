// The limits that go with a ship's type and its service.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry/shapes/box.hpp"
#include "geometry/shapes/vector3.hpp"

namespace deckplan::ship {

struct Lift {
    std::string name;
    double load = 0;            // t
    geometry::Vector3 hook;     // its point of suspension
    double heel = 10;           // degrees that the crane allows
    double counter_moment = 0;  // t·m, of ballast against the load
    bool sheltered = false;
};

/// A criterion that the user states, on GZ less a heeling lever.
struct OwnCriterion {
    enum class Measure { area, lever, angle_of_largest, heel, range };

    std::string name;
    Measure measure = Measure::area;
    double bound = 0;            // the most for `heel`, and else the least
    std::optional<double> from;  // degrees; by default the angle of rest
    double to = 90;
    double lever = 0;   // m
    double moment = 0;  // t·m
    int cosine = 0;     // the power of cos(heel) with which both fall
};

inline constexpr std::array measure_names{"area", "lever", "angle_of_largest", "heel", "range"};

/// What must hold at the final waterline of each damage case.
struct DamageLimits {
    double heel = 30;           // degrees
    double range = 0;           // degrees of positive GZ beyond that
    double gz = 0;              // m, the largest in that range
    double freeboard = 0;       // m, of the deck edge
    double opening_margin = 0;  // m
    std::optional<double> gm;   // m
};

/// The wave loads of UR S11 follow from these.
struct WaveShip {
    double aft = 0;     // m, where its length starts
    double length = 0;  // m
    double breadth = 0;
    double block = 0;
};

struct ServiceLimits {
    bool weather = false;
    double wind_pressure = 504;  // Pa
    bool offshore_supply = false;
    std::optional<double> crowding_moment;  // t·m; only a passenger ship has one
    std::vector<Lift> lifts;
    double icing = 0;  // times the standard allowance
    std::vector<OwnCriterion> criteria;
    DamageLimits damage;
    std::optional<WaveShip> wave;  // its loads have been taken off the limits on strength
    std::optional<double> slack_tanks;

    /// Whether any is asked for that the calculation in still water does not know.
    [[nodiscard]] bool has_criteria() const {
        return weather || offshore_supply || crowding_moment || !lifts.empty() || icing > 0 ||
               !criteria.empty();
    }
};

}  // namespace deckplan::ship
