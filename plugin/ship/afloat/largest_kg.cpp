#include "ship/afloat/largest_kg.hpp"

#include <cmath>

#include "ship/afloat/judgement.hpp"

namespace deckplan::ship {

LargestKg largest_kg(const Ship& ship, double displacement, const geometry::Poll& poll) {
    constexpr int steps = 24;
    constexpr double resolution = 1e-4;  // m
    const Flotation level = float_level(*ship.hull, displacement);
    const Vector3& buoyancy = level.immersion.centre;
    const std::array stations{ship.hull->least().x, ship.hull->most().x};
    LargestKg largest{level.water.level, level.km(), NAN};
    const auto holds = [&](double kg) {
        const Condition condition{
            .solids = {{displacement, buoyancy.x, buoyancy.y, kg, buoyancy.x, buoyancy.x}}};
        const Findings findings = judge_on_hull(ship, condition, {}, std::vector<double>(ship.tanks.size()),
                                                stations, Curves::as_needed, poll)
                                      .findings;
        const Finding& worst = *std::ranges::min_element(findings, {}, [](const Finding& one) {
            // The heel fails wherever GM does, but it is no more than its result.
            return !one.requirement->follows_kg                     ? geometry::infinity
                   : one.requirement->name == "heel" && one.fails() ? -1e-12
                                                                    : one.margin;
        });
        largest.governs = worst.fails() ? worst.label() : largest.governs;
        return !worst.fails();
    };
    // A stiff ship may fail too, as it rolls harder, so the search comes from above.
    const double top = level.km() - std::min(ship.limits.gm, 0.0) + resolution;
    holds(top);
    for (int step = 1; step <= steps; ++step) {
        double low = top * std::pow(1 - 1.0 * step / steps, 2);
        double high = top * std::pow(1 - (step - 1.0) / steps, 2);
        if (holds(low)) {
            while (high - low > resolution) {
                const double middle = (low + high) / 2;
                (holds(middle) ? low : high) = middle;
            }
            largest.kg = low;
            break;
        }
    }
    return largest;
}

}  // namespace deckplan::ship
