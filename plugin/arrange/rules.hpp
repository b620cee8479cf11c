// The constraints, stated once for the search and for the full assessment. Each check calls
// `report(Fault)` for whatever is broken.
#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include "arrange/problem.hpp"
#include "search/problem.hpp"

namespace deckplan::arrange {

enum class Rule {
    // Of an item. In brackets, what `other` is.
    allowed_decks,
    clear_height,  // (which of its ceilings, if that is what limits it)
    deck_load,
    fixed,
    rotation,
    zone,  // (the zone, unless the item is on a deck that it does not reach)
    protrusion,
    keep_out,      // (the keep-out)
    intersection,  // (an item)
    min_distance,  // (an item)
    max_distance,  // (an item)
    // A limit of the ship; `other` is the condition.
    ship,
    // Of the deck `other`.
    fill,
    // The host's constraint `other`.
    host,
};

inline constexpr std::size_t nothing = static_cast<std::size_t>(-1);

struct Fault {
    Rule rule{};
    double amount = 0;  // above zero, and in metres where the rule has a length
    std::size_t item = nothing;
    std::size_t other = nothing;
    double bound = 0;  // of a distance
    ship::Breach breach;
};

/// A `report` that only sums.
inline auto adder_to(search::Violation& violation) {
    return [&violation](const Fault& fault) {
        violation.amount += fault.amount;
        ++violation.count;
    };
}

inline auto breach_adder_to(search::Violation& violation) {
    return [&violation](const ship::Breach& breach) { adder_to(violation)({.amount = breach.amount}); };
}

inline Fault fault_of(const ship::Breach& breach, std::size_t condition) {
    return {Rule::ship, breach.amount, nothing, condition, 0, breach};
}

/// The constraint's name, such as "keep_out".
std::string name_of(const Problem& problem, const Fault& fault);

/// The name of the item, keep-out, zone, deck or condition that `other` stands for; empty if none.
std::string name_of_other(const Problem& problem, const Layout& layout, const Fault& fault);

/// A sentence that names the items and the constraint.
std::string describe(const Problem& problem, const Layout& layout, const Fault& fault);

inline Rule rule_of(Bar bar) {
    return bar == Bar::too_tall      ? Rule::clear_height
           : bar == Bar::too_heavy   ? Rule::deck_load
           : bar == Bar::not_in_zone ? Rule::zone
                                     : Rule::allowed_decks;
}

/// All that concerns one item alone.
template <class Report>
void check_site(const Problem& problem, std::size_t index, const Placement& at, Report&& report) {
    const Item& item = problem.items[index];
    const ship::Deck& deck = problem.ship.decks[at.deck];
    const auto check = [&](Rule rule, double amount, std::size_t other = nothing) {
        if (amount > 0) {
            report(Fault{rule, amount, index, other});
        }
    };
    if (const Bar bar = problem.site(index, at.deck).bar; bar != Bar::none) {
        check(rule_of(bar), 1);
    }
    if (!item.rotatable && at.rotation != item.rotation) {
        check(Rule::rotation, 1);
    }
    if (item.fixed && item.present && at != *item.present) {
        check(Rule::fixed, 1);
    }
    const geometry::Box footprint = item.footprint(at);
    const geometry::Box needed = footprint.grown(item.clearance);
    check(Rule::protrusion, deck.outline.protrusion(needed));
    for (std::size_t k = 0; k < deck.keep_outs.size(); ++k) {
        check(Rule::keep_out, deck.keep_outs[k].region.intrusion(needed), k);
    }
    if (item.zone) {
        check(Rule::zone, problem.ship.zones[*item.zone].region.protrusion(footprint), *item.zone);
    }
    const auto ceilings = problem.ceilings(index, at.deck);
    for (std::size_t k = 0; k < ceilings.size(); ++k) {
        check(Rule::clear_height, ceilings[k].region->intrusion(footprint), k);
    }
}

inline bool stands_well(const Problem& problem, std::size_t index, const Placement& at) {
    bool well = true;
    check_site(problem, index, at, [&](const Fault&) { well = false; });
    return well;
}

/// Items cover no more than the share `max_fill` of any deck. Only the upper level has this rule.
template <class Report>
void check_fill(const Problem& problem, double max_fill, std::span<const double> footprint_on_deck,
                Report&& report) {
    for (std::size_t deck = 0; deck < footprint_on_deck.size(); ++deck) {
        const double excess = footprint_on_deck[deck] - max_fill * problem.ship.decks[deck].usable.area();
        if (excess > 1e-9) {
            report(Fault{Rule::fill, excess, nothing, deck});
        }
    }
}

/// Takes a condition's centre of gravity and radii of gyration into the scores, each of which is that of its
/// worst condition.
inline void score_centre(const Loading& loading, const ship::MassProperties& total,
                         const geometry::Vector3& radii, bool first, Scores& scores) {
    const auto take = [&](Objective objective, double value) {
        scores[objective] = first ? value : std::max(scores[objective], value);
    };
    take(Objective::vcg, total.vcg());
    take(Objective::tcg, std::abs(total.tcg()));
    take(Objective::lcg_offset, std::abs(total.lcg() - loading.level.lcb()));
    take(Objective::roll_radius, radii.x);
    take(Objective::pitch_radius, radii.y);
    take(Objective::yaw_radius, radii.z);
}

}  // namespace deckplan::arrange
