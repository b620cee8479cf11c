#include "ship/stability.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "ship/root.hpp"
#include "ship/weights.hpp"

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

/// The vertex of the parabola through the largest lever and its neighbours.
double angle_of_largest(const Levers& levers) {
    const auto& gz = levers.gz;
    const auto k = static_cast<std::size_t>(std::ranges::max_element(gz) - gz.begin());
    const double bend = k > 0 && k + 1 < gz.size() ? 2 * gz[k] - gz[k - 1] - gz[k + 1] : 0;
    return levers.step * (static_cast<double>(k) + (bend > 0 ? (gz[k + 1] - gz[k - 1]) / (2 * bend) : 0));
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

Side side_of_list(const Flotation& upright, const Vector3& centre_of_gravity) {
    return centre_of_gravity.y - upright.immersion.centre.y > no_lever ? Side::port : Side::starboard;
}

std::vector<double> righting_levers(const Hull& hull, const Flotation& upright,
                                    const Vector3& centre_of_gravity, Side side, double step,
                                    std::size_t count, const geometry::Poll& poll) {
    const double volume = upright.immersion.volume;
    const double sign = side == Side::starboard ? 1 : -1;
    Flotation afloat = upright;
    // Good guesses let most angles do with one cut through the hull.
    Trend trim(-std::asin(upright.water.up.x));  // rad, by the bow
    Trend level(upright.water.level);
    std::vector<double> levers;
    for (std::size_t k = 0; k < count; ++k) {
        poll();
        const double heel = sign * step * static_cast<double>(k) * radians_per_degree;
        const Vector3 mast{0, std::sin(heel), std::cos(heel)};  // straight up, before the ship trims
        // The ship trims until buoyancy and gravity act in one transverse plane.
        bool first = true;
        double rest = 0;  // the Newton step that is left over, in trim and in level
        double rise = 0;
        const double found = solve_rising(-1, 1, trim.next(), 2e-5 * hull.length(), [&](double angle) {
            const Vector3 up = mast * std::cos(angle) - Vector3{std::sin(angle), 0, 0};
            const Vector3 ahead = mast * std::sin(angle) + Vector3{std::cos(angle), 0, 0};
            afloat = sink(hull, volume * sea_water, up,
                          std::exchange(first, false) ? up * level.next() : afloat.immersion.flotation, 2e-4);
            const Vector3 arm = afloat.immersion.centre - centre_of_gravity;
            const Residual residual{dot(arm, ahead),
                                    afloat.immersion.longitudinal_inertia / volume + dot(arm, up)};
            rest = residual.slope > 0 ? -residual.value / residual.slope : 0;
            rise = rest * -dot(afloat.immersion.flotation, ahead);
            return residual;
        });
        trim.add(found + rest);
        level.add(afloat.water.level + rise);
        levers.push_back(sign * dot(centre_of_gravity - afloat.immersion.centre, {0, mast.z, -mast.y}));
    }
    return levers;
}

std::array<double, is_code_criteria.size()> is_code_values(const Levers& levers, double gm,
                                                           double flooding_angle) {
    const double last = std::min(40.0, flooding_angle);
    const double to_30 = levers.area_to(30);
    const double to_last = levers.area_to(last);
    const auto from_30 = levers.gz.subspan(static_cast<std::size_t>(std::ceil(30 / levers.step)));
    return {
        to_30, to_last, last > 30 ? to_last - to_30 : 0, std::ranges::max(from_30), angle_of_largest(levers),
        gm};
}

}  // namespace deckplan::ship
