#include "arrange/io/likely_mistakes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/io/read_positions.hpp"
#include "arrange/io/read_shapes.hpp"

namespace deckplan::arrange {
namespace {

constexpr double densest = 25;     // t/m³; no metal is as dense
constexpr double lightest = 1e-3;  // t/m³, as air is
constexpr std::size_t most_told = 10;

std::string mistake_in(const Item& item, double ship_length) {
    const double footprint = item.shape.longer_side();
    const double density =
        item.mass / (item.area() * std::max(item.solid_height(), item.shape.shorter_side()));
    if (std::max(item.vcg, item.height) > std::max(ship_length, 20 * footprint)) {
        return fmt::format(R"(has a "height" or "vcg" of {:g} m; is that in mm?)",
                           std::max(item.vcg, item.height));
    }
    if (item.height > 0 && item.vcg > item.height) {
        return fmt::format(
            R"(is {:g} m high, but has a "vcg" of {:g} m; an item's vcg is measured from its deck, not from the baseline)",
            item.height, item.vcg);
    }
    if (density > densest) {
        return fmt::format("weighs {:g} t, which makes it denser than any metal; is that in kg?", item.mass);
    }
    return item.mass > 0 && density < lightest
               ? fmt::format("weighs {:g} t, which makes it lighter than air; is the unit right?", item.mass)
               : "";
}

/// What a row states to no effect. Each kind is told once.
void add_unused_cells(const Problem& problem, const Tree& statement, std::vector<InputProblem>& warnings) {
    const auto rows = statement.children_of("items");
    if (const auto unplaced = std::ranges::find_if(problem.items,
                                                   [&](const Item& item) {
                                                       return !item.present &&
                                                              (rows[item.row].find("x") != nullptr ||
                                                               rows[item.row].find("y") != nullptr);
                                                   });
        unplaced != problem.items.end()) {
        warnings.push_back(
            {unplaced->location,
             in_quotes(unplaced->name) + R"( needs all of "deck", "x" and "y" for its place to count)"});
    }
    for (std::size_t k = 0; k < problem.items.size(); ++k) {
        if (const Item& item = problem.items[k];
            item.pattern != PatternKind::none && problem.pattern_of(k) == nullptr) {
            warnings.push_back(
                {item.location,
                 in_quotes(item.name) +
                     R"( is alone in its "pattern"; a pattern is one row with a "count" of 2 or more)"});
            break;
        }
    }
}

}  // namespace

void refuse_huge(const Item& item, const ship::Ship& ship) {
    const geometry::Box decks = ship.deck_bounds();
    const double size = item.shape.longer_side();
    if (const double length = std::max(decks.length(), decks.width()); length > 0 && size > 3 * length) {
        throw BadInput(item.location, fmt::format("{} is {:g} m long, on a ship of {:.4g} m; is that in mm? "
                                                  "If so, say it in the heading, as in Length [mm]",
                                                  in_quotes(item.name), size, length));
    }
}

std::string assumed_opening(const Problem& problem, const Layout& layout) {
    for (std::size_t k = 0; k < layout.size(); ++k) {
        for (const ship::Ceiling& ceiling : problem.ceilings(k, layout[k].deck)) {
            const auto over = std::ranges::find(problem.ship.decks, ceiling.name, &ship::Deck::name);
            for (const ship::KeepOut& one :
                 ceiling.is_deck ? std::span(over->keep_outs) : std::span<const ship::KeepOut>()) {
                if (one.kind == ship::KeepOut::Kind::keep_out && !one.is_opening &&
                    geometry::intrusion(problem.items[k].outline(layout[k]).figure(), one.region, 0) > 0) {
                    return fmt::format(
                        R"({} reaches up through the keep-out {} of deck {}, which is taken as an opening; give that "open: true" or "open: false")",
                        in_quotes(problem.items[k].name), in_quotes(one.name), in_quotes(over->name));
                }
            }
        }
    }
    return "";
}

std::vector<InputProblem> likely_mistakes(const Problem& problem, const Tree& statement) {
    auto warnings = doubts_about_shapes(statement.children_of("items"), problem.items);
    const double length = problem.ship.deck_bounds().length();
    for (std::size_t k = 0; k < problem.items.size() && warnings.size() < most_told; ++k) {
        const Item& item = problem.items[k];
        if (const std::string mistake = mistake_in(item, length);
            !mistake.empty() && (k == 0 || problem.items[k - 1].row != item.row)) {
            warnings.push_back({item.location, in_quotes(item.name) + ' ' + mistake});
        }
    }
    if (const auto named =
            std::ranges::find_if(problem.items, [](const Item& item) { return item.access < Side::any; });
        named != problem.items.end() && !problem.access) {
        warnings.push_back(
            {named->location,
             R"(the column "access" has no effect until the stage has "access", as in {width: 0.8})"});
    }
    if (const auto secured = std::ranges::find_if(problem.items, &Item::secured);
        secured != problem.items.end()) {
        const ship::Ship& ship = problem.ship;
        if (ship.length() < 50 || ship.length() > 200 || ship.speed < 9 || ship.speed > 24) {
            warnings.push_back(
                {secured->location,
                 fmt::format("the accelerations of Annex 13 are for ships of 50 to 200 m at 9 to 24 knots; "
                             "for this one of {:.1f} m at {:g} knots they are only a guide",
                             ship.length(), ship.speed)});
        }
    }
    add_unused_cells(problem, statement, warnings);
    std::ranges::move(doubts_about_positions(statement.children_of("positions"), problem.ship, problem.items),
                      std::back_inserter(warnings));
    warnings.insert(warnings.begin(), problem.ship.warnings.begin(), problem.ship.warnings.end());
    return warnings;
}

}  // namespace deckplan::arrange
