// Applying the list of rules. Each check calls `report(Fault)` for whatever is broken.
#pragma once

#include <string>
#include <vector>

#include "arrange/rules/list.hpp"
#include "search/control/problem.hpp"

namespace deckplan::arrange {

/// Calls `visit` with an empty value of each rule's type.
void for_each_rule(auto&& visit) {
    std::apply([&](auto... rules) { (visit(rules), ...); }, Rules{});
}

/// All that concerns one item alone.
void check_item(const Problem& problem, std::size_t index, const Placement& at, auto&& report) {
    if (const Exclusion exclusion = problem.site(index, at.deck).exclusion; exclusion != Exclusion::none) {
        for_each_rule([&]<class Rule>(Rule) {
            if constexpr (requires { Rule::exclusion; }) {
                if (Rule::exclusion == exclusion) {
                    reporting_as<Rule>(report)({1, index});
                }
            }
        });
    }
    const StandingItem one = standing(problem, index, at);
    for_each_rule([&]<class Rule>(Rule) {
        const auto broken = [&](double amount, std::size_t other = nothing) {
            if (amount > 0) {
                reporting_as<Rule>(report)({amount, index, other});
            }
        };
        if constexpr (requires { Rule::check_item(one, broken); }) {
            Rule::check_item(one, broken);
        }
    });
}

inline bool stands_well(const Problem& problem, std::size_t index, const Placement& at) {
    bool well = true;
    check_item(problem, index, at, [&](const Fault&) { well = false; });
    return well;
}

/// What a search may keep until one of the relation's items moves.
void check_relation(const Problem& problem, const Relation& relation, std::span<const Placement> layout,
                    auto&& report) {
    for_each_rule([&]<class Rule>(Rule) {
        const auto broken = reporting_as<Rule>(report);
        if constexpr (requires { Rule::check_relation(problem, relation, layout, broken); }) {
            Rule::check_relation(problem, relation, layout, broken);
        }
    });
}

/// What any change may break.
void check_layout(const Problem& problem, std::span<const Placement> layout, auto&& report) {
    for_each_rule([&]<class Rule>(Rule) {
        const auto broken = reporting_as<Rule>(report);
        if constexpr (requires { Rule::check_layout(problem, layout, broken); }) {
            Rule::check_layout(problem, layout, broken);
        }
    });
}

/// What is too slow for a search.
void check_exactly(const Problem& problem, std::span<const Placement> layout, auto&& report) {
    for_each_rule([&]<class Rule>(Rule) {
        const auto broken = reporting_as<Rule>(report);
        if constexpr (requires { Rule::check_exactly(problem, layout, broken); }) {
            Rule::check_exactly(problem, layout, broken);
        }
    });
}

/// `check_layout`, and `check_relation` for all relations.
void check_between_items(const Problem& problem, std::span<const Placement> layout, auto&& report) {
    for (const Relation& relation : problem.relations) {
        check_relation(problem, relation, layout, report);
    }
    check_layout(problem, layout, report);
}

/// All that concerns two items on one deck. It finds nothing unless their envelopes are within a clearance.
void check_pair(const StandingItem& one, const StandingItem& other, auto&& report) {
    for_each_rule([&]<class Rule>(Rule) {
        const auto broken = reporting_as<Rule>(report);
        if constexpr (requires { Rule::check_pair(one, other, broken); }) {
            Rule::check_pair(one, other, broken);
        }
    });
}

/// That for all pairs among some items. Each deck is swept from aft, so that an item meets only those abreast
/// of it.
void check_intersections(const Problem& problem, std::span<const Placement> layout,
                         std::vector<std::size_t> among, auto&& report) {
    std::vector<geometry::Box> envelopes;
    envelopes.reserve(layout.size());
    double widest_clearance = 0;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        envelopes.push_back(problem.items[i].envelope(layout[i]));
        widest_clearance = std::max(widest_clearance, problem.items[i].clearance);
    }
    std::ranges::stable_sort(among, {},
                             [&](std::size_t i) { return std::pair(layout[i].deck, envelopes[i].x0); });
    for (auto i = among.begin(); i != among.end(); ++i) {
        const geometry::Box reach = envelopes[*i].grown(widest_clearance);
        for (auto j = i + 1;
             j != among.end() && layout[*j].deck == layout[*i].deck && envelopes[*j].x0 <= reach.x1; ++j) {
            if (reach.meets(envelopes[*j])) {
                check_pair(standing(problem, *i, layout[*i]), standing(problem, *j, layout[*j]), report);
            }
        }
    }
}

void check_fill(const Problem& problem, double max_fill, std::span<const double> footprint_on_deck,
                auto&& report) {
    FillRule::check_areas(problem, max_fill, footprint_on_deck, reporting_as<FillRule>(report));
}

/// A `report` that only sums.
inline auto adder_to(search::Violation& violation) {
    return [&violation](const auto& fault) {
        violation.amount += fault.amount;
        ++violation.count;
    };
}

}  // namespace deckplan::arrange
