#include "arrange/io/read_cargo.hpp"

#include <fmt/core.h>

#include "schema/fields.hpp"

namespace deckplan::arrange {

std::vector<Field> cargo_columns() {
    return {schema::text_field("conditions",
                               "Names of the loading conditions in which it is on board, split by `|`. By "
                               "default, all. Its place is kept free in the others."),
            {.name = "traps_water",
             .type = Field::Type::boolean,
             .doc = "It is a stack of pipes, in which the IS Code counts water for a supply vessel."},
            {.name = "secured",
             .type = Field::Type::boolean,
             .doc = "Its accelerations and securing forces by Annex 13 of the CSS Code are reported. Either "
                    "limit on them implies this."},
            schema::number_field("max_acceleration", "The most in any of the three directions.", 0.01, 1e3,
                                 "m/s²"),
            schema::number_field("max_securing_force", "Likewise.", 0.001, 1e8, "kN")};
}

void read_cargo(const Tree& row, const ship::Ship& ship, Item& item) {
    if (const Tree* names = row.find("conditions")) {
        for (const std::string& name : schema::split_names(names->text())) {
            if (ship.conditions[0].name.empty()) {
                throw BadInput(names->location(),
                               fmt::format(R"(there is no condition {}, as the ship has no "conditions")",
                                           in_quotes(name)));
            }
            item.conditions.push_back(
                schema::index_of_name(ship.conditions, name, "condition", names->location()));
        }
    }
    const auto is_set = [&](const char* key) { return row.find(key) != nullptr && row[key].boolean(); };
    item.traps_water = is_set("traps_water");
    item.max_acceleration = schema::number_or(row, "max_acceleration", geometry::infinity);
    item.max_securing_force = schema::number_or(row, "max_securing_force", geometry::infinity);
    item.secured =
        is_set("secured") || std::min(item.max_acceleration, item.max_securing_force) < geometry::infinity;
    if ((item.secured || item.traps_water) && !ship.hull) {
        throw BadInput(row.location(),
                       fmt::format(R"({} {}, which needs a ship with a "hull")", in_quotes(item.name),
                                   item.secured ? "is secured" : "traps water"));
    }
    if (item.secured && ship.speed <= 0) {
        throw BadInput(row.location(),
                       fmt::format(R"({} is secured, and its accelerations need the ship's "speed")",
                                   in_quotes(item.name)));
    }
}

Field ballast_field() {
    return {.name = "ballast",
            .type = Field::Type::boolean,
            .doc =
                "Each layout gets the least ballast that keeps the limits, in place of the stated fillings "
                "of the ballast tanks."};
}

}  // namespace deckplan::arrange
