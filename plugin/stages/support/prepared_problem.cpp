#include "stages/support/prepared_problem.hpp"

#include <fmt/core.h>

#include "arrange/io/impossibilities.hpp"
#include "arrange/io/problem_in_words.hpp"
#include "arrange/io/read_problem.hpp"
#include "deckplan/conform.hpp"
#include "schema/budget.hpp"
#include "stages/support/monitors.hpp"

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

const arrange::Problem& PreparedProblem::problem(const Call& call, const Tree& stated) {
    const auto fields = arrange::problem_fields();
    const Tree statement = schema::picked(stated, fields);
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
    empty_ship_.reset();
    problem_ = std::move(problem);
    tree_ = std::move(checked.tree);
    return *problem_;
}

const arrange::EmptyShip& PreparedProblem::empty_ship(const Call& call, const Tree& stated) {
    // An empty list would otherwise be reported as a ship with no mass.
    if (const Tree* items = stated.find("items"); items != nullptr && *items == Tree::list()) {
        throw BadInput(items->location(), "there are no items to place");
    }
    const arrange::Problem& prepared = problem(call, stated);
    if (empty_ship_) {
        return *empty_ship_;
    }
    const Location& items = (tree_.find("items") != nullptr ? tree_["items"] : tree_["ship"]).location();
    if (prepared.ship.decks.empty()) {
        throw BadInput(tree_["ship"].location(), R"(the ship has no "decks" to put items on)");
    }
    if (prepared.items.empty()) {
        throw BadInput(items, "there are no items to place");
    }
    auto made = std::make_shared<arrange::EmptyShip>(prepared);
    if (auto reasons = arrange::impossibilities(*made, items, tree_["ship"].location()); !reasons.empty()) {
        throw BadInput(std::move(reasons));
    }
    empty_ship_ = std::move(made);
    return *empty_ship_;
}

std::vector<std::string> PreparedProblem::summary() const {
    return arrange::problem_in_words(*problem_);
}

}  // namespace deckplan::stages
