#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct FillRule {
    static constexpr std::string_view name = "fill";
    static constexpr std::string_view meaning =
        "In `optimize-decks`, items cover no more of a deck than `max_fill`.";

    static void check_areas(const Problem& problem, double max_fill,
                            std::span<const double> footprint_on_deck, auto&& broken) {
        for (std::size_t deck = 0; deck < footprint_on_deck.size(); ++deck) {
            const double excess = footprint_on_deck[deck] - max_fill * problem.ship.decks[deck].usable.area();
            if (excess > 1e-9) {
                broken(Fault{excess, nothing, deck});
            }
        }
    }

    static std::string describe(const FaultInContext& found) {
        return fmt::format(R"(deck "{}" has {:.3g} m² more on it than "max_fill" allows)",
                           name_of_other(found), found.fault.amount);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.ship.decks[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
