#include "coverage/evolve.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

#include "search/control/rounds.hpp"

namespace deckplan::coverage {
namespace {

using search::Chc;

constexpr std::size_t range_bits = 8;
constexpr std::size_t opening_bits = 7;
constexpr std::size_t direction_bits = 9;

/// All ranges come first, then all openings, then all directions.
std::vector<Aim> decode(const Problem& problem, const Chc::Bits& bits) {
    auto next = bits.begin();
    const auto read = [&](std::size_t count) {  // above 0, and up to 1
        double value = 0;
        for (std::size_t k = 0; k < count; ++k) {
            value = 2 * value + *next++;
        }
        return (value + 1) / static_cast<double>(1U << count);
    };
    std::vector<Aim> aims(problem.mounts.size());
    for (std::size_t k = 0; k < aims.size(); ++k) {
        aims[k].range = read(range_bits) * std::min(problem.types[0].max_range, problem.mounts[k].max_range);
    }
    for (std::size_t k = 0; k < aims.size(); ++k) {
        aims[k].opening = read(opening_bits) * problem.openings(k, 0).second;
    }
    for (std::size_t k = 0; k < aims.size(); ++k) {
        // On a mount that turns freely, the direction is that of the field's first edge.
        const Mount& mount = problem.mounts[k];
        const double turn =
            read(direction_bits) * mount.sweep + (mount.sweep < 360 ? 0 : aims[k].opening / 2);
        aims[k].bearing = std::fmod(mount.first_bearing + turn, 360);
        aims[k].type = 0;
    }
    return aims;
}

}  // namespace

Evolution evolve(const Problem& problem, const search::ChcOptions& options, std::size_t runs,
                 search::Pace& pace, std::uint64_t seed) {
    std::vector<Chc> all;
    all.reserve(runs);
    for (std::size_t run = 0; run < runs; ++run) {
        const auto fitness = [&, surveyor = Surveyor(problem)](const Chc::Bits& bits) mutable {
            return pace.interrupted() ? 0 : 1 - surveyor.uncovered(decode(problem, bits));
        };
        all.emplace_back(problem.mounts.size() * (range_bits + opening_bits + direction_bits), fitness,
                         options, search::Random(seed).branch(run));
    }
    Evolution evolution;
    search::Rounds rounds(pace, [&](search::Transfer& io) {
        io(evolution.fitness);
        std::ranges::for_each(all, std::ref(io));
    });
    while (evolution.fitness.empty() || rounds.go_on(pace.goes_on())) {
        const auto most =
            std::max<std::size_t>(1, static_cast<std::size_t>(pace.left()) / std::max<std::size_t>(runs, 1));
        std::atomic<std::size_t> evaluations = 0;
        tbb::parallel_for(std::size_t{0}, runs,
                          [&](std::size_t run) { evaluations += all[run].advance(most); });
        double best = 0;
        for (const Chc& run : all) {
            const auto members = run.members();
            double mean = 0;
            for (const Chc::Member& member : members) {
                mean += member.fitness / static_cast<double>(members.size());
            }
            evolution.fitness.insert(evolution.fitness.end(),
                                     {members.back().fitness, mean, members[0].fitness});
            best = std::max(best, members[0].fitness);
        }
        pace.count(static_cast<std::int64_t>(evaluations.load()), best);
    }

    Surveyor surveyor(problem);
    for (const Chc& run : all) {
        const auto aims = decode(problem, run.members()[0].bits);
        evolution.bests.push_back({aims, surveyor.uncovered(aims), problem.cost_of(aims)});
    }
    return evolution;
}

}  // namespace deckplan::coverage
