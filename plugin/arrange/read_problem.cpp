#include "arrange/read_problem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/host_terms.hpp"
#include "arrange/read_items.hpp"
#include "arrange/read_positions.hpp"
#include "arrange/read_relations.hpp"
#include "ship/fields.hpp"
#include "ship/read_ship.hpp"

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

/// What the problem would need for the objective; null if it has all.
const char* lacking_for(Objective objective, const Problem& problem) {
    if (info(objective).needs_hull && !problem.ship.hull) {
        return R"(a ship with a "hull")";
    }
    if (objective == Objective::relocation && !problem.has_present_layout()) {
        return R"(to know where items stand now: give their "deck", "x" and "y", or a "start" with a "design")";
    }
    const auto counts = [](const Relation& relation) { return relation.weight > 0; };
    if (objective == Objective::related_distance && std::ranges::none_of(problem.relations, counts)) {
        return R"(a row of "distances" with a "weight" or a "max")";
    }
    return nullptr;
}

}  // namespace

std::vector<Field> problem_fields() {
    return {ship::ship_field(), items_field(),     positions_field(),
            distances_field(),  reference_field(), host_field()};
}

Problem read_problem(const Tree& tree, const Preparation& preparation) {
    ship::Ship ship = ship::read_ship(tree["ship"], preparation.poll);
    auto items = read_items(tree.children_of("items"), ship);
    read_positions(tree.children_of("positions"), ship, items);
    auto relations = read_relations(tree.children_of("distances"), items);
    Scores worst;
    if (const Tree* reference = tree.find("reference")) {
        for (const ObjectiveInfo& objective : objective_infos) {
            worst[objective.objective] = ship::number_or(*reference, objective.name, 0);
        }
    }
    Problem problem(std::move(ship), std::move(items), std::move(relations), worst, tree["ship"].location(),
                    preparation);
    if (const Tree* host = tree.find("host")) {
        read_host_terms(*host, problem);
    }
    return problem;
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
                "stage can change. The host's own always count.",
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
