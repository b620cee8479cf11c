#pragma once

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct HostRule {
    static constexpr std::string_view name = "the constraint's own name";
    static constexpr std::string_view meaning = "Each of the host's constraints is 0 or less.";

    static std::string describe(const FaultInContext& found) {
        return fmt::format(R"(the host's constraint "{}" is broken by {:.3g})", name_of_fault(found),
                           found.fault.amount);
    }

    static std::string name_of_fault(const FaultInContext& found) {
        return found.problem.host_constraints[found.fault.other].name;
    }
};

}  // namespace deckplan::arrange
