#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct ZoneRule {
    static constexpr std::string_view name = "zone";
    static constexpr std::string_view meaning =
        "An item with a `zone` stands within it, on a deck that the zone reaches.";
    static constexpr Exclusion exclusion = Exclusion::not_in_zone;

    static void check_item(const StandingItem& one, auto&& broken) {
        if (one.item.zone) {
            broken(one.outline.protrusion_from(one.problem.ship.zones[*one.item.zone].region),
                   *one.item.zone);
        }
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        const std::string& zone = one.problem.ship.zones[one.item.zone.value_or(0)].name;
        if (found.fault.other == nothing) {
            return fmt::format(R"(is on deck "{}", which its zone "{}" does not reach)", one.deck.name, zone);
        }
        return fmt::format(R"(is not within its zone "{}")", zone);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.ship.zones[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
