#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct FixedRule {
    static constexpr std::string_view name = "fixed";
    static constexpr std::string_view meaning = "A `fixed` item stays where it stands.";

    static void check_item(const StandingItem& one, auto&& broken) {
        broken(one.item.fixed && one.item.present && one.at != *one.item.present ? 1 : 0);
    }

    static std::string describe(const FaultInContext& /*found*/) { return "is fixed, but has moved"; }
};

}  // namespace deckplan::arrange
