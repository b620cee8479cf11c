#include "arrange/io/read_problem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/evaluation/checks.hpp"
#include "arrange/evaluation/host_terms.hpp"
#include "arrange/io/read_access.hpp"
#include "arrange/io/read_cargo.hpp"
#include "arrange/io/read_items.hpp"
#include "arrange/io/read_positions.hpp"
#include "arrange/io/read_relations.hpp"
#include "arrange/io/shared_zones.hpp"
#include "arrange/objectives/scoring.hpp"
#include "schema/fields.hpp"
#include "ship/input/read_ship.hpp"
#include "ship/input/read_tanks.hpp"

namespace deckplan::arrange {
namespace {

Field reference_field() {
    Field field{.name = "reference",
                .type = Field::Type::map,
                .doc = "Worst values of the objectives, by which the hypervolume is scaled."};
    for (const ObjectiveInfo& objective : objective_infos) {
        field.fields.push_back({.name = std::string(objective.name),
                                .type = Field::Type::number,
                                .doc = fmt::format("By default, {}.", objective.default_worst),
                                .unit = objective.unit == "1" ? "" : std::string(objective.unit),
                                .above = 0});
    }
    return field;
}

}  // namespace

std::vector<Field> problem_fields() {
    return {ship::ship_field(),  items_field(),  shapes_field(),  positions_field(), distances_field(),
            connections_field(), access_field(), ballast_field(), reference_field(), host_field()};
}

Problem read_problem(const Tree& tree, const Preparation& preparation) {
    ship::Ship ship = ship::read_ship(tree["ship"], preparation.poll);
    read_ballast(tree, ship);
    add_shared_zones(tree.children_of("items"), ship);
    auto items = read_items(tree.children_of("items"), ship, read_shapes(tree.children_of("shapes")));
    read_positions(tree.children_of("positions"), ship, items);
    add_named_entrances(tree, items, ship);
    auto relations = read_relations(tree.children_of("distances"), items, ship);
    auto connections = read_connections(tree.children_of("connections"), items, ship);
    Scores worst;
    if (const Tree* reference = tree.find("reference")) {
        for (const ObjectiveInfo& objective : objective_infos) {
            worst[objective.objective] = schema::number_or(*reference, objective.name, 0);
        }
    }
    Problem stated(std::move(ship), std::move(items), std::move(relations), tree["ship"].location(),
                   preparation);
    stated.connect(std::move(connections));
    Problem problem = with_objectives(std::move(stated), worst);
    if (const Tree* access = tree.find("access")) {
        read_access(*access, preparation, problem);
    }
    if (const Tree* host = tree.find("host")) {
        read_host_terms(*host, problem);
    }
    return problem;
}

std::vector<Glossary> rules_and_objectives() {
    Glossary rules{"rule"};
    for_each_rule([&]<class Rule>(Rule) { rules.terms.emplace_back(Rule::name, Rule::meaning); });
    Glossary objectives{"objective"};
    for (const ObjectiveInfo& one : objective_infos) {
        objectives.terms.emplace_back(one.name, one.unit == "1"
                                                    ? std::string(one.meaning)
                                                    : fmt::format("{} In {}.", one.meaning, one.unit));
    }
    return {rules, objectives};
}

Field objectives_field() {
    Field name{.type = Field::Type::text};
    for (const ObjectiveInfo& objective : objective_infos) {
        name.choices.emplace_back(objective.name);
    }
    return {.name = "objectives",
            .type = Field::Type::list,
            .doc =
                "Those that decide dominance. By default, those of the first six that the ship has and the "
                "stage can change, `routing` if there are connections, and `ballast` if that is chosen. The "
                "host's own always count.",
            .fields = {name}};
}

std::vector<Objective> read_objectives(const Tree& names, const Problem& problem) {
    std::vector<Objective> objectives;
    for (const Tree& name : names.children()) {
        const Objective objective =
            std::ranges::find(objective_infos, name.text(), &ObjectiveInfo::name)->objective;
        if (const char* lacking = lacking_for(objective, problem)) {
            throw BadInput(name.location(), fmt::format(R"("{}" needs {})", name.text(), lacking));
        }
        if (std::ranges::count(objectives, objective) > 0) {
            throw BadInput(name.location(), fmt::format(R"("{}" is listed twice)", name.text()));
        }
        objectives.push_back(objective);
    }
    if (objectives.empty() && problem.host_objectives.empty()) {
        throw BadInput(names.location(),
                       R"("objectives" is empty; name one at least, or leave it out for all)");
    }
    return objectives;
}

}  // namespace deckplan::arrange
