#include "ship/criteria/judge.hpp"

#include <algorithm>

#include "ship/criteria/damage.hpp"
#include "ship/criteria/own_criterion.hpp"
#include "ship/criteria/securing.hpp"
#include "ship/criteria/ship_types.hpp"
#include "ship/criteria/still_water.hpp"
#include "ship/criteria/weather.hpp"

namespace deckplan::ship {

std::vector<Finding> Findings::worst() const {
    std::vector<Finding> kept;
    for (const Finding& finding : *this) {
        const auto like =
            std::ranges::find_if(kept, [&](const Finding& other) { return other.is_like(finding); });
        if (like == kept.end()) {
            kept.push_back(finding);
        } else if (finding.fails() ? !(like->fails() && like->margin <= finding.margin)
                                   : !like->fails() && finding.room() < like->room()) {
            *like = finding;
        }
    }
    return kept;
}

void judge(const Ship& ship, const State& state, const Permissible* permissible, Findings& findings) {
    const ServiceLimits& service = ship.limits.service;
    findings.clear();
    judge_still_water(ship, state, findings);
    if (permissible != nullptr) {
        judge_girder(ship.limits, *permissible, state.loads, findings);
    }
    if (service.weather) {
        judge_weather(ship, state, findings);
    }
    if (service.crowding_moment) {
        judge_passenger_ship(ship, state.intact(), *service.crowding_moment, findings);
    }
    if (service.offshore_supply) {
        judge_supply_vessel(ship, state.intact(), findings);
    }
    for (std::size_t k = 0; k < service.lifts.size(); ++k) {
        judge_lift(service.lifts[k], state.intact(), state.lifting(ship, k), findings);
    }
    for (const OwnCriterion& criterion : service.criteria) {
        judge_own_criterion(criterion, state.intact(), findings);
    }
    for (std::size_t k = 0; k < ship.damage.size(); ++k) {
        judge_damage(ship, ship.damage[k].name, state.damaged(k), findings);
    }
    judge_securing(ship, state, findings);
}

double heel_needed(const Ship& ship, std::size_t case_index) {
    const ServiceLimits& service = ship.limits.service;
    if (case_index > 0 && case_index <= ship.damage.size()) {
        return service.damage.gz > 0 ? 90 : std::min(service.damage.heel + service.damage.range + 5, 90.0);
    }
    if (ship.limits.is_code || service.offshore_supply || !service.lifts.empty() ||
        !service.criteria.empty()) {
        return 90;
    }
    const double least = service.weather ? 50 : 12.5;
    if (ship.limits.heel < geometry::infinity) {
        return std::min(std::max(ship.limits.heel + 2.5, least), 90.0);
    }
    return service.weather ? least : std::max(ship.limits.levers_needed(!ship.openings.empty()), least);
}

}  // namespace deckplan::ship
