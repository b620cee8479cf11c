#include "arrange/optimize_decks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "arrange/annealing/anneal_decks.hpp"
#include "stages/annealing.hpp"
#include "stages/design_trees.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::array optimised{Objective::vcg, Objective::deck_balance};

bool is_paper_s(const Tree& parameters) {
    return parameters["method"].text() == "nsga2";
}

search::Budget decks_budget(const Tree& parameters, const Problem& problem) {
    return read_budget(parameters,
                       is_paper_s(parameters)
                           ? search::Budget{.generations = 500}
                           : search::Budget{.evaluations = std::clamp<std::int64_t>(
                                                20'000 * std::ssize(problem.items), 300'000, 2'000'000)});
}

double read_max_fill(const Tree& parameters, const Problem& problem) {
    constexpr double paper_s = 0.75;
    const double fill = problem.footprint / problem.usable_area;
    const Tree* given = parameters.find("max_fill");
    if (given == nullptr && !is_paper_s(parameters)) {
        return fill <= 0.6 ? paper_s : 1;
    }
    const double max_fill = given != nullptr ? given->number() : paper_s;
    if (fill > max_fill + 1e-12) {
        throw BadInput((given != nullptr ? *given : parameters).location(),
                       fmt::format(R"("max_fill" is {:g}, but the items cover {:.1f}% of the decks; )"
                                   "it must be {:.2f} or more",
                                   max_fill, 100 * fill, std::ceil(100 * fill) / 100));
    }
    return max_fill;
}

Tree assignments_tree(const Problem& problem, const DeckOutcome& outcome) {
    const std::size_t count = outcome.assignments.size();
    std::vector<std::int32_t> decks;
    std::vector<Scores> scores;
    std::vector<double> violations;
    for (const ScoredAssignment& one : outcome.assignments) {
        decks.insert(decks.end(), one.decks.begin(), one.decks.end());
        scores.emplace_back()[Objective::vcg] = one.vcg;
        scores.back()[Objective::deck_balance] = one.deck_balance;
        violations.push_back(one.violation.amount);
    }
    return Tree::map({{"chosen", outcome.chosen},
                      {"objectives", objectives_array(problem, optimised, scores)},
                      {"deck", Array{std::move(decks), {count, outcome.assignments[0].decks.size()}, {"1"}}},
                      {"violation", Array{std::move(violations), {count}, {"1"}}}});
}

class OptimizeDecks final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = budget_fields();
        parameters.push_back({.name = "method",
                              .type = Field::Type::text,
                              .doc = "`auto` anneals, and hands on its whole front. `nsga2` is the paper's "
                                     "upper level, and hands on the one assignment that it chooses.",
                              .default_value = "auto",
                              .choices = {"auto", "nsga2"},
                              .tuning = true});
        parameters.push_back(
            {.name = "max_fill",
             .type = Field::Type::number,
             .doc = "The share of a deck's usable area that items may cover. By default, 0.75; but 1 for "
                    "`auto` where the items cover more than 60% of all decks.",
             .above = 0,
             .maximum = 1});
        parameters.push_back(front_size_field());
        return {.summary = "Assigns items to decks, for a low centre of gravity and equally full decks.",
                .takes = arrangements,
                .gives = arrangements,
                .parameters = std::move(parameters),
                .merged_by = "merge-fronts"};
    }

  private:
    Validation check(const Call& call) override {
        const Problem& problem = prepared_.rooms(call, call.input()["problem"]).problem();
        read_max_fill(call.parameters, problem);
        return {.summary = {"vcg and deck_balance, for " + in_words(decks_budget(call.parameters, problem))},
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepared_.rooms(call, call.input()["problem"]);
        const Problem& problem = rooms.problem();
        const auto start = read_layouts(call.input()["population"], problem);
        const double max_fill = read_max_fill(call.parameters, problem);
        const search::Budget budget = decks_budget(call.parameters, problem);
        const DeckOutcome outcome =
            is_paper_s(call.parameters)
                ? optimize_decks(rooms, start, max_fill, nsga2_options(call, budget), nsga2_resume(call),
                                 monitor_for(call))
                : anneal_decks(rooms, start, max_fill, annealing_options(call, budget, problem, optimised),
                               annealing_resume(call, problem), monitor_for(call));
        Tree result = outcome_tree(call, problem, prepared_.tree(), outcome.designs, optimised);
        result.set("assignments", assignments_tree(problem, outcome));
        return result;
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_optimize_decks() {
    return std::make_unique<OptimizeDecks>();
}

}  // namespace deckplan::stages
