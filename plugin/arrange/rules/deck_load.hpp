#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct DeckLoadRule {
    static constexpr std::string_view name = "deck_load";
    static constexpr std::string_view meaning =
        "An item's mass over its footprint is at most the `max_load` of its deck, or that of its `zone`.";
    static constexpr Exclusion exclusion = Exclusion::too_heavy;

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        return fmt::format(R"(puts {:.3g} t/m² on deck "{}", which takes {:g})",
                           one.item.mass / one.item.area(), one.deck.name,
                           found.problem.max_load(one.index, one.at.deck));
    }
};

}  // namespace deckplan::arrange
