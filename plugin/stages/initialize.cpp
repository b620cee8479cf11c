#include "arrange/initialize.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include "arrange/complete.hpp"
#include "arrange/read_problem.hpp"
#include "arrange/slips.hpp"
#include "stages/design_trees.hpp"
#include "stages/earlier_results.hpp"
#include "stages/host_scores.hpp"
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

/// The layouts that the user has given to start from.
std::vector<Draft> drafts_for(const Tree& parameters, const Problem& problem) {
    const Tree* start = parameters.find("start");
    std::vector<Draft> drafts;
    if (start != nullptr) {
        drafts = earlier_drafts(*start, problem);
    }
    const bool has_it = start != nullptr && start->find("design") != nullptr;
    if (auto present = present_draft(problem); present && !has_it && parameters["method"].text() == "auto") {
        drafts.insert(drafts.begin(), std::move(*present));
    }
    return drafts;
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
                              .maximum = 20'000,
                              .tuning = true});
        parameters.push_back({.name = "method",
                              .type = Field::Type::text,
                              .doc = "`auto` makes varied, feasible layouts. `heuristic` lines items up in "
                                     "rows, as the paper does. "
                                     "`random` ignores collisions. `greedy` fills the lowest deck first.",
                              .default_value = "auto",
                              .choices = {"auto", "heuristic", "random", "greedy"},
                              .tuning = true});
        parameters.push_back(start_field());
        return {.summary = "Reads a ship and its items, and makes the first layouts.",
                .gives = arrangements,
                .parameters = std::move(parameters)};
    }

  private:
    /// With a `start` that names a design, that is where the items stand.
    const Rooms& prepare(const Call& call) {
        const Tree& parameters = call.parameters;
        const Tree* start = parameters.find("start");
        if (start == nullptr || start->find("design") == nullptr) {
            return prepared_.rooms(call, parameters);
        }
        if (const Tree* positions = parameters.find("positions")) {
            throw BadInput(
                positions->location(),
                R"("positions" and a "start" with a "design" both say where the items stand; give one)");
        }
        const Problem& as_given = as_given_.problem(call, parameters);
        Tree statement = as_given_.tree();
        statement.set("positions", positions_table(earlier_drafts(*start, as_given)[0], as_given));
        return prepared_.rooms(call, statement);
    }

    Validation check(const Call& call) override {
        const Problem& problem = prepare(call).problem();
        require_host_scores(call, prepared_.tree());
        read_population(call.parameters["population"], problem);
        auto summary = prepared_.summary();
        if (const auto drafts = drafts_for(call.parameters, problem); !drafts.empty()) {
            summary.push_back(fmt::format("starts from {} given layouts, with places for {} of the items",
                                          drafts.size(), problem.items.size() - drafts[0].left_out.size()));
        }
        return {.summary = std::move(summary),
                .warnings = likely_slips(problem),
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepare(call);
        const Problem& problem = rooms.problem();
        const search::Random random(call.seed);
        const search::Monitor monitor = monitor_for(call);
        const auto drafts = drafts_for(call.parameters, problem);
        std::vector<Layout> layouts(drafts.size());
        tbb::parallel_for(std::size_t{0}, drafts.size(), [&](std::size_t k) {
            layouts[k] = complete(rooms, drafts[k], random.branch(~k), monitor.cancelled);
        });
        const std::size_t size =
            std::max(read_population(call.parameters["population"], problem), drafts.size());
        const std::vector<Assignment> open(size - drafts.size());
        std::ranges::move(
            initialize(rooms, read_method(call.parameters["method"].text()), open, random, monitor),
            std::back_inserter(layouts));
        Outcome outcome{.population = assess_all(problem, std::move(layouts), monitor)};
        outcome.front = front_of(problem, outcome.population, problem.objectives);
        add_host_terms(problem, host_scores(call, problem), problem.objectives_with({}), outcome);
        outcome.history = {record_of(problem, outcome)};
        return outcome_tree(call, problem, prepared_.tree(), std::move(outcome), problem.objectives_with({}));
    }

    PreparedProblem prepared_;
    PreparedProblem as_given_{false};
};

}  // namespace

std::unique_ptr<Stage> make_initialize() {
    return std::make_unique<Initialize>();
}

}  // namespace deckplan::stages
