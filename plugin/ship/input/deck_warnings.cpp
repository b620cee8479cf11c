#include "ship/input/deck_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/text.hpp"

namespace deckplan::ship {
namespace {

using geometry::Box;
using geometry::Region;

std::string extent_in_words(const Box& box) {
    return fmt::format("x = {:.4g} to {:.4g} m and y = {:.4g} to {:.4g} m", box.x0, box.x1, box.y0, box.y1);
}

bool is_drawn(const Tree& outline) {
    return outline.location().file && lower_case(*outline.location().file).ends_with(".dxf");
}

const char* advice_for(const Tree& outline) {
    return is_drawn(outline) ? R"(; check the drawing's "unit" and "origin")" : "";
}

/// The share of a region that lies in another.
double share_in(const Region& region, std::span<const geometry::Ring> other) {
    double area = 0;
    for (const geometry::Ring& ring : geometry::intersection(region.rings(), other)) {
        area += geometry::signed_area(ring);
    }
    return area / region.area();
}

void check_against_hull(const Deck& deck, const Tree& outline, Ship& ship) {
    const Box& plan = ship.hull_plan;
    const Box& own = deck.outline.bounds();
    // Flare, wings and ramps reach a little beyond the hull.
    const geometry::Ring around =
        geometry::ring_of(Box{plan.x0 - 0.05 * plan.length(), plan.y0 - 0.1 * plan.width(),
                              plan.x1 + 0.05 * plan.length(), plan.y1 + 0.1 * plan.width()});
    const double outside = 1 - share_in(deck.outline, {&around, 1});
    const double too_small = plan.length() / own.length();
    const bool is_shrunk_hull =
        is_drawn(outline) && too_small > 2.2 && std::abs(too_small * own.width() / plan.width() - 1) < 0.15;
    if (outside > 0.02 || is_shrunk_hull) {
        ship.warnings.push_back(
            {outline.location(),
             fmt::format("deck {} is {}: it covers {}, and the hull {}{}", in_quotes(deck.name),
                         is_shrunk_hull
                             ? fmt::format("shaped like the hull, but at 1/{:.3g} of its scale", too_small)
                         : outside > 0.99 ? "off the hull"
                                          : "partly off the hull",
                         extent_in_words(own), extent_in_words(plan), advice_for(outline))});
    }
}

/// Of the keep-outs or the low areas of a deck.
template <class Areas>
void check_against_deck(const Areas& areas, std::span<const Tree> trees, const Deck& deck, Ship& ship) {
    std::vector<std::size_t> missing;
    for (std::size_t k = 0; k < trees.size(); ++k) {
        if (!(share_in(areas[k].region, deck.outline.rings()) > 0)) {
            missing.push_back(k);
        }
    }
    if (!missing.empty()) {
        const Tree& outline = trees[missing[0]]["outline"];
        ship.warnings.push_back(
            {outline.location(),
             fmt::format("{} is off deck {}, so it bars nothing: it covers {}, and the deck {}{}{}",
                         in_quotes(areas[missing[0]].name), in_quotes(deck.name),
                         extent_in_words(areas[missing[0]].region.bounds()),
                         extent_in_words(deck.outline.bounds()),
                         missing.size() > 1 ? fmt::format(". So are {} more", missing.size() - 1) : "",
                         advice_for(outline))});
    }
}

/// Items on two decks are never held against each other, so such decks would count their floor twice. Without
/// a hull they may stand for separate rooms.
void check_against_earlier_decks(std::size_t index, Ship& ship) {
    const Deck& deck = ship.decks[index];
    for (const Deck& other : std::span(ship.decks).first(index)) {
        const double shared = std::abs(other.z - deck.z) < 1e-3 && !deck.hoisted_z && !other.hoisted_z
                                  ? share_in(deck.usable, other.usable.rings()) * deck.usable.area()
                                  : 0;
        if (shared > 0.01) {
            const std::string text = fmt::format(
                R"(decks {} and {} are both at z = {:g} m, and share {:.4g} m², where their loads could overlap; give each its own "outline")",
                in_quotes(other.name), in_quotes(deck.name), deck.z, shared);
            if (ship.hull) {
                throw BadInput(deck.location, text);
            }
            ship.warnings.push_back({deck.location, text});
            return;
        }
    }
}

}  // namespace

void warn_of_misplaced_areas(const Tree& tree, Ship& ship) {
    for (std::size_t k = 0; k < ship.decks.size(); ++k) {
        const Deck& deck = ship.decks[k];
        const Tree& stated = tree["decks"].children()[k];
        if (ship.hull && stated.find("outline") != nullptr) {
            check_against_hull(deck, stated["outline"], ship);
        }
        check_against_earlier_decks(k, ship);
        check_against_deck(deck.keep_outs, stated.children_of("keep_out"), deck, ship);
        check_against_deck(deck.headroom, stated.children_of("headroom"), deck, ship);
        if (stated.find("keep_out") != nullptr && deck.plating.area() < 1e-6) {
            ship.warnings.push_back({stated["keep_out"].location(),
                                     fmt::format("the keep-outs cover all of deck {}{}", in_quotes(deck.name),
                                                 advice_for(stated["keep_out"]))});
        }
    }
}

}  // namespace deckplan::ship
