#include "arrange/search/context.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/construct/complete.hpp"
#include "arrange/evaluation/layout_sums.hpp"
#include "arrange/pressing/presser.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

struct ContextSettings {
    double clearance_share = 0.7;  // of its clearance that an item takes up, as neighbours share it
};
constexpr ContextSettings context_settings;

constexpr std::size_t cells_along = 96;
constexpr std::size_t cells_across = 32;

constexpr std::size_t node(std::size_t along, std::size_t across) {
    return along * (cells_across + 1) + across;
}

}  // namespace

Context::Context(const EmptyShip& given_ship, Goal given_goal)
    : empty_ship(given_ship),
      problem(empty_ship.problem()),
      goal(std::move(given_goal)),
      optional(problem, goal.objectives),
      present(present_partial_layout(problem)),
      mean_area(problem.footprint / static_cast<double>(problem.items.size())),
      bounds(problem.ship.deck_bounds()) {
    measure_items();
    tabulate_areas();
    find_balance();
    find_floors();
    find_most_moment();
    const bool has_prices =
        optional.chosen.empty() && !optimises(Objective::relocation) && !problem.has_host_terms();
    if (has_prices && Presser::suits(problem) && !only_nests()) {
        boxes.emplace(empty_ship);
    }
}

bool Context::optimises(Objective objective) const {
    return std::ranges::count(goal.objectives, objective) > 0;
}

bool Context::all_depend_on(DependsOn what) const {
    return std::ranges::all_of(goal.objectives,
                               [&](Objective one) { return about(problem, one).depends_on == what; });
}

void Context::measure_items() {
    for (std::uint32_t i = 0; i < problem.items.size(); ++i) {
        const Item& item = problem.items[i];
        needed.push_back(item.bounds({}).grown(context_settings.clearance_share * item.clearance).area() -
                         (item.bounds({}).area() - item.area()));
        if (item.fixed && item.present) {
            must_reach = must_reach.joined(item.bounds(*item.present));
            continue;
        }
        movable.push_back(i);
        if (item.shape.form) {
            continue;  // it may stand where its box has no spot
        }
        Box starts;  // around the aft starboard corners that it can have
        Box ends;    // and the forward port ones
        const auto reach = [&] { return Box{starts.x1, starts.y1, ends.x0, ends.y0}; };
        double narrowest = geometry::infinity;
        for (const std::size_t deck : empty_ship.decks_for(i)) {
            empty_ship.for_each_spot(empty_ship.empty_decks()[deck], i, deck, [&](const Spot& spot) {
                const Box first = item.bounds({spot.centres.x0, spot.centres.y0, 0, spot.rotation});
                const Box last = item.bounds({spot.centres.x1, spot.centres.y1, 0, spot.rotation});
                starts = starts.joined(geometry::Point{last.x0, last.y0});
                ends = ends.joined(geometry::Point{first.x1, first.y1});
                narrowest = std::min(narrowest, first.width());
            });
            if (narrowest <= least_width && must_reach.joined(reach()) == must_reach) {
                break;  // more decks can only free it further
            }
        }
        must_reach = must_reach.joined(reach());
        least_width = std::max(least_width, narrowest);
    }
    least_width = std::min(std::max(least_width, must_reach.width()), bounds.width());
}

void Context::tabulate_areas() {
    const double dx = bounds.length() / cells_along;
    const double dy = bounds.width() / cells_across;
    for (const ship::Deck& deck : problem.ship.decks) {
        auto& sums = areas_.emplace_back(node(cells_along + 1, 0));
        for (std::size_t i = 0; i < cells_along; ++i) {
            for (std::size_t j = 0; j < cells_across; ++j) {
                const bool usable = deck.usable.contains({bounds.x0 + (static_cast<double>(i) + 0.5) * dx,
                                                          bounds.y0 + (static_cast<double>(j) + 0.5) * dy});
                sums[node(i + 1, j + 1)] =
                    (usable ? dx * dy : 0) + sums[node(i, j + 1)] + sums[node(i + 1, j)] - sums[node(i, j)];
            }
        }
    }
}

double Context::usable_in(std::size_t deck, const Box& box) const {
    const auto locate = [](double share, std::size_t cells) {
        const double position = std::clamp(share, 0.0, 1.0) * static_cast<double>(cells);
        const std::size_t cell = std::min(static_cast<std::size_t>(position), cells - 1);
        return std::pair(cell, position - static_cast<double>(cell));
    };
    const auto up_to = [&](double x, double y) {
        const auto [i, u] = locate((x - bounds.x0) / bounds.length(), cells_along);
        const auto [j, v] = locate((y - bounds.y0) / bounds.width(), cells_across);
        const auto& sums = areas_[deck];
        return std::lerp(std::lerp(sums[node(i, j)], sums[node(i, j + 1)], v),
                         std::lerp(sums[node(i + 1, j)], sums[node(i + 1, j + 1)], v), u);
    };
    return up_to(box.x1, box.y1) - up_to(box.x0, box.y1) - up_to(box.x1, box.y0) + up_to(box.x0, box.y0);
}

void Context::find_balance() {
    balance = bounds.centre();
    LayoutSums sums(problem);
    double mass = 0;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const Item& item = problem.items[i];
        sums.add(i, item.fixed ? item.present.value_or(Placement{}) : Placement{balance.x, balance.y});
        mass += item.fixed ? 0 : item.mass;
    }
    if (mass > 0) {
        balance =
            bounds.nearest_to({balance.x - sums.imbalance().x / mass, balance.y - sums.imbalance().y / mass});
    }
}

void Context::find_floors() {
    floors[Objective::bounding_box] = problem.footprint / static_cast<double>(problem.ship.decks.size());
    floors[Objective::used_length] = floors[Objective::bounding_box] / bounds.width();
    const double lowest = std::ranges::min(problem.ship.decks, {}, &ship::Deck::z).z;
    double moment = 0;
    for (const Item& item : problem.items) {
        moment += item.mass * (lowest + item.vcg);
    }
    const Loading& loading = problem.loadings[0];
    floors[Objective::vcg] = (loading.fixed.moment_z + moment * problem.share_aboard(loading)) / loading.mass;
}

void Context::find_most_moment() {
    for (const Loading& loading : problem.loadings) {
        // The items that are on board in a condition are taken to stand as high as all do.
        const double share = problem.share_aboard(loading);
        if (share <= 0) {
            continue;
        }
        most_moment_z = std::min(most_moment_z, loading.most_item_moment / share);
        if (!loading.table) {
            continue;
        }
        const ship::TrimTable& table = *loading.table;
        const auto reading = table.nearest_level();
        double stable = -problem.ship.depth;  // KG
        double unstable = reading.attitude.km + 1;
        for (int halving = 0; halving < 40; ++halving) {
            const double kg = (stable + unstable) / 2;
            bool breached = false;
            table.check_stability(problem.ship.limits, reading, kg, 0,
                                  [&](const ship::Breach&) { breached = true; });
            (breached ? unstable : stable) = kg;
        }
        most_moment_z =
            std::min(most_moment_z,
                     (stable * loading.mass - loading.fixed.moment_z - loading.fixed.free_surface) / share);
    }
}

}  // namespace deckplan::arrange
