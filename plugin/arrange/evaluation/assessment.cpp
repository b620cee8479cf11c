#include "arrange/evaluation/assessment.hpp"

#include <algorithm>
#include <numeric>

#include "arrange/evaluation/checks.hpp"
#include "arrange/evaluation/screening.hpp"
#include "arrange/model/mass_along.hpp"
#include "arrange/objectives/scoring.hpp"
#include "ship/afloat/loading.hpp"

namespace deckplan::arrange {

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
    for (std::size_t i = 0; i < layout.size(); ++i) {
        add_as_weights(problem.items[i], layout[i], problem.ship.decks[layout[i].deck].z, weights);
    }
    return weights;
}

Assessment assess(const Problem& problem, const Layout& layout, std::size_t most_listed,
                  Screening* screening) {
    Assessment result{.most_listed = most_listed};
    const auto report = [&](const Fault& fault) { result.add(fault); };
    geometry::Box extent;
    geometry::Inertia inertia;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        check_item(problem, i, layout[i], report);
        const Item& item = problem.items[i];
        const Outline outline = item.outline(layout[i]);
        const auto [x, y] = outline.centre_of_gravity();
        extent = extent.joined(outline.bounds());
        inertia.add(item.mass, {x, y, problem.ship.decks[layout[i].deck].z + item.vcg},
                    outline.spread(item.solid_height()));
    }
    std::vector<std::size_t> all(layout.size());
    std::iota(all.begin(), all.end(), 0);
    check_intersections(problem, layout, std::move(all), report);
    check_between_items(problem, layout, report);
    check_exactly(problem, layout, report);
    score_layout(problem, layout, result.scores);
    score_totals(problem, {footprint_on_decks(problem, layout), extent}, result.scores);

    for (std::size_t condition = 0; condition < problem.loadings.size(); ++condition) {
        const Loading& loading = problem.loadings[condition];
        auto weights = weights_on_board(problem, layout, condition);
        const ship::MassProperties total = ship::sum_of(weights);
        const geometry::Vector3 radii = (loading.fixed_inertia + inertia).radii_of_gyration();
        const ship::BreachReport breached = [&](const ship::Breach& breach) {
            report(fault_of(breach, condition));
        };
        std::optional<ship::Loaded> loaded;
        const auto on_the_hull = [&]() -> const ship::Loaded& {
            return loaded ? *loaded : loaded.emplace(problem.ship, loading.level, weights);
        };
        if (problem.ship.hull &&
            (screening == nullptr || !screening->check_afloat(loading, total, on_the_hull, breached))) {
            on_the_hull().check_afloat(breached);
        }
        ship::check_radii(problem.ship.limits, radii, ship::Caution::none, breached);
        ConditionTotals totals{loading, total, radii};
        if (problem.ship.hull) {
            const auto screened =
                screening != nullptr ? screening->check_girder(loading, total, breached) : std::nullopt;
            totals.largest_moment =
                screened ? *screened : on_the_hull().check_girder(problem.stations, breached);
        }
        score_condition(totals, condition == 0, result.scores);
    }
    return result;
}

}  // namespace deckplan::arrange
