#pragma once

#include "arrange/objectives/objective.hpp"

namespace deckplan::arrange {

struct BoundingBoxObjective {
    static constexpr ObjectiveInfo info{Objective::bounding_box,
                                        "bounding_box",
                                        "m²",
                                        "The area of the rectangle around all items, seen from above.",
                                        "L·B",
                                        false,
                                        DependsOn::packing};

    static double worst(const Problem& /*problem*/, const ShipSize& size) { return size.length * size.beam; }

    static double of_totals(const Problem& /*problem*/, const LayoutTotals& totals) {
        return totals.extent.length() > 0 ? totals.extent.area() : 0;
    }
};

}  // namespace deckplan::arrange
