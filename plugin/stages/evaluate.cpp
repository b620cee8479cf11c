// The stages evaluate and optimize-ballast, which is the same with the ballast chosen.
#include "arrange/io/drawn_positions.hpp"
#include "arrange/io/layout_trees.hpp"
#include "arrange/io/likely_mistakes.hpp"
#include "arrange/io/read_problem.hpp"
#include "arrange/objectives/scoring.hpp"
#include "present/results/evaluation.hpp"
#include "stages/stages.hpp"
#include "stages/support/arranging.hpp"
#include "stages/support/host_scores.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

constexpr std::size_t most_listed = 1'000'000;  // faults, of all designs together

bool judges_earlier_designs(const Call& call) {
    return !call.inputs.children().empty() && call.parameters.find("items") == nullptr &&
           !is_drawn(call.parameters.children_of("positions"));
}

/// The earlier stage's front or, if that is empty, its population; else the items where they stand.
std::vector<Layout> layouts_of(const Call& call, const Problem& problem) {
    if (!judges_earlier_designs(call)) {
        return {layout_as_stated(problem)};
    }
    const Tree* front = call.input().find("front");
    if (front == nullptr) {
        return {};  // a preview has no designs yet
    }
    const Tree& designs = (*front)["x"].array().numbers().empty() ? call.input()["population"] : *front;
    if (designs["x"].array().numbers().empty()) {
        return {};
    }
    return call.parameters.find("ship") != nullptr
               ? read_layouts_by_deck_name(designs, call.input().children_of("decks"), problem)
               : read_layouts(designs, problem);
}

class Evaluate final : public ThreadedStage {
  public:
    explicit Evaluate(bool chooses_ballast) : chooses_ballast_(chooses_ballast) {}

    [[nodiscard]] Description describe() const override {
        auto parameters = problem_fields();
        std::erase_if(parameters,
                      [&](const Field& field) { return chooses_ballast_ && field.name == "ballast"; });
        return {
            .summary =
                chooses_ballast_
                    ? "Finds the least ballast that keeps every limit in each condition, and then reports as "
                      "`evaluate` does."
                    : "Reports loading conditions and every violation, for items where they stand or for an "
                      "earlier stage's designs.",
            .takes = arrangements,
            .input_optional = true,
            .gives = arrangements,
            .parameters = std::move(parameters)};
    }

  private:
    [[nodiscard]] Tree statement(const Call& call) const {
        Tree stated = statement_of(call, chooses_ballast_ ? "optimize-ballast" : "evaluate");
        if (chooses_ballast_) {
            stated.set("ballast", true);
        }
        return stated;
    }

    Validation check(const Call& call) override {
        const Problem& problem = prepared_.problem(call, statement(call));
        require_host_scores(call, prepared_.tree());
        layouts_of(call, problem);
        auto warnings = likely_mistakes(problem, prepared_.tree());
        if (const Tree* positions = call.parameters.find("positions");
            positions != nullptr && judges_earlier_designs(call)) {
            warnings.push_back(
                {positions->location(),
                 R"(these "positions" are not judged: the earlier stage's designs are, and `relocation` is measured from here; to judge them, give "items" too)"});
        }
        return {.summary = prepared_.summary(),
                .warnings = std::move(warnings),
                .preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const Problem& problem = prepared_.problem(call, statement(call));
        auto layouts = layouts_of(call, problem);
        if (layouts.empty()) {
            throw BadInput(call.input().location(), R"(the earlier stage has no design to evaluate)");
        }
        const std::size_t listed = most_listed / layouts.size();
        const auto poll = stop_if_cancelled(call);
        Outcome outcome{.population = assess_every(problem, std::move(layouts), poll, listed)};
        outcome.front = front_of(problem, outcome.population, problem.objectives);
        add_host_terms(problem, host_scores(call, problem), stored_objectives(problem), outcome);
        outcome.history = {record_of(problem, outcome)};

        Tree result =
            arrangement_result(call, problem, prepared_.tree(), outcome, stored_objectives(problem));
        present::add_evaluation(problem, prepared_.tree(), outcome, poll, result);
        return result;
    }

    bool chooses_ballast_;
    PreparedProblem prepared_{false};
};

}  // namespace

std::unique_ptr<Stage> make_evaluate() {
    return std::make_unique<Evaluate>(false);
}

std::unique_ptr<Stage> make_optimize_ballast() {
    return std::make_unique<Evaluate>(true);
}

}  // namespace deckplan::stages
