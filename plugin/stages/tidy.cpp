#include "arrange/search/tidy.hpp"

#include <fmt/format.h>

#include "arrange/io/layout_trees.hpp"
#include "arrange/objectives/scoring.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/arranging.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/prepared_problem.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace arrange;

/// The objectives that the earlier stage has optimised.
std::vector<Objective> optimised_before(const Tree& front, const Problem& problem) {
    std::vector<Objective> optimised;
    for (const Objective one : stored_objectives(problem, every_objective)) {
        if (std::ranges::count(front.children_of("optimised"), Tree(about(problem, one).name)) > 0) {
            optimised.push_back(one);
        }
    }
    return optimised.empty() ? stored_objectives(problem) : optimised;
}

class Tidy final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        using namespace schema;
        return {.summary =
                    "Lines up the edges of items and evens out their gaps, in each design of a front. It "
                    "keeps every rule.",
                .takes = arrangements,
                .gives = arrangements,
                .parameters = {
                    with_default(number_field("tolerance",
                                              "The share by which any objective may grow. One that is below "
                                              "1% of its worst value counts as being that large.",
                                              0, 1),
                                 0.02),
                    size_field("grid", "Aft and starboard edges snap to multiples of this, where they can."),
                    size_field("frame_spacing", "In place of that for the aft edges."),
                    with_default(coordinate_field("first_frame", "The x of any one frame."), 0)}};
    }

  private:
    Validation check(const Call& call) override {
        prepared_.empty_ship(call, call.input()["problem"]);
        return {.preview = Tree::map({{"problem", prepared_.tree()}})};
    }

    Tree work(const Call& call) override {
        const EmptyShip& empty_ship = prepared_.empty_ship(call, call.input()["problem"]);
        const Problem& problem = empty_ship.problem();
        const Tree& front = call.input()["front"];
        const double grid = schema::number_or(call.parameters, "grid", 0);
        const TidyOptions options{call.parameters["tolerance"].number(),
                                  {schema::number_or(call.parameters, "frame_spacing", grid), grid},
                                  call.parameters["first_frame"].number(),
                                  optimised_before(front, problem)};
        auto layouts =
            read_layouts(front["x"].array().numbers().empty() ? call.input()["population"] : front, problem);
        const double before = share_in_line(problem, layouts[0]);
        Outcome outcome{.population = tidy(empty_ship, std::move(layouts), options, search::Random(call.seed),
                                           monitor_for(call))};
        outcome.front = front_of(problem, outcome.population, options.optimised);
        outcome.history = {record_of(problem, outcome)};
        const double after = share_in_line(problem, outcome.population[0].layout);
        Tree result =
            arrangement_result(call, problem, prepared_.tree(), std::move(outcome), options.optimised);
        result.set("summary",
                   Tree::list({fmt::format(
                       "In the first design, {:.0f}% of the items are in line; before, {:.0f}% were.",
                       100 * after, 100 * before)}));
        return result;
    }

    PreparedProblem prepared_;
};

}  // namespace

std::unique_ptr<Stage> make_tidy() {
    return std::make_unique<Tidy>();
}

}  // namespace deckplan::stages
