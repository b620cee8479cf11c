#include "ship/input/read_weights.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/fields.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

Weight read_weight(const Tree& row) {
    const double lcg = row["lcg"].number();
    const double count = number_or(row, "count", 1);
    const Weight weight{count * row["mass"].number(),
                        lcg,
                        number_or(row, "tcg", 0),
                        row["vcg"].number(),
                        number_or(row, "x_aft", lcg),
                        number_or(row, "x_fwd", lcg),
                        count * number_or(row, "free_surface", 0),
                        number_or(row, "width", 0),
                        number_or(row, "height", 0)};
    if ((row.find("x_aft") == nullptr) != (row.find("x_fwd") == nullptr)) {
        throw BadInput(row.location(), R"(a weight needs both "x_aft" and "x_fwd", or neither)");
    }
    if (count < 0 && row["mass"].number() < 0) {
        throw BadInput(row.location(),
                       R"(both "mass" and "count" are negative; a removal has one minus sign)");
    }
    if (lcg < weight.x_aft || lcg > weight.x_fwd) {
        throw BadInput(row.location(),
                       fmt::format(R"("lcg" is {:g}; it must lie from "x_aft" ({:g}) to "x_fwd" ({:g}))", lcg,
                                   weight.x_aft, weight.x_fwd));
    }
    return weight;
}

}  // namespace

Field weights_field(std::string doc) {
    Field mass = required(mass_field("The mass of one. It is negative for something that is taken off."));
    mass.minimum = -1e7;
    return {.name = "weights",
            .type = Field::Type::table,
            .doc = std::move(doc),
            .file = true,
            .fields = {
                text_field("name", "What it is."),
                mass,
                required(coordinate_field("lcg", "x of its centre of gravity.")),
                coordinate_field("tcg", "y of its centre of gravity. By default, 0."),
                required(coordinate_field("vcg", "Height of its centre of gravity above the baseline.")),
                also(number_field("count", "How many there are. By default, 1.", -1e6, 1e6), count_aliases()),
                coordinate_field("x_aft", "Where it starts. Without `x_aft` and `x_fwd` it is a point load."),
                coordinate_field("x_fwd", "Where it ends."),
                {.name = "free_surface",
                 .type = Field::Type::number,
                 .doc = "Free-surface moment of a slack tank: the liquid's density × the transverse inertia "
                        "of its surface.",
                 .unit = "t·m",
                 .minimum = 0,
                 .maximum = 1e9,
                 .aliases = {"fsm", "free_surface_moment"}},
                distance_field("width", "Over which it is spread, for the radii of gyration. By default, 0."),
                distance_field("height", "Likewise."),
            }};
}

Field conditions_field() {
    return list_of_maps("conditions",
                        "Loading conditions. Limits hold in all of them, and an objective takes its worst.",
                        {
                            required(text_field("name", "A name that no other condition has.")),
                            weights_field("Its own fixed masses, besides the ship's `weights`."),
                        });
}

std::vector<Condition> read_conditions(const Tree& ship) {
    const auto with_weights = [](Condition condition, const Tree& owner) {
        std::ranges::transform(owner.children_of("weights"), std::back_inserter(condition.weights),
                               read_weight);
        return condition;
    };
    const Condition always = with_weights({}, ship);
    std::vector<Condition> conditions;
    for (const Tree& condition : ship.children_of("conditions")) {
        conditions.push_back(
            with_weights({new_name(condition, conditions, "conditions"), always.weights}, condition));
    }
    if (conditions.empty()) {
        conditions.push_back(always);
    }
    for (const Condition& condition : conditions) {
        if (const double mass = sum_of(condition.weights).mass; mass < 0) {
            throw BadInput(
                ship.location(),
                fmt::format("the fixed weights add up to {:g} t{}; more is taken off than there is", mass,
                            condition.name.empty() ? "" : " in condition " + in_quotes(condition.name)));
        }
    }
    return conditions;
}

}  // namespace deckplan::ship
