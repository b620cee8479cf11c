#include "arrange/assessment.hpp"

#include <algorithm>
#include <numeric>

#include "arrange/distances.hpp"
#include "arrange/screening.hpp"
#include "geometry/box_set.hpp"
#include "ship/loading.hpp"

namespace deckplan::arrange {

// Sweeps each deck from aft, so that an item meets only those abreast of it.
void check_intersections(const Problem& problem, const Layout& layout, std::vector<std::size_t> among,
                         const std::function<void(const Fault&)>& report) {
    std::vector<geometry::Box> boxes;
    double widest_clearance = 0;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        boxes.push_back(problem.items[i].footprint(layout[i]));
        widest_clearance = std::max(widest_clearance, problem.items[i].clearance);
    }
    std::ranges::stable_sort(among, {},
                             [&](std::size_t i) { return std::pair(layout[i].deck, boxes[i].x0); });
    for (auto i = among.begin(); i != among.end(); ++i) {
        const double reach = boxes[*i].x1 + widest_clearance;
        for (auto j = i + 1; j != among.end() && layout[*j].deck == layout[*i].deck && boxes[*j].x0 <= reach;
             ++j) {
            const double lack = geometry::shortfall(boxes[*i], problem.items[*i].clearance, boxes[*j],
                                                    problem.items[*j].clearance);
            if (lack > 0) {
                report(Fault{Rule::intersection, lack, std::min(*i, *j), std::max(*i, *j)});
            }
        }
    }
}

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
        const Item& item = problem.items[i];
        const Placement& at = layout[i];
        const geometry::Box box = item.footprint(at);
        weights.push_back({item.mass, at.x, at.y, problem.ship.decks[at.deck].z + item.vcg, box.x0, box.x1, 0,
                           box.width(), item.solid_height()});
    }
    return weights;
}

Assessment assess(const Problem& problem, const Layout& layout, std::size_t most_listed,
                  Screening* screening) {
    Assessment result{.most_listed = most_listed};
    const auto report = [&](const Fault& fault) { result.add(fault); };
    geometry::Box extent;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        check_site(problem, i, layout[i], report);
        extent = extent.joined(problem.items[i].footprint(layout[i]));
    }
    std::vector<std::size_t> all(layout.size());
    std::iota(all.begin(), all.end(), 0);
    check_intersections(problem, layout, std::move(all), report);
    for (const Relation& relation : problem.relations) {
        check_relation(problem, relation, layout, report);
    }
    Scores& scores = result.scores;
    scores[Objective::bounding_box] = layout.empty() ? 0 : extent.area();
    scores[Objective::deck_balance] = problem.deck_balance(footprint_on_decks(problem, layout));

    for (std::size_t condition = 0; condition < problem.loadings.size(); ++condition) {
        const Loading& loading = problem.loadings[condition];
        auto weights = weights_on_board(problem, layout, condition);
        const ship::MassProperties total = ship::sum_of(weights);
        const geometry::Vector3 radii = ship::inertia_of(weights).radii_of_gyration();
        const ship::BreachReport breached = [&](const ship::Breach& breach) {
            report(fault_of(breach, condition));
        };
        score_centre(loading, total, radii, condition == 0, scores);
        std::optional<ship::Loaded> loaded;
        const auto on_the_hull = [&]() -> const ship::Loaded& {
            return loaded ? *loaded : loaded.emplace(problem.ship, loading.level, weights);
        };
        if (problem.ship.hull &&
            (screening == nullptr || !screening->check_afloat(loading, total, on_the_hull, breached))) {
            on_the_hull().check_afloat(breached);
        }
        ship::check_radii(problem.ship.limits, radii, ship::Caution::none, breached);
        if (problem.ship.hull) {
            const auto screened =
                screening != nullptr ? screening->check_girder(loading, total, breached) : std::nullopt;
            const double moment =
                screened ? *screened : on_the_hull().check_girder(problem.stations, breached);
            scores[Objective::bending_moment] = std::max(scores[Objective::bending_moment], moment);
        }
    }
    return result;
}

}  // namespace deckplan::arrange
