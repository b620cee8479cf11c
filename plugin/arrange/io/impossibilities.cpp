#include "arrange/io/impossibilities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include "arrange/construct/packer.hpp"
#include "arrange/evaluation/assessment.hpp"
#include "arrange/evaluation/checks.hpp"
#include "ship/afloat/loading.hpp"

namespace deckplan::arrange {
namespace {

std::string why_not_on(const Problem& problem, std::size_t item, std::size_t index) {
    const ship::Deck& deck = problem.ship.decks[index];
    switch (problem.site(item, index).exclusion) {
        case Exclusion::not_in_zone:
            return fmt::format(R"(its zone does not reach "{}")", deck.name);
        case Exclusion::lacks_wall:
            return fmt::format(R"({} is not on "{}")", problem.items[item].walls->words, deck.name);
        case Exclusion::too_tall:
            return fmt::format(R"("{}" has {:g} m clear height)", deck.name, deck.height.value_or(0));
        case Exclusion::too_heavy:
            return fmt::format(R"("{}" takes {:g} t/m², not {:.3g})", deck.name,
                               problem.max_load(item, index),
                               problem.items[item].mass / problem.items[item].area());
        default:
            const auto ceilings = problem.ceilings(item, index);
            return fmt::format(R"("{}" ({:.1f} x {:.1f} m) has no free space so large{}{})", deck.name,
                               deck.outline.bounds().length(), deck.outline.bounds().width(),
                               ceilings.empty() ? "" : " and so high",
                               problem.items[item].zone ? " in its zone" : "");
    }
}

std::string why_no_deck(const Problem& problem, std::size_t index) {
    const Item& item = problem.items[index];
    std::string text = fmt::format(R"("{}" ({:g} x {:g} m)", item.name, item.shape.length, item.shape.width);
    text += item.height > 0 ? fmt::format(", {:g} m high", item.height) : "";
    text += item.clearance > 0 ? fmt::format(", {:g} m clearance", item.clearance) : "";
    text += item.rotatable ? "" : ", not to be turned";
    const char* separator = ") fits no deck that it may use: ";
    for (std::size_t deck = 0; deck < problem.ship.decks.size(); ++deck) {
        if (problem.site(index, deck).exclusion != Exclusion::not_allowed) {
            text += std::exchange(separator, "; ") + why_not_on(problem, index, deck);
        }
    }
    return text;
}

void check_fixed_items(const Problem& problem, std::vector<InputProblem>& found) {
    const Layout layout = present_layout(problem);
    const auto report = [&](const Fault& fault) {
        found.push_back(
            {problem.items[fault.item].location, "fixed item " + describe(problem, layout, fault)});
    };
    std::vector<std::size_t> fixed;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        if (problem.items[i].fixed) {
            check_item(problem, i, layout[i], report);
            fixed.push_back(i);
        }
    }
    check_intersections(problem, layout, fixed, report);
    for (Relation relation : problem.relations) {
        const auto movable = [&](std::size_t item) {
            return item < problem.items.size() && !problem.items[item].fixed;
        };
        if (std::erase_if(relation.to, movable) > 0 && relation.nearest) {
            relation.most = geometry::infinity;
        }
        std::erase_if(relation.from, movable);
        check_relation(problem, relation, layout, report);
    }
}

/// No straight line on a deck is longer than the diagonal of the rectangle around it.
void check_patterns(const EmptyShip& empty_ship, std::vector<InputProblem>& found) {
    const Problem& problem = empty_ship.problem();
    for (const Pattern& pattern : problem.patterns) {
        const Item& item = problem.items[pattern.first];
        if (pattern.kind == PatternKind::mirror) {
            continue;
        }
        const bool is_row = pattern.kind == PatternKind::row;
        double needed = 0;
        for (const Item& member : std::span(problem.items).subspan(pattern.first, pattern.count)) {
            if (member.shape.is_box() || member.shape.is_circle()) {  // outlines may reach into each other
                needed += is_row ? member.shape.width : member.shape.length;
            }
        }
        double longest = 0;
        for (const std::size_t deck : empty_ship.decks_for(pattern.first)) {
            const geometry::Box& bounds = problem.ship.decks[deck].usable.bounds();
            longest = std::max(longest, std::hypot(bounds.length(), bounds.width()));
        }
        if (needed > longest + geometry::touch) {
            found.push_back(
                {item.location,
                 fmt::format(R"("{}" and its like need {:g} m as a {}, but no deck that they may )"
                             "use measures more than {:.1f} m from corner to corner",
                             item.name, needed, is_row ? "row" : "line", longest)});
        }
    }
}

/// For each set of decks that some item is bound to, and for all decks, the items bound to it must fit by
/// area.
void check_areas(const EmptyShip& empty_ship, const Location& where, std::vector<InputProblem>& found) {
    const Problem& problem = empty_ship.problem();
    std::map<std::vector<std::uint32_t>, double> bound;
    std::vector<std::uint32_t> all(problem.ship.decks.size());
    std::iota(all.begin(), all.end(), 0);
    bound[all] = 0;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        bound[empty_ship.decks_for(i)] += problem.items[i].area();
    }
    for (const auto& [decks, unused] : bound) {
        double needed = 0;
        for (const auto& [others, area] : bound) {
            needed += std::ranges::includes(decks, others) ? area : 0;
        }
        double usable = 0;
        std::string names;
        for (const std::size_t deck : decks) {
            usable += problem.ship.decks[deck].usable.area();
            names += fmt::format(R"({}"{}")", names.empty() ? "" : ", ", problem.ship.decks[deck].name);
        }
        if (needed > usable * (1 + 1e-9)) {
            found.push_back(
                {where,
                 fmt::format("the items that must stand on {} cover {:.1f} m², but only {:.1f} m² there "
                             "is usable",
                             names, needed, usable)});
        }
    }
}

