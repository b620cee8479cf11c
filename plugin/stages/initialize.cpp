#include "arrange/initialize.hpp"

#include <fmt/core.h>

#include "arrange/read_problem.hpp"
#include "stages/design_trees.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t most_placements = 20'000'000;

Start read_method(const std::string& name) {
    return name == "heuristic" ? Start::heuristic
           : name == "random"  ? Start::random
           : name == "greedy"  ? Start::greedy
                               : Start::automatic;
}

std::size_t read_population(const Tree& population, const Problem& problem) {
    const auto designs = static_cast<std::size_t>(population.integer());
    if (designs * problem.items.size() > most_placements) {
        throw BadInput(population.location(),
                       fmt::format(R"("population" is {}; with {} items it must be {} or less)", designs,
                                   problem.items.size(), most_placements / problem.items.size()));
    }
    return designs;
}

class Initialize final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = problem_fields();
        for (Field& field : parameters) {
            field.required = field.name == "ship" || field.name == "items";
        }
        parameters.push_back({.name = "population",
                              .type = Field::Type::integer,
                              .doc = "How many layouts to make.",
                              .default_value = 100,
                              .minimum = 1,
                              .maximum = 20'000});
        parameters.push_back({.name = "method",
                              .type = Field::Type::text,
                              .doc = "`auto` makes varied, feasible layouts. `heuristic` lines items up in "
                                     "rows, as the paper does. "
                                     "`random` ignores collisions. `greedy` fills the lowest deck first.",
                              .default_value = "auto",
                              .choices = {"auto", "heuristic", "random", "greedy"}});
        return {.summary = "Reads a ship and its items, and makes the first layouts.",
                .gives = arrangements,
                .parameters = std::move(parameters)};
    }

  private:
    Validation check(const Call& call) override {
        read_population(call.parameters["population"], prepared_.rooms(call.parameters).problem());
        return {.summary = prepared_.summary(), .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepared_.rooms(call.parameters);
        const Problem& problem = rooms.problem();
        const std::vector<Assignment> open(read_population(call.parameters["population"], problem));
        Outcome outcome;
        outcome.population =
            assess_all(problem, initialize(rooms, read_method(call.parameters["method"].text()), open,
                                           search::Random(call.seed), monitor_for(call)));
        outcome.front = front_of(problem, outcome.population, problem.objectives);
        outcome.history = {record_of(problem, outcome)};
        return outcome_tree(problem, prepared_.tree(), outcome, problem.objectives, call.host.cancelled());
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_initialize() {
    return std::make_unique<Initialize>();
}

}  // namespace deckplan::stages
