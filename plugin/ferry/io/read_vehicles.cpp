#include "ferry/io/read_vehicles.hpp"

#include <fmt/core.h>

#include <set>
#include <tuple>

#include "ferry/io/read_voyage.hpp"
#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::ferry {
namespace {

using namespace schema;
using namespace ship;

constexpr std::size_t most_types = 2000;
constexpr std::array shape_names{"uniform", "normal", "lognormal"};

Field money(std::string name, std::string doc) {
    return number_field(std::move(name), std::move(doc), 0, 1e12);
}

void read_trip(const Tree& row, const Sailing& sailing, VehicleType& type) {
    if (sailing.ports.empty()) {
        return;
    }
    for (const auto& [key, port] : {std::pair("from", &type.from), {"to", &type.to}}) {
        if (const Tree* name = row.find(key)) {
            *port = port_named(sailing, *name);
        } else if (sailing.legs() > 1) {
            throw BadInput(row.location(),
                           fmt::format(R"({} needs a "{}", as there are more than two "ports")",
                                       in_quotes(type.name), key));
        }
    }
    if (type.to <= type.from) {
        throw BadInput(row.location(),
                       fmt::format(R"({} goes from {} to {}; its "to" must come after its "from" in "ports")",
                                   in_quotes(type.name), in_quotes(sailing.ports[type.from]),
                                   in_quotes(sailing.ports[type.to])));
    }
}

DangerousLoad read_dangerous_load(const Tree& row, const Segregation& segregation) {
    DangerousLoad load{.is_open = row.find("open_load") != nullptr && row["open_load"].boolean()};
    if (const Tree* cell = row.find("dangerous_class")) {
        for (const std::string& name : split_names(cell->text())) {
            const auto its_row = segregation.row_of(name);
            if (!its_row) {
                refuse_name(name, "class of dangerous goods", segregation.classes, cell->location());
            }
            load.classes.push_back(*its_row);
        }
    }
    return load;
}

/// A list that was written for a single crossing may have these columns for other ends.
void warn_of_unused_columns(const Tree& table, Sailing& sailing) {
    for (const auto& [column, is_used, lacking] : {std::tuple("from", !sailing.ports.empty(), "ports"),
                                                   {"to", !sailing.ports.empty(), "ports"},
                                                   {"needs", !sailing.facilities.empty(), "facilities"}}) {
        const auto row = std::ranges::find_if(
            table.children(), [key = column](const Tree& one) { return one.find(key) != nullptr; });
        if (!is_used && row != table.children().end()) {
            sailing.ship.warnings.push_back(
                {row->location(),
                 fmt::format(R"(the column "{}" is not used, as there are no "{}")", column, lacking)});
        }
    }
}

VehicleType read_type(const Tree& row, const Tree* gaps, const Sailing& sailing) {
    const Ship& ship = sailing.ship;
    const auto with_gap = [&](const char* size, const char* own) {
        return row[size].number() + number_or(row, own, gaps != nullptr ? number_or(*gaps, size, 0) : 0);
    };
    const double height = number_or(row, "height", 0);
    const double fare = number_or(row, "fare", 0);
    VehicleType type{.name = row["name"].text(),
                     .count = static_cast<std::uint32_t>(row["count"].integer()),
                     .length = row["length"].number(),
                     .width = row["width"].number(),
                     .height = height,
                     .bay_length = with_gap("length", "length_gap"),
                     .bay_width = with_gap("width", "width_gap"),
                     .mass = number_or(row, "mass", 0),
                     .vcg = number_or(row, "vcg", (height > 0 ? height : row["width"].number()) / 2),
                     .fare = fare,
                     .forfeit = number_or(row, "refund", fare) + number_or(row, "compensation", 0),
                     .priority = row["priority"].boolean(),
                     .dangerous = read_dangerous_load(row, sailing.segregation),
                     .arrival = {chosen<Arrival::Shape>(row["arrival"], shape_names),
                                 row["arrival_mean"].number(), row["arrival_spread"].number()},
                     .no_show = number_or(row, "no_show", 0),
                     .location = row.location()};
    if (const Tree* allowed = row.find("allowed_decks")) {
        type.allowed_decks = read_deck_names(*allowed, ship.decks);
    }
    if (const Tree* zone = row.find("zone")) {
        type.zone = index_of_name(ship.zones, zone->text(), "zone", zone->location());
    }
    if (const Tree* needs = row.find("needs"); needs != nullptr && !sailing.facilities.empty()) {
        type.needs =
            sailing
                .facilities[index_of_name(sailing.facilities, needs->text(), "facility", needs->location())]
                .name;
    }
    read_trip(row, sailing, type);
    const bool limits_load =
        std::ranges::any_of(ship.decks, [](const Deck& deck) { return deck.max_load < infinity; });
    if (row.find("mass") == nullptr && (ship.hull || limits_load)) {
        throw BadInput(row.location(),
                       fmt::format(R"({} needs a "mass", as the ship has {})", in_quotes(type.name),
                                   ship.hull ? R"(a "hull")" : R"(a deck with a "max_load")"));
    }
    return type;
}

}  // namespace

