#include "arrange/search/trials.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arrange/evaluation/assignments.hpp"
#include "arrange/search/assign.hpp"
#include "arrange/search/press.hpp"
#include "arrange/search/repack.hpp"
#include "arrange/search/squeeze.hpp"
#include "arrange/search/target.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;
using search::Random;

struct TrialSettings {
    double parents_band = 0.3;           // the chance that the band is where the parent has its items
    double band_on_balance = 0.5;        // the chance that a new band is centred where the ship balances
    double band_scatter = 0.05;          // otherwise, in the decks' length and width
    double afresh_if_placeless = 0.9;    // the chance to pack anew, if no objective depends on single places
    double afresh = 0.7;                 // otherwise
    double afresh_with_distances = 0.3;  // likewise, with distances to keep
    double decks_of_start = 0.5;         // with fixed decks, the chance to take those of any start design
    double from_present = 0.2;           // for relocation, the chance to begin where the items stand now
    double seeks_gaps = 0.7;             // the chance that choosing decks looks for a gap in their front
    double packs_with_distances = 0.4;   // the chance that new decks are packed, in spite of distances
    double packing_alone = 0.97;         // the share of the work that packs, if only the packing counts
    double least_packing = 0.2;          // otherwise, at least
    double most_packing = 0.8;           // and at most
    double assigning = 0.8;              // steps that choose decks, for each step of work
    double assigning_alone = 2;          // likewise, if only the decks count
    double work_per_guided = 3;          // steps of work for each that the host judges
    double unguided_too = 0.3;           // the chance that a parent is polished before the host guides it
    double parents_density = 0.5;        // the chance that a packing is expected to be as dense as its parent
    double least_density = 0.75;         // that is expected
    double afresh_with_plan_rules = 0.1;   // with access, patterns or items at walls, which packing breaks
    double presses_afresh = 0.85;          // the chance that a new packing is pressed
    double presses_parent = 0.7;           // and that a design of the archive is
    double packing_before_pressing = 0.3;  // the share of the work, at most
    double polish_after_pressing = 0.12;   // the share of the rest
    double squeezes = 0.5;                 // the chance that a trial parts and squeezes shapes
    double squeezing = 1;                  // steps of that, for each step of work
    double finishing = 0.75;  // of the budget, after which a search that only nests takes tiny steps
    std::int64_t polish_per_item = 20;  // steps after one of its trials
};
constexpr TrialSettings trial_settings;

/// In steps of polishing, roughly. A step packs a deck or two, at a cost that is quadratic in their items.
double cost_of_packing(const Context& context) {
    const double items =
        static_cast<double>(context.movable.size()) / static_cast<double>(context.problem.ship.decks.size());
    return 2 + items * (0.4 + items / 150);
}

Box extent_of(const Problem& problem, const Layout& layout) {
    Box extent;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        extent = extent.joined(problem.items[i].bounds(layout[i]));
    }
    return extent;
}

Band draw_band(Trial& trial, const TrialPlan& plan) {
    const Context& context = trial.context;
    Random& random = trial.random;
    if (!context.optimises(Objective::bounding_box)) {
        return {context, context.balance, context.bounds.width()};
    }
    const Box known = extent_of(context.problem, *plan.from);
    if (random.chance(trial_settings.parents_band)) {
        return {context, known.centre(), known.width()};
    }
    const double scatter = random.chance(trial_settings.band_on_balance) ? 0 : trial_settings.band_scatter;
    return {context,
            {context.balance.x + scatter * random.normal() * context.bounds.length(),
             context.balance.y + scatter * random.normal() * context.bounds.width()},
            random_width(context, random)};
}

/// The share of its box that the layout needs on its fullest deck.
double density_of(const Context& context, const Layout& layout) {
    std::vector<double> needed(context.problem.ship.decks.size());
    for (std::size_t item = 0; item < layout.size(); ++item) {
        needed[layout[item].deck] += context.needed[item];
    }
    const Box extent = extent_of(context.problem, layout);
    double most = 0;
    for (std::size_t deck = 0; deck < needed.size(); ++deck) {
        most = std::max(most, needed[deck] / std::max(context.usable_in(deck, extent), 1e-9));
    }
    return most;
}

