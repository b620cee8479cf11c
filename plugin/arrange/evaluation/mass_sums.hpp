// The sums over the masses of some items.
#pragma once

#include <optional>

#include "arrange/model/problem.hpp"
#include "ship/afloat/load_curve.hpp"

namespace deckplan::arrange {

struct MassSums {
    explicit MassSums(const Problem& problem) {
        if (problem.ship.hull) {
            curve.emplace(problem.stations);
        }
    }

    void clear() {
        mass = {};
        inertia = {};
        if (curve) {
            curve->clear();
        }
    }

    /// A negative mass takes the item off again. `z` is the height of its centre of gravity.
    void add(double added, const Item& item, const Outline& outline, double z) {
        const auto [x, y] = outline.centre_of_gravity();
        const geometry::Spread spread = outline.spread(item.solid_height());
        mass.add(added, x, y, z);
        inertia.add(added, {x, y, z}, spread);
        if (curve && item.shape.form) {
            // An even load with the same centre and the same spread stands in for the shape.
            const double half = std::sqrt(3 * spread.xx);
            curve->add(x - half, x + half, added);
        } else if (curve) {
            curve->add(outline.bounds().x0, outline.bounds().x1, added);
        }
    }

    ship::MassProperties mass;
    geometry::Inertia inertia;
    std::optional<ship::LoadCurve> curve;
};

}  // namespace deckplan::arrange
