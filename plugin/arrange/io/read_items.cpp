#include "arrange/io/read_items.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/io/likely_mistakes.hpp"
#include "arrange/io/read_access.hpp"
#include "arrange/io/read_cargo.hpp"
#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::arrange {
namespace {

using namespace schema;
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

Item read_item(const Tree& row, const Ship& ship, const NamedForms& forms, WallsByName& walls) {
    if (row.find("vcg") == nullptr && row.find("height") == nullptr) {
        throw BadInput(row.location(), fmt::format(R"({} needs "vcg", or a "height" to take half of)",
                                                   in_quotes(row["name"].text())));
    }
    Item item{.name = row["name"].text(),
              .mass = row["mass"].number(),
              .vcg = number_or(row, "vcg", number_or(row, "height", 0) / 2),
              .height = number_or(row, "height", 0),
              .clearance = number_or(row, "clearance", 0),
              .fixed = row["fixed"].boolean(),
              .rotatable = row["rotatable"].boolean(),
              .location = row.location()};
    read_shape(row, forms, item);
    read_placement(row, ship, walls, item);
    read_cargo(row, ship, item);
    item.rotation =
        read_rotation(number_or(row, "rotation", item.angles.empty() || item.lists(0) ? 0 : item.angles[0]),
                      item, row.location(), true);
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
    Field field{
        .name = "items",
        .type = Field::Type::table,
        .doc = "The equipment to place.",
        .file = true,
        .fields = {
            also(required(text_field("name", "What it is.")), {"item"}),
            size_field("length", "Of a box: along x, when it is not turned."),
            also(size_field("width", "Of a box: along y, when it is not turned."), {"breadth", "beam"}),
            required(mass_field("Its mass, which is spread over its outline.")),
            distance_field("vcg",
                           "Height of its centre of gravity above its deck. By default, half its `height`."),
            {.name = "count",
             .type = Field::Type::integer,
             .doc = "How many there are.",
             .default_value = 1,
             .minimum = 0,
             .maximum = most_items,
             .aliases = count_aliases()},
            distance_field("height", "Its height. Without one it fits under any deck."),
            distance_field("clearance",
                           "Free space around it. Two items keep the larger of their clearances."),
            text_field("allowed_decks", "Names of the decks that it may use, split by `|`. By default, all."),
            {.name = "rotatable",
             .type = Field::Type::boolean,
             .doc = "It may be turned. If not, it keeps its `rotation`, or 0.",
             .default_value = true,
             .aliases = {"rotate", "can_rotate", "may_rotate"}},
            text_field("zone",
                       "The name of a zone of the ship that its footprint must stay in. With several, joined "
                       "by `&`, it must be in all."),
            also(text_field(
                     "group",
                     "Names of the groups that it is in, split by `|`, for `distances` and `connections`."),
                 {"groups"}),
            text_field("deck", "The deck on which it stands now."),
            coordinate_field("x", "Where its middle is now."),
            coordinate_field("y", "Where its middle is now."),
            {.name = "rotation",
             .type = Field::Type::number,
             .doc = "How it is turned now, anticlockwise: one of its `angles`.",
             .unit = "degrees"},
            {.name = "fixed",
             .type = Field::Type::boolean,
             .doc = "It stays where it stands now.",
             .default_value = false},
        }};
    field.keeps_others = true;
    std::ranges::move(shape_columns(), std::back_inserter(field.fields));
    std::ranges::move(placement_columns(), std::back_inserter(field.fields));
    std::ranges::move(cargo_columns(), std::back_inserter(field.fields));
    return field;
}

std::vector<Item> read_items(std::span<const Tree> rows, const Ship& ship, const NamedForms& forms) {
    WallsByName walls;
    return read_counted_rows(rows, most_items, "items", [&](const Tree& row) {
        Item item = read_item(row, ship, forms, walls);
        refuse_huge(item, ship);
        item.row = static_cast<std::size_t>(&row - rows.data());
        return item;
    });
}

}  // namespace deckplan::arrange
