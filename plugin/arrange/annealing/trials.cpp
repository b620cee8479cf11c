#include "arrange/annealing/trials.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arrange/annealing/assign.hpp"
#include "arrange/annealing/repack.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;
using search::Random;

/// A cap a little to one side of a member's balance.
double draw_cap(std::span<const Member> members, Random& random) {
    const auto any = [&] {
        return members[random.below(members.size())].design.assessment.scores[Objective::deck_balance];
    };
    const double near = any();
    return random.chance(0.5) ? near * (1 - 1e-6) : std::lerp(near, any(), random.uniform());
}

void draw_aim_and_parent(const Setting& setting, std::span<const Member> members, Plan& plan,
                         Random& random) {
    const auto& objectives = setting.goal.objectives;
    const Member& any = members[random.below(members.size())];
    const Aim even = even_aim(setting.problem, objectives);
    const double kind = random.uniform();
    const bool for_decks = !setting.goal.decks_fixed && setting.optimises(Objective::vcg) &&
                           setting.optimises(Objective::deck_balance);
    if (for_decks && random.chance(objectives.size() == 2 ? 0.6 : 0.2)) {
        plan.aim = varied(even, objectives, 0.3, random);
        plan.aim.weights[Objective::vcg] *= 2;
        plan.aim.weights[Objective::deck_balance] /= 1000;
        plan.aim.weights[Objective::bounding_box] /= 2;
        plan.aim.balance_cap = draw_cap(members, random);
    } else if (kind < 0.55) {
        plan.aim = varied(any.aim, objectives, 0.25, random);
        plan.from = &any.design.layout;
        return;
    } else if (kind < 0.9) {
        plan.aim = varied(even, objectives, random.uniform(0, 1.2), random);
    } else {
        plan.aim = extreme(even, objectives, objectives[random.below(objectives.size())], random);
    }
    plan.from = &std::ranges::min_element(members, {}, [&](const Member& one) {
                     const Assessment& found = one.design.assessment;
                     return std::pair(found.violation.amount, plan.aim.energy(setting.problem, found.scores));
                 })->design.layout;
}

/// In steps of polishing, roughly. A step packs a deck or two, at a cost that is quadratic in their items.
double cost_of_packing(const Setting& setting) {
    const double items =
        static_cast<double>(setting.movable.size()) / static_cast<double>(setting.problem.ship.decks.size());
    return 2 + items * (0.4 + items / 150);
}

Box extent_of(const Problem& problem, const Layout& layout) {
    Box extent;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        extent = extent.joined(problem.items[i].footprint(layout[i]));
    }
    return extent;
}

Lane draw_lane(Trial& trial, const Plan& plan) {
    const Setting& setting = trial.setting;
    Random& random = trial.random;
    if (!setting.optimises(Objective::bounding_box)) {
        return {setting, setting.balance, setting.bounds.width()};
    }
    const Box known = extent_of(setting.problem, *plan.from);
    if (random.chance(0.4)) {
        return {setting, known.centre(), known.width()};
    }
    const double scatter = random.chance(0.5) ? 0 : 0.05;
    return {setting,
            {setting.balance.x + scatter * random.normal() * setting.bounds.length(),
             setting.balance.y + scatter * random.normal() * setting.bounds.width()},
            random_width(setting, random)};
}

/// The share of its box that the layout needs on its fullest deck.
double density_of(const Setting& setting, const Layout& layout) {
    std::vector<double> needed(setting.problem.ship.decks.size());
    for (std::size_t item = 0; item < layout.size(); ++item) {
        needed[layout[item].deck] += setting.needed[item];
    }
    const Box extent = extent_of(setting.problem, layout);
    double most = 0;
    for (std::size_t deck = 0; deck < needed.size(); ++deck) {
        most = std::max(most, needed[deck] / std::max(setting.usable_in(deck, extent), 1e-9));
    }
    return most;
}

}  // namespace

void Plan::shorten(std::int64_t allowed) {
    const double share = static_cast<double>(allowed) / static_cast<double>(steps);
    assigning = static_cast<std::int64_t>(static_cast<double>(assigning) * share);
    packing = static_cast<std::int64_t>(static_cast<double>(packing) * share);
    steering = steering == steps ? allowed : static_cast<std::int64_t>(static_cast<double>(steering) * share);
    steps = allowed;
}

