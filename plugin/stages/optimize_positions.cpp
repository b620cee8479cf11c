#include "arrange/optimize_positions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/read_problem.hpp"
#include "stages/design_trees.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

PositionOptions read_options(const Tree& parameters, const Problem& problem) {
    PositionOptions options{.decks_fixed = parameters["decks"].text() == "fixed",
                            .objectives = problem.objectives};
    if (const Tree* names = parameters.find("objectives")) {
        options.objectives = read_objectives(*names, problem);
    } else if (options.decks_fixed) {
        std::erase(options.objectives, Objective::vcg);
        std::erase(options.objectives, Objective::deck_balance);
    }
    return options;
}

search::Budget budget_for(const Tree& parameters, const Problem& problem) {
    return read_budget(parameters,
                       {.generations = std::clamp<std::int64_t>(40 * std::ssize(problem.items), 500, 4000)});
}

class OptimizePositions final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = budget_fields();
        parameters.push_back({.name = "method",
                              .type = Field::Type::text,
                              .doc = "`nsga2` is the paper's search on raw coordinates. `auto` is the same.",
                              .default_value = "auto",
                              .choices = {"auto", "nsga2"}});
        parameters.push_back(
            {.name = "decks",
             .type = Field::Type::text,
             .doc = "With `fixed`, every design keeps a deck assignment of the earlier stage.",
             .default_value = "free",
             .choices = {"free", "fixed"}});
        parameters.push_back(objectives_field());
        return {.summary = "Moves and turns items, for the best trade-offs of the objectives.",
                .takes = arrangements,
                .gives = arrangements,
                .parameters = std::move(parameters)};
    }

  private:
    Validation check(const Call& call) override {
        const Problem& problem = prepared_.rooms(call.input()["problem"]).problem();
        std::string line;
        for (const Objective objective : read_options(call.parameters, problem).objectives) {
            line += fmt::format("{}, ", info(objective).name);
        }
        line += fmt::format("with {} decks, for {}", call.parameters["decks"].text(),
                            in_words(budget_for(call.parameters, problem)));
        return {.summary = {line}, .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepared_.rooms(call.input()["problem"]);
        const Problem& problem = rooms.problem();
        const PositionOptions options = read_options(call.parameters, problem);
        const Outcome outcome = optimize_positions(
            rooms, read_layouts(call.input()["population"], problem), options,
            nsga2_options(call, budget_for(call.parameters, problem)), nsga2_resume(call), monitor_for(call));
        return outcome_tree(problem, prepared_.tree(), outcome, options.objectives, call.host.cancelled());
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_optimize_positions() {
    return std::make_unique<OptimizePositions>();
}

}  // namespace deckplan::stages
