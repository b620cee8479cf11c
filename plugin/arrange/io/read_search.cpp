#include "arrange/io/read_search.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "arrange/io/read_problem.hpp"
#include "schema/budget.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {
namespace {

/// About how many times as long as usual a step of annealing takes.
std::int64_t cost_of_step(const Problem& problem) {
    return problem.access ? 5 : 1;
}

}  // namespace

Field front_size_field() {
    return {.name = "front_size",
            .type = Field::Type::integer,
            .doc = "With `auto`, the most designs to keep: those that hold the most hypervolume.",
            .default_value = 100,
            .minimum = 1,
            .maximum = 2000,
            .tuning = true};
}

bool uses_paper_method(const Tree& parameters) {
    return parameters["method"].text() == "nsga2";
}

search::Budget decks_budget(const Tree& parameters, const Problem& problem) {
    return schema::read_budget(
        parameters,
        uses_paper_method(parameters)
            ? search::Budget{.generations = 500}
            : search::Budget{.evaluations = std::clamp<std::int64_t>(3000 * std::ssize(problem.items),
                                                                     200'000, 400'000) /
                                            cost_of_step(problem)});
}

double read_max_fill(const Tree& parameters, const Problem& problem) {
    constexpr double fill_in_paper = 0.75;
    const double fill = problem.footprint / problem.usable_area;
    const Tree* given = parameters.find("max_fill");
    if (given == nullptr && !uses_paper_method(parameters)) {
        return fill <= 0.6 ? fill_in_paper : 1;
    }
    const double max_fill = given != nullptr ? given->number() : fill_in_paper;
    if (fill > max_fill + 1e-12) {
        throw BadInput((given != nullptr ? *given : parameters).location(),
                       fmt::format(R"("max_fill" is {:g}, but the items cover {:.1f}% of the decks; )"
                                   "it must be {:.2f} or more",
                                   max_fill, 100 * fill, std::ceil(100 * fill) / 100));
    }
    return max_fill;
}

Goal read_goal(const Tree& parameters, const Problem& problem) {
    Goal goal{.objectives = problem.objectives, .decks_fixed = parameters["decks"].text() == "fixed"};
    if (const Tree* names = parameters.find("objectives")) {
        goal.objectives = read_objectives(*names, problem);
    } else if (goal.decks_fixed && uses_paper_method(parameters)) {
        std::erase(goal.objectives, Objective::vcg);
        std::erase(goal.objectives, Objective::deck_balance);
    }
    for (std::size_t k = 0; k < problem.host_objectives.size(); ++k) {
        goal.objectives.push_back(host_objective(k));
    }
    if (problem.has_host_terms() && uses_paper_method(parameters)) {
        throw BadInput(parameters["method"].location(),
                       R"("nsga2" cannot search by the host's objectives and constraints; use "auto")");
    }
    return goal;
}

std::vector<InputProblem> unused_weights(const Tree& statement, const Goal& goal) {
    const auto rows = statement.children_of("distances");
    const auto weighted =
        std::ranges::find_if(rows, [](const Tree& row) { return schema::number_or(row, "weight", 0) > 0; });
    if (weighted == rows.end() || std::ranges::count(goal.objectives, Objective::related_distance) > 0) {
        return {};
    }
    return {
        {weighted->location(),
         R"(a "weight" in "distances" has no effect here; add "related_distance" to this stage's "objectives")"}};
}

search::Budget positions_budget(const Tree& parameters, const Problem& problem) {
    const auto items = std::ssize(problem.items);
    return schema::read_budget(
        parameters,
        uses_paper_method(parameters)
            ? search::Budget{.generations = std::clamp<std::int64_t>(40 * items, 500, 4000)}
            : search::Budget{.evaluations = std::clamp<std::int64_t>(200'000 * items, 1'000'000, 30'000'000) /
                                            cost_of_step(problem)});
}

}  // namespace deckplan::arrange
