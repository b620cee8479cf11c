#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

/// The limits are checked in plugin/ship, which the ferry shares: on the hull for the verdict, and by table
/// for a search.
struct ShipLimitsRule {
    static constexpr std::string_view name = "the limit's own name";
    static constexpr std::string_view meaning =
        "The ship keeps its `limits` in every condition, has no negative GM, and takes in no water.";

    static std::string describe(const FaultInContext& found) {
        const std::string condition = name_of_other(found);
        return ship::describe(found.fault.breach) +
               (condition.empty() ? "" : fmt::format(R"( in condition "{}")", condition));
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.ship.conditions[found.fault.other].name;
    }

    static std::string name_of_fault(const FaultInContext& found) {
        return ship::name_of(found.fault.breach);
    }
};

inline Fault fault_of(const ship::Breach& breach, std::size_t condition) {
    return {
        .amount = breach.amount, .other = condition, .breach = breach, .rule = &rule_info<ShipLimitsRule>};
}

}  // namespace deckplan::arrange
