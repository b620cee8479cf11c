#include "coverage/optimize.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "coverage/walks.hpp"
#include "search/control/rounds.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/pareto/thinning.hpp"

namespace deckplan::coverage {
namespace {

struct FrontSettings {
    double afresh = 0.03;     // the chance that a trial starts with no assets
    double least_cap = 0.03;  // on its cost, in the reference cost
    double most_cap = 2;      // at most
    double from_best = 0.15;  // otherwise, the chance that its parent is the design that covers the most
    double refines_if_choosing = 0.25;  // the chance that it only refines the aims, where assets are chosen
    double refines = 0.5;               // and where every mount has one
    std::size_t steps = 150;            // of a trial
    std::size_t steps_per_mount = 15;   // and so many more for each mount
    std::size_t most_steps = 1500;      // at most
    std::size_t least_kept = 60;        // designs on the front during the search
};
constexpr FrontSettings front_settings;

constexpr std::int64_t trials_in_a_round = 8;
constexpr double nothing_left = 1e-10;  // uncovered

search::Matrix points_of(const Problem& problem, std::span<const Design> designs) {
    const double reference = cost_reference(problem);
    search::Matrix points(designs.size(), 2);
    for (std::size_t k = 0; k < designs.size(); ++k) {
        // Sums of the same costs in another order, and areas that are zero but for rounding, must tie.
        points[k][0] = std::round(designs[k].uncovered / nothing_left) * nothing_left;
        points[k][1] = problem.max_assets ? std::round(designs[k].cost / reference * 1e12) / 1e12 : 0;
    }
    return points;
}

void thin(const Problem& problem, std::vector<Design>& designs, std::size_t size) {
    std::vector<Design> kept;
    for (const std::size_t row : search::thin(points_of(problem, designs), size, 0)) {
        kept.push_back(std::move(designs[row]));
    }
    designs = std::move(kept);
    std::ranges::stable_sort(designs, {}, &Design::uncovered);
}

Design surveyed(const Problem& problem, Surveyor& surveyor, std::vector<Aim> aims) {
    const double uncovered = surveyor.uncovered(aims);
    const double cost = problem.cost_of(aims);
    return {std::move(aims), uncovered, cost};
}

Design trial(const Problem& problem, const Samples& samples, std::span<const Design> front, Walk walk) {
    search::Random& random = walk.random;
    Surveyor surveyor(problem);
    if (front.empty() || random.chance(front_settings.afresh)) {
        const double cap = problem.max_assets
                               ? cost_reference(problem) *
                                     random.log_uniform(front_settings.least_cap, front_settings.most_cap)
                               : infinity;
        return surveyed(problem, surveyor,
                        rearrange(problem, samples, std::vector<Aim>(problem.mounts.size()), cap, walk));
    }
    const Design& parent = front[random.chance(front_settings.from_best) ? 0 : random.below(front.size())];
    if (random.chance(problem.max_assets ? front_settings.refines_if_choosing : front_settings.refines) &&
        parent.uncovered > nothing_left) {
        surveyor.uncovered(parent.aims);
        const auto curves = static_cast<std::int64_t>(surveyor.curves());
        walk.steps = std::max<std::int64_t>(1, walk.steps / (1 + curves * curves / 3000));
        return surveyed(problem, surveyor, refine(problem, surveyor, parent, walk));
    }
    double cap = infinity;
    if (problem.max_assets) {
        const std::size_t mount = random.below(problem.mounts.size());
        const double price =
            problem.mounts[mount].cost + problem.types[random.below(problem.types.size())].cost;
        const std::array changes{0.0, 0.0, price, 2 * price, -price, -1e-6 * price, price * random.uniform()};
        cap = std::max(0.0, parent.cost + changes[random.below(changes.size())]);
    }
    return surveyed(problem, surveyor, rearrange(problem, samples, parent.aims, cap, walk));
}

}  // namespace

double cost_reference(const Problem& problem) {
    const double dearest = std::ranges::max(problem.types, {}, &AssetType::cost).cost +
                           std::ranges::max(problem.mounts, {}, &Mount::cost).cost;
    const std::size_t assets =
        std::min(problem.max_assets.value_or(problem.mounts.size()), problem.mounts.size());
    return std::max(dearest, 1e-9) * static_cast<double>(assets + 1);
}

double hypervolume_of(const Problem& problem, std::span<const Design> front) {
    return search::hypervolume(points_of(problem, front), std::array{1.0, 1.0});
}

std::int64_t default_evaluations(const Problem& problem) {
    const auto mounts = static_cast<std::int64_t>(std::min<std::size_t>(problem.mounts.size(), 30));
    return mounts * (problem.max_assets ? 20'000 : 8'000);
}

std::vector<Design> optimize(const Problem& problem, std::size_t front_size, search::Pace& pace,
                             std::uint64_t seed) {
    const Samples samples(problem);
    const search::Random random(seed);
    const std::function<bool()> stop = [&] { return pace.interrupted(); };
    const auto per_trial = static_cast<std::int64_t>(
        std::min<std::size_t>(front_settings.steps + front_settings.steps_per_mount * problem.mounts.size(),
                              front_settings.most_steps));
    std::vector<Design> front;
    const auto is_perfect = [&] { return !problem.max_assets && front[0].uncovered < nothing_left; };
    std::uint64_t round = 0;
    search::Rounds rounds(pace, [&](search::Transfer& io) { io(round, front); });
    for (; round == 0 || rounds.go_on(pace.goes_on() && !is_perfect()); ++round) {
        const std::int64_t steps =
            std::min(per_trial, (pace.left() + trials_in_a_round - 1) / trials_in_a_round);
        std::vector<Design> found(trials_in_a_round);
        tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t k) {
            if (k == 0 || !stop()) {
                found[k] = trial(problem, samples, front, {steps, random.branch(round).branch(k), stop});
            }
        });
        std::erase_if(found, [](const Design& design) { return design.aims.empty(); });
        // The newer of two that are as good goes on, so that the search drifts.
        front.insert(front.begin(), found.begin(), found.end());
        thin(problem, front, std::max<std::size_t>(front_size, front_settings.least_kept));
        pace.count(steps * trials_in_a_round, hypervolume_of(problem, front));
    }
    if (front.size() > 1 &&
        std::ranges::all_of(front.back().aims, [](const Aim& aim) { return aim.type < 0; })) {
        front.pop_back();
    }
    thin(problem, front, front_size);
    return front;
}

}  // namespace deckplan::coverage
