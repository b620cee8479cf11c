#include "stages/prepared_problem.hpp"

#include <fmt/core.h>

#include "arrange/impossibilities.hpp"
#include "arrange/read_problem.hpp"
#include "deckplan/conform.hpp"

namespace deckplan::stages {

const arrange::Rooms& PreparedProblem::prepare(const Tree& stated) {
    const auto fields = arrange::problem_fields();
    Tree statement = Tree::map();
    for (const Field& field : fields) {
        if (const Tree* value = stated.find(field.name)) {
            statement.set(field.name, *value);
        }
    }
    if (statement == tree_) {
        return *rooms_;
    }

    // A third party's stage may have written or changed it.
    Conformed checked =
        conform(statement, fields, {.owner = "the problem", .noun = "key", .path = "problem"});
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    auto problem = std::make_unique<arrange::Problem>(arrange::read_problem(checked.tree));
    auto rooms = std::make_unique<arrange::Rooms>(*problem);
    if (auto reasons = arrange::impossibilities(*rooms, checked.tree["items"].location()); !reasons.empty()) {
        throw BadInput(std::move(reasons));
    }
    tree_ = std::move(checked.tree);
    rooms_ = std::move(rooms);
    problem_ = std::move(problem);
    return *rooms_;
}

std::vector<std::string> PreparedProblem::summary() const {
    const arrange::Problem& problem = *problem_;
    std::vector<std::string> lines{fmt::format(
        "{} items of {:.1f} t cover {:.1f} m², {:.1f}% of the {:.1f} m² usable on {} decks",
        problem.items.size(), problem.loadings[0].mass - problem.loadings[0].fixed.mass, problem.footprint,
        100 * problem.footprint / problem.usable_area, problem.usable_area, problem.ship.decks.size())};
    for (std::size_t k = 0; problem.ship.hull && k < problem.loadings.size(); ++k) {
        const arrange::Loading& loading = problem.loadings[k];
        const std::string& name = problem.ship.conditions[k].name;
        lines.push_back(
            fmt::format("{}{:.1f} t float level at a draught of {:.3f} m, with LCB {:.3f} m and KM {:.3f} m",
                        name.empty() ? "" : name + ": ", loading.mass, loading.level.water.level,
                        loading.level.lcb(), loading.level.km()));
    }
    return lines;
}

}  // namespace deckplan::stages
