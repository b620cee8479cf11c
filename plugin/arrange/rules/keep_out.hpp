#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct KeepOutRule {
    static constexpr std::string_view name = "keep_out";
    static constexpr std::string_view meaning =
        "An item keeps its clearance from keep-outs and walls, and stands in no walkway or doorway.";

    static void check_item(const StandingItem& one, auto&& broken) {
        for (std::size_t k = 0; k < one.deck.keep_outs.size(); ++k) {
            broken(one.outline.intrusion_into(one.deck.keep_outs[k].region,
                                              one.deck.keep_outs[k].is_solid() ? one.item.clearance : 0),
                   k);
        }
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        const ship::KeepOut& keep_out = one.deck.keep_outs[found.fault.other];
        return fmt::format(
            R"({} "{}" on deck "{}")",
            one.outline.intrusion_into(keep_out.region) > 0 ? "stands in" : "lacks its clearance from",
            keep_out.name, one.deck.name);
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.culprit().deck.keep_outs[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