Plan plan_trial(const Setting& setting, const Archive& archive, std::span<const Layout> start, double work,
                Random& random) {
    const bool box_alone = setting.goal.objectives == std::vector{Objective::bounding_box};
    const bool decks_alone = setting.goal.objectives == std::vector{Objective::vcg, Objective::deck_balance};
    // The skyline is blind to distances, which a parent keeps already, so with those it is used less.
    Plan plan{.afresh = random.chance(box_alone || decks_alone            ? 0.9
                                      : setting.problem.relations.empty() ? 0.55
                                                                          : 0.2)};
    draw_aim_and_parent(setting, archive.front().empty() ? archive.reserve() : archive.front(), plan, random);
    if (setting.goal.decks_fixed && plan.afresh && random.chance(0.5)) {
        plan.from = &start[random.below(start.size())];
    }

    if (setting.optimises(Objective::relocation) && !setting.goal.decks_fixed && random.chance(0.2)) {
        const auto& objectives = setting.goal.objectives;
        plan = {
            .aim = extreme(even_aim(setting.problem, objectives), objectives, Objective::relocation, random)};
    }

    if (decks_alone && random.chance(0.7)) {
        for (const Member& member : archive.front()) {
            const Scores& scores = member.design.assessment.scores;
            plan.known.push_back({scores[Objective::vcg], scores[Objective::deck_balance]});
        }
        std::ranges::sort(plan.known, {}, &geometry::Point::x);
    }

    const bool places_matter = plan.aim.on_positions() > 1e-3;
    double packing = 0;
    double assigning = 0;

    plan.packs = plan.afresh && (!decks_alone || setting.problem.relations.empty() || random.chance(0.4));
    if (plan.packs) {
        packing = work * (box_alone ? 0.97 : random.uniform(0.2, 0.8));
    }
    if (plan.afresh && !setting.goal.decks_fixed && setting.problem.ship.decks.size() > 1) {
        assigning = work * (places_matter ? 0.2 : 2);
    }
    plan.assigning = static_cast<std::int64_t>(assigning);
    plan.packing = static_cast<std::int64_t>(packing / cost_of_packing(setting));
    plan.steps = plan.assigning + plan.packing + 1 + static_cast<std::int64_t>(work - packing);
    if (setting.problem.has_host_terms()) {
        // Polishing is blind to the host's terms, and would undo what a parent has gained in them.
        plan.steering = 1 + static_cast<std::int64_t>(work / 3);
        plan.steps =
            plan.steering + (plan.afresh || plan.from == nullptr || random.chance(0.3) ? plan.steps : 0);
    }
    return plan;
}

Polished run_trial(Trial& trial, const Plan& plan) {
    const Setting& setting = trial.setting;
    Draft draft = plan.from != nullptr ? Draft{*plan.from} : setting.present.value_or(Draft{});
    if (plan.steps == plan.steering && plan.from != nullptr) {
        return {.layout = std::move(draft.layout)};
    }
    std::int64_t spent = 0;
    if (plan.afresh) {
        const Lane lane = draw_lane(trial, plan);
        const double density = trial.random.chance(0.5)
                                   ? std::clamp(density_of(setting, draft.layout), 0.75, 1.0)
                                   : trial.random.uniform(0.75, 1);
        if (plan.assigning > 0) {
            Assignment decks = decks_of(draft.layout);
            spent += assign_decks(trial, lane, density, plan.known, plan.assigning, decks);
            for (std::size_t item = 0; item < decks.size(); ++item) {
                if (std::exchange(draft.layout[item].deck, decks[item]) != decks[item]) {
                    draft.left_out.push_back(static_cast<std::uint32_t>(item));
                }
            }
        }
        spent += plan.packs ? repack(trial, lane, density, plan.packing, draft) : 0;
    }
    Polished polished = polish(trial, draft, plan.steps - plan.steering - spent);
    polished.steps += spent;
    return polished;
}

}  // namespace deckplan::arrange
