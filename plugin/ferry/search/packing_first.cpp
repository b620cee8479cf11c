#include "ferry/search/packing_first.hpp"

#include "ferry/loading/feeding.hpp"
#include "ferry/search/annealing.hpp"
#include "ferry/search/variation.hpp"

namespace deckplan::ferry {

Queues free_queues(const Problem& problem) {
    Queues queues;
    for (std::uint32_t type = 0; type < problem.types.size(); ++type) {
        queues.lanes.emplace_back(problem.types[type].count, Waiting{type, 0, 0});
    }
    return queues;
}

std::vector<Strip> best_free_packing(const Problem& problem, Pace& pace, search::Random random) {
    const Queues queues = free_queues(problem);
    Judge judge(problem, 1, pace, [&](Decoder& decoder, const VoyagePlan& plans, std::size_t) {
        decoder.line_up(queues);
        return decoder.load(plans[0]).score();
    });
    const Plan start{.genes = random_genes(problem, 0, Gene::Kind::strip, random)};
    const Plan best = anneal_plan(judge, {start}, 0, pace, random).plans[0];

    Decoder decoder(problem);
    decoder.line_up(queues);
    const auto steps = decoder.load(best).sailable();
    std::vector<Strip> packing;
    std::size_t step = 0;
    for (const auto& [gene, end] : decoder.runs()) {
        if (step < steps.size()) {
            packing.push_back({gene.cut, gene.deck, std::vector<std::uint32_t>(problem.types.size())});
        }
        for (; step < std::min(end, steps.size()); ++step) {
            ++packing.back().counts[steps[step].lane];
        }
    }
    return packing;
}

Policy policy_to_feed(const Problem& problem, std::span<const Scenario> scenarios, const Plan& plan,
                      Pace& pace, search::Random random) {
    const std::size_t size = size_of(plan.packing);
    const double mean_worth = problem.worth_per_area * problem.mean_length * problem.mean_width;
    Judge judge(problem, scenarios.size(), pace, [&](Decoder& decoder, const VoyagePlan& one, std::size_t k) {
        decoder.line_up(one[0].policy, scenarios[k]);
        const std::size_t fed = feed(decoder.queues(), plan.packing, 10 * size).lanes.size();
        // Feeding all of it is the aim; feeding more of it shows the way there.
        return mean_worth * static_cast<double>(fed == size ? 2 * size : fed);
    });
    return anneal_plan(judge, {Plan{plan.policy}}, 1, pace, random).plans[0].policy;
}

}  // namespace deckplan::ferry
