#include "present/results/evaluation.hpp"

#include <fmt/core.h>

#include "arrange/io/design_trees.hpp"
#include "present/results/condition_tree.hpp"
#include "present/results/distance_tree.hpp"
#include "present/results/failing.hpp"
#include "present/results/select.hpp"

namespace deckplan::present {
namespace {

/// `conditions` and `result` have the figures of the whole population.
Tree summary_of(const arrange::Problem& problem, const Tree& statement, const arrange::Outcome& outcome,
                const Tree& conditions, const Tree& result, const geometry::Poll& poll) {
    const bool is_alone = outcome.population.size() == 1;
    const bool fails = outcome.front.empty();
    const std::size_t row = is_alone ? 0 : fails ? least_failing(result) : default_design(result);
    const std::span design(&(fails ? outcome.population : outcome.front)[row], 1);
    Tree summary = Tree::list();
    const auto add = [&](std::vector<std::string> lines) {
        for (std::string& line : lines) {
            summary.append(std::move(line));
        }
    };
    for (std::size_t k = 0; k < problem.loadings.size(); ++k) {
        add(condition_in_words(is_alone ? conditions.children()[k] : condition_tree(problem, design, k, poll),
                               problem.ship.conditions[k].name, problem.ship.limits.is_code));
    }
    if (!problem.relations.empty()) {
        add(distances_in_words(is_alone ? result["distances"] : distance_tree(problem, design, poll),
                               statement["distances"].children()));
    }
    if (!is_alone) {
        summary.append(
            fmt::format("That is design {} of this stage, which an export shows by default.", row));
    }
    return summary;
}

}  // namespace

void add_evaluation(const arrange::Problem& problem, const Tree& statement, const arrange::Outcome& outcome,
                    const geometry::Poll& poll, Tree& result) {
    if (outcome.population.size() == 1 && outcome.front.empty()) {
        result.set("message",
                   list_faults(problem, outcome.population[0],
                               problem.ship.chooses_ballast
                                   ? "the layout is not feasible, even with the best ballast that was found:"
                                   : "the layout is not feasible:",
                               200));
    }
    result.set("violations", violations_table(problem, outcome.population));
    Tree conditions = Tree::map();
    for (std::size_t k = 0; k < problem.loadings.size(); ++k) {
        conditions.set(problem.ship.conditions[k].name, condition_tree(problem, outcome.population, k, poll));
    }
    if (!problem.relations.empty()) {
        result.set("distances", distance_tree(problem, outcome.population, poll));
    }
    Tree summary = summary_of(problem, statement, outcome, conditions, result, poll);
    result.set("condition", conditions.children()[0]);
    if (!problem.ship.conditions[0].name.empty()) {
        result.set("conditions", std::move(conditions));
    }
    result.set("summary", std::move(summary));
}

}  // namespace deckplan::present
