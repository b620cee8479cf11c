#include "present/results/evaluation.hpp"

#include <fmt/core.h>

#include "arrange/io/design_trees.hpp"
#include "present/results/condition_tree.hpp"
#include "present/results/distance_tree.hpp"

namespace deckplan::present {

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
    Tree summary = Tree::list();
    for (std::size_t k = 0; k < problem.loadings.size(); ++k) {
        const std::string& name = problem.ship.conditions[k].name;
        for (std::string& line : condition_in_words(
                 conditions.set(name, condition_tree(problem, outcome.population, k, poll)), name)) {
            summary.append(std::move(line));
        }
    }
    if (!problem.relations.empty()) {
        const Tree& distances = result.set("distances", distance_tree(problem, outcome.population, poll));
        for (std::string& line : distances_in_words(distances, statement["distances"].children())) {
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
}

}  // namespace deckplan::present
