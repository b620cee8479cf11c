#pragma once

#include "ship/strength/girder.hpp"

#include "arrange/paper_ship.hpp"
#include "catch.hpp"
#include "search/control/random.hpp"
#include "search/vector_targets.hpp"
#include "ship/afloat/load_curve.hpp"
#include "ship/afloat/loading.hpp"

namespace deckplan::ship {

inline Ship barge() {
    return test::wall_sided_ship({{0, 5}, {100, 5}}, 12, {});
}

inline Weight even(double mass, double aft, double fwd) {
    return {mass, (aft + fwd) / 2, 0, 0, aft, fwd};
}

inline GirderLoads afloat_loads(const Ship& ship, const std::vector<Weight>& weights,
                                const std::vector<double>& stations) {
    return Loaded(ship, float_level(*ship.hull, sum_of(weights).mass), weights).loads_at(stations);
}

}  // namespace deckplan::ship