/// Of each `TrialKind`.
std::array<double, 4> usual_chances(const Context& context) {
    const bool placeless =
        context.all_depend_on(DependsOn::packing) || context.all_depend_on(DependsOn::decks);
    // The skyline is blind to distances, which a parent keeps already, so with those it is used less.
    const double afresh = context.problem.has_plan_rules()    ? trial_settings.afresh_with_plan_rules
                          : placeless                         ? trial_settings.afresh_if_placeless
                          : context.problem.relations.empty() ? trial_settings.afresh
                                                              : trial_settings.afresh_with_distances;
    // Where room does not count, pressing only serves to mend a new packing.
    const double new_pressed = !context.boxes ? 0 : context.compacts() ? trial_settings.presses_afresh : 1;
    const double old_pressed = context.boxes && context.compacts() ? trial_settings.presses_parent : 0;
    return {(1 - afresh) * (1 - old_pressed), (1 - afresh) * old_pressed, afresh * (1 - new_pressed),
            afresh * new_pressed};
}

void aim_at(const Target& target, TrialPlan& plan) {
    plan.aim = target.aim;
    plan.from = target.parent;
    plan.objective = target.objective;
}

}  // namespace

TrialKind TrialPlan::kind() const {
    return afresh         ? (pressing > 0 ? TrialKind::afresh_and_pressed : TrialKind::afresh)
           : pressing > 0 ? TrialKind::pressed
                          : TrialKind::polished;
}

void Experience::book(std::span<const TrialPlan> plans, std::span<const double> gains) {
    std::vector<search::Ledger::Entry> by_kind;
    std::vector<search::Ledger::Entry> by_objective;
    for (std::size_t k = 0; k < plans.size(); ++k) {
        by_kind.push_back({static_cast<std::size_t>(plans[k].kind()), gains[k]});
        if (const auto objective = plans[k].objective) {
            by_objective.push_back({*objective, gains[k]});
        }
    }
    kinds.book(by_kind);
    objectives.book(by_objective);
}

void TrialPlan::shorten(std::int64_t allowed) {
    const double share = static_cast<double>(allowed) / static_cast<double>(steps);
    assigning = static_cast<std::int64_t>(static_cast<double>(assigning) * share);
    packing = static_cast<std::int64_t>(static_cast<double>(packing) * share);
    squeezing = static_cast<std::int64_t>(static_cast<double>(squeezing) * share);
    pressing = static_cast<std::int64_t>(static_cast<double>(pressing) * share);
    guided = guided == steps ? allowed : static_cast<std::int64_t>(static_cast<double>(guided) * share);
    steps = allowed;
}

TrialPlan plan_trial(const Context& context, const Archive& archive, const Experience& experience,
                     std::span<const Layout> start, double work, Random& random) {
    // Polishing moves single items, so it has little to add where only the packing or only the decks count.
    const bool only_packing = context.all_depend_on(DependsOn::packing);
    const bool only_decks = context.all_depend_on(DependsOn::decks);
    const auto kind = static_cast<TrialKind>(experience.kinds.draw(usual_chances(context), random));
    TrialPlan plan{.afresh = kind == TrialKind::afresh || kind == TrialKind::afresh_and_pressed};
    aim_at(draw_target(context, archive, experience.objectives, random), plan);
    if (context.goal.decks_fixed && plan.afresh && random.chance(trial_settings.decks_of_start)) {
        plan.from = &start[random.below(start.size())];
    }

    if (context.optimises(Objective::relocation) && !context.goal.decks_fixed &&
        random.chance(trial_settings.from_present)) {
        const auto& objectives = context.goal.objectives;
        plan = {
            .aim = extreme(even_aim(context.problem, objectives), objectives, Objective::relocation, random)};
    }

    if (only_decks && context.goal.objectives.size() == deck_objectives.size() &&
        random.chance(trial_settings.seeks_gaps)) {
        for (const Member& member : archive.front()) {
            const Scores& scores = member.design.assessment.scores;
            plan.known.push_back({scores[Objective::vcg], scores[Objective::deck_balance]});
        }
        std::ranges::sort(plan.known, {}, &geometry::Point::x);
    }

    const bool places_matter = plan.aim.on_positions() > 1e-3;
    double packing = 0;
    double assigning = 0;

    plan.packs = plan.afresh && !context.problem.access &&
                 (!only_decks || context.problem.relations.empty() ||
                  random.chance(trial_settings.packs_with_distances));
    const bool presses = kind == TrialKind::pressed || kind == TrialKind::afresh_and_pressed;
    if (plan.packs) {
        packing = work * (presses ? random.uniform(0, trial_settings.packing_before_pressing)
                          : only_packing
                              ? trial_settings.packing_alone
                              : random.uniform(trial_settings.least_packing, trial_settings.most_packing));
    }
    if (plan.afresh && !context.goal.decks_fixed && context.problem.ship.decks.size() > 1) {
        assigning = work * (places_matter ? trial_settings.assigning : trial_settings.assigning_alone);
    }
    plan.assigning = static_cast<std::int64_t>(assigning);
    plan.packing = static_cast<std::int64_t>(packing / cost_of_packing(context));
    plan.steps = plan.assigning + plan.packing + 1 + static_cast<std::int64_t>(work - packing);
    if (context.problem.has_shapes && !context.problem.has_plan_rules() &&
        (context.compacts() || plan.afresh) && random.chance(trial_settings.squeezes)) {
        plan.squeezing = static_cast<std::int64_t>(work * trial_settings.squeezing);
        plan.steps += plan.squeezing;
    }
    if (presses && plan.squeezing == 0 && plan.from != nullptr) {
        plan.pressing =
            static_cast<std::int64_t>((work - packing) * (1 - trial_settings.polish_after_pressing));
    }
    if (context.problem.has_host_terms()) {
        // Polishing is blind to the host's terms, and would undo what a parent has gained in them.
        plan.guided = 1 + static_cast<std::int64_t>(work / trial_settings.work_per_guided);
        plan.steps =
            plan.guided + (plan.afresh || plan.from == nullptr || random.chance(trial_settings.unguided_too)
                               ? plan.steps
                               : 0);
    }
    return plan;
}

