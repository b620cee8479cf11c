#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct ProtrusionRule {
    static constexpr std::string_view name = "protrusion";
    static constexpr std::string_view meaning =
        "An item is on its deck, and keeps its clearance from the edge.";

    static void check_item(const StandingItem& one, auto&& broken) {
        broken(one.outline.protrusion_from(one.deck.outline, one.item.clearance));
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        return fmt::format(
            R"({} the edge of deck "{}")",
            one.outline.protrusion_from(one.deck.outline) > 0 ? "is over" : "lacks its clearance from",
            one.deck.name);
    }
};

}  // namespace deckplan::arrange
