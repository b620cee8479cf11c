#pragma once

#include <fmt/format.h>

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct ServiceSpaceRule {
    static constexpr std::string_view name = "service_space";
    static constexpr std::string_view meaning =
        "An item's service space is on its deck, and off the keep-outs and walls.";

    static void check_item(const StandingItem& one, auto&& broken) {
        one.outline.for_each_service_space([&](std::size_t side, const Outline& space) {
            broken(space.protrusion_from(one.deck.walkable), side);
        });
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        std::string obstacle = "over the edge";
        one.outline.for_each_service_space([&](std::size_t side, const Outline& space) {
            for (const ship::KeepOut& keep_out : one.deck.keep_outs) {
                if (side == found.fault.other && keep_out.is_solid() &&
                    space.intrusion_into(keep_out.region) > 0) {
                    obstacle = fmt::format(R"(in "{}")", keep_out.name);
                }
            }
        });
        return fmt::format(R"(has its {} service space {} of deck "{}")", name_of_other(found), obstacle,
                           one.deck.name);
    }

    static std::string name_of_other(const FaultInContext& found) { return side_names.at(found.fault.other); }
};

}  // namespace deckplan::arrange
