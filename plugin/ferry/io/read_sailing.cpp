#include "ferry/io/read_sailing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/io/read_vehicles.hpp"
#include "schema/fields.hpp"
#include "ship/criteria/icing.hpp"
#include "ship/input/read_limits.hpp"
#include "ship/input/read_ship.hpp"

namespace deckplan::ferry {
namespace {

using namespace schema;
using namespace ship;

constexpr std::int64_t most_lanes = 500;

Field lane_field(std::string name, std::string doc) {
    return whole_field(std::move(name), std::move(doc), 1, most_lanes);
}

Field yard_field() {
    const auto sizes = [](std::string name, std::string doc) {
        return Field{.name = std::move(name),
                     .type = Field::Type::list,
                     .doc = std::move(doc),
                     .fields = {size_field("", "")}};
    };
    return {.name = "yard",
            .type = Field::Type::map,
            .doc = "The lanes in which vehicles wait. It is needed unless `queues` are given.",
            .fields = {lane_field("lanes", "How many there are."),
                       size_field("lane_length", "Of each. By default, without limit."),
                       size_field("lane_width", "Of each. By default, without limit."),
                       sizes("lane_lengths", "One for each lane, if they differ."),
                       sizes("lane_widths", "One for each lane, if they differ."),
                       distance_field("gap", "Left free behind each waiting vehicle. By default, 0.")}};
}

Field loading_limits_field() {
    Field field = limits_field();
    std::erase_if(field.fields, [](const Field& one) {
        return one.name != "gm" && one.name != "trim" && one.name != "heel";
    });
    field.name = "loading_limits";
    field.doc =
        "Limits that hold after every vehicle, in place of the ship's own. Those still hold on departure.";
    field.fields[0].doc = "The least GM.";
    return field;
}

void read_yard(const Tree& yard, Sailing& sailing) {
    std::size_t lanes =
        std::max(yard.children_of("lane_lengths").size(), yard.children_of("lane_widths").size());
    if (const Tree* given = yard.find("lanes")) {
        lanes = static_cast<std::size_t>(given->integer());
    }
    if (lanes == 0 || lanes > most_lanes) {
        throw BadInput(yard.location(),
                       fmt::format(R"("yard" needs a number of "lanes", from 1 to {})", most_lanes));
    }
    sailing.yard.assign(lanes,
                        {number_or(yard, "lane_length", infinity), number_or(yard, "lane_width", infinity)});
    for (const auto& [key, size] :
         {std::pair("lane_lengths", &YardLane::length), {"lane_widths", &YardLane::width}}) {
        const auto sizes = yard.children_of(key);
        if (yard.find(key) != nullptr && sizes.size() != lanes) {
            throw BadInput(
                yard[key].location(),
                fmt::format(R"("{}" has {} values, but the yard has {} lanes)", key, sizes.size(), lanes));
        }
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            sailing.yard[k].*size = sizes[k].number();
        }
    }
    sailing.yard_gap = number_or(yard, "gap", 0);
}

/// Those who have come need not have booked; those who have booked and not come are no-shows.
void read_known(const Tree& table, Sailing& sailing) {
    Scenario& scenario = sailing.known.emplace();
    std::vector<std::uint32_t> come(sailing.types.size());
    const bool has_yard = !sailing.yard.empty();
    for (const Tree& row : table.children()) {
        const std::uint32_t type = type_named(sailing, row["vehicle"]);
        const auto count = static_cast<std::uint32_t>(row["count"].integer());
        if (scenario.types.size() + count > most_vehicles) {
            throw BadInput(row.location(),
                           fmt::format("with this row there are more than {} vehicles, which is the limit",
                                       most_vehicles));
        }
        come[type] += count;
        scenario.types.insert(scenario.types.end(), count, type);
        if (const Tree* lane = row.find("lane")) {
            const auto number = static_cast<std::size_t>(lane->integer());
            if (has_yard && number > sailing.yard.size()) {
                throw BadInput(lane->location(), fmt::format(R"("lane" is {}; the yard has lanes 1 to {})",
                                                             number, sailing.yard.size()));
            }
            sailing.yard.resize(std::max(sailing.yard.size(), number));
            scenario.lanes.insert(scenario.lanes.end(), count, static_cast<std::int32_t>(number - 1));
        }
    }
    if (scenario.types.empty()) {
        throw BadInput(table.location(), "this table has no vehicles");
    }
    scenario.came = scenario.types.size();
    for (std::uint32_t type = 0; type < come.size(); ++type) {
        std::uint32_t& count = sailing.types[type].count;
        count = std::max(count, come[type]);
        scenario.types.insert(scenario.types.end(), count - come[type], type);
    }
}

void read_separations(const Tree& tree, Sailing& sailing) {
    const auto vehicles = tree["vehicles"].children();
    const auto rows_named = [&](const Tree& cell) {
        std::vector<std::uint32_t> rows{type_named(sailing, cell)};
        for (std::uint32_t k = rows[0] + 1; k < vehicles.size(); ++k) {
            if (vehicles[k]["name"] == cell) {
                rows.push_back(k);
            }
        }
        return rows;
    };
    for (const Tree& row : tree.children_of("separations")) {
        const auto others = rows_named(row["to"]);
        for (const std::uint32_t from : rows_named(row["from"])) {
            for (const std::uint32_t to : others) {
                sailing.separations.push_back({from, to, row["distance"].number()});
            }
        }
    }
}

void read_loading_limits(const Tree& tree, Sailing& sailing) {
    Limits& limits = sailing.loading_limits = sailing.ship.limits;
    if (const Tree* given = tree.find("loading_limits")) {
        if (!sailing.ship.hull) {
            throw BadInput(given->location(), R"("loading_limits" need a ship with a "hull")");
        }
        limits.gm = number_or(*given, "gm", limits.gm);
        limits.trim = number_or(*given, "trim", limits.trim);
        limits.heel = number_or(*given, "heel", limits.heel);
    }
}

void check_bookings(const Tree& tree, const Sailing& sailing) {
    std::int64_t booked = 0;
    double at_stake = 0;
    for (const VehicleType& type : sailing.types) {
        booked += type.count;
        at_stake += type.count * type.forfeit;
    }
    if (booked == 0 || booked > most_vehicles) {
        throw BadInput(tree["vehicles"].location(),
                       fmt::format("{} vehicles are booked; there must be 1 to {}", booked, most_vehicles));
    }
    if (sailing.objective == Objective::revenue && at_stake == 0) {
        throw BadInput(tree["objective"].location(),
                       R"(the objective "revenue" needs vehicles with a "fare", "refund" or "compensation")");
    }
}

}  // namespace

