#include "arrange/io/read_positions.hpp"

#include <fmt/core.h>

#include <map>

#include "arrange/io/drawn_positions.hpp"
#include "arrange/io/read_items.hpp"
#include "schema/fields.hpp"

namespace deckplan::arrange {

using namespace schema;
using namespace ship;

namespace {

/// For each item; or none at all, if there are no rows.
std::vector<std::optional<Placement>> listed_places(std::span<const Tree> rows, const Ship& ship,
                                                    const std::vector<Item>& items) {
    std::vector<std::optional<Placement>> places(rows.empty() ? 0 : items.size());
    std::multimap<std::string, std::size_t> unplaced;  // items of one name take their rows in turn
    for (std::size_t i = 0; i < places.size(); ++i) {
        unplaced.emplace(items[i].name, i);
    }
    for (const Tree& row : rows) {
        const std::string& name = row["name"].text();
        const auto found = unplaced.lower_bound(name);
        if (found == unplaced.end() || found->first != name) {
            index_of_name(items, name, "item", row.location());
            throw BadInput(row.location(), fmt::format(R"("{}" has a position already)", name));
        }
        places[found->second] = {
            row["x"].number(), row["y"].number(),
            index_of_name(ship.decks, row["deck"].text(), "deck", row.location()),
            read_rotation(row["rotation"].number(), items[found->second], row.location())};
        unplaced.erase(found);
    }
    return places;
}

}  // namespace

Field positions_field() {
    return {.name = "positions",
            .type = Field::Type::table,
            .doc =
                "Where items stand now, in place of their own `deck`, `x`, `y` and `rotation`. Fixed items "
                "keep their own. The file may be a DXF sheet in which the items have been moved.",
            .file = true,
            .fields = {required(text_field("name", "An item, as the results name it: `Pump #2`.")),
                       required(text_field("deck", "The name of its deck.")),
                       required(coordinate_field("x", "Of its centre.")),
                       required(coordinate_field("y", "Of its centre.")),
                       {.name = "rotation",
                        .type = Field::Type::number,
                        .doc = "Anticlockwise.",
                        .unit = "degrees",
                        .default_value = 0},
                       cad_block_column()}};
}

void read_positions(std::span<const Tree> rows, const Ship& ship, std::vector<Item>& items) {
    const auto places =
        is_drawn(rows) ? drawn_positions(rows, ship, items).places : listed_places(rows, ship, items);
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (places[i] && !items[i].fixed) {
            items[i].present = places[i];
        }
    }
}

std::vector<InputProblem> doubts_about_positions(std::span<const Tree> rows, const Ship& ship,
                                                 const std::vector<Item>& items) {
    constexpr std::size_t most_told = 10;
    if (is_drawn(rows)) {
        return drawn_positions(rows, ship, items).warnings;
    }
    const auto places = listed_places(rows, ship, items);
    std::vector<InputProblem> warnings;
    for (std::size_t i = 0; i < places.size() && warnings.size() < most_told; ++i) {
        if (const auto& at = places[i]; at && leaves_fixed_place(items[i], *at)) {
            warnings.push_back({items[i].location,
                                fmt::format("{} is fixed, so it stays {}, though it is also said to be {}",
                                            in_quotes(items[i].name),
                                            place_in_words(items[i].present.value_or(Placement{}), ship),
                                            place_in_words(*at, ship))});
        }
    }
    return warnings;
}

}  // namespace deckplan::arrange
