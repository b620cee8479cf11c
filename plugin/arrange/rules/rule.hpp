// What a rule is. Each is a struct in a file of its own, named in list.hpp, with
//
//     name, meaning                    for results and the reference
//     describe(FaultInContext)         the end of a sentence about the item, or else a whole sentence
//     name_of_other(FaultInContext)    if its faults have an `other`
//
// and with any of these ways to be broken, which evaluation/checks.hpp applies for search and verdict:
//
//     exclusion                                          a reason that keeps an item off a whole deck
//     check_item(StandingItem, broken)                   calls broken(amount, other), where 0 is no fault
//     check_pair(StandingItem, StandingItem, broken)     calls broken(Fault), for neighbours on one deck
//     check_relation(problem, relation, layout, broken)  likewise, for a row of `distances`
//     check_layout(problem, layout, broken)              likewise, for anything else; it runs at every step
//     check_exactly(problem, layout, broken)             likewise, but for the verdict alone
#pragma once

#include <fmt/core.h>
#include <span>
#include <string>
#include <string_view>

#include "arrange/model/problem.hpp"

namespace deckplan::arrange {

inline constexpr std::size_t nothing = static_cast<std::size_t>(-1);

struct RuleInfo;

struct Fault {
    double amount = 0;  // above zero, and in metres where the rule has a length
    std::size_t item = nothing;
    std::size_t other = nothing;  // an index, of whatever the rule says
    double bound = 0;             // that is passed
    std::uint8_t kind = 0;        // of a rule that can be broken in several ways
    ship::Breach breach;
    const RuleInfo* rule = nullptr;
};

/// One item in its place.
struct StandingItem {
    const Problem& problem;
    std::size_t index;
    const Item& item;
    const Placement& at;
    const ship::Deck& deck;
    Outline outline;
};

inline StandingItem standing(const Problem& problem, std::size_t index, const Placement& at) {
    const Item& item = problem.items[index];
    return {problem, index, item, at, problem.ship.decks[at.deck], item.outline(at)};
}

struct FaultInContext {
    const Problem& problem;
    std::span<const Placement> layout;
    const Fault& fault;

    /// Only if the fault has an item.
    [[nodiscard]] StandingItem culprit() const { return standing(problem, fault.item, layout[fault.item]); }
};

/// A rule's words, for a fault to refer to.
struct RuleInfo {
    using Words = std::string (*)(const FaultInContext&);

    std::string_view name;
    std::string_view meaning;
    Words describe = nullptr;
    Words name_of_other = nullptr;
    Words name_of_fault = nullptr;  // if that is not the rule's own
    bool other_is_item = false;
};

template <class Rule>
inline constexpr RuleInfo rule_info = [] {
    RuleInfo info{Rule::name, Rule::meaning, Rule::describe};
    if constexpr (requires { Rule::name_of_other; }) {
        info.name_of_other = Rule::name_of_other;
    }
    if constexpr (requires { Rule::name_of_fault; }) {
        info.name_of_fault = Rule::name_of_fault;
    }
    info.other_is_item = requires {
        Rule::other_is_item;
    };
    return info;
}();

/// Turns the `report` of a check into the `broken` of one rule.
template <class Rule>
auto reporting_as(auto&& report) {
    return [&report](Fault fault) {
        fault.rule = &rule_info<Rule>;
        report(fault);
    };
}

/// The constraint's name, such as "keep_out".
inline std::string name_of(const Problem& problem, const Fault& fault) {
    return fault.rule->name_of_fault != nullptr ? fault.rule->name_of_fault({problem, {}, fault})
                                                : std::string(fault.rule->name);
}

/// The name of the item, keep-out, zone, deck or condition that `other` stands for; empty if none.
inline std::string name_of_other(const Problem& problem, const Layout& layout, const Fault& fault) {
    const bool has_one = fault.other != nothing && fault.rule->name_of_other != nullptr;
    return has_one ? fault.rule->name_of_other({problem, layout, fault}) : "";
}

/// A sentence that names the items and the constraint.
inline std::string describe(const Problem& problem, const Layout& layout, const Fault& fault) {
    const std::string words = fault.rule->describe({problem, layout, fault});
    return fault.item == nothing ? words : fmt::format(R"("{}" {})", problem.items[fault.item].name, words);
}

}  // namespace deckplan::arrange
