#include "arrange/evaluation/assessment.hpp"

#include <algorithm>
#include <numeric>

#include "arrange/evaluation/checks.hpp"
#include "arrange/evaluation/screening.hpp"
#include "arrange/model/mass_along.hpp"
#include "arrange/objectives/scoring.hpp"
#include "ship/afloat/loading.hpp"
#include "ship/ballast/least_ballast.hpp"

namespace deckplan::arrange {
namespace {

ship::Cargo cargo_of(const Problem& problem, const Layout& layout, std::size_t condition) {
    ship::Cargo cargo;
    std::vector<ship::Obstacle> obstacles;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const Item& item = problem.items[i];
        if (!item.is_aboard(condition)) {
            continue;
        }
        const double mass = problem.loadings[condition].item_masses[i];
        const double z = problem.ship.decks[layout[i].deck].z;
        const Outline outline = item.outline(layout[i]);
        const auto [x, y] = outline.centre_of_gravity();
        cargo.inertia.add(mass, {x, y, z + item.vcg}, outline.spread(item.solid_height()));
        add_as_weights(item, mass, layout[i], z, cargo.weights);
        if (const auto obstacle =
                problem.counts_windage() ? obstacle_of(item, layout[i], problem.ship) : std::nullopt) {
            obstacles.push_back(*obstacle);
        }
        if (item.secured) {
            cargo.secured.push_back(secured_of(item, layout[i], problem.ship));
        }
    }
    if (!obstacles.empty()) {
        cargo.exposure = problem.ship.side_view.exposure_of(obstacles);
    }
    return cargo;
}

/// With the least ballast, if that is chosen.
ship::Judgement judge_cargo(const Problem& problem, const Layout& layout, std::size_t condition,
                            ship::Curves wanted, const geometry::Poll& poll) {
    const ship::Condition& stated = problem.ship.conditions[condition];
    const ship::Cargo cargo = cargo_of(problem, layout, condition);
    const auto with_fills = [&](const std::vector<double>& fills, ship::Curves curves) {
        return judge_on_hull(problem.ship, stated, cargo, fills, problem.stations, curves, poll);
    };
    const auto& table = problem.loadings[condition].full_table;
    const bool chooses = problem.ship.chooses_ballast && table;
    if (!chooses && wanted == ship::Curves::whole) {
        return with_fills(stated.fills, wanted);
    }
    ship::Judgement first = chooses ? judge_with_least_ballast(problem.ship, stated, *table, cargo, poll)
                                    : with_fills(stated.fills, wanted);
    if (wanted == ship::Curves::as_needed && first.passes()) {
        return first;
    }
    return with_fills(first.fills, ship::Curves::whole);  // what is broken is told with its whole value
}

ConditionTotals check_in_full(const Problem& problem, const Layout& layout, std::size_t condition,
                              const ship::BreachReport& report) {
    const ship::Judgement judgement = judge_cargo(problem, layout, condition, ship::Curves::as_needed, [] {});
    for (const ship::Finding& finding : judgement.findings.worst()) {
        if (finding.fails()) {
            report(breach_of(finding));
        }
    }
    const ship::Floated& intact = judgement.state.intact();
    if (const ship::Ship& ship = problem.ship; !ship.limits.rule_out_capsizing() && judgement.passes()) {
        ship::Loaded(ship, ship::float_level(*ship.hull, intact.total.mass), judgement.weights)
            .check_capsizing(report);
    }
    return {intact.total, judgement.state.radii, intact.upright.level_lcb, judgement.largest_moment,
            ballast_mass(problem.ship, judgement.fills)};
}

ConditionTotals check_in_still_water(const Problem& problem, const Layout& layout, std::size_t condition,
                                     Screening* screening, const ship::BreachReport& report) {
    const Loading& loading = problem.loadings[condition];
    const ship::Cargo cargo = cargo_of(problem, layout, condition);
    auto weights = problem.ship.conditions[condition].weights;
    weights.insert(weights.end(), cargo.weights.begin(), cargo.weights.end());
    ConditionTotals totals{ship::sum_of(weights), (loading.fixed_inertia + cargo.inertia).radii_of_gyration(),
                           loading.level.lcb()};
    std::optional<ship::Loaded> loaded;
    const auto on_the_hull = [&]() -> const ship::Loaded& {
        return loaded ? *loaded : loaded.emplace(problem.ship, loading.level, weights);
    };
    if (problem.ship.hull &&
        (screening == nullptr || !screening->check_afloat(loading, totals.mass, on_the_hull, report))) {
        on_the_hull().check_afloat(report);
    }
    if (problem.ship.hull && !problem.ship.limits.rule_out_capsizing()) {
        on_the_hull().check_capsizing(report);
    }
    ship::check_radii(problem.ship.limits, totals.radii, ship::Caution::none, report);
    if (problem.ship.hull) {
        const auto screened =
            screening != nullptr ? screening->check_girder(loading, totals.mass, report) : std::nullopt;
        totals.largest_moment = screened ? *screened : on_the_hull().check_girder(problem.stations, report);
    }
    return totals;
}

}  // namespace

void Assessment::add(const Fault& fault) {
    adder_to(violation)(fault);
    if (faults.size() < most_listed || fault.item == nothing) {
        faults.push_back(fault);
    }
}

std::vector<double> footprint_on_decks(const Problem& problem, const Layout& layout) {
    std::vector<double> footprints(problem.ship.decks.size());
    for (std::size_t i = 0; i < layout.size(); ++i) {
        footprints[layout[i].deck] += problem.items[i].area();
    }
    return footprints;
}

std::vector<ship::Weight> weights_on_board(const Problem& problem, const Layout& layout,
                                           std::size_t condition) {
    auto weights = problem.ship.conditions[condition].weights;
    std::ranges::copy(cargo_of(problem, layout, condition).weights, std::back_inserter(weights));
    return weights;
}

ship::Judgement judge_condition(const Problem& problem, const Layout& layout, std::size_t condition,
                                const geometry::Poll& poll) {
    return judge_cargo(problem, layout, condition, ship::Curves::whole, poll);
}

Assessment assess(const Problem& problem, const Layout& layout, std::size_t most_listed,
                  Screening* screening) {
    Assessment result{.most_listed = most_listed};
    const auto report = [&](const Fault& fault) { result.add(fault); };
    geometry::Box extent;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        check_item(problem, i, layout[i], report);
        extent = extent.joined(problem.items[i].bounds(layout[i]));
    }
    std::vector<std::size_t> all(layout.size());
    std::iota(all.begin(), all.end(), 0);
    check_intersections(problem, layout, std::move(all), report);
    check_between_items(problem, layout, report);
    check_exactly(problem, layout, report);
    score_layout(problem, layout, result.scores);
    score_totals(problem, {footprint_on_decks(problem, layout), extent}, result.scores);

    for (std::size_t condition = 0; condition < problem.loadings.size(); ++condition) {
        const ship::BreachReport breached = [&](const ship::Breach& breach) {
            report(fault_of(breach, condition));
        };
        score_condition(problem.judged_in_full
                            ? check_in_full(problem, layout, condition, breached)
                            : check_in_still_water(problem, layout, condition, screening, breached),
                        condition == 0, result.scores);
    }
    return result;
}

}  // namespace deckplan::arrange
