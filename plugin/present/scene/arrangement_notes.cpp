#include "present/scene/arrangement_notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "present/scene/check_tables.hpp"
#include "present/scene/ship_notes.hpp"
#include "ship/ballast/least_ballast.hpp"

namespace deckplan::present {
namespace {

/// The tanks that hold anything. The layout may be feasible only with this ballast.
Facts tank_facts(const ship::Ship& ship, std::span<const double> fills) {
    constexpr std::size_t most_tanks_listed = 20;
    Facts facts;
    for (std::size_t k = 0; k < ship.tanks.size(); ++k) {
        if (fills[k] > 1e-6) {
            facts.emplace_back(ship.tanks[k].name, fmt::format("{:.0f}% full, {:.1f} t", 100 * fills[k],
                                                               ship.tanks[k].mass_at(fills[k])));
        }
    }
    if (facts.size() > most_tanks_listed) {
        facts = {{fmt::format("{} tanks in use", facts.size()), "see the workbook"}};
    }
    facts.emplace_back("Ballast in all", fmt::format("{:.1f} t", ship::ballast_mass(ship, fills)));
    return facts;
}

/// Degrees to starboard.
double heel_of(const ship::Judgement& judged) {
    const ship::Floated& intact = judged.state.intact();
    const ship::MassProperties& total = intact.total;
    const ship::Side side = side_of_list(judged.upright, {total.lcg(), total.tcg(), total.vcg()});
    return (side == ship::Side::port ? -1 : 1) * intact.levers(side).angle_of_rest();
}

/// How the ship floats in its first few conditions, with their tanks.
void add_conditions(const ship::Ship& ship, std::span<const ship::Judgement> judged, Scene& scene) {
    constexpr std::size_t most_conditions_shown = 4;
    for (std::size_t k = 0; k < std::min(judged.size(), most_conditions_shown); ++k) {
        const ship::Floated& intact = judged[k].state.intact();
        Facts facts = flotation_facts(intact.total.mass, intact.upright.draught_aft,
                                      intact.upright.draught_fwd, intact.gm(), heel_of(judged[k]));
        if (!ship.tanks.empty()) {
            std::ranges::move(tank_facts(ship, judged[k].fills), std::back_inserter(facts));
        }
        const std::string& name = ship.conditions[k].name;
        scene.conditions.emplace_back(name.empty() ? "Loaded condition" : "Condition: " + name,
                                      std::move(facts));
    }
    if (!judged.empty()) {
        scene.water = judged[0].upright.water;
    }
    if (judged.size() > 1) {
        scene.facts.emplace_back("Waterline shown", ship.conditions[0].name);
    }
}

/// As in `23 + 350`, from the frame at or aft of it. Without frames it is x itself.
std::string place_along(const ship::Ship& ship, double x) {
    if (!ship.frames) {
        return millimetres(x);
    }
    const std::int64_t frame = ship.frames->aft_of(x + 5e-4);
    return fmt::format("{} + {}", frame, millimetres(x - ship.frames->x_of(frame)));
}

std::string place_across(double y) {
    return std::abs(y) < 5e-4 ? "CL" : millimetres(std::abs(y)) + (y > 0 ? " P" : " S");
}

/// Where the item's front points.
std::string facing_of(const arrange::Item& item, double rotation) {
    constexpr std::array right_angles{"fwd", "port", "aft", "stbd"};
    const double angle = geometry::within_a_turn(rotation);
    return !item.has_direction()             ? ""
           : geometry::is_right_angle(angle) ? right_angles.at(static_cast<std::size_t>(angle / 90))
                                             : fmt::format("{:.2f}°", angle);
}

std::string size_in_words(const arrange::Item& item) {
    const arrange::Shape& shape = item.shape;
    return (shape.is_circle() ? "Ø " + millimetres(shape.length)
                              : millimetres(shape.length) + " × " + millimetres(shape.width)) +
           (item.height > 0 ? " × " + millimetres(item.height) : "");
}

/// A list for each deck that has items, from the highest down.
void add_positions(const arrange::Problem& problem, const arrange::Layout& layout, const OwnColumns& own,
                   Scene& scene) {
    const ship::Ship& ship = problem.ship;
    auto decks = ship.decks_upward();
    std::ranges::reverse(decks);
    for (const std::size_t deck : decks) {
        WorkList list{.table = {ship.decks[deck].name + ": centres of the items, in mm",
                                {{"Tag"},
                                 {"Name"},
                                 {ship.frames ? "Frame" : "x", 0},
                                 {"Off CL", 0},
                                 {"Front"},
                                 {"L × W × H", 0},
                                 {"Mass", 0}}},
                      .deck = deck};
        for (std::size_t k = 0; k < layout.size(); ++k) {
            if (const arrange::Placement& at = layout[k]; at.deck == deck) {
                const arrange::Item& item = problem.items[k];
                list.table.rows.push_back({own.tag(k), item.name, place_along(ship, at.x), place_across(at.y),
                                           facing_of(item, at.rotation), size_in_words(item),
                                           mass_in_words(item.mass)});
                list.things.push_back(k);
            }
        }
        if (!list.things.empty()) {
            scene.work_lists.push_back(std::move(list));
        }
    }
}

}  // namespace

void add_arrangement_notes(const Tree& stage, const arrange::Problem& problem, const arrange::Layout& layout,
                           const geometry::Poll& poll, Scene& scene) {
    add_ship_notes(problem.ship, scene);
    scene.facts.emplace_back("Equipment", fmt::format("{} item{}, {:.1f} t", layout.size(),
                                                      layout.size() == 1 ? "" : "s", problem.item_mass));
    if (problem.access) {
        scene.facts.emplace_back("Least width of a way", millimetres(problem.access->width) + " mm");
    }
    const auto judged = judge_conditions(problem, layout, poll);
    add_conditions(problem.ship, judged, scene);
    const OwnColumns own(stage);
    add_positions(problem, layout, own, scene);
    scene.checks = {securing_table(problem, own, judged), distance_table(stage, problem, layout, poll),
                    tightest_limits_table(problem, judged)};
}

}  // namespace deckplan::present
