#include "arrange/read_items.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/slips.hpp"
#include "ship/fields.hpp"
#include "ship/rows.hpp"

namespace deckplan::arrange {
namespace {

using namespace ship;

constexpr std::int64_t most_items = 100'000;

std::optional<Placement> read_present(const Tree& row, const Ship& ship, const Item& item) {
    const Tree* deck = row.find("deck");
    const std::uint32_t index =
        deck != nullptr ? index_of_name(ship.decks, deck->text(), "deck", deck->location()) : 0;

    if (deck != nullptr && row.find("x") != nullptr && row.find("y") != nullptr) {
        return Placement{row["x"].number(), row["y"].number(), index, item.rotation};
    }
    if (item.fixed) {
        throw BadInput(row.location(),
                       fmt::format(R"("{}" is fixed, so it needs "deck", "x" and "y")", row["name"].text()));
    }
    return std::nullopt;
}

Item read_item(const Tree& row, const Ship& ship) {
    Item item{.name = row["name"].text(),
              .length = row["length"].number(),
              .width = row["width"].number(),
              .mass = row["mass"].number(),
              .vcg = row["vcg"].number(),
              .height = number_or(row, "height", 0),
              .clearance = number_or(row, "clearance", 0),
              .fixed = row["fixed"].boolean(),
              .rotatable = row["rotatable"].boolean(),
              .rotation = read_rotation(number_or(row, "rotation", 0), row.location()),
              .location = row.location()};
    if (const Tree* allowed = row.find("allowed_decks")) {
        item.allowed_decks = read_deck_names(*allowed, ship.decks);
    }
    if (const Tree* zone = row.find("zone")) {
        item.zone = index_of_name(ship.zones, zone->text(), "zone", zone->location());
    }
    if (const Tree* group = row.find("group")) {
        item.groups = split_names(group->text());
    }
    if (row["count"].integer() > 1) {
        item.groups.push_back(item.name);
    }
    item.present = read_present(row, ship, item);
    return item;
}

}  // namespace

Field items_field() {
    return {
        .name = "items",
        .type = Field::Type::table,
        .doc = "The equipment to place.",
        .file = true,
        .fields = {
            also(required(text_field("name", "What it is.")), {"item"}),
            required(size_field("length", "Along x, when it is not turned.")),
            also(required(size_field("width", "Along y, when it is not turned.")), {"breadth", "beam"}),
            required(mass_field("Its mass, which is spread evenly over its length.")),
            required(distance_field("vcg", "Height of its centre of gravity above its deck.")),
            {.name = "count",
             .type = Field::Type::integer,
             .doc = "How many there are.",
             .default_value = 1,
             .minimum = 0,
             .maximum = most_items,
             .aliases = {"qty", "quantity"}},
            distance_field("height", "Its height. Without one it fits under any deck."),
            distance_field("clearance",
                           "Free space around it. Two items keep the larger of their clearances."),
            text_field("allowed_decks", "Names of the decks that it may use, split by `|`. By default, all."),
            {.name = "rotatable",
             .type = Field::Type::boolean,
             .doc = "It may be turned. If not, it keeps its `rotation`, or 0.",
             .default_value = true,
             .aliases = {"rotate", "can_rotate", "may_rotate"}},
            text_field("zone", "The name of a zone of the ship that its footprint must stay in."),
            also(text_field("group", "Names of the groups that it is in, split by `|`, for `distances`."),
                 {"groups"}),
            text_field("deck", "The deck on which it stands now."),
            coordinate_field("x", "Where its centre is now."),
            coordinate_field("y", "Where its centre is now."),
            {.name = "rotation",
             .type = Field::Type::number,
             .doc = "How it is turned now: a multiple of 90.",
             .unit = "degrees"},
            {.name = "fixed",
             .type = Field::Type::boolean,
             .doc = "It stays where it stands now.",
             .default_value = false},
        }};
}

std::uint32_t read_rotation(double degrees, const Location& where) {
    if (std::fmod(degrees, 90) != 0) {
        throw BadInput(where,
                       fmt::format(R"("rotation" is {:g}; it must be a multiple of 90 degrees)", degrees));
    }
    return static_cast<std::uint32_t>(std::fmod(degrees, 360) + 360) % 360;
}

std::vector<Item> read_items(std::span<const Tree> rows, const Ship& ship) {
    return read_counted_rows(rows, most_items, "items", [&](const Tree& row) {
        Item item = read_item(row, ship);
        refuse_huge(item, ship);
        item.row = static_cast<std::size_t>(&row - rows.data());
        return item;
    });
}

}  // namespace deckplan::arrange