std::vector<Field> sailing_fields() {
    const Field label = text_field("label", "What the crew know it by, such as its number plate.");
    const Field vehicle = also(required(text_field("vehicle", "A name in `vehicles`.")), {"name", "type"});
    const Field count = count_field("How many of them, one behind the other.");
    return {
        required(ship_field()),
        vehicles_field(),
        yard_field(),
        gaps_field(),
        table_field(
            "separations", "Types that keep apart on a deck, along x or along y.",
            {required(text_field("from", "A name in `vehicles`.")),
             required(text_field("to", "Another, or the same.")),
             also(required(distance_field("distance", "The least distance between two of them.")), {"min"})}),
        {.name = "max_shift",
         .type = Field::Type::number,
         .doc = "How far a vehicle can move sideways for each metre ahead. By default, without limit.",
         .unit = "m/m",
         .minimum = 0},
        loading_limits_field(),
        {.name = "objective",
         .type = Field::Type::text,
         .doc = "What to make the most of, on average: the share of the decks that is covered, or fares less "
                "refunds and compensation.",
         .default_value = "utilisation",
         .choices = {"utilisation", "revenue"}},
        table_field("arrivals", "A known order of arrival, as the one training scenario.",
                    {vehicle, count, label}),
        table_field("queues", "The queues as they stand, each from its front. The result is a loading list.",
                    {required(lane_field("lane", "Its number, from 1.")), vehicle, count, label}),
    };
}

Sailing read_sailing(const Tree& tree, const geometry::Poll& poll) {
    Sailing sailing{
        .ship = read_ship(tree["ship"], poll),
        .max_shift = number_or(tree, "max_shift", infinity),
        .objective = tree["objective"].text() == "revenue" ? Objective::revenue : Objective::utilisation,
        .location = tree["ship"].location()};
    if (sailing.ship.decks.empty()) {
        throw BadInput(sailing.location, R"(the ship has no "decks" to put vehicles on)");
    }
    sailing.types = read_vehicles(tree["vehicles"], tree.find("gaps"), sailing.ship);
    const Tree* queues = tree.find("queues");
    const Tree* arrivals = tree.find("arrivals");
    if (queues != nullptr && arrivals != nullptr) {
        throw BadInput(arrivals->location(), R"(give either "arrivals" or "queues", not both)");
    }
    if (const Tree* yard = tree.find("yard")) {
        read_yard(*yard, sailing);
    } else if (queues == nullptr) {
        throw BadInput(tree.location(), R"(ferry-loading needs a "yard", as in {lanes: 8, lane_length: 70})");
    }
    if (queues != nullptr || arrivals != nullptr) {
        read_known(queues != nullptr ? *queues : *arrivals, sailing);
    }
    read_separations(tree, sailing);
    read_loading_limits(tree, sailing);
    add_own_ice(sailing.ship, [](std::size_t /*condition*/) { return 0.0; });
    check_bookings(tree, sailing);
    return sailing;
}

}  // namespace deckplan::ferry
