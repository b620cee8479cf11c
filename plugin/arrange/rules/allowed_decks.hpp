#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct AllowedDecksRule {
    static constexpr std::string_view name = "allowed_decks";
    static constexpr std::string_view meaning = "An item is on one of its `allowed_decks`.";
    static constexpr Exclusion exclusion = Exclusion::not_allowed;

    static std::string describe(const FaultInContext& found) {
        return fmt::format(R"(is on deck "{}", which is not one of its allowed decks)",
                           found.culprit().deck.name);
    }
};

}  // namespace deckplan::arrange
