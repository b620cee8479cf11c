#include "ship/stability/stability.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "ship/hydrostatics/root.hpp"
#include "ship/hydrostatics/weights.hpp"

namespace deckplan::ship {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double no_lever = 1e-9;  // m: rounding

/// The next value of a smooth series, from its last three.
class Trend {
  public:
    explicit Trend(double first) : last_{first, first, first} {}

    [[nodiscard]] double next() const { return 3 * (last_[2] - last_[1]) + last_[0]; }
    void add(double value) { last_ = {last_[1], last_[2], value}; }

  private:
    std::array<double, 3> last_;
};

/// How far from `before` to `after` the first opening goes under water, as a share; above 1 if none does.
double share_until_flooding(std::span<const Vector3> openings, const WaterPlane& before,
                            const WaterPlane& after) {
    double share = 2;
    for (const Vector3& opening : openings) {
        if (const double depth = after.depth_of(opening); depth > 0) {
            const double height = std::max(0.0, -before.depth_of(opening));
            share = std::min(share, height / (height + depth));
        }
    }
    return share;
}

}  // namespace

double Levers::at(double angle) const {
    const auto k = static_cast<std::size_t>(angle / step);
    return k + 1 < gz.size() ? gz[k] + (gz[k + 1] - gz[k]) * (angle / step - static_cast<double>(k))
                             : gz.back();
}

double Levers::area_to(double angle) const {
    const std::size_t whole = std::min(static_cast<std::size_t>(angle / step), gz.size() - 1);
    double twice = (gz[whole] + at(angle)) * (angle - step * static_cast<double>(whole));
    for (std::size_t k = 0; k < whole; ++k) {
        twice += (gz[k] + gz[k + 1]) * step;
    }
    return twice / 2 * radians_per_degree;
}

double Levers::angle_of_rest() const {
    for (std::size_t k = 1; k < gz.size(); ++k) {
        if (gz[k] > 0) {
            const double below = gz[k - 1] < -no_lever ? -gz[k - 1] : 0;
            return step * (static_cast<double>(k - 1) + below / (below + gz[k]));
        }
    }
    return step * static_cast<double>(gz.size() - 1);
}

double Levers::largest_from(double angle) const {
    double largest = std::max(at(angle), at(flooding_angle));
    const std::size_t end = std::min(static_cast<std::size_t>(flooding_angle / step) + 1, gz.size());
    for (auto k = static_cast<std::size_t>(angle / step) + 1; k < end; ++k) {
        largest = std::max(largest, gz[k]);
    }
    return largest;
}

// The vertex of the parabola through the largest lever and its neighbours.
double Levers::angle_of_largest() const {
    const auto dry = gz.first(std::min(static_cast<std::size_t>(flooding_angle / step) + 1, gz.size()));
    const auto k = static_cast<std::size_t>(std::ranges::max_element(dry) - dry.begin());
    if (at(flooding_angle) > gz[k]) {
        return flooding_angle;
    }
    const double bend = k > 0 && k + 1 < gz.size() ? 2 * gz[k] - gz[k - 1] - gz[k + 1] : 0;
    const double shift = bend > 0 ? (gz[k + 1] - gz[k - 1]) / (2 * bend) : 0;
    return std::min(flooding_angle, step * (static_cast<double>(k) + shift));
}

Side side_of_list(const Flotation& upright, const Vector3& centre_of_gravity) {
    return centre_of_gravity.y - upright.immersion.centre.y > no_lever ? Side::port : Side::starboard;
}

double angle_of_dipping(std::span<const Vector3> points, std::span<const WaterPlane> waters, double step) {
    for (std::size_t k = 0; k < waters.size(); ++k) {
        if (const double share = share_until_flooding(points, waters[k > 0 ? k - 1 : 0], waters[k]);
            share <= 1) {
            return std::clamp(step * (static_cast<double>(k) - 1 + share), 0.0, 90.0);
        }
    }
    return 90;
}

HeelCurve heel_curve(const Buoyant& body, std::span<const Vector3> openings, const Flotation& upright,
                     const Vector3& centre_of_gravity, Side side, double step, std::size_t count,
                     const geometry::Poll& poll, std::vector<Liquid> liquids) {
    const double volume = upright.immersion.volume;
    const double sign = side == Side::starboard ? 1 : -1;
    Flotation afloat = upright;
    // Good guesses let most angles do with one cut through the hull.
    Trend trim(-std::asin(upright.water.up.x));  // rad, by the bow
    Trend level(upright.water.level);
    HeelCurve curve;
    for (std::size_t k = 0; k < count; ++k) {
        poll();
        const double heel = sign * step * static_cast<double>(k) * radians_per_degree;
        const Vector3 mast{0, std::sin(heel), std::cos(heel)};  // straight up, before the ship trims
        // The liquids run across the ship. Along it they stay as they are in the upright ship.
        Vector3 centre = centre_of_gravity;
        for (Liquid& liquid : liquids) {
            centre += liquid.shift(mast) * (1 / (volume * sea_water));
        }
        // The ship trims until buoyancy and gravity act in one transverse plane.
        bool first = true;
        double rest = 0;  // the Newton step that is left over, in trim and in level
        double rise = 0;
        const double found = solve_rising(-1, 1, trim.next(), 2e-5 * body.hull().length(), [&](double angle) {
            const Vector3 up = mast * std::cos(angle) - Vector3{std::sin(angle), 0, 0};
            const Vector3 ahead = mast * std::sin(angle) + Vector3{std::cos(angle), 0, 0};
            afloat = sink(body, volume * sea_water, up,
                          std::exchange(first, false) ? up * level.next() : afloat.immersion.flotation, 2e-4);
            const Vector3 arm = afloat.immersion.centre - centre;
            const Residual residual{dot(arm, ahead),
                                    afloat.immersion.longitudinal_inertia / volume + dot(arm, up)};
            rest = residual.slope > 0 ? -residual.value / residual.slope : 0;
            rise = rest * -dot(afloat.immersion.flotation, ahead);
            return residual;
        });
        trim.add(found + rest);
        level.add(afloat.water.level + rise);
        curve.gz.push_back(sign * dot(centre - afloat.immersion.centre, {0, mast.z, -mast.y}));
        curve.waters.push_back(afloat.water);
    }
    curve.flooding_angle = angle_of_dipping(openings, curve.waters, step);
    return curve;
}

CriterionValues is_code_values(const Levers& levers, double gm) {
    const double to_30 = levers.area_to(std::min(30.0, levers.flooding_angle));
    const double to_40 = levers.area_to(std::min(40.0, levers.flooding_angle));
    const double from_30 = levers.flooding_angle >= 30 ? levers.largest_from(30) : 0;
    return {to_30, to_40, to_40 - to_30, from_30, levers.angle_of_largest(), gm};
}

CriterionValues worse_of(CriterionValues one, const CriterionValues& other) {
    std::ranges::transform(one, other, one.begin(), [](double a, double b) { return std::min(a, b); });
    return one;
}

}  // namespace deckplan::ship
