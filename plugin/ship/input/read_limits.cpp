#include "ship/input/read_limits.hpp"

#include <fmt/core.h>

#include <cmath>

#include "schema/fields.hpp"
#include "ship/input/read_service.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

Field positive(std::string name, std::string doc, std::string unit) {
    return {.name = std::move(name),
            .type = Field::Type::number,
            .doc = std::move(doc),
            .unit = std::move(unit),
            .above = 0};
}

Field negative(std::string name, std::string doc, std::string unit) {
    return {.name = std::move(name),
            .type = Field::Type::number,
            .doc = std::move(doc),
            .unit = std::move(unit),
            .maximum = 0};
}

Field angle(std::string name, std::string doc) {
    Field field = positive(std::move(name), std::move(doc), "degrees");
    field.maximum = 90;
    return field;
}

Field radius_field(std::size_t axis) {
    return {.name = radius_names[axis],
            .type = Field::Type::map,
            .doc = fmt::format("The radius of gyration about {} through the centre of gravity.", "xyz"[axis]),
            .fields = {positive("min", "Its least.", "m"), positive("max", "Its largest.", "m")}};
}

}  // namespace

std::vector<Field> strength_fields(std::string_view kind) {
    return {
        positive("shear", "The largest shear of either sign, anywhere.", "kN"),
        positive("moment", "The largest moment of either sign, anywhere.", "kN·m"),
        {.name = "strength",
         .type = Field::Type::table,
         .doc = fmt::format(
             "Permissible {} loads along the ship: linear between the rows, and constant beyond them.", kind),
         .file = true,
         .fields = {required(coordinate_field("x", "Where the row applies.")),
                    negative(overload_names[negative_shear], "The most negative shear.", "kN"),
                    positive(overload_names[positive_shear], "The most positive shear.", "kN"),
                    negative(overload_names[sagging], "The largest sagging moment, as a negative number.",
                             "kN·m"),
                    positive(overload_names[hogging], "The largest hogging moment.", "kN·m")}},
    };
}

Strength read_strength(const Tree& tree) {
    const auto rows = tree.children_of("strength");
    Strength strength;
    double last_x = -geometry::infinity;
    for (const Tree& row : rows) {
        const double x = row["x"].number();
        if (x <= last_x) {
            throw BadInput(
                row.location(),
                fmt::format(R"("x" goes from {:g} to {:g}; list the rows from aft forward)", last_x, x));
        }
        last_x = x;
        for (std::size_t way = 0; way < overloads; ++way) {
            if (const Tree* value = row.find(overload_names[way])) {
                if (value->number() == 0) {
                    throw BadInput(value->location(),
                                   fmt::format(R"("{}" is 0; it must be below 0)", overload_names[way]));
                }
                strength[way].points.push_back({x, std::abs(value->number())});
            }
        }
    }
    if (!rows.empty() && std::ranges::none_of(strength, &Envelope::binds)) {
        throw BadInput(
            rows[0].location(),
            R"("strength" has none of the columns shear_min, shear_max, moment_min and moment_max)");
    }
    for (std::size_t way = 0; way < overloads; ++way) {
        strength[way].cap = number_or(tree, way < sagging ? "shear" : "moment", geometry::infinity);
    }
    return strength;
}

Field limits_field() {
    Field field{
        .name = "limits",
        .type = Field::Type::map,
        .doc = "What must hold in every loading condition. They need a hull.",
        .fields = {
            coordinate_field("gm", "The least GM, with the free-surface correction. By default, 0."),
            positive("trim", "The largest difference between the draughts at the perpendiculars.", "m"),
            distance_field(
                "trim_by_bow",
                "The largest trim by the bow, if that is less. With 0, the ship may trim only by the stern."),
            angle("heel", "The largest list."),
            coordinate_field("draught", "The least draught at either perpendicular. By default, 0."),
            coordinate_field(
                "freeboard",
                "The least of the depth less the draught, at either perpendicular. By default, 0."),
            {.name = "is_code",
             .type = Field::Type::boolean,
             .doc = "The general criteria of the IS Code 2008 must hold.",
             .default_value = false},
            angle("flooding_angle",
                  "The heel at which water comes in. The GZ curve ends there, or where an opening in the "
                  "hull dips if that is sooner."),
            radius_field(0),
            radius_field(1),
            radius_field(2),
        }};
    std::ranges::move(strength_fields("still-water"), std::back_inserter(field.fields));
    std::ranges::move(service_limit_fields(), std::back_inserter(field.fields));
    return field;
}

Limits read_limits(const Tree& tree) {
    Limits limits;
    limits.gm = number_or(tree, "gm", limits.gm);
    limits.trim = number_or(tree, "trim", limits.trim);
    limits.trim_by_bow = number_or(tree, "trim_by_bow", limits.trim_by_bow);
    limits.heel = number_or(tree, "heel", limits.heel);
    limits.draught = number_or(tree, "draught", limits.draught);
    limits.freeboard = number_or(tree, "freeboard", limits.freeboard);
    limits.is_code = tree["is_code"].boolean();
    limits.flooding_angle = number_or(tree, "flooding_angle", limits.flooding_angle);
    limits.strength = read_strength(tree);
    for (std::size_t axis = 0; axis < radius_names.size(); ++axis) {
        if (const Tree* range = tree.find(radius_names[axis])) {
            const auto [least, most] = limits.radii[axis] = {number_or(*range, "min", 0),
                                                             number_or(*range, "max", geometry::infinity)};
            if (least > most) {
                throw BadInput(range->location(),
                               fmt::format(R"("min" is {:g}, which is more than "max")", least));
            }
        }
    }
    return limits;
}

}  // namespace deckplan::ship
