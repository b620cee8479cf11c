#pragma once

#include <algorithm>
#include <vector>

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

/// For plain boxes, the searches use the vector kernels of geometry/collision in place of this test.
struct IntersectionRule {
    static constexpr std::string_view name = "intersection";
    static constexpr std::string_view meaning =
        "Two items on one deck keep the larger of their clearances: two boxes at right angles along x or "
        "along y, and all else along the shortest line.";
    static constexpr bool other_is_item = true;

    static void check_pair(const StandingItem& one, const StandingItem& other, auto&& broken) {
        const double lack =
            one.outline.shortfall_from(other.outline, std::max(one.item.clearance, other.item.clearance));
        if (lack > 0) {
            broken(Fault{lack, std::min(one.index, other.index), std::max(one.index, other.index)});
        }
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        const Item& other = found.problem.items[found.fault.other];
        const double clearance = std::max(one.item.clearance, other.clearance);
        const double amount = found.fault.amount;
        if (amount > clearance + geometry::touch) {
            return fmt::format(R"(overlaps "{}" on deck "{}" by {:.3g} m)", other.name, one.deck.name,
                               amount - clearance);
        }
        return fmt::format(R"(is {:.3g} m short of the {:g} m clearance from "{}" on deck "{}")", amount,
                           clearance, other.name, one.deck.name);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.items[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
