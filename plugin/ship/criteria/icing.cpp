#include "ship/criteria/icing.hpp"

#include <algorithm>

namespace deckplan::ship {
namespace {

constexpr double ice_on_decks = 0.030;  // t/m²
constexpr double ice_on_sides = 0.015;  // t/m² of the side view, for both sides
// Rails, rigging and small things add to the side's area, and to its moment.
constexpr double small_things_area = 1.05;
constexpr double small_things_moment = 1.1;

/// In strips along the ship, each as broad as the deck and as high as the side view.
void add_ice_on_decks(const Ship& ship, double allowance, std::vector<Weight>& weights) {
    constexpr std::size_t strips = 40;
    const geometry::Region deck = ship.section_at(ship.depth);
    const geometry::Box& plan = deck.bounds();
    const auto ends = even_stations(plan.x0, plan.x1, strips + 1);
    for (std::size_t k = 0; k < strips; ++k) {
        const double area =
            geometry::Region(
                geometry::intersection(
                    deck.rings(), std::array{ring_of(geometry::Box{ends[k], plan.y0, ends[k + 1], plan.y1})}))
                .area();
        const double x = (ends[k] + ends[k + 1]) / 2;
        const auto heights = ship.side_view.crossings(x);
        weights.push_back({allowance * ice_on_decks * area, x, 0,
                           heights.empty() ? ship.depth : heights.back(), ends[k], ends[k + 1]});
    }
}

}  // namespace

void add_own_ice(Ship& ship, const std::function<double(std::size_t)>& cargo_mass) {
    const double allowance = ship.limits.service.icing;
    for (std::size_t k = 0; k < ship.conditions.size(); ++k) {
        Condition& condition = ship.conditions[k];
        if (!condition.iced) {
            continue;
        }
        const double mass = std::clamp(sum_of(condition.weights).mass + cargo_mass(k), 1e-3,
                                       0.999 * sea_water * ship.hull->volume());
        const SideArea side = ship.side_view.at(float_level(*ship.hull, mass).water).above;
        if (side.area > 0) {
            const double x = side.moment_x / side.area;
            condition.solids.push_back({allowance * ice_on_sides * small_things_area * side.area, x, 0,
                                        side.height() * small_things_moment / small_things_area,
                                        std::min(x, ship.hull->least().x), std::max(x, ship.hull->most().x)});
        }
        add_ice_on_decks(ship, allowance, condition.solids);
        ship.fill_tanks(condition);
    }
}

Weight ice_on(const Exposure& exposure, double allowance) {
    const SideArea& side = exposure.side;
    if (side.area <= 0) {
        return {};
    }
    const double x = side.moment_x / side.area;
    return {allowance * ice_on_sides * side.area,
            x,
            0,
            side.height() + exposure.roof_moment * ice_on_decks / (ice_on_sides * side.area),
            x,
            x};
}

}  // namespace deckplan::ship
