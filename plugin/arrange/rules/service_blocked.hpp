#pragma once

#include <fmt/format.h>

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct ServiceBlockedRule {
    static constexpr std::string_view name = "service_blocked";
    static constexpr std::string_view meaning =
        "No item stands in another's service space. Service spaces may overlap each other.";
    static constexpr bool other_is_item = true;

    static void check_pair(const StandingItem& one, const StandingItem& other, auto&& broken) {
        const auto check = [&](const StandingItem& owner, const StandingItem& intruder) {
            owner.outline.for_each_service_space([&](std::size_t side, const Outline& space) {
                if (const double depth = space.shortfall_from(intruder.outline, 0); depth > 0) {
                    broken(Fault{depth, intruder.index, owner.index, 0, static_cast<std::uint8_t>(side)});
                }
            });
        };
        check(one, other);
        check(other, one);
    }

    static std::string describe(const FaultInContext& found) {
        return fmt::format(R"(stands in the {} service space of "{}")", side_names.at(found.fault.kind),
                           name_of_other(found));
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.items[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
