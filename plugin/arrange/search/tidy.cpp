#include "arrange/search/tidy.hpp"

#include <tbb/parallel_for.h>

#include "arrange/moves/move.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

struct TidySettings {
    double neighbourhood = 3;  // m
    double in_line = 5e-4;     // m
    double least_scale =
        0.01;  // of its worst value, which an objective near zero counts as having for the tolerance
    double both_ways =
        0.2;  // the worth of being in line along x and along y, where being in line at all is worth 1
    double even_gaps = 0.1;    // of standing midway between two neighbours
    double on_grid = 1.2;      // of an edge on a line of the grid
    double per_metre = 0.05;   // the cost of moving an item
    double per_tolerance = 2;  // of using up all the tolerance of one objective
    double to_grid = 0.4;      // the chance that a step snaps, if there is a grid
    double to_middle = 0.15;   // otherwise, that it evens two gaps
    std::int64_t steps_per_item = 120;
    double hot = 0.15;
    double cold = 0.01;
    int attempts = 3;  // each with half the tolerance of the last, until the exact calculation agrees
};
constexpr TidySettings tidy_settings;

/// With y in the place of x, unless `along_x`.
Box seen_along(const Box& box, bool along_x) {
    return along_x ? box : Box{box.y0, box.x0, box.y1, box.x1};
}

bool shares_edge(const Box& a, const Box& b) {
    return std::min(std::abs(a.x0 - b.x0), std::abs(a.x1 - b.x1)) < tidy_settings.in_line;
}

bool are_neighbours(const Problem& problem, const Layout& layout, std::size_t a, std::size_t b) {
    return problem.items[a].outline(layout[a]).squared_distance_to(problem.items[b].outline(layout[b])) <=
           std::pow(tidy_settings.neighbourhood - 1e-3, 2);
}

class Tidier {
  public:
    Tidier(const EmptyShip& empty_ship, const Layout& layout, const TidyOptions& options,
           const OptionalObjectives& optional, double tolerance)
        : problem_(empty_ship.problem()),
          options_(options),
          optional_(optional),
          objectives_(stored_objectives(problem_, options.optimised)),
          working_(problem_),
          context_(empty_ship, working_, true),
          first_(layout),
          costs_(layout.size()) {
        std::erase_if(objectives_, [](Objective one) { return one >= Objective::host; });
        working_.reset({layout});
        broken_ = working_.judge(true, scores_).amount;
        working_.score(optional_, scores_);
        shut_ = working_.judge_access().amount;
        for (const Objective one : objectives_) {
            allowed_[one] = 0.97 * allowance(problem_, one, scores_[one], tolerance) + 1e-12;
        }
        for (std::uint32_t item = 0; item < layout.size(); ++item) {
            sum_ += costs_[item] = cost_of(item);
        }
        known_ = working_.layout();
    }

    static double allowance(const Problem& problem, Objective objective, double value, double tolerance) {
        return tolerance * std::max(value, tidy_settings.least_scale * problem.worst[objective]);
    }

    Layout run(search::Random& random, const std::function<bool()>& stop) {
        if (working_.lifted().empty() && !context_.by_size.empty()) {
            search::anneal(*this, sum_,
                           {tidy_settings.steps_per_item * std::ssize(context_.by_size), tidy_settings.hot,
                            tidy_settings.cold},
                           random, stop);
        }
        return best_.empty() ? first_ : best_;
    }

    // The walk, for `search::anneal`.

    double step(search::Random& random, double limit) {
        changed_.clear();
        if (!propose(random)) {
            return geometry::infinity;
        }
        Scores scores;
        const double broken = working_.judge(true, scores).amount;
        working_.score(optional_, scores);
        double used = 0;
        for (const Objective one : objectives_) {
            const double share = std::max(scores[one] - scores_[one], 0.0) / allowed_[one];
            used += share > 1 ? geometry::infinity : share * share;
        }
        if (broken > broken_ || used == geometry::infinity) {
            return geometry::infinity;
        }
        const double energy = rescore() + tidy_settings.per_tolerance * used;
        return energy > limit || working_.judge_access().amount > shut_ ? geometry::infinity : energy;
    }