Field count_field(std::string doc) {
    return also(with_default(whole_field("count", std::move(doc), 0, most_vehicles), 1), count_aliases());
}

Field vehicles_field() {
    return {
        .name = "vehicles",
        .type = Field::Type::table,
        .doc = "The bookings: a row for each type of vehicle.",
        .required = true,
        .file = true,
        .fields = {
            also(required(text_field("name", "What it is.")), {"vehicle", "type"}),
            count_field("How many are booked."),
            text_field("from", "On a voyage: the port at which it boards."),
            text_field("to", "A later one, at which it leaves."),
            required(size_field("length", "Along the ship.")),
            also(required(size_field("width", "Across the ship.")), {"breadth"}),
            distance_field("height", "Its height. Without one it fits under anything."),
            mass_field("Its mass. It is needed if the ship has a hull, or a deck has a `max_load`."),
            distance_field("vcg",
                           "Height of its centre of gravity above the deck. By default, half its height, or "
                           "else half its width."),
            money("fare", "What each has paid."),
            money("refund", "What one that is left behind gets back. By default, its fare."),
            money("compensation", "What it gets besides."),
            {.name = "priority",
             .type = Field::Type::boolean,
             .doc = "Loading one counts for more than any load of vehicles without priority.",
             .default_value = false},
            text_field("allowed_decks", "Names of the decks that it may use, split by `|`. By default, all."),
            text_field("zone", "The name of a zone of the ship that it must park in."),
            text_field("needs", "The name of the `facilities` of which it must stand near one."),
            also(text_field("dangerous_class", "The classes of its dangerous goods, such as `3` or `2.1|8`."),
                 {"imdg_class"}),
            {.name = "open_load",
             .type = Field::Type::boolean,
             .doc = "Those goods are not enclosed, as on a flat trailer. By default, they are."},
            distance_field("length_gap", "Its own parking gap, in place of `gaps.length`."),
            distance_field("width_gap", "Its own parking gap, in place of `gaps.width`."),
            choice_field("arrival", "The distribution of how long before departure it comes.", shape_names),
            with_default(number_field("arrival_mean", "The mean of that.", 1, 1e7, "s"), Arrival{}.mean),
            with_default(number_field("arrival_spread", "Its standard deviation.", 0, 1e7, "s"),
                         Arrival{}.spread),
            number_field("no_show", "The chance that one does not come. Its fare is kept.", 0, 1),
        }};
}

Field gaps_field() {
    return {
        .name = "gaps",
        .type = Field::Type::map,
        .doc = "Parking gaps. Each vehicle stands in the middle of a bay that is so much larger than itself.",
        .fields = {distance_field("length", "From bumper to bumper."),
                   distance_field("width", "From door to door.")}};
}

void read_vehicles(const Tree& table, const Tree* gaps, Sailing& sailing) {
    if (table.children().empty() || table.children().size() > most_types) {
        throw BadInput(table.location(), fmt::format(R"("vehicles" has {} rows; it must have 1 to {})",
                                                     table.children().size(), most_types));
    }
    std::set<std::string> names;
    read_rows(table.children(), [&](const Tree& row) {
        VehicleType& type = sailing.types.emplace_back(read_type(row, gaps, sailing));
        const std::string trip =
            sailing.legs() > 1 ? fmt::format(" ({} to {})", sailing.ports[type.from], sailing.ports[type.to])
                               : "";
        type.kind = type.stated_name = type.name;
        for (int copy = 2; !names.insert(type.kind + trip).second; ++copy) {
            type.kind = fmt::format("{} #{}", type.stated_name, copy);
        }
        type.name = type.kind + trip;
    });
    warn_of_unused_columns(table, sailing);
}

std::uint32_t type_named(const Sailing& sailing, const Tree& cell) {
    return index_of_name(sailing.types, cell.text(), "vehicle", cell.location());
}

}  // namespace deckplan::ferry
