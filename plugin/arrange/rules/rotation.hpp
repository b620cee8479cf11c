#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct RotationRule {
    static constexpr std::string_view name = "rotation";
    static constexpr std::string_view meaning =
        "An item has one of its `angles`. One that is not `rotatable` keeps its `rotation`.";

    static void check_item(const StandingItem& one, auto&& broken) {
        broken(one.item.allows(one.at.rotation) ? 0 : 1);
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        if (one.item.rotatable) {
            return fmt::format(R"(is turned by {:g}°, which is not one of its "angles")", one.at.rotation);
        }
        return fmt::format("is turned by {}°, but must stay at {}°", one.at.rotation, one.item.rotation);
    }
};

}  // namespace deckplan::arrange