    void keep() {
        working_.commit();
        known_ = working_.layout();
        for (const auto& [item, cost] : changed_) {
            sum_ += cost - std::exchange(costs_[item], cost);
        }
    }

    void undo() { working_.roll_back(); }
    void remember() { best_ = working_.layout(); }

  private:
    /// From its aft or starboard edge to the nearest line of the grid.
    [[nodiscard]] double off_grid(const Box& seen, bool along_x) const {
        const double spacing = along_x ? options_.grid.x : options_.grid.y;
        return spacing > 0 ? -std::remainder(seen.x0 - (along_x ? options_.first_line : 0), spacing)
                           : geometry::infinity;
    }

    /// From where it is to midway between its nearest neighbours on both sides.
    [[nodiscard]] double off_middle(std::uint32_t item, bool along_x) const {
        const auto& deck = working_.on(working_.layout()[item].deck);
        const Box own = seen_along(working_.bounds(item), along_x);
        double behind = geometry::infinity;
        double ahead = geometry::infinity;
        for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
            if (const Box other = seen_along(deck.boxes[slot], along_x);
                other.y0 < own.y1 && own.y0 < other.y1 && deck.items[slot] != item) {
                double& nearest = other.x0 < own.x0 ? behind : ahead;
                nearest = std::min(nearest, std::max(own.x0 - other.x1, other.x0 - own.x1));
            }
        }
        return std::max(behind, ahead) < tidy_settings.neighbourhood ? (ahead - behind) / 2
                                                                     : geometry::infinity;
    }

    [[nodiscard]] double cost_of(std::uint32_t item) const {
        const Layout& layout = working_.layout();
        if (problem_.items[item].fixed) {
            return 0;
        }
        const auto& deck = working_.on(layout[item].deck);
        double cost =
            tidy_settings.per_metre *
            geometry::norm(geometry::Point{layout[item].x - first_[item].x, layout[item].y - first_[item].y});
        int ways = 0;
        for (const bool along_x : {true, false}) {
            const Box own = seen_along(working_.bounds(item), along_x);
            bool is_in_line = false;
            for (std::size_t slot = 0; slot < deck.items.size() && !is_in_line; ++slot) {
                is_in_line = shares_edge(own, seen_along(deck.boxes[slot], along_x)) &&
                             deck.items[slot] != item &&
                             are_neighbours(problem_, layout, item, deck.items[slot]);
            }
            ways += is_in_line ? 1 : 0;
            cost -= std::abs(off_grid(own, along_x)) < tidy_settings.in_line ? tidy_settings.on_grid : 0;
            cost -= std::abs(off_middle(item, along_x)) < tidy_settings.in_line ? tidy_settings.even_gaps : 0;
        }
        return cost - (ways > 0 ? 1 : 0) - (ways > 1 ? tidy_settings.both_ways : 0);
    }

    /// The sum of the costs, with those of the items near any that has moved worked out again.
    double rescore() {
        const Layout& layout = working_.layout();
        Box moved;
        std::uint32_t deck = 0;
        for (std::size_t item = 0; item < layout.size(); ++item) {
            if (layout[item] != known_[item]) {
                moved = moved.joined(working_.bounds(item)).joined(problem_.items[item].bounds(known_[item]));
                deck = layout[item].deck;
            }
        }
        double sum = sum_;
        for (const std::uint32_t item : working_.on(deck).items) {
            if (gap(working_.bounds(item), moved) <= tidy_settings.neighbourhood) {
                sum += changed_.emplace_back(item, cost_of(item)).second - costs_[item];
            }
        }
        return sum;
    }

    bool propose(search::Random& random) {
        const std::uint32_t item = context_.any_movable(random);
        const bool along_x = random.chance(0.5);
        const Box own = seen_along(working_.bounds(item), along_x);
        double by = off_grid(own, along_x);
        if (by < geometry::infinity && random.chance(tidy_settings.to_grid)) {
            by -= random.chance(0.3) ? std::copysign(along_x ? options_.grid.x : options_.grid.y, by) : 0;
        } else if (random.chance(tidy_settings.to_middle)) {
            by = off_middle(item, along_x);
        } else {
            // To an edge of a neighbour, of which the nearer are the likelier.
            const auto& deck = working_.on(working_.layout()[item].deck);
            double least = by = geometry::infinity;
            for (std::size_t slot = 0; slot < deck.items.size(); ++slot) {
                const Box other = seen_along(deck.boxes[slot], along_x);
                for (const double shift : {other.x0 - own.x0, other.x1 - own.x1}) {
                    const bool is_near = std::abs(shift) > tidy_settings.in_line &&
                                         gap(own, other) < tidy_settings.neighbourhood + 1;
                    if (const double rank =
                            is_near ? (0.2 + std::abs(shift)) * random.uniform() : geometry::infinity;
                        rank < least) {
                        least = rank;
                        by = shift;
                    }
                }
            }
        }
        return std::abs(by) < geometry::infinity && context_.shove(item, along_x, by);
    }

    const Problem& problem_;
    const TidyOptions& options_;
    const OptionalObjectives& optional_;
    std::vector<Objective> objectives_;
    WorkingLayout working_;
    MoveContext context_;
    // Of the layout as it came. The tables and the grid may find fault with what the exact calculation
    // passes.
    Layout first_;
    Scores scores_;
    double broken_ = 0;
    double shut_ = 0;
    Scores allowed_;

    Layout known_;  // as it was last kept
    std::vector<double> costs_;
    double sum_ = 0;
    std::vector<std::pair<std::uint32_t, double>> changed_;  // costs, in this step
    Layout best_;
};

}  // namespace

