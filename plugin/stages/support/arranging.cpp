#include "stages/support/arranging.hpp"

#include "arrange/io/design_trees.hpp"
#include "arrange/io/likely_mistakes.hpp"
#include "stages/support/host_scores.hpp"

namespace deckplan::stages {

using namespace arrange;

AnnealingOptions annealing_options(const Call& call, const search::Budget& budget, const Problem& problem,
                                   std::span<const Objective> optimised) {
    AnnealingOptions options{.seed = call.seed,
                             .budget = budget,
                             .front_size = static_cast<std::size_t>(call.parameters["front_size"].integer()),
                             .score_layouts = host_scores(call, problem)};
    if (call.host.offers(DECKPLAN_SERVICE_FRONT)) {
        options.show_front = [&call, &problem, optimised](std::span<const Design> front) {
            call.host.ask(DECKPLAN_SERVICE_FRONT, front_tree(problem, front, optimised));
        };
    }
    return options;
}

Tree arrangement_result(const Call& call, const Problem& problem, const Tree& statement, Outcome outcome,
                        std::span<const Objective> optimised) {
    add_host_terms(problem, host_scores(call, problem), optimised, outcome);
    for (const Design& design : outcome.front) {
        if (const std::string doubt = assumed_opening(problem, design.layout); !doubt.empty()) {
            call.host.log("warning", doubt);
            break;
        }
    }
    Tree result = outcome_tree(problem, statement, outcome, optimised);
    if (call.host.cancelled()) {
        result.set("status", "cancelled");
    }
    return result;
}

}  // namespace deckplan::stages
