#include "arrange/io/verdict_tree.hpp"

#include "arrange/io/design_trees.hpp"
#include "arrange/objectives/scoring.hpp"

namespace deckplan::arrange {
namespace {

/// The faults' items as rows of the layout, since names need not be distinct.
void add_item_indices(const Assessment& assessment, std::size_t items, Tree& table) {
    for (std::size_t k = 0; k < assessment.faults.size(); ++k) {
        const Fault& fault = assessment.faults[k];
        const bool of_a_pair = fault.rule->other_is_item && fault.other < items;
        table.child(k).add("item_index", fault.item != nothing ? Tree(fault.item) : Tree(-1));
        table.child(k).add("other_index", of_a_pair ? Tree(fault.other) : Tree(-1));
    }
}

}  // namespace

Tree verdict_tree(const Problem& problem, const Design& design, bool is_exact) {
    const Assessment& found = design.assessment;
    Tree objectives = Tree::map();
    for (const Objective objective : stored_objectives(problem)) {
        objectives.add(std::string(about(problem, objective).name), found.scores[objective]);
    }
    Tree violations = violations_table(problem, std::span(&design, 1));
    add_item_indices(found, problem.items.size(), violations);
    Tree result = Tree::map({{"status", found.feasible() ? "done" : "infeasible"},
                             {"feasible", found.feasible()},
                             {"exact", is_exact},
                             {"violation_count", found.violation.count}});
    if (!found.feasible()) {
        result.add("message", list_faults(problem, design, "the layout is not feasible:", 12));
    }
    result.add("objectives", std::move(objectives));
    result.add("violations", std::move(violations));
    return result;
}

}  // namespace deckplan::arrange
