#include "stages/prepared_problem.hpp"

#include <fmt/core.h>

#include "arrange/impossibilities.hpp"
#include "arrange/packer.hpp"
#include "arrange/read_problem.hpp"
#include "deckplan/conform.hpp"
#include "stages/searching.hpp"

namespace deckplan::stages {

Tree statement_of(const Call& call, const char* stage, const Tree& otherwise) {
    Tree statement = call.inputs.children().empty() ? otherwise : call.input()["problem"];
    for (const Field& field : arrange::problem_fields()) {
        if (const Tree* value = call.parameters.find(field.name)) {
            statement.set(field.name, *value);
        }
    }
    if (statement.find("ship") == nullptr) {
        throw BadInput(call.parameters.location(),
                       fmt::format(R"({} needs a "ship", or designs "from" an earlier stage)", stage));
    }
    return statement;
}

arrange::Layout layout_as_stated(const arrange::Problem& problem) {
    std::vector<InputProblem> unplaced;
    for (const arrange::Item& item : problem.items) {
        if (!item.present && unplaced.size() < 20) {
            unplaced.push_back(
                {item.location, fmt::format(R"("{}" needs "deck", "x" and "y" to be evaluated)", item.name)});
        }
    }
    if (!unplaced.empty()) {
        throw BadInput(std::move(unplaced));
    }
    return arrange::present_layout(problem);
}

const arrange::Problem& PreparedProblem::problem(const Call& call, const Tree& stated) {
    const auto fields = arrange::problem_fields();
    const Tree statement = picked(stated, fields);
    if (statement == tree_) {
        return *problem_;
    }

    // A third party's stage may have written or changed it.
    Conformed checked =
        conform(statement, fields, {.owner = "the problem", .noun = "key", .path = "problem"});
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    auto problem = std::make_shared<arrange::Problem>(
        arrange::read_problem(checked.tree, {tables_, stop_if_cancelled(call)}));
    rooms_.reset();
    problem_ = std::move(problem);
    tree_ = std::move(checked.tree);
    return *problem_;
}

const arrange::Rooms& PreparedProblem::rooms(const Call& call, const Tree& stated) {
    // An empty list would otherwise be reported as a ship with no mass.
    if (const Tree* items = stated.find("items"); items != nullptr && *items == Tree::list()) {
        throw BadInput(items->location(), "there are no items to place");
    }
    const arrange::Problem& prepared = problem(call, stated);
    if (rooms_) {
        return *rooms_;
    }
    const Location& items = (tree_.find("items") != nullptr ? tree_["items"] : tree_["ship"]).location();
    if (prepared.ship.decks.empty()) {
        throw BadInput(tree_["ship"].location(), R"(the ship has no "decks" to put items on)");
    }
    if (prepared.items.empty()) {
        throw BadInput(items, "there are no items to place");
    }
    auto made = std::make_shared<arrange::Rooms>(prepared);
    if (auto reasons = arrange::impossibilities(*made, items); !reasons.empty()) {
        throw BadInput(std::move(reasons));
    }
    rooms_ = std::move(made);
    return *rooms_;
}

std::vector<std::string> PreparedProblem::summary() const {
    const arrange::Problem& problem = *problem_;
    std::vector<std::string> lines;
    if (const auto& hull = problem.ship.hull) {
        lines.push_back(
            fmt::format("the hull is {:.2f} m long from x = {:.2f} m, {:.2f} m wide and {:.2f} m deep",
                        hull->length(), hull->least().x, hull->beam(), problem.ship.depth));
    }
    if (problem.usable_area > 0) {
        lines.push_back(
            fmt::format("{} items of {:.1f} t cover {:.1f} m², {:.1f}% of the {:.1f} m² usable on {} decks",
                        problem.items.size(), problem.loadings[0].mass - problem.loadings[0].fixed.mass,
                        problem.footprint, 100 * problem.footprint / problem.usable_area, problem.usable_area,
                        problem.ship.decks.size()));
    }
    for (const ship::Deck& deck : problem.ship.decks) {
        lines.push_back(fmt::format("{} at z = {:.2f} m has {:.1f} m² usable, of {:.1f}",
                                    in_quotes(deck.name), deck.z, deck.usable.area(), deck.outline.area()));
    }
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
