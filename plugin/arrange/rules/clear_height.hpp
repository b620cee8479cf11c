#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct ClearHeightRule {
    static constexpr std::string_view name = "clear_height";
    static constexpr std::string_view meaning =
        "An item fits under its deck's `height`, under low areas, and under any deck overhead.";
    static constexpr Exclusion exclusion = Exclusion::too_tall;

    static void check_item(const StandingItem& one, auto&& broken) {
        const auto ceilings = one.problem.ceilings(one.index, one.at.deck);
        for (std::size_t k = 0; k < ceilings.size(); ++k) {
            broken(one.outline.intrusion_into(*ceilings[k].region), k);
        }
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        if (found.fault.other == nothing) {
            return fmt::format(R"(is {:g} m high, but deck "{}" has {:g} m clear)", one.item.height,
                               one.deck.name, one.deck.height.value_or(0));
        }
        const ship::Ceiling& ceiling = one.problem.ceilings(one.index, one.at.deck)[found.fault.other];
        return fmt::format(R"(is {:g} m high, but has {:g} m under {}"{}")", one.item.height, ceiling.height,
                           ceiling.is_deck ? "deck " : "", ceiling.name);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return std::string(
            found.problem.ceilings(found.fault.item, found.culprit().at.deck)[found.fault.other].name);
    }
};

}  // namespace deckplan::arrange
