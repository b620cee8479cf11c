#include "ferry/search/annealing.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "ferry/search/variation.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::ferry {
namespace {

struct ChainSettings {
    double hot = 0.2;        // the first temperature, in the worth of a mean vehicle, for one scenario
    double cold = 0.06;      // the last
    std::size_t chains = 8;  // that go side by side
    std::int64_t least_for_chains = 5000;  // evaluations; with fewer there is one chain
    double rounds = 64;                    // into which the budget is cut
    std::int64_t least_steps = 4;          // of a chain in one round
    std::int64_t most_steps = 1000;        // at most
};
constexpr ChainSettings chain_settings;

/// One of the walks that go side by side.
struct Chain {
    double step(search::Random& random, double limit) {
        candidate.plans = present.plans;
        if (random.chance(policy_share)) {
            mutate_policy(judge->problem(), candidate.plans, random);
        } else {
            mutate_packing(*judge, candidate.plans, random);
        }
        judge->score(candidate, &present, limit + present.mean);
        return -candidate.mean;
    }
    void keep() { std::swap(present, candidate); }
    void undo() {}
    void remember() {
        if (present.mean > best.mean) {
            best = present;
        }
    }

    Judge* judge;
    PolicyShare policy_share;
    Scored present;
    Scored best;
    Scored candidate;
    std::int64_t steps = 0;
};

}  // namespace

Scored anneal_plan(Judge& judge, const VoyagePlan& start, PolicyShare policy_share, Pace& pace,
                   search::Random random) {
    const Problem& problem = judge.problem();
    Scored best{start};
    judge.score(best);
    const auto count = [&](std::int64_t evaluations) {
        pace.count(evaluations,
                   judge.scores_worth() && best.mean > -infinity ? std::optional(best.mean) : std::nullopt);
    };
    count(1);

    const auto scenarios = static_cast<double>(judge.scenarios());
    const double unit =
        problem.worth_per_area * problem.mean_length * problem.mean_width / std::sqrt(scenarios);
    // With many scenarios, those are what goes in parallel.
    const bool wide =
        judge.scenarios() < chain_settings.chains && pace.left() > chain_settings.least_for_chains;
    std::vector<Chain> chains(wide ? chain_settings.chains : 1, Chain{&judge, policy_share, best, best});
    std::uint64_t round = 0;
    search::Rounds rounds(pace, [&](search::Transfer& io) {
        io(round, random, best);
        for (Chain& chain : chains) {
            io(chain.present, chain.best);
        }
    });
    for (; rounds.go_on(pace.goes_on() && best.mean < judge.ceiling()); ++round) {
        const auto steps = std::clamp<std::int64_t>(
            static_cast<std::int64_t>(std::min(pace.expected() / chain_settings.rounds, 1e6)) /
                std::ssize(chains),
            chain_settings.least_steps, chain_settings.most_steps);
        const std::int64_t allowed = std::min(pace.left(), steps * std::ssize(chains));
        const double temperature =
            unit * chain_settings.hot * std::pow(chain_settings.cold / chain_settings.hot, pace.spent());
        tbb::parallel_for(std::size_t{0}, chains.size(), [&](std::size_t k) {
            Chain& chain = chains[k];
            search::Random own = random.branch(round).branch(k);
            const search::Cooling cooling{
                .steps = (allowed + static_cast<std::int64_t>(k)) / std::ssize(chains),
                .hot = temperature,
                .cold = temperature,
                .poll = 4};
            chain.steps = search::anneal(chain, -chain.present.mean, cooling, own, [&] {
                              return pace.interrupted();
                          }).steps.tried;
        });
        std::int64_t evaluations = 0;
        for (const Chain& chain : chains) {
            evaluations += chain.steps;
            best = chain.best.mean > best.mean ? chain.best : best;
        }
        count(evaluations);
        // Now and then the chain that is worst off starts again from the best of another.
        if (round % 4 == 3 && wide) {
            const auto standing = [](const Chain& chain) { return chain.present.mean; };
            std::ranges::min_element(chains, {}, standing)->present =
                chains[random.below(chains.size())].best;
        }
    }
    return best;
}

}  // namespace deckplan::ferry
