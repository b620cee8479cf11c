#include "balance/optimize.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "balance/verify.hpp"
#include "search/control/rounds.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/pareto/thinning.hpp"

namespace deckplan::balance {
namespace {

struct SearchSettings {
    double round_work = 2e4;   // about the microseconds of a chain's round
    double least_hops = 4.0;   // in a round
    double most_hops = 200.0;  // at most
    double slights = 0.3;      // the chance that an objective may get almost no weight
    double pressure = 0.06;    // presses objects about this share of their size into the wall
    double no_pressure = 0.5;  // the chance to seek only room, while there is no design
    double patience = 3;       // idle hops before a chain restarts, for each square of the objects
    double new_aim = 0.5;      // the chance in each round, with several objectives
    double from_front = 0.9;   // the chance to restart from the front, with several objectives
    double from_best = 0.3;    // and with one
};
constexpr SearchSettings search_settings;

constexpr std::size_t chain_count = 4;

/// About the microseconds that a hop takes.
double cost_of_hop(const Problem& problem) {
    const auto count = static_cast<double>(problem.objects.size());
    return count * (4 + 0.05 * count) * (problem.turns ? 4 : 1);
}

class Search {
  public:
    Search(const Problem& problem, std::size_t front_size, const search::Budget& budget, std::uint64_t seed,
           const search::Monitor& monitor)
        : problem_(problem),
          front_size_(front_size),
          pace_(budget, monitor),
          random_(seed),
          hops_(problem),
          stop_([this] { return pace_.interrupted(); }) {
        chains_.reserve(chain_count);
        for (std::size_t k = 0; k < chain_count; ++k) {
            chains_.emplace_back(problem, hops_, stop_);
        }
    }

    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    ~Search() = default;

    Outcome run() {
        const auto per_round =
            static_cast<std::int64_t>(std::clamp(search_settings.round_work / cost_of_hop(problem_),
                                                 search_settings.least_hops, search_settings.most_hops));
        std::uint64_t round = 0;
        search::Rounds rounds(pace_, [&](search::Transfer& io) {
            io(round, front_, hypervolume_);
            std::ranges::for_each(chains_, std::ref(io));
        });
        for (; round == 0 || rounds.go_on(pace_.goes_on() && !is_perfect()); ++round) {
            // The first round only settles the random starts, which gives a front early.
            const std::int64_t hops =
                round == 0 ? 0 : std::min(pace_.left(), per_round * std::ssize(chains_));
            std::vector<std::optional<Design>> found(chains_.size());
            tbb::parallel_for(std::size_t{0}, chains_.size(), [&](std::size_t k) {
                found[k] =
                    play(chains_[k], round, (hops + static_cast<std::int64_t>(k)) / std::ssize(chains_),
                         random_.branch(round).branch(k));
            });
            const std::size_t before = front_.size();
            for (auto& design : found) {
                if (design) {
                    front_.push_back(std::move(*design));
                }
            }
            if (front_.size() > before) {
                thin();
            }
            pace_.count(hops, hypervolume_);
        }
        std::ranges::stable_sort(front_, {},
                                 [&](const Design& design) { return design.values[problem_.objectives[0]]; });
        Outcome outcome{.front = front_, .history = pace_.history()};
        double least = infinity;
        for (std::size_t k = 0; k < chains_.size() && front_.empty(); ++k) {
            auto [layout, energy] = chains_[k].nearest_miss();
            if (faults_of(problem_, layout, 1).empty()) {
                return {.front = {{layout, problem_.measure(layout)}}, .history = outcome.history};
            }
            if (!outcome.nearest || energy < least) {
                least = energy;
                outcome.nearest = std::move(layout);
            }
        }
        return outcome;
    }

  private:
    [[nodiscard]] bool is_perfect() const {
        return problem_.objectives == std::vector{offset} && !front_.empty() &&
               front_[0].values[offset] < 1e-7;
    }

