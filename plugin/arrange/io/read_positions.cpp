#include "arrange/io/read_positions.hpp"

#include <fmt/core.h>

#include <map>

#include "arrange/io/read_items.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {

using namespace schema;
using namespace ship;

Field positions_field() {
    return {.name = "positions",
            .type = Field::Type::table,
            .doc =
                "Where items stand now, in place of their own `deck`, `x`, `y` and `rotation`. Fixed items "
                "keep their own.",
            .file = true,
            .fields = {required(text_field("name", "An item, as the results name it: `Pump #2`.")),
                       required(text_field("deck", "The name of its deck.")),
                       required(coordinate_field("x", "Of its centre.")),
                       required(coordinate_field("y", "Of its centre.")),
                       {.name = "rotation",
                        .type = Field::Type::number,
                        .doc = "Anticlockwise.",
                        .unit = "degrees",
                        .default_value = 0}}};
}

void read_positions(std::span<const Tree> rows, const Ship& ship, std::vector<Item>& items) {
    std::multimap<std::string, Item*> unplaced;  // items of one name take their rows in turn
    for (std::size_t i = 0; !rows.empty() && i < items.size(); ++i) {
        unplaced.emplace(items[i].name, &items[i]);
    }
    for (const Tree& row : rows) {
        const std::string& name = row["name"].text();
        const auto found = unplaced.lower_bound(name);
        if (found == unplaced.end() || found->first != name) {
            index_of_name(items, name, "item", row.location());
            throw BadInput(row.location(), fmt::format(R"("{}" has a position already)", name));
        }
        const Placement at{row["x"].number(), row["y"].number(),
                           index_of_name(ship.decks, row["deck"].text(), "deck", row.location()),
                           read_rotation(row["rotation"].number(), *found->second, row.location())};
        if (Item& item = *found->second; !item.fixed) {
            item.present = at;
        }
        unplaced.erase(found);
    }
}

}  // namespace deckplan::arrange
