#include "ship/read_ship.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ship/fields.hpp"
#include "ship/read_hull.hpp"
#include "ship/read_limits.hpp"

namespace deckplan::ship {
namespace {

Field weights_field(std::string doc) {
    return {.name = "weights",
            .type = Field::Type::table,
            .doc = std::move(doc),
            .file = true,
            .fields = {
                text_field("name", "What it is."),
                required(mass_field("Its mass.")),
                required(coordinate_field("lcg", "x of its centre of gravity.")),
                coordinate_field("tcg", "y of its centre of gravity. By default, 0."),
                required(coordinate_field("vcg", "Height of its centre of gravity above the baseline.")),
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

Field decks_field() {
    return list_of_maps(
        "decks", "The decks, in any order. Results refer to them by index, from 0.",
        {
            required(text_field("name", "A name that no other deck has.")),
            required(coordinate_field("z", "Height above the baseline.")),
            outline_field("Its corners, as [x, y]. By default, the hull's section at `z`."),
            size_field("height", "Clear height. By default, up to the next deck overhead."),
            {.name = "max_load",
             .type = Field::Type::number,
             .doc = "The most that an item may weigh over its footprint.",
             .unit = "t/m²",
             .above = 0},
            list_of_maps(
                "keep_out", "Areas where nothing may stand: casings, hatches and walkways.",
                {text_field("name", "What it is."), required(outline_field("Its corners, as [x, y]."))}),
            list_of_maps(
                "headroom", "Areas with less clear height, such as those under a mezzanine.",
                {text_field("name", "What is overhead."), required(outline_field("Its corners, as [x, y].")),
                 required(size_field("height", "Its clear height."))}),
            {.name = "ramp",
             .type = Field::Type::points,
             .doc = "The two ends of the line over which vehicles enter, as [x, y].",
             .unit = "m"},
        });
}

Field zones_field() {
    return list_of_maps("zones", "Areas that items and vehicles can be told to stay in.",
                        {
                            required(text_field("name", "A name that no other zone has.")),
                            required(outline_field("Its corners, as [x, y].")),
                            {.name = "decks",
                             .type = Field::Type::list,
                             .doc = "Names of the decks that it is on. By default, all.",
                             .fields = {text_field("", "")}},
                        });
}

Field conditions_field() {
    return list_of_maps("conditions",
                        "Loading conditions. Limits hold in all of them, and an objective takes its worst.",
                        {
                            required(text_field("name", "A name that no other condition has.")),
                            weights_field("Its own fixed masses, besides the ship's `weights`."),
                        });
}

template <class Things>
const std::string& new_name(const Tree& tree, const Things& others, const char* plural) {
    const Tree& name = tree["name"];
    if (name.text().empty()) {
        throw BadInput(name.location(), R"("name" is empty)");
    }
    if (std::ranges::count(others, name.text(), &Things::value_type::name) > 0) {
        throw BadInput(name.location(), fmt::format(R"(two {} are named "{}")", plural, name.text()));
    }
    return name.text();
}

Weight read_weight(const Tree& row) {
    const double lcg = row["lcg"].number();
    const Weight weight{row["mass"].number(),
                        lcg,
                        number_or(row, "tcg", 0),
                        row["vcg"].number(),
                        number_or(row, "x_aft", lcg),
                        number_or(row, "x_fwd", lcg),
                        number_or(row, "free_surface", 0),
                        number_or(row, "width", 0),
                        number_or(row, "height", 0)};
    if ((row.find("x_aft") == nullptr) != (row.find("x_fwd") == nullptr)) {
        throw BadInput(row.location(), R"(a weight needs both "x_aft" and "x_fwd", or neither)");
    }
    if (lcg < weight.x_aft || lcg > weight.x_fwd) {
        throw BadInput(row.location(),
                       fmt::format(R"("lcg" is {:g}; it must lie from "x_aft" ({:g}) to "x_fwd" ({:g}))", lcg,
                                   weight.x_aft, weight.x_fwd));
    }
    return weight;
}

std::vector<Condition> read_conditions(const Tree& ship) {
    const auto with_weights = [](Condition condition, const Tree& owner) {
        std::ranges::transform(owner.children_of("weights"), std::back_inserter(condition.weights),
                               read_weight);
        return condition;
    };
    const Condition always = with_weights({}, ship);
    std::vector<Condition> conditions;
    for (const Tree& condition : ship.children_of("conditions")) {
        conditions.push_back(
            with_weights({new_name(condition, conditions, "conditions"), always.weights}, condition));
    }
    return conditions.empty() ? std::vector{always} : conditions;
}

Zone read_zone(const Tree& tree, const Ship& ship) {
    const std::string& name = new_name(tree, ship.zones, "zones");
    Zone zone{name, read_outline(tree["outline"], fmt::format(R"(zone "{}")", name))};
    for (const Tree& deck : tree.children_of("decks")) {
        zone.decks.push_back(index_of_name(ship.decks, deck.text(), "deck", deck.location()));
    }
    return zone;
}

geometry::Region read_deck_outline(const Tree& deck, const std::string& owner, const Ship& ship) {
    if (const Tree* outline = deck.find("outline")) {
        return read_outline(*outline, owner);
    }
    if (!ship.hull) {
        throw BadInput(deck.location(),
                       fmt::format(R"({} needs an "outline", as the ship has no hull)", owner));
    }
    geometry::Region section = ship.section_at(deck["z"].number());
    if (section.area() < 1e-6) {
        throw BadInput(
            deck["z"].location(),
            fmt::format(R"(the hull has no section at z = {:g}; raise {}, or give it an "outline")",
                        deck["z"].number(), owner));
    }
    return section;
}

/// An area of a deck, which is numbered if it has no name.
KeepOut read_area(const Tree& tree, const char* noun, std::size_t index) {
    const Tree* given = tree.find("name");
    const std::string name = given != nullptr ? given->text() : fmt::format("{} {}", noun, index);
    return {name, read_outline(tree["outline"], fmt::format(R"("{}")", name))};
}

Ramp read_ramp(const Tree& tree) {
    const auto ends = read_points(tree);
    if (ends.size() != 2 || ends[0] == ends[1]) {
        throw BadInput(tree.location(), R"("ramp" must be two different points, as in [[2, -6], [2, 6]])");
    }
    return {{ends[0], ends[1]}, tree.location()};
}

Deck read_deck(const Tree& tree, const Ship& ship) {
    const std::string& name = new_name(tree, ship.decks, "decks");
    std::vector<KeepOut> keep_outs;
    for (const Tree& keep_out : tree.children_of("keep_out")) {
        keep_outs.push_back(read_area(keep_out, "keep-out", keep_outs.size()));
    }
    Deck deck(name, tree["z"].number(), read_deck_outline(tree, fmt::format(R"(deck "{}")", name), ship),
              std::move(keep_outs));
    if (const Tree* height = tree.find("height")) {
        deck.height = height->number();
    }
    deck.max_load = number_or(tree, "max_load", deck.max_load);
    for (const Tree& low : tree.children_of("headroom")) {
        auto [label, region] = read_area(low, "low area", deck.headroom.size());
        deck.headroom.push_back({std::move(label), std::move(region), low["height"].number()});
    }
    if (const Tree* ramp = tree.find("ramp")) {
        deck.ramp = read_ramp(*ramp);
    }
    return deck;
}

}  // namespace

Field ship_field() {
    return {.name = "ship",
            .type = Field::Type::map,
            .doc = "The ship: its hull, fixed weights and decks.",
            .file = true,
            .fields = {
                text_field("name", "Its name."),
                hull_field(),
                {.name = "buoyancy",
                 .type = Field::Type::text,
                 .doc = "`trimmed` floats the ship at equilibrium; `level` keeps it on an even keel.",
                 .default_value = "trimmed",
                 .choices = {"trimmed", "level"}},
                weights_field("Fixed masses: the lightship, tanks and stores."),
                conditions_field(),
                limits_field(),
                decks_field(),
                zones_field(),
            }};
}

Ship read_ship(const Tree& tree, const geometry::Poll& poll) {
    Ship ship;
    if (const Tree* name = tree.find("name")) {
        ship.name = name->text();
    }
    if (const Tree* hull = tree.find("hull")) {
        read_hull(*hull, ship, poll);
    }
    ship.buoyancy = tree["buoyancy"].text() == "level" ? Buoyancy::level : Buoyancy::trimmed;
    ship.conditions = read_conditions(tree);
    if (const Tree* limits = tree.find("limits")) {
        if (!ship.hull) {
            throw BadInput(limits->location(), R"("limits" need a ship with a "hull")");
        }
        ship.limits = read_limits(*limits);
    }
    for (const Tree& deck : tree.children_of("decks")) {
        poll();
        ship.decks.push_back(read_deck(deck, ship));
    }
    for (const Tree& zone : tree.children_of("zones")) {
        ship.zones.push_back(read_zone(zone, ship));
    }
    return ship;
}

}  // namespace deckplan::ship