std::vector<Design> tidy(const EmptyShip& empty_ship, std::vector<Layout> layouts, const TidyOptions& options,
                         const search::Random& random, const search::Monitor& monitor) {
    const Problem& problem = empty_ship.problem();
    const OptionalObjectives optional(problem, options.optimised);
    const auto objectives = stored_objectives(problem, options.optimised);
    auto designs = assess_all(problem, std::move(layouts), monitor);
    tbb::parallel_for(std::size_t{0}, designs.size(), [&](std::size_t k) {
        Design& design = designs[k];
        optional.score(design.layout, design.assessment.scores);
        search::Random own = random.branch(k);
        double tolerance = options.tolerance;
        for (int attempt = 0;
             attempt < tidy_settings.attempts && design.assessment.feasible() && !monitor.cancelled();
             ++attempt, tolerance /= 2) {
            Design tidied{
                Tidier(empty_ship, design.layout, options, optional, tolerance).run(own, monitor.cancelled)};
            tidied.assessment = assess(problem, tidied.layout);
            optional.score(tidied.layout, tidied.assessment.scores);
            const auto is_kept = [&](Objective one) {
                const double before = design.assessment.scores[one];
                return tidied.assessment.scores[one] <=
                       before + Tidier::allowance(problem, one, before, options.tolerance) + 1e-9;
            };
            if (tidied.assessment.feasible() && std::ranges::all_of(objectives, is_kept)) {
                design = std::move(tidied);
                break;
            }
        }
    });
    return designs;
}

double share_in_line(const Problem& problem, const Layout& layout) {
    double movable = 0;
    double in_line = 0;
    for (std::size_t item = 0; item < layout.size(); ++item) {
        const Box own = problem.items[item].bounds(layout[item]);
        bool found = false;
        for (std::size_t other = 0; other < layout.size() && !found && !problem.items[item].fixed; ++other) {
            if (other != item && layout[other].deck == layout[item].deck) {
                const Box box = problem.items[other].bounds(layout[other]);
                found =
                    (shares_edge(own, box) || shares_edge(seen_along(own, false), seen_along(box, false))) &&
                    are_neighbours(problem, layout, item, other);
            }
        }
        movable += problem.items[item].fixed ? 0 : 1;
        in_line += found ? 1 : 0;
    }
    return movable > 0 ? in_line / movable : 1;
}

}  // namespace deckplan::arrange
