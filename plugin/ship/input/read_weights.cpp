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

double read_fill(const Tree& row, const Tank& tank) {
    std::optional<double> fill;
    for (const auto& [key, full] :
         {std::pair{"fill", 1.0}, {"volume", tank.capacity()}, {"mass", tank.mass_at(1)}}) {
        const Tree* given = row.find(key);
        if (given == nullptr) {
            continue;
        }
        if (fill) {
            throw BadInput(row.location(), R"(a filling has only one of "fill", "volume" and "mass")");
        }
        fill = given->number() / full;
        if (*fill > 1 + 1e-6) {
            throw BadInput(
                given->location(),
                fmt::format(
                    R"("{}" is {:g}, which overfills {}: it holds {:.6g} m³ or {:.6g} t, at a "fill" of 1)",
                    key, given->number(), in_quotes(tank.name), tank.capacity(), tank.mass_at(1)));
        }
    }
    if (!fill) {
        throw BadInput(row.location(), R"(a filling needs "fill", "volume" or "mass")");
    }
    return std::min(*fill, 1.0);
}

/// With the weights and the fillings that `owner` states.
Condition loaded_by(Condition condition, const Tree& owner, const Ship& ship) {
    std::ranges::transform(owner.children_of("weights"), std::back_inserter(condition.solids), read_weight);
    std::vector<bool> stated(ship.tanks.size());
    for (const Tree& row : owner.children_of("fillings")) {
        const std::uint32_t tank =
            index_of_name(ship.tanks, row["tank"].text(), "tank", row["tank"].location());
        if (stated[tank]) {
            throw BadInput(row.location(),
                           fmt::format("{} is filled twice", in_quotes(ship.tanks[tank].name)));
        }
        stated[tank] = true;
        condition.fills[tank] = read_fill(row, ship.tanks[tank]);
    }
    ship.fill_tanks(condition);
    return condition;
}

}  // namespace

Field fillings_field(std::string doc) {
    return table_field(
        "fillings", std::move(doc),
        {also(required(text_field("tank", "Its name.")), {"name"}),
         number_field("fill", "The share of its capacity that is filled, from 0 to 1.", 0, 1e7),
         number_field("volume", "Or the volume in it.", 0, 1e7, "m³"), mass_field("Or the mass in it.")});
}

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
    return list_of_maps(
        "conditions", "Loading conditions. Limits hold in all of them, and an objective takes its worst.",
        {
            required(text_field("name", "A name that no other condition has.")),
            weights_field("Its own fixed masses, besides the ship's `weights`."),
            fillings_field("What is in its tanks, in place of the ship's `fillings` for those tanks."),
        });
}

std::vector<Condition> read_conditions(const Tree& tree, const Ship& ship) {
    const Condition always = loaded_by({.fills = std::vector<double>(ship.tanks.size())}, tree, ship);
    std::vector<Condition> conditions;
    for (const Tree& stated : tree.children_of("conditions")) {
        Condition condition = loaded_by(always, stated, ship);
        condition.name = new_name(stated, conditions, "conditions");
        conditions.push_back(std::move(condition));
    }
    if (conditions.empty()) {
        conditions.push_back(always);
    }
    for (const Condition& condition : conditions) {
        if (const double mass = sum_of(condition.weights).mass; mass < 0) {
            throw BadInput(
                tree.location(),
                fmt::format("the fixed weights add up to {:g} t{}; more is taken off than there is", mass,
                            condition.name.empty() ? "" : " in condition " + in_quotes(condition.name)));
        }
    }
    return conditions;
}

}  // namespace deckplan::ship
