#include <fmt/format.h>

#include "balance/optimize.hpp"
#include "balance/read_problem.hpp"
#include "balance/result_tree.hpp"
#include "schema/budget.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace balance;

class OptimizeBalance final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto fields = problem_fields();
        fields.push_back(schema::tuning(schema::with_default(
            schema::whole_field("front_size", "The most designs to keep.", 1, 1000), 50)));
        std::ranges::move(schema::budget_fields("Stop after so many rounds."), std::back_inserter(fields));
        return {.summary = "Places objects on racks in a container, compactly and in balance.",
                .gives = "balance layouts",
                .parameters = std::move(fields),
                .merged_by = "merge-fronts"};
    }

  private:
    static search::Budget budget_of(const Call& call, const Problem& problem) {
        return schema::read_budget(call.parameters, {.evaluations = default_evaluations(problem)});
    }

    Validation check(const Call& call) override {
        const Problem problem = read_problem(call.parameters);
        double volume = 0;
        for (const Object& object : problem.objects) {
            volume += object.shape.volume();
        }
        return {.summary = {fmt::format("{} objects of {:.4g} m³ in a {} with {} racks; {:.4g} t in all",
                                        problem.objects.size(), volume,
                                        call.parameters["container"]["shape"].text(),
                                        problem.container.racks.size(), problem.mass),
                            "a search of " + schema::budget_in_words(budget_of(call, problem))},
                .preview = Tree::map({{"problem", schema::picked(call.parameters, problem_fields())}})};
    }

    Tree work(const Call& call) override {
        const Problem problem = read_problem(call.parameters);
        const Outcome outcome =
            optimize(problem, static_cast<std::size_t>(call.parameters["front_size"].integer()),
                     budget_of(call, problem), call.seed, monitor_for(call, false));
        Tree result = result_tree(problem, schema::picked(call.parameters, problem_fields()), outcome);
        result.set("status", call.host.cancelled()   ? "cancelled"
                             : outcome.front.empty() ? "infeasible"
                                                     : "done");
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_optimize_balance() {
    return std::make_unique<OptimizeBalance>();
}

}  // namespace deckplan::stages