TrialPlan plan_nesting(const Context& context, const Archive& archive, std::span<const Layout> start,
                       std::int64_t steps, double spent, Random& random) {
    TrialPlan plan{.finishing = spent >= trial_settings.finishing, .steps = steps};
    aim_at(draw_target(context, archive, {}, random), plan);
    if (spent < 0) {
        plan.from = &start[random.below(start.size())];
        plan.afresh = plan.packs = true;
        plan.assigning = context.goal.decks_fixed || context.problem.ship.decks.size() == 1
                             ? 0
                             : std::min<std::int64_t>(steps / 10, 100 * std::ssize(context.movable));
    }
    plan.squeezing = std::max(
        steps - plan.assigning - trial_settings.polish_per_item * std::ssize(context.movable), steps / 2);
    return plan;
}

Polished run_trial(Trial& trial, const TrialPlan& plan) {
    const Context& context = trial.context;
    PartialLayout partial =
        plan.from != nullptr ? PartialLayout{*plan.from} : context.present.value_or(PartialLayout{});
    if (plan.steps == plan.guided && plan.from != nullptr) {
        return {.layout = std::move(partial.layout)};
    }
    search::MoveCount assigning;
    search::MoveCount packing;
    if (plan.afresh) {
        const Band band = draw_band(trial, plan);
        const double density =
            trial.random.chance(trial_settings.parents_density)
                ? std::clamp(density_of(context, partial.layout), trial_settings.least_density, 1.0)
                : trial.random.uniform(trial_settings.least_density, 1);
        if (plan.assigning > 0) {
            Assignment decks = decks_of(partial.layout);
            assigning = assign_decks(trial, band, density, plan.known, plan.assigning, decks);
            for (std::size_t item = 0; item < decks.size(); ++item) {
                if (std::exchange(partial.layout[item].deck, decks[item]) != decks[item]) {
                    partial.left_out.push_back(static_cast<std::uint32_t>(item));
                }
            }
        }
        if (plan.packs) {
            packing = repack(trial, band, density, plan.packing, partial);
        }
    }
    Squeezed squeezed;
    if (plan.squeezing > 0) {
        Trial part = {context, trial.aim, trial.random.branch(0),
                      [&] { return trial.stop() || trial.is_late(); }, trial.decks_fixed};
        squeezed = squeeze(part, plan.squeezing, plan.finishing, partial);
    }
    const Pressed pressed = plan.pressing > 0 ? press(trial, plan.pressing, partial) : Pressed{};
    const std::int64_t spent = assigning.tried + packing.tried + squeezed.steps + pressed.steps;
    const std::int64_t unused = trial.is_late() ? plan.squeezing - squeezed.steps : 0;
    Polished polished = polish(trial, partial, plan.steps - plan.guided - spent - unused);
    polished.steps += spent;
    polished.assigning = assigning;
    polished.packing = packing;
    polished.squeezing = squeezed.frames;
    polished.pressing = pressed.jostles;
    return polished;
}

}  // namespace deckplan::arrange
