#include "ship/input/read_walls.hpp"

#include <fmt/format.h>
#include <numbers>

#include "deckplan/text.hpp"
#include "geometry/shapes/pose.hpp"
#include "geometry/shapes/ring_measures.hpp"
#include "schema/fields.hpp"

namespace deckplan::ship {
namespace {

using namespace schema;

Field thickness_field() {
    return with_default(number_field("thickness", "It lies evenly to both sides.", 0.01, 100, "m"), 0.1);
}

std::string name_or_number(const Tree& entry, const char* noun, std::size_t index) {
    return entry.find("name") != nullptr ? entry["name"].text() : fmt::format("{} {}", noun, index);
}

geometry::Point place_of(const Tree& entry) {
    return {entry["x"].number(), entry["y"].number()};
}

std::vector<geometry::Ring> wall_rings(const Tree& wall) {
    const auto line = read_points(wall["line"]);
    auto rings = line.size() > 1 && std::ranges::count(line, line[0]) < std::ssize(line)
                     ? geometry::band_along(line, wall["thickness"].number())
                     : std::vector<geometry::Ring>();
    if (rings.empty()) {
        throw BadInput(wall["line"].location(),
                       R"(a wall's "line" needs two different points at least, as in [[4, 2], [4, 6]])");
    }
    return rings;
}

bool is_on(const Tree& bulkhead, const Tree& deck) {
    return bulkhead.children_of("decks").empty() ||
           std::ranges::count(bulkhead["decks"].children(), deck["name"].text(), &Tree::text) > 0;
}

}  // namespace

std::vector<Field> wall_fields() {
    const Field name = text_field("name", "What it is.");
    const Field x = required(coordinate_field("x", "Of its middle."));
    const Field y = required(coordinate_field("y", "Of its middle."));
    return {
        at_most(10'000, list_of_maps("walls", "They bar items and people.",
                                     {name,
                                      {.name = "line",
                                       .type = Field::Type::points,
                                       .doc = "Its corners, as [x, y].",
                                       .unit = "m",
                                       .required = true,
                                       .maximum = 10'000},
                                      thickness_field()})),
        at_most(2000, list_of_maps("doors",
                                   "Each is a round gap in whatever wall is there, in which no item stands.",
                                   {name, x, y, required(size_field("width", "The diameter of the gap."))})),
        at_most(200, list_of_maps("entrances", "Where people come onto this deck.", {name, x, y})),
        at_most(2000, list_of_maps("walkways", "People walk here, and no item stands here.",
                                   {name, required(outline_field("Its corners, as [x, y]."))})),
    };
}

Field bulkheads_field() {
    return at_most(1000, list_of_maps("bulkheads", "Walls right across the ship.",
                                      {text_field("name", "What it is."),
                                       required(coordinate_field("x", "Of its middle.")),
                                       thickness_field(),
                                       {.name = "decks",
                                        .type = Field::Type::list,
                                        .doc = "Names of the decks that it is on. By default, all.",
                                        .fields = {text_field("", "")}}}));
}

Field points_field() {
    return at_most(10'000,
                   list_of_maps("points", "Fixed ends for `connections` and `distances`.",
                                {required(text_field("name", "Points that share a name are a group.")),
                                 required(coordinate_field("x", "Along the ship.")),
                                 required(coordinate_field("y", "To port.")),
                                 required(coordinate_field("z", "Above the baseline."))}));
}

std::vector<KeepOut> read_walls(const Tree& deck, const Tree& ship, const geometry::Region& outline) {
    // A gap lies inside its circle and a doorway outside it, so neither gives room that is not there.
    constexpr int gap_corners = 128;
    constexpr int doorway_corners = 32;
    std::vector<geometry::Ring> gaps;
    for (const Tree& door : deck.children_of("doors")) {
        gaps.push_back(geometry::circle_ring(place_of(door), door["width"].number() / 2, gap_corners));
    }

    std::vector<KeepOut> all;
    const auto add_each = [&](const Tree& owner, const char* key, const char* noun, KeepOut::Kind kind,
                              const auto& rings_of) {
        const auto entries = owner.children_of(key);
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const std::vector<geometry::Ring> rings = rings_of(entries[k]);
            if (geometry::Region region(kind == KeepOut::Kind::wall ? geometry::difference(rings, gaps)
                                                                    : rings);
                region.area() > 0) {
                all.push_back({name_or_number(entries[k], noun, k), std::move(region), kind});
            }
        }
    };
    add_each(ship, "bulkheads", "bulkhead", KeepOut::Kind::wall, [&](const Tree& bulkhead) {
        const geometry::Box box =
            geometry::Box::around({bulkhead["x"].number(), outline.bounds().centre().y},
                                  bulkhead["thickness"].number(), outline.bounds().width() + 1);
        return is_on(bulkhead, deck) ? std::vector<geometry::Ring>{geometry::ring_of(box)}
                                     : std::vector<geometry::Ring>();
    });
    add_each(deck, "walls", "wall", KeepOut::Kind::wall, wall_rings);
    add_each(deck, "walkways", "walkway", KeepOut::Kind::walkway,
             [](const Tree& walkway) { return read_outline(walkway["outline"], "a walkway").rings(); });
    add_each(deck, "doors", "door", KeepOut::Kind::doorway, [](const Tree& door) {
        const double radius = door["width"].number() / 2 / std::cos(std::numbers::pi / doorway_corners);
        return std::vector<geometry::Ring>{geometry::Pose::turned(
            180.0 / doorway_corners, place_of(door))(geometry::circle_ring({}, radius, doorway_corners))};
    });
    return all;
}

std::vector<Landmark> read_landmarks(std::span<const Tree> entries, const char* noun, double z) {
    std::vector<Landmark> landmarks;
    for (const Tree& entry : entries) {
        landmarks.push_back({name_or_number(entry, noun, landmarks.size()), place_of(entry),
                             number_or(entry, "z", z), entry.location()});
    }
    return landmarks;
}

void check_walls(const Tree& tree, Ship& ship) {
    for (const Tree& bulkhead : tree.children_of("bulkheads")) {
        for (const Tree& deck : bulkhead.children_of("decks")) {
            index_of_name(ship.decks, deck.text(), "deck", deck.location());
        }
        if (const double x = bulkhead["x"].number();
            x < ship.deck_bounds().x0 - 1 || x > ship.deck_bounds().x1 + 1) {
            ship.warnings.push_back(
                {bulkhead.location(),
                 fmt::format("this bulkhead at x = {:g} m is beyond the ends of all decks", x)});
        }
    }
    for (const Deck& deck : ship.decks) {
        const auto is_astray = [&](const KeepOut& one) {
            return one.kind != KeepOut::Kind::keep_out &&
                   !one.region.bounds().meets(deck.outline.bounds().grown(1));
        };
        const auto is_bulkhead = [&](const KeepOut& one) {
            return one.region.bounds().width() > deck.outline.bounds().width();
        };
        if (const auto found = std::ranges::find_if(
                deck.keep_outs, [&](const KeepOut& one) { return is_astray(one) && !is_bulkhead(one); });
            found != deck.keep_outs.end()) {
            ship.warnings.push_back(
                {deck.location, fmt::format("{} is off deck {}, so it does nothing", in_quotes(found->name),
                                            in_quotes(deck.name))});
        }
    }
}

}  // namespace deckplan::ship
