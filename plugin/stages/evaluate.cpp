#include <fmt/core.h>

#include "arrange/read_problem.hpp"
#include "arrange/slips.hpp"
#include "present/condition_tree.hpp"
#include "stages/design_trees.hpp"
#include "stages/host_scores.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;
using present::condition_in_words;
using present::condition_tree;

constexpr std::size_t most_listed = 1'000'000;  // faults, of all designs together

/// The earlier stage's front or, if that is empty, its population; else the items where they stand.
std::vector<Layout> layouts_of(const Call& call, const Problem& problem) {
    if (call.inputs.children().empty() || call.parameters.find("items") != nullptr) {
        return {layout_as_stated(problem)};
    }
    const Tree* front = call.input().find("front");
    if (front == nullptr) {
        return {};  // a preview has no designs yet
    }
    return read_layouts((*front)["x"].array().numbers().empty() ? call.input()["population"] : *front,
                        problem);
}

class Evaluate final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        return {.summary =
                    "Reports loading conditions and every violation, for items where they stand or for an "
                    "earlier stage's designs.",
                .takes = arrangements,
                .input_optional = true,
                .gives = arrangements,
                .parameters = problem_fields()};
    }

  private:
    Validation check(const Call& call) override {
        const Problem& problem = prepared_.problem(call, statement_of(call, "evaluate"));
        require_host_scores(call, prepared_.tree());
        layouts_of(call, problem);
        return {.summary = prepared_.summary(),
                .warnings = likely_slips(problem),
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Problem& problem = prepared_.problem(call, statement_of(call, "evaluate"));
        auto layouts = layouts_of(call, problem);
        if (layouts.empty()) {
            throw BadInput(call.input().location(), R"(the earlier stage has no "front" to evaluate)");
        }
        const std::size_t listed = most_listed / layouts.size();
        const auto poll = stop_if_cancelled(call);
        Outcome outcome{.population = assess_every(problem, std::move(layouts), poll, listed)};
        outcome.front = front_of(problem, outcome.population, problem.objectives);
        add_host_terms(problem, host_scores(call, problem), problem.objectives_with({}), outcome);
        outcome.history = {record_of(problem, outcome)};

        Tree result = outcome_tree(call, problem, prepared_.tree(), outcome, problem.objectives_with({}));
        if (outcome.population.size() == 1 && outcome.front.empty()) {
            result.set("message",
                       list_faults(problem, outcome.population[0], "the layout is not feasible:", 200));
        }
        result.set("violations", violations_table(problem, outcome.population));
        Tree conditions = Tree::map();
        Tree summary = Tree::list();
        for (std::size_t k = 0; k < problem.loadings.size(); ++k) {
            const std::string& name = problem.ship.conditions[k].name;
            for (std::string& line : condition_in_words(
                     conditions.set(name, condition_tree(problem, outcome.population, k, poll)), name)) {
                summary.append(std::move(line));
            }
        }
        if (outcome.population.size() > 1) {
            summary.append(fmt::format("That is design 0 of the {} evaluated.", outcome.population.size()));
        }
        result.set("condition", conditions.children()[0]);
        if (!problem.ship.conditions[0].name.empty()) {
            result.set("conditions", std::move(conditions));
        }
        result.set("summary", std::move(summary));
        return result;
    }

    PreparedProblem prepared_{false};
};

}  // namespace

std::unique_ptr<Stage> make_evaluate() {
    return std::make_unique<Evaluate>();
}

}  // namespace deckplan::stages
