#include "arrange/paper/optimize_decks.hpp"

#include "arrange/io/design_trees.hpp"
#include "arrange/io/layout_trees.hpp"
#include "arrange/io/read_search.hpp"
#include "arrange/search/anneal_decks.hpp"
#include "schema/budget.hpp"
#include "stages/stages.hpp"
#include "stages/support/arranging.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

class OptimizeDecks final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = schema::budget_fields();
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
        const Problem& problem = prepared_.empty_ship(call, call.input()["problem"]).problem();
        read_max_fill(call.parameters, problem);
        return {.summary = {"vcg and deck_balance, for " +
                            schema::budget_in_words(decks_budget(call.parameters, problem))},
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const EmptyShip& empty_ship = prepared_.empty_ship(call, call.input()["problem"]);
        const Problem& problem = empty_ship.problem();
        const auto start = read_layouts(call.input()["population"], problem);
        const double max_fill = read_max_fill(call.parameters, problem);
        const search::Budget budget = decks_budget(call.parameters, problem);
        const DeckOutcome outcome =
            uses_paper_method(call.parameters)
                ? optimize_decks(empty_ship, start, max_fill, {.seed = call.seed, .budget = budget},
                                 monitor_for(call))
                : anneal_decks(empty_ship, start, max_fill,
                               annealing_options(call, budget, problem, deck_objectives), monitor_for(call));
        Tree result = arrangement_result(call, problem, prepared_.tree(), outcome.designs, deck_objectives);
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
