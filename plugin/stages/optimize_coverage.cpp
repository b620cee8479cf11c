#include <fmt/core.h>

#include "arrange/io/layout_trees.hpp"
#include "coverage/optimize.hpp"
#include "coverage/read_problem.hpp"
#include "coverage/result_tree.hpp"
#include "schema/budget.hpp"
#include "schema/fields.hpp"
#include "schema/history.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace coverage;

std::vector<Field> search_fields() {
    using namespace schema;
    return {
        with_default(
            whole_field("design",
                        "With `from`: the design of that arrangement's front whose items are obstacles.", 0,
                        1e6),
            0),
        choice_field("method",
                     "`chc` is the paper's genetic algorithm, for one kind of asset on every mount.",
                     std::array{"auto", "chc"}),
        choice_field("variant", "Of `chc`: the paper's elitist selection, or Eshelman's own CHC.",
                     std::array{"paper", "eshelman"}),
        with_default(whole_field("population", "Of `chc`.", 2, 1e4), 100),
        with_default(whole_field("runs", "Of `chc`, each with a seed of its own.", 1, 1000), 1),
        with_default(whole_field("front_size", "The most designs to keep.", 1, 1000), 30),
    };
}

class OptimizeCoverage final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto fields = problem_fields();
        for (Field& field : search_fields()) {
            field.tuning = field.name != "design";
            fields.push_back(std::move(field));
        }
        std::ranges::move(
            schema::budget_fields(
                "Stop after so many generations of `chc`, by default 150; or rounds of `auto`."),
            std::back_inserter(fields));
        return {.summary =
                    "Chooses and aims sensors on a ship's mounts, so that they leave the least blind area "
                    "for their cost.",
                .takes = arrangements,
                .input_optional = true,
                .gives = "coverages",
                .parameters = std::move(fields),
                .merged_by = "merge-fronts"};
    }

  private:
    static bool evolves(const Call& call) { return call.parameters["method"].text() == "chc"; }

    static search::Budget budget_of(const Call& call, const Problem& problem) {
        return schema::read_budget(
            call.parameters, evolves(call) ? search::Budget{.generations = 150}
                                           : search::Budget{.evaluations = default_evaluations(problem)});
    }

    /// The items of the earlier stage's design; none if there is no such stage, or only its preview.
    std::vector<Obstacle> arranged_obstacles(const Call& call) {
        const Tree* front = call.inputs.children().empty() ? nullptr : call.input().find("front");
        if (front == nullptr) {
            return {};
        }
        const arrange::Problem& arranged = arranged_.problem(call, call.input()["problem"]);
        const Tree& design = call.parameters["design"];
        const std::uint64_t count = (*front)["x"].array().shape.at(0);
        if (static_cast<std::uint64_t>(design.integer()) >= count) {
            throw BadInput(design.location(),
                           fmt::format(R"("design" is {}, but the arrangement's front has {} designs)",
                                       design.integer(), count));
        }
        const arrange::Layout layout =
            read_layouts(*front, arranged)[static_cast<std::size_t>(design.integer())];
        std::vector<Obstacle> obstacles;
        obstacles.reserve(layout.size());
        for (std::size_t k = 0; k < layout.size(); ++k) {
            const arrange::Item& item = arranged.items[k];
            obstacles.push_back({item.name, item.outline(layout[k]).ring(),
                                 arranged.ship.decks[layout[k].deck].z + item.solid_height()});
        }
        return obstacles;
    }

    Problem problem_of(const Call& call) {
        Problem problem = read_problem(call.parameters, arranged_obstacles(call));
        if (evolves(call) && problem.max_assets) {
            throw BadInput(call.parameters["method"].location(),
                           R"("chc" takes neither "assets" nor "max_assets"; use "auto")");
        }
        return problem;
    }

    Validation check(const Call& call) override {
        const Problem problem = problem_of(call);
        Validation validation{
            .summary = {fmt::format("{} mounts and {} obstacles; {:.1f} m² to watch, as weighted",
                                    problem.mounts.size(), problem.obstacles.size(), problem.area),
                        "a search of " + schema::budget_in_words(budget_of(call, problem))},
            .preview = Tree::map({{"problem", schema::picked(call.parameters, problem_fields())}})};
        for (std::size_t k = 0; k < problem.mounts.size(); ++k) {
            if (const Mount& mount = problem.mounts[k]; problem.views[k].is_blind()) {
                validation.warnings.push_back(
                    {mount.location, in_quotes(mount.name) +
                                         R"( is inside an obstacle, and sees nothing; is its "z" too low?)"});
            }
        }
        return validation;
    }

    Tree work(const Call& call) override {
        const Problem problem = problem_of(call);
        const auto count = [&](const char* key) {
            return static_cast<std::size_t>(call.parameters[key].integer());
        };
        search::Budget budget = budget_of(call, problem);
        if (budget.generations && evolves(call)) {
            *budget.generations =
                std::min<std::int64_t>(*budget.generations, 1'000'000'000) + 1;  // with the random start
        }
        const search::Monitor monitor = monitor_for(call, false);
        search::Pace pace(budget, monitor);
        Tree result;
        if (evolves(call)) {
            const search::ChcOptions options{.population = count("population"),
                                             .eshelman = call.parameters["variant"].text() == "eshelman"};
            const Evolution evolution = evolve(problem, options, count("runs"), pace, call.seed);
            result = coverage_tree(
                problem, std::array{std::ranges::min(evolution.bests, {}, &Design::uncovered)}, monitor);
            add_evolution(problem, evolution, result);
        } else {
            result = coverage_tree(problem, optimize(problem, count("front_size"), pace, call.seed), monitor);
        }
        result.set("problem", schema::picked(call.parameters, problem_fields()));
        result.set("history", schema::milestones_tree(pace.history(), "hypervolume"));
        result.set("status", call.host.cancelled() ? "cancelled" : "done");
        return result;
    }

    PreparedProblem arranged_{false};
};

}  // namespace

std::unique_ptr<Stage> make_optimize_coverage() {
    return std::make_unique<OptimizeCoverage>();
}

}  // namespace deckplan::stages
