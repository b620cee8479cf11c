#include "arrange/optimize_decks.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "stages/design_trees.hpp"
#include "stages/prepared_problem.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::array optimised{Objective::vcg, Objective::deck_balance};
constexpr search::Budget default_budget{.generations = 500};

double read_max_fill(const Tree& max_fill, const Problem& problem) {
    const double fill = problem.footprint / problem.usable_area;
    if (fill > max_fill.number() + 1e-12) {
        throw BadInput(max_fill.location(),
                       fmt::format(R"("max_fill" is {:g}, but the items cover {:.1f}% of the decks; )"
                                   "it must be {:.2f} or more",
                                   max_fill.number(), 100 * fill, std::ceil(100 * fill) / 100));
    }
    return max_fill.number();
}

Tree assignments_tree(const DeckOutcome& outcome) {
    const std::size_t count = outcome.assignments.size();
    std::vector<std::int32_t> decks;
    std::vector<Scores> scores;
    std::vector<double> violations;
    for (const ScoredAssignment& one : outcome.assignments) {
        decks.insert(decks.end(), one.decks.begin(), one.decks.end());
        scores.emplace_back()[Objective::vcg] = one.vcg;
        scores.back()[Objective::deck_balance] = one.deck_balance;
        violations.push_back(one.violation.amount);
    }
    return Tree::map({{"chosen", outcome.chosen},
                      {"objectives", objectives_array(optimised, scores)},
                      {"deck", Array{std::move(decks), {count, outcome.assignments[0].decks.size()}, {"1"}}},
                      {"violation", Array{std::move(violations), {count}, {"1"}}}});
}

class OptimizeDecks final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto parameters = budget_fields();
        parameters.push_back({.name = "method",
                              .type = Field::Type::text,
                              .doc = "`nsga2` is the paper's upper level, and hands on the one assignment "
                                     "that it chooses. `auto` is the same.",
                              .default_value = "auto",
                              .choices = {"auto", "nsga2"}});
        parameters.push_back({.name = "max_fill",
                              .type = Field::Type::number,
                              .doc = "The share of a deck's usable area that items may cover.",
                              .default_value = 0.75,
                              .above = 0,
                              .maximum = 1});
        return {.summary = "Assigns items to decks, for a low centre of gravity and equally full decks.",
                .takes = arrangements,
                .gives = arrangements,
                .parameters = std::move(parameters)};
    }

  private:
    Validation check(const Call& call) override {
        read_max_fill(call.parameters["max_fill"], prepared_.rooms(call.input()["problem"]).problem());
        return {.summary = {"vcg and deck_balance, for " +
                            in_words(read_budget(call.parameters, default_budget))},
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Rooms& rooms = prepared_.rooms(call.input()["problem"]);
        const Problem& problem = rooms.problem();
        const DeckOutcome outcome =
            optimize_decks(rooms, read_layouts(call.input()["population"], problem),
                           read_max_fill(call.parameters["max_fill"], problem),
                           nsga2_options(call, read_budget(call.parameters, default_budget)),
                           nsga2_resume(call), monitor_for(call));
        Tree result =
            outcome_tree(problem, prepared_.tree(), outcome.designs, optimised, call.host.cancelled());
        result.set("assignments", assignments_tree(outcome));
        return result;
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_optimize_decks() {
    return std::make_unique<OptimizeDecks>();
}

}  // namespace deckplan::stages
