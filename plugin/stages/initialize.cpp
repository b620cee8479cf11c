#include "arrange/construct/initialize.hpp"

#include <fmt/core.h>

#include <chrono>

#include "arrange/construct/complete.hpp"
#include "arrange/io/earlier_results.hpp"
#include "arrange/io/likely_mistakes.hpp"
#include "arrange/io/read_problem.hpp"
#include "arrange/objectives/scoring.hpp"
#include "stages/stages.hpp"
#include "stages/support/arranging.hpp"
#include "stages/support/host_scores.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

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
std::vector<PartialLayout> partial_layouts_for(const Tree& parameters, const Problem& problem) {
    const Tree* start = parameters.find("start");
    std::vector<PartialLayout> partial_layouts;
    if (start != nullptr) {
        partial_layouts = earlier_partial_layouts(*start, problem);
    }
    const bool has_it = start != nullptr && start->find("design") != nullptr;
    if (auto present = present_partial_layout(problem);
        present && !has_it && parameters["method"].text() == "auto") {
        partial_layouts.insert(partial_layouts.begin(), std::move(*present));
    }
    return partial_layouts;
}

/// Making layouts ends a little early, which leaves time to assess them.
search::Monitor within_seconds(search::Monitor monitor, const Tree* seconds) {
    constexpr double for_making = 0.8;
    if (seconds != nullptr) {
        const auto or_after = [began = std::chrono::steady_clock::now()](std::function<bool()> other,
                                                                         double limit) {
            return [began, limit, other = std::move(other)] {
                return other() ||
                       std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() >=
                           limit;
            };
        };
        monitor.cancelled = or_after(monitor.cancelled, for_making * seconds->number());
        monitor.out_of_grace = or_after(monitor.out_of_grace, seconds->number());
    }
    return monitor;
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
        parameters.push_back(
            {.name = "seconds",
             .type = Field::Type::number,
             .doc = "Stop after this long, with the layouts that have been made by then. Results "
                    "then vary from run to run.",
             .unit = "s",
             .above = 0,
             .tuning = true});
        parameters.push_back(start_field());
        return {.summary = "Reads a ship and its items, and makes the first layouts.",
                .gives = arrangements,
                .parameters = std::move(parameters),
                .glossaries = rules_and_objectives()};
    }

  private:
    /// With a `start` that names a design, that is where the items stand.
    const EmptyShip& prepare(const Call& call) {
        const Tree& parameters = call.parameters;
        const Tree* start = parameters.find("start");
        if (start == nullptr || start->find("design") == nullptr) {
            return prepared_.empty_ship(call, parameters);
        }
        if (const Tree* positions = parameters.find("positions")) {
            throw BadInput(
                positions->location(),
                R"("positions" and a "start" with a "design" both say where the items stand; give one)");
        }
        const Problem& as_given = as_given_.problem(call, parameters);
        Tree statement = as_given_.tree();
        statement.set("positions", positions_table(earlier_partial_layouts(*start, as_given)[0], as_given));
        return prepared_.empty_ship(call, statement);
    }

    Validation check(const Call& call) override {
        const Problem& problem = prepare(call).problem();
        require_host_scores(call, prepared_.tree());
        read_population(call.parameters["population"], problem);
        auto summary = prepared_.summary();
        if (const auto partial_layouts = partial_layouts_for(call.parameters, problem);
            !partial_layouts.empty()) {
            summary.push_back(fmt::format("starts from {} given layouts, with places for {} of the items",
                                          partial_layouts.size(),
                                          problem.items.size() - partial_layouts[0].left_out.size()));
        }
        return {.summary = std::move(summary),
                .warnings = likely_mistakes(problem, prepared_.tree()),
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const search::Monitor monitor = within_seconds(monitor_for(call), call.parameters.find("seconds"));
        const EmptyShip& empty_ship = prepare(call);
        const Problem& problem = empty_ship.problem();
        const auto given = partial_layouts_for(call.parameters, problem);
        Outcome outcome = first_population(empty_ship, given, read_method(call.parameters["method"].text()),
                                           read_population(call.parameters["population"], problem),
                                           search::Random(call.seed), monitor);
        add_host_terms(problem, host_scores(call, problem), stored_objectives(problem), outcome);
        outcome.history = {record_of(problem, outcome)};
        return arrangement_result(call, problem, prepared_.tree(), std::move(outcome),
                                  stored_objectives(problem));
    }

    PreparedProblem prepared_;
    PreparedProblem as_given_{false};
};

}  // namespace

std::unique_ptr<Stage> make_initialize() {
    return std::make_unique<Initialize>();
}

}  // namespace deckplan::stages
