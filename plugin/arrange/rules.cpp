#include "arrange/rules.hpp"

#include <fmt/core.h>

namespace deckplan::arrange {
namespace {

std::string describe_item(const Problem& problem, const Placement& at, const Fault& fault) {
    const Item& item = problem.items[fault.item];
    const ship::Deck& deck = problem.ship.decks[at.deck];
    switch (fault.rule) {
        case Rule::allowed_decks:
            return fmt::format(R"(is on deck "{}", which is not one of its allowed decks)", deck.name);
        case Rule::clear_height: {
            if (fault.other == nothing) {
                return fmt::format(R"(is {:g} m high, but deck "{}" has {:g} m clear)", item.height,
                                   deck.name, deck.height.value_or(0));
            }
            const ship::Ceiling& ceiling = problem.ceilings(fault.item, at.deck)[fault.other];
            return fmt::format(R"(is {:g} m high, but has {:g} m under {}"{}")", item.height, ceiling.height,
                               ceiling.is_deck ? "deck " : "", ceiling.name);
        }
        case Rule::deck_load:
            return fmt::format(R"(puts {:.3g} t/m² on deck "{}", which takes {:g})", item.mass / item.area(),
                               deck.name, deck.max_load);
        case Rule::fixed:
            return "is fixed, but has moved";
        case Rule::rotation:
            return fmt::format("is turned by {}°, but must stay at {}°", at.rotation, item.rotation);
        case Rule::zone:
            return fmt::format(fmt::runtime(fault.other == nothing
                                                ? R"(is on deck "{1}", which its zone "{0}" does not reach)"
                                                : R"(is not within its zone "{0}")"),
                               problem.ship.zones[item.zone.value_or(0)].name, deck.name);
        case Rule::min_distance:
            return fmt::format(R"(is {:.3f} m from "{}", but must be {:g} m away or more)",
                               fault.bound - fault.amount, problem.items[fault.other].name, fault.bound);
        case Rule::max_distance:
            return fmt::format(R"(is {:.3f} m from "{}", but must be within {:g} m)",
                               fault.bound + fault.amount, problem.items[fault.other].name, fault.bound);
        case Rule::protrusion:
            return fmt::format(
                R"({} the edge of deck "{}")",
                deck.outline.protrusion(item.footprint(at)) > 0 ? "is over" : "lacks its clearance from",
                deck.name);
        case Rule::keep_out: {
            const ship::KeepOut& keep_out = deck.keep_outs[fault.other];
            return fmt::format(
                R"({} "{}" on deck "{}")",
                keep_out.region.intrusion(item.footprint(at)) > 0 ? "stands in" : "lacks its clearance from",
                keep_out.name, deck.name);
        }
        default: {
            const Item& other = problem.items[fault.other];
            const double clearance = std::max(item.clearance, other.clearance);
            if (fault.amount > clearance + geometry::touch) {
                return fmt::format(R"(overlaps "{}" on deck "{}" by {:.3g} m)", other.name, deck.name,
                                   fault.amount - clearance);
            }
            return fmt::format(R"(is {:.3g} m short of the {:g} m clearance from "{}" on deck "{}")",
                               fault.amount, clearance, other.name, deck.name);
        }
    }
}

}  // namespace

std::string name_of(const Problem& problem, const Fault& fault) {
    if (fault.rule == Rule::host) {
        return problem.host_constraints[fault.other].name;
    }
    constexpr std::array names{
        "allowed_decks", "clear_height", "deck_load",    "fixed",        "rotation", "zone", "protrusion",
        "keep_out",      "intersection", "min_distance", "max_distance", "",         "fill"};
    static_assert(names.size() == static_cast<std::size_t>(Rule::fill) + 1);
    return fault.rule == Rule::ship ? ship::name_of(fault.breach)
                                    : names[static_cast<std::size_t>(fault.rule)];
}

std::string name_of_other(const Problem& problem, const Layout& layout, const Fault& fault) {
    if (fault.other == nothing || fault.rule == Rule::host) {
        return "";
    }
    switch (fault.rule) {
        case Rule::keep_out:
            return problem.ship.decks[layout[fault.item].deck].keep_outs[fault.other].name;
        case Rule::zone:
            return problem.ship.zones[fault.other].name;
        case Rule::clear_height:
            return std::string(problem.ceilings(fault.item, layout[fault.item].deck)[fault.other].name);
        case Rule::fill:
            return problem.ship.decks[fault.other].name;
        case Rule::ship:
            return problem.ship.conditions[fault.other].name;
        default:
            return problem.items[fault.other].name;
    }
}

std::string describe(const Problem& problem, const Layout& layout, const Fault& fault) {
    if (fault.item != nothing) {
        return fmt::format(R"("{}" {})", problem.items[fault.item].name,
                           describe_item(problem, layout[fault.item], fault));
    }
    if (fault.rule == Rule::host) {
        return fmt::format(R"(the host's constraint "{}" is broken by {:.3g})", name_of(problem, fault),
                           fault.amount);
    }
    if (fault.rule == Rule::fill) {
        return fmt::format(R"(deck "{}" has {:.3g} m² more on it than "max_fill" allows)",
                           problem.ship.decks[fault.other].name, fault.amount);
    }
    const std::string& condition = problem.ship.conditions[fault.other].name;
    return ship::describe(fault.breach) +
           (condition.empty() ? "" : fmt::format(R"( in condition "{}")", condition));
}

}  // namespace deckplan::arrange
