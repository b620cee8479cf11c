#include "ship/afloat/judgement.hpp"

#include "ship/afloat/cases.hpp"
#include "ship/afloat/loading.hpp"
#include "ship/criteria/icing.hpp"
#include "ship/criteria/judge.hpp"

namespace deckplan::ship {

Judgement judge_on_hull(const Ship& ship, const Condition& condition, const Cargo& cargo,
                        std::vector<double> fills, std::span<const double> stations, Curves curves,
                        const geometry::Poll& poll) {
    Judgement result{.fills = std::move(fills), .weights = condition.solids};
    State& state = result.state;
    std::vector<Weight>& weights = result.weights;
    if (condition.iced && cargo.exposure.side.area > 0) {
        weights.push_back(ice_on(cargo.exposure, ship.limits.service.icing));
    }
    const MassProperties solids = sum_of(weights) + sum_of(cargo.weights);
    for (std::size_t k = 0; k < ship.tanks.size(); ++k) {
        ship.tanks[k].add_as_weights(result.fills[k], weights);
        if (const Tank& tank = ship.tanks[k]; tank.is_ballast && Tank::is_slack(result.fills[k])) {
            ++state.slack_ballast_tanks;
            state.chosen_free_surface +=
                ship.chooses_ballast ? tank.density * tank.sounding_at(result.fills[k]).inertia : 0;
        }
    }
    state.radii = (inertia_of(weights) + cargo.inertia).radii_of_gyration();
    weights.insert(weights.end(), cargo.weights.begin(), cargo.weights.end());
    state.exposed = cargo.exposure.side;
    state.secured = cargo.secured;

    const auto breaks = girder_stations(ship.limits, {stations.begin(), stations.end()}, weights);
    for (const Case& in_case : cases_of(ship)) {
        const double last = curves == Curves::whole ? 90 : heel_needed(ship, state.cases.size());
        const auto angles = static_cast<std::size_t>(std::ceil(last / Loaded::heel_step)) + 1;
        auto [floated, upright] =
            float_case(ship, in_case, {ship, in_case, solids, result.fills}, Loaded::heel_step, angles, poll);
        if (state.cases.empty()) {
            result.upright = upright;
            state.loads = closed_girder_loads(*ship.hull, upright, weights, breaks);
        }
        state.cases.push_back(std::move(floated));
    }
    result.largest_moment = largest_moment(state.loads, breaks);
    const Permissible permissible(ship.limits, breaks);
    judge(ship, state, ship.limits.on_strength() ? &permissible : nullptr, result.findings);
    return result;
}

}  // namespace deckplan::ship
