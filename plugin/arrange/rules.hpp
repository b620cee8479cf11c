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
    clear_height,  // (the deck overhead, if that is what limits it)
    deck_load,
    fixed,
    protrusion,
    keep_out,      // (the keep-out)
    intersection,  // (an item)
    // Of the ship; `other` is the condition.
    gm,
    draught,
    freeboard,
    // Of the deck `other`.
    fill,
};

inline constexpr std::size_t nothing = static_cast<std::size_t>(-1);

struct Fault {
    Rule rule{};
    double amount = 0;  // above zero, and in metres where the rule has a length
    std::size_t item = nothing;
    std::size_t other = nothing;
};

/// A `report` that only sums.
inline auto adder_to(search::Violation& violation) {
    return [&violation](const Fault& fault) {
        violation.amount += fault.amount;
        ++violation.count;
    };
}

/// A sentence that names the items and the constraint.
std::string describe(const Problem& problem, const Layout& layout, const Fault& fault);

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
        check(bar == Bar::too_tall    ? Rule::clear_height
              : bar == Bar::too_heavy ? Rule::deck_load
                                      : Rule::allowed_decks,
              1);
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
    for (const std::size_t overhead : problem.ceilings(index, at.deck)) {
        check(Rule::clear_height, problem.ship.decks[overhead].usable.intrusion(footprint), overhead);
    }
}

inline bool stands_well(const Problem& problem, std::size_t index, const Placement& at) {
    bool well = true;
    check_site(problem, index, at, [&](const Fault&) { well = false; });
    return well;
}

/// The ship is stable, both on an even keel and as it floats, with both ends in the water and its deck dry.
template <class Report>
void check_afloat(const Problem& problem, std::size_t condition, double vcg, const ship::Attitude& attitude,
                  Report&& report) {
    const auto check = [&](Rule rule, double amount) {
        if (amount > 0) {
            report(Fault{rule, amount, nothing, condition});
        }
    };
    check(Rule::gm, vcg - std::min(attitude.km, problem.loadings[condition].level.km()));
    check(Rule::draught, -std::min(attitude.draught_aft, attitude.draught_fwd));
    check(Rule::freeboard, std::max(attitude.draught_aft, attitude.draught_fwd) - problem.ship.depth);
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

/// Takes a condition's centre of gravity into the scores, each of which is that of its worst condition.
inline void score_centre(const Loading& loading, const ship::MassProperties& total, bool first,
                         Scores& scores) {
    const auto take = [&](Objective objective, double value) {
        scores[objective] = first ? value : std::max(scores[objective], value);
    };
    take(Objective::vcg, total.vcg());
    take(Objective::tcg, std::abs(total.tcg()));
    take(Objective::lcg_offset, std::abs(total.lcg() - loading.level.lcb()));
}

}  // namespace deckplan::arrange
