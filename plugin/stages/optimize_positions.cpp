#include "arrange/paper/optimize_positions.hpp"

#include <fmt/core.h>

#include "arrange/io/layout_trees.hpp"
#include "arrange/io/read_problem.hpp"
#include "arrange/io/read_search.hpp"
#include "arrange/objectives/scoring.hpp"
#include "schema/budget.hpp"
#include "stages/stages.hpp"
#include "stages/support/arranging.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

/// To name the objective `ballast` is to have it chosen.
Tree problem_to_search(const Call& call) {
    Tree problem = call.input()["problem"];
    if (std::ranges::count(call.parameters.children_of("objectives"), Tree("ballast")) > 0) {
        problem.set("ballast", true);
    }
    return problem;
}

class OptimizePositions final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = schema::budget_fields();
        parameters.push_back(
            {.name = "method",
             .type = Field::Type::text,
             .doc = "`auto` packs and anneals. `nsga2` is the paper's search on raw coordinates.",
             .default_value = "auto",
             .choices = {"auto", "nsga2"},
             .tuning = true});
        parameters.push_back(
            {.name = "decks",
             .type = Field::Type::text,
             .doc = "With `fixed`, every design keeps a deck assignment of the earlier stage.",
             .default_value = "free",
             .choices = {"free", "fixed"}});
        parameters.push_back(objectives_field());
        parameters.push_back(front_size_field());
        return {.summary = "Moves and turns items, for the best trade-offs of the objectives.",
                .takes = arrangements,
                .gives = arrangements,
                .parameters = std::move(parameters),
                .merged_by = "merge-fronts"};
    }

  private:
    Validation check(const Call& call) override {
        const Problem& problem = prepared_.empty_ship(call, problem_to_search(call)).problem();
        std::string line;
        const Goal goal = read_goal(call.parameters, problem);
        for (const Objective objective : goal.objectives) {
            line += fmt::format("{}, ", about(problem, objective).name);
        }
        line += fmt::format("with {} decks, for {}", call.parameters["decks"].text(),
                            schema::budget_in_words(positions_budget(call.parameters, problem)));
        return {.summary = {line},
                .warnings = unused_weights(prepared_.tree(), goal),
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const EmptyShip& empty_ship = prepared_.empty_ship(call, problem_to_search(call));
        const Problem& problem = empty_ship.problem();
        const Goal goal = read_goal(call.parameters, problem);
        const auto start = read_layouts(call.input()["population"], problem);
        const search::Budget budget = positions_budget(call.parameters, problem);
        Outcome outcome =
            uses_paper_method(call.parameters)
                ? optimize_positions(empty_ship, start, goal, {.seed = call.seed, .budget = budget},
                                     monitor_for(call))
                : anneal_front(empty_ship, goal, start,
                               annealing_options(call, budget, problem, goal.objectives), monitor_for(call));
        return arrangement_result(call, problem, prepared_.tree(), std::move(outcome), goal.objectives);
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_optimize_positions() {
    return std::make_unique<OptimizePositions>();
}

}  // namespace deckplan::stages
