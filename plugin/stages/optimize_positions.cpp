#include "arrange/optimize_positions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/read_problem.hpp"
#include "stages/annealing.hpp"
#include "stages/design_trees.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

Goal read_goal(const Tree& parameters, const Problem& problem) {
    Goal goal{.objectives = problem.objectives, .decks_fixed = parameters["decks"].text() == "fixed"};
    if (const Tree* names = parameters.find("objectives")) {
        goal.objectives = read_objectives(*names, problem);
    } else if (goal.decks_fixed && parameters["method"].text() == "nsga2") {
        std::erase(goal.objectives, Objective::vcg);
        std::erase(goal.objectives, Objective::deck_balance);
    }
    for (std::size_t k = 0; k < problem.host_objectives.size(); ++k) {
        goal.objectives.push_back(host_objective(k));
    }
    if (problem.has_host_terms() && parameters["method"].text() == "nsga2") {
        throw BadInput(parameters["method"].location(),
                       R"("nsga2" cannot search by the host's objectives and constraints; use "auto")");
    }
    return goal;
}

search::Budget positions_budget(const Tree& parameters, const Problem& problem) {
    const auto items = std::ssize(problem.items);
    return read_budget(
        parameters, parameters["method"].text() == "nsga2"
                        ? search::Budget{.generations = std::clamp<std::int64_t>(40 * items, 500, 4000)}
                        : search::Budget{.evaluations = std::clamp<std::int64_t>(200'000 * items, 1'000'000,
                                                                                 30'000'000)});
}

class OptimizePositions final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = budget_fields();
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
        const Problem& problem = prepared_.rooms(call, call.input()["problem"]).problem();
        std::string line;
        for (const Objective objective : read_goal(call.parameters, problem).objectives) {
            line += fmt::format("{}, ", problem.about(objective).name);
        }
        line += fmt::format("with {} decks, for {}", call.parameters["decks"].text(),
                            in_words(positions_budget(call.parameters, problem)));
        return {.summary = {line}, .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepared_.rooms(call, call.input()["problem"]);
        const Problem& problem = rooms.problem();
        const Goal goal = read_goal(call.parameters, problem);
        const auto start = read_layouts(call.input()["population"], problem);
        const search::Budget budget = positions_budget(call.parameters, problem);
        Outcome outcome =
            call.parameters["method"].text() == "nsga2"
                ? optimize_positions(rooms, start, goal, nsga2_options(call, budget), nsga2_resume(call),
                                     monitor_for(call))
                : anneal_front(rooms, goal, start, annealing_options(call, budget, problem, goal.objectives),
                               annealing_resume(call, problem), monitor_for(call));
        return outcome_tree(call, problem, prepared_.tree(), std::move(outcome), goal.objectives);
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_optimize_positions() {
    return std::make_unique<OptimizePositions>();
}

}  // namespace deckplan::stages
