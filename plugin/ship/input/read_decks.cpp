#include "ship/input/read_decks.hpp"
#include "geometry/shapes/ring_measures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/fields.hpp"
#include "ship/input/read_car_decks.hpp"
#include "ship/input/read_walls.hpp"
#include "ship/model/tank_areas.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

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

Stowage read_stowage(const Tree& deck, const Ship& ship) {
    if (const Tree* stated = deck.find("stowage")) {
        return chosen<Stowage>(*stated, stowage_names);
    }
    const double z = deck["z"].number();
    if (z > ship.depth - 0.01) {
        return z > ship.depth + 2 ? Stowage::on_deck_high : Stowage::on_deck_low;
    }
    return z > ship.depth / 3 ? Stowage::tween_deck : Stowage::lower_hold;
}

}  // namespace

Field decks_field() {
    Field field = list_of_maps(
        "decks", "The decks, in any order. Results refer to them by index, from 0.",
        {
            required(text_field("name", "A name that no other deck has.")),
            required(coordinate_field("z", "Height above the baseline.")),
            outline_field("Its corners, as [x, y]. By default, the hull's section at `z`."),
            size_field("height", "Clear height. Under another deck, the gap to that counts if it is less."),
            {.name = "max_load",
             .type = Field::Type::number,
             .doc = "The most that an item may weigh over its footprint.",
             .unit = "t/m²",
             .above = 0},
            list_of_maps("keep_out",
                         "Areas where nothing may stand and nobody may walk, such as casings and hatches.",
                         {text_field("name", "What it is."),
                          required(outline_field("Its corners, as [x, y].")),
                          {.name = "open",
                           .type = Field::Type::boolean,
                           .doc = "It is an opening, so a tall item on a lower deck may reach up through it. "
                                  "By default, it is."}}),
            list_of_maps(
                "headroom", "Areas with less clear height, such as those under a mezzanine.",
                {text_field("name", "What is overhead."), required(outline_field("Its corners, as [x, y].")),
                 required(size_field("height", "Its clear height."))}),
            {.name = "stowage",
             .type = Field::Type::text,
             .doc =
                 "Its row in the table of accelerations for secured items. By default, its height decides.",
             .choices = {stowage_names.begin(), stowage_names.end()}},
        });
    std::ranges::move(car_deck_fields(), std::back_inserter(field.fields[0].fields));
    std::ranges::move(wall_fields(), std::back_inserter(field.fields[0].fields));
    return field;
}

Field zones_field() {
    return list_of_maps(
        "zones", "Areas that items and vehicles can be told to stay in.",
        {
            required(text_field("name", "A name that no other zone has.")),
            outline_field("Its corners, as [x, y]."),
            size_field("radius", "Of a round zone, such as a crane's reach, in place of `outline`."),
            coordinate_field("x", "Of a round zone's centre."),
            coordinate_field("y", "Likewise."),
            number_field("max_load",
                         "Of a strengthened area. Items with this `zone` may load the deck up to it; "
                         "vehicles may not.",
                         0, 1e6, "t/m²"),
            {.name = "decks",
             .type = Field::Type::list,
             .doc = "Names of the decks that it is on. By default, all.",
             .fields = {text_field("", "")}},
        });
}

Deck read_deck(const Tree& tree, const Tree& whole, const Ship& ship) {
    const std::string& name = new_name(tree, ship.decks, "decks");
    std::vector<KeepOut> keep_outs;
    for (const Tree& keep_out : tree.children_of("keep_out")) {
        keep_outs.push_back(read_area(keep_out, "keep-out", keep_outs.size()));
        if (const Tree* open = keep_out.find("open")) {
            keep_outs.back().is_opening = open->boolean();
        }
    }
    geometry::Region outline = read_deck_outline(tree, fmt::format(R"(deck "{}")", name), ship);
    std::ranges::move(read_walls(tree, whole, outline), std::back_inserter(keep_outs));
    std::ranges::move(tanks_on_deck(ship.tanks, tree["z"].number(), outline), std::back_inserter(keep_outs));
    Deck deck(name, tree["z"].number(), std::move(outline), std::move(keep_outs));
    deck.entrances = read_landmarks(tree.children_of("entrances"), "entrance", deck.z);
    deck.location = tree.location();
    deck.stowage = read_stowage(tree, ship);
    if (const Tree* height = tree.find("height")) {
        deck.height = height->number();
    }
    deck.max_load = number_or(tree, "max_load", deck.max_load);
    for (const Tree& low : tree.children_of("headroom")) {
        KeepOut area = read_area(low, "low area", deck.headroom.size());
        deck.headroom.push_back({std::move(area.name), std::move(area.region), low["height"].number()});
    }
    return deck;
}

Zone read_zone(const Tree& tree, const Ship& ship) {
    const std::string& name = new_name(tree, ship.zones, "zones");
    const Tree* outline = tree.find("outline");
    if (std::ranges::any_of(std::array{"radius", "x", "y"}, [&](const char* key) {
            return (tree.find(key) != nullptr) == (outline != nullptr);
        })) {
        throw BadInput(tree.location(),
                       fmt::format(R"(zone "{}" needs either an "outline", or "x", "y" and "radius")", name));
    }
    Zone zone{name, outline != nullptr
                        ? read_outline(*outline, fmt::format(R"(zone "{}")", name))
                        : geometry::Region(geometry::circle_ring({tree["x"].number(), tree["y"].number()},
                                                                 tree["radius"].number(), 64))};
    for (const Tree& deck : tree.children_of("decks")) {
        zone.decks.push_back(index_of_name(ship.decks, deck.text(), "deck", deck.location()));
    }
    if (const Tree* load = tree.find("max_load")) {
        zone.max_load = load->number();
        for (std::uint32_t k = 0; k < ship.decks.size(); ++k) {
            if (lists_deck(zone.decks, k) && ship.decks[k].max_load > load->number()) {
                throw BadInput(
                    load->location(),
                    fmt::format(
                        R"(a zone's "max_load" can only raise that of its decks; give deck "{}" a lower one, or name the zone's "decks")",
                        ship.decks[k].name));
            }
        }
    }
    return zone;
}

}  // namespace deckplan::ship