/// With every item on the lowest deck that it fits, and the trim that suits each limit best.
void check_best_case_afloat(const EmptyShip& empty_ship, const Location& where,
                            std::vector<InputProblem>& found) {
    const Problem& problem = empty_ship.problem();
    std::vector<double> heights(problem.items.size());
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        double lowest = geometry::infinity;
        for (const std::size_t deck : empty_ship.decks_for(i)) {
            lowest = std::min(lowest, problem.ship.decks[deck].z);
        }
        heights[i] = lowest + problem.items[i].vcg;
    }
    for (std::size_t condition = 0; condition < problem.loadings.size(); ++condition) {
        const Loading& loading = problem.loadings[condition];
        const auto report = [&](const ship::Breach& breach, const char* even_so) {
            found.push_back({where, describe(problem, {}, fault_of(breach, condition)) + even_so});
        };
        const ship::Limits& limits = problem.ship.limits;
        const double moment =
            std::inner_product(heights.begin(), heights.end(), loading.item_masses.begin(), 0.0);
        const double kg = (loading.fixed.moment_z + loading.fixed.free_surface + moment) / loading.mass;
        const double km = loading.table        ? loading.table->highest_km()
                          : loading.full_table ? loading.full_table->highest_km()
                                               : 0;
        ship::check_stability(
            {.gm = limits.is_code ? std::max(limits.gm, ship::is_code_criteria.back().required) : limits.gm},
            kg, km, loading.level.least_km(), {}, ship::Caution::none,
            [&](const ship::Breach& breach) { report(breach, ", even with every item on its lowest deck"); });
        ship::check_trim(limits, problem.ship.depth, ship::attitude_of(problem.ship, loading.level),
                         ship::Caution::none,
                         [&](const ship::Breach& breach) { report(breach, ", even with no trim"); });
    }
}

}  // namespace

std::vector<InputProblem> impossibilities(const EmptyShip& empty_ship, const Location& where,
                                          const Location& ship_at) {
    const Problem& problem = empty_ship.problem();
    std::vector<InputProblem> found;
    check_fixed_items(problem, found);
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const bool repeats = i > 0 && problem.items[i].row == problem.items[i - 1].row;
        if (empty_ship.decks_for(i).empty() && !repeats) {
            found.push_back({problem.items[i].location, why_no_deck(problem, i)});
        }
    }
    if (found.empty()) {
        check_patterns(empty_ship, found);
        check_areas(empty_ship, where, found);
        if (problem.ship.hull && !problem.ship.chooses_ballast) {
            check_best_case_afloat(empty_ship, ship_at, found);
        }
    }
    return found;
}

}  // namespace deckplan::arrange