    [[nodiscard]] Aim random_aim(search::Random& random) const {
        Aim aim;
        // A free size that is no objective must not drift.
        aim.weights[size] = problem_.container.has_free_size() ? 1e-3 : 0;
        double sum = 0;
        for (const Measure objective : problem_.objectives) {
            sum += aim.weights[objective] =
                random.log_uniform(random.chance(search_settings.slights) ? 1e-3 : 0.1, 1);
        }
        for (const Measure objective : problem_.objectives) {
            aim.weights[objective] /= sum;
        }
        aim.pressure = problem_.unit * std::sqrt(problem_.objects.size()) * search_settings.pressure *
                       random.log_uniform(0.5, 2);
        if (front_.empty() && !problem_.container.has_free_size() &&
            random.chance(search_settings.no_pressure)) {
            aim.pressure = 0;
        }
        return aim;
    }

    [[nodiscard]] const Design* best_for(const Aim& aim) const {
        const auto best = std::ranges::min_element(
            front_, {}, [&](const Design& design) { return cost(problem_, design.values, aim); });
        return best == front_.end() ? nullptr : &*best;
    }

    std::optional<Design> play(Chain& chain, std::uint64_t round, std::int64_t hops,
                               search::Random random) const {
        const bool several = problem_.objectives.size() > 1 && !front_.empty();
        const double patience =
            search_settings.patience *
            std::pow(std::min<double>(static_cast<double>(problem_.objects.size()), 100), 2);
        const bool is_spent =
            static_cast<double>(chain.idle()) > patience || (chain.aim().pressure == 0 && !front_.empty());
        if (round == 0 || is_spent || (several && random.chance(search_settings.new_aim))) {
            const Aim aim = random_aim(random);
            const Design* best = best_for(aim);
            chain.restart(best != nullptr && random.chance(several ? search_settings.from_front
                                                                   : search_settings.from_best)
                              ? &best->layout
                              : nullptr,
                          aim, random);
        }
        const Design* best = best_for(chain.aim());
        return chain.walk(hops, best != nullptr ? cost(problem_, best->values, chain.aim()) : infinity,
                          random);
    }

    /// By hypervolume, on the front's own scale.
    void thin() {
        search::Matrix points(front_.size(), problem_.objectives.size());
        for (std::size_t k = 0; k < points.columns(); ++k) {
            const auto value = [&](const Design& design) { return design.values[problem_.objectives[k]]; };
            const double least = value(std::ranges::min(front_, {}, value));
            const double range = value(std::ranges::max(front_, {}, value)) - least;
            for (std::size_t row = 0; row < points.rows(); ++row) {
                points[row][k] = range > 0 ? 0.9 * (value(front_[row]) - least) / range : 0;
            }
        }
        std::vector<Design> kept;
        for (const std::size_t row : search::thin(points, front_size_, 1e-7)) {
            kept.push_back(std::move(front_[row]));
        }
        front_ = std::move(kept);
        hypervolume_ = hypervolume_of(problem_, front_);
    }

    const Problem& problem_;
    std::size_t front_size_;
    search::Pace pace_;
    search::Random random_;
    Hops hops_;
    std::function<bool()> stop_;
    std::vector<Chain> chains_;
    std::vector<Design> front_;
    double hypervolume_ = 0;
};

}  // namespace

std::int64_t default_evaluations(const Problem& problem) {
    return static_cast<std::int64_t>(std::clamp(1e7 / cost_of_hop(problem), 16.0, 5e4));
}

double hypervolume_of(const Problem& problem, std::span<const Design> front) {
    search::Matrix points(front.size(), problem.objectives.size());
    for (std::size_t row = 0; row < points.rows(); ++row) {
        for (std::size_t k = 0; k < points.columns(); ++k) {
            points[row][k] =
                front[row].values[problem.objectives[k]] / problem.reference(problem.objectives[k]);
        }
    }
    return search::hypervolume(points, std::vector(points.columns(), 1.0));
}

Outcome optimize(const Problem& problem, std::size_t front_size, const search::Budget& budget,
                 std::uint64_t seed, const search::Monitor& monitor) {
    return Search(problem, front_size, budget, seed, monitor).run();
}

}  // namespace deckplan::balance
