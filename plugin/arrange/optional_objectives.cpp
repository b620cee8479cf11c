#include "arrange/optional_objectives.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/distances.hpp"
#include "geometry/free_space.hpp"
#include "geometry/largest_free.hpp"

namespace deckplan::arrange {

double distance_moved(const Problem& problem, std::size_t item, const Placement& at) {
    const auto& from = problem.items[item].present;
    if (!from) {
        return 0;
    }
    const double dx = at.x - from->x;
    const double dy = at.y - from->y;
    const double dz = problem.ship.decks[at.deck].z - problem.ship.decks[from->deck].z;
    return std::sqrt(dx * dx + dy * dy + dz * dz);
}

double weighted_distance(const Problem& problem, const Relation& relation,
                         std::span<const Placement> layout) {
    if (relation.weight == 0) {
        return 0;
    }
    const bool mutual = relation.from == relation.to;
    double sum = 0;
    for (const std::size_t i : relation.from) {
        double nearest = geometry::infinity;
        for (const std::size_t j : relation.to) {
            if (relation.nearest && i != j) {
                nearest = std::min(nearest, distance_between(problem, layout, i, j));
            } else if (mutual ? i < j : i != j) {
                sum += distance_between(problem, layout, i, j);
            }
        }
        sum += nearest < geometry::infinity ? nearest : 0;
    }
    return relation.weight * sum;
}

OptionalObjectives::OptionalObjectives(const Problem& problem, std::span<const Objective> optimised)
    : problem_(problem) {
    for (const ObjectiveInfo& one : objective_infos) {
        // The radii of gyration come with the centre of gravity.
        if (one.optional && one.objective < Objective::roll_radius &&
            std::ranges::count(optimised, one.objective) > 0) {
            chosen_.push_back(one.objective);
        }
    }
    if (std::ranges::count(chosen_, Objective::free_rectangle_loss) > 0) {
        for (const ship::Deck& deck : problem.ship.decks) {
            const double step = std::min(deck.usable.bounds().length(), deck.usable.bounds().width()) / 50;
            auto& rooms = rooms_.emplace_back(geometry::FreeSpace::inside(deck.usable, step, 0).rooms());
            std::ranges::stable_sort(rooms, std::greater(), &geometry::Box::area);
        }
    }
}

std::pair<std::size_t, geometry::Box> OptionalObjectives::largest_free(
    std::span<const Placement> layout) const {
    std::pair<std::size_t, geometry::Box> best{0, {0, 0, 0, 0}};
    std::vector<geometry::Box> taken;
    for (std::size_t deck = 0; deck < rooms_.size(); ++deck) {
        taken.clear();
        for (std::size_t i = 0; i < layout.size(); ++i) {
            if (layout[i].deck == deck) {
                taken.push_back(problem_.items[i].footprint(layout[i]).grown(problem_.items[i].clearance));
            }
        }
        if (const auto box = geometry::largest_free_box(rooms_[deck], taken);
            box.area() > best.second.area()) {
            best = {deck, box};
        }
    }
    return best;
}

void OptionalObjectives::score(std::span<const Placement> layout, Scores& scores) const {
    for (const Objective objective : chosen_) {
        double& value = scores[objective] = 0;
        if (objective == Objective::relocation) {
            for (std::size_t i = 0; i < layout.size(); ++i) {
                value += problem_.items[i].mass * distance_moved(problem_, i, layout[i]);
            }
        } else if (objective == Objective::related_distance) {
            for (const Relation& relation : problem_.relations) {
                value += weighted_distance(problem_, relation, layout);
            }
        } else {
            value = problem_.largest_deck - largest_free(layout).second.area();
        }
    }
}

}  // namespace deckplan::arrange
