// Limits on how a ship floats, and on the loads on its girder.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "geometry/shapes/box.hpp"
#include "ship/model/requirement.hpp"
#include "ship/model/service_limits.hpp"
#include "ship/stability/stability.hpp"
#include "ship/strength/girder.hpp"

namespace deckplan::ship {

/// A permissible magnitude along the ship: linear between its points, constant beyond them, and nowhere
/// above `cap`.
struct Envelope {
    std::vector<geometry::Point> points;  // x ascending, and the magnitude
    double cap = geometry::infinity;

    [[nodiscard]] double at(double x) const;
    [[nodiscard]] bool binds() const { return !points.empty() || cap < geometry::infinity; }
};

/// The four ways to overload the girder.
enum Overload : std::size_t { negative_shear, positive_shear, sagging, hogging, overloads };
inline constexpr std::array<const char*, overloads> overload_names{"shear_min", "shear_max", "moment_min",
                                                                   "moment_max"};
inline constexpr std::array<double, overloads> overload_signs{-1, 1, -1, 1};
using Strength = std::array<Envelope, overloads>;

inline constexpr std::array radius_names{"roll_radius", "pitch_radius", "yaw_radius"};

struct Range {
    double least = 0;
    double most = geometry::infinity;
};

struct Limits {
    double gm = 0;                            // m, least
    double trim = geometry::infinity;         // m between the perpendiculars, either way
    double trim_by_bow = geometry::infinity;  // m
    double heel = geometry::infinity;         // degrees, either way
    double draught = 0;                       // m, least at either perpendicular
    double freeboard = 0;                     // m, least at either perpendicular
    bool is_code = false;
    double flooding_angle = 90;  // degrees
    Strength strength;
    std::array<Range, radius_names.size()> radii;  // m, of gyration
    ServiceLimits service;

    [[nodiscard]] bool on_strength() const;
    /// Whether a ship that keeps them cannot capsize in still water.
    [[nodiscard]] bool rule_out_capsizing() const { return heel < 90 || is_code; }
    /// How far the GZ curve must reach, in degrees; zero if no limit needs one.
    [[nodiscard]] double levers_needed(bool has_openings) const;
};

enum class Limit {
    gm,
    level_gm,
    heel,
    flooding,
    is_code,
    trim,
    trim_by_bow,
    draught,
    freeboard,
    opening,
    shear,
    moment,
    radius,
    capsizing,
    finding
};

struct Breach {
    Limit limit{};
    double amount = 0;  // above zero, and scaled to be comparable with metres
    double value = 0;
    double bound = 0;
    double x = 0;               // of shear, moment and an opening
    std::size_t criterion = 0;  // of the IS Code, or which radius
    Finding finding;            // where that is the limit
};

Breach breach_of(const Finding& finding);

using BreachReport = std::function<void(const Breach&)>;

std::string name_of(const Breach& breach);
std::string describe(const Breach& breach);

/// What the limits need to know of the upright ship.
struct Attitude {
    double km = 0;           // m
    double draught_aft = 0;  // m, at the perpendiculars
    double draught_fwd = 0;
    double opening_height = 1e3;  // m above the water, of the lowest hole in the hull
    double opening_x = 0;
};

/// Checks that read tables keep a little inside each limit, so that the full calculation agrees with them.
/// `strict` and `lenient` lie several times as far to either side: where they agree, a table cannot be wrong.
enum class Caution { none, tables, strict, lenient };

/// `kg` has the free-surface correction. The ship must be stable on an even keel too, where it has
/// `level_km`. The `levers` reach as far as the limits need.
void check_stability(const Limits& limits, double kg, double km, double level_km, const BothSides& levers,
                     Caution caution, const BreachReport& report);

void check_trim(const Limits& limits, double depth, const Attitude& attitude, Caution caution,
                const BreachReport& report);

void check_radii(const Limits& limits, const geometry::Vector3& radii, Caution caution,
                 const BreachReport& report);

/// The strength limits at some stations.
class Permissible {
  public:
    Permissible(const Limits& limits, std::span<const double> stations);

    /// Reports the worst station for shear, and that for moment. The loads are at the same stations.
    void check(const GirderLoads& loads, Caution caution, const BreachReport& report) const;

    static constexpr std::size_t stretches = 12;

    /// Where a load takes up the largest share of what is permissible.
    struct Peak {
        double share = 0;
        double value = 0;  // kN or kN·m
        double permissible = geometry::infinity;
        double x = 0;
    };

    /// For each overload, in each of some equal stretches of the ship.
    [[nodiscard]] std::array<std::array<Peak, stretches>, overloads> peaks(const GirderLoads& loads) const;

  private:
    std::vector<double> stations_;
    std::array<std::vector<double>, overloads> per_limit_;  // 1 / limit, with the sign of the load
};

}  // namespace deckplan::ship
