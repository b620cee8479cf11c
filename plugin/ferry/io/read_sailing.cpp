#include "ferry/io/read_sailing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ferry/io/read_known.hpp"
#include "ferry/io/read_segregation.hpp"
#include "ferry/io/read_vehicles.hpp"
#include "ferry/io/read_voyage.hpp"
#include "ferry/model/walkways.hpp"
#include "schema/fields.hpp"
#include "ship/criteria/icing.hpp"
#include "ship/input/read_limits.hpp"
#include "ship/input/read_ship.hpp"
#include "ship/input/read_tanks.hpp"

namespace deckplan::ferry {
namespace {

using namespace schema;
using namespace ship;

constexpr std::array objective_names{"utilisation", "revenue", "carried"};

Field yard_field() {
    const auto sizes = [](std::string name, std::string doc) {
        return Field{.name = std::move(name),
                     .type = Field::Type::list,
                     .doc = std::move(doc),
                     .fields = {size_field("", "")}};
    };
    return {.name = "yard",
            .type = Field::Type::map,
            .doc =
                "The lanes in which vehicles wait. It is needed unless `queues` are given for the last port "
                "of loading.",
            .fields = {whole_field("lanes", "How many there are.", 1, most_lanes),
                       size_field("lane_length", "Of each. By default, without limit."),
                       size_field("lane_width", "Of each. By default, without limit."),
                       sizes("lane_lengths", "One for each lane, if they differ."),
                       sizes("lane_widths", "One for each lane, if they differ."),
                       distance_field("gap", "Left free behind each waiting vehicle. By default, 0.")}};
}

Field loading_limits_field() {
    Field field = limits_field();
    std::erase_if(field.fields, [](const Field& one) {
        constexpr std::array<std::string_view, 7> in_port{"gm",    "trim",   "heel",    "is_code",
                                                          "shear", "moment", "strength"};
        return std::ranges::count(in_port, one.name) == 0;
    });
    field.name = "loading_limits";
    field.doc =
        "Limits that hold after every vehicle that boards or leaves, in place of the ship's own. Those still "
        "hold on departure.";
    field.fields[0].doc = "The least GM.";
    std::ranges::find(field.fields, "is_code", &Field::name)->default_value = {};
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

Field facilities_field() {
    return table_field(
        "facilities", "Sockets, lifts and the like, which vehicles can be told to stand near.",
        {required(text_field("name", "What it is. Several may share a name.")),
         required(text_field("deck", "The name of its deck.")),
         required(coordinate_field("x", "Along the ship.")), required(coordinate_field("y", "To port.")),
         required(size_field("reach", "How far the nearest point of a vehicle may be from it.")),
         whole_field("serves", "How many vehicles it serves at one time. By default, any number.", 1,
                     most_vehicles)});
}

void read_facilities(const Tree& tree, Sailing& sailing) {
    constexpr std::size_t most_facilities = 1000;
    if (tree.children_of("facilities").size() > most_facilities) {
        throw BadInput(tree["facilities"].location(),
                       fmt::format("there are more than {} facilities, which is the limit", most_facilities));
    }
    for (const Tree& row : tree.children_of("facilities")) {
        sailing.facilities.push_back(
            {row["name"].text(),
             index_of_name(sailing.ship.decks, row["deck"].text(), "deck", row["deck"].location()),
             {row["x"].number(), row["y"].number()},
             row["reach"].number(),
             number_or(row, "serves", infinity)});
    }
}

void read_separations(const Tree& tree, Sailing& sailing) {
    const auto vehicles = tree["vehicles"].children();
    const auto rows_named = [&](const Tree& cell) {
        std::vector<std::uint32_t> rows;
        for (std::uint32_t k = 0; k < vehicles.size(); ++k) {
            if (vehicles[k]["name"] == cell) {
                rows.push_back(k);
            }
        }
        if (rows.empty()) {
            rows.push_back(type_named(sailing, cell));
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
        limits.trim_by_bow = number_or(*given, "trim", limits.trim_by_bow);
        limits.heel = number_or(*given, "heel", limits.heel);
        limits.is_code = given->find("is_code") != nullptr ? (*given)["is_code"].boolean() : limits.is_code;
        const Strength in_port = read_strength(*given);
        for (std::size_t way = 0; way < overloads; ++way) {
            limits.strength[way] = in_port[way].binds() ? in_port[way] : limits.strength[way];
        }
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
    std::vector<Field> fields{
        required(ship_field()),
        keeping_others(vehicles_field()),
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
        choice_field("objective",
                     "What to make the most of, on average: the share of the decks that is covered; fares "
                     "less refunds "
                     "and compensation; or the area of the vehicles that are carried, however far.",
                     objective_names),
        {.name = "ballast",
         .type = Field::Type::boolean,
         .doc = "Ballast is chosen for each leg, and changed in port where the limits need it, in place of "
                "the stated "
                "fillings of the ballast tanks."},
        distance_field("walkway_width",
                       "Of the walkways that are kept clear to the `entrances` of the car decks. By default "
                       "0.6 m; 0 for none."),
        facilities_field(),
        segregation_field(),
    };
    std::ranges::move(voyage_fields(), std::back_inserter(fields));
    std::ranges::move(known_fields(), std::back_inserter(fields));
    return fields;
}

void add_walkways(const Tree& tree, Ship& ship) {
    const double width = number_or(tree, "walkway_width", least_walkway_width);
    const bool has_ramps =
        std::ranges::any_of(ship.decks, [](const Deck& deck) { return deck.ramp.has_value(); });
    for (Deck& deck : ship.decks) {
        if (width > 0 && (deck.ramp || !has_ramps)) {
            lay_walkways(deck, width);
        }
    }
}

Sailing read_sailing(const Tree& tree, const geometry::Poll& poll) {
    Sailing sailing{.ship = read_ship(tree["ship"], poll),
                    .max_shift = number_or(tree, "max_shift", infinity),
                    .objective = chosen<Objective>(tree["objective"], objective_names),
                    .location = tree["ship"].location()};
    if (sailing.ship.decks.empty()) {
        throw BadInput(sailing.location, R"(the ship has no "decks" to put vehicles on)");
    }
    add_walkways(tree, sailing.ship);
    read_ballast(tree, sailing.ship);
    read_voyage(tree, sailing);
    read_facilities(tree, sailing);
    sailing.segregation = read_segregation(tree.find("segregation"));
    read_vehicles(tree["vehicles"], tree.find("gaps"), sailing);
    if (const Tree* yard = tree.find("yard")) {
        read_yard(*yard, sailing);
    } else if (tree.find("queues") == nullptr || sailing.first_port + 1 < sailing.legs()) {
        throw BadInput(tree.location(),
                       fmt::format(R"(ferry-loading needs a "yard"{}, as in {{lanes: 8, lane_length: 70}})",
                                   tree.find("queues") != nullptr ? " for the later ports" : ""));
    }
    read_known(tree, sailing);
    read_separations(tree, sailing);
    read_loading_limits(tree, sailing);
    add_own_ice(sailing.ship, [](std::size_t /*condition*/) { return 0.0; });
    check_bookings(tree, sailing);
    return sailing;
}

}  // namespace deckplan::ferry
