#include "ship/input/read_ship.hpp"

#include "schema/fields.hpp"
#include "ship/input/deck_warnings.hpp"
#include "ship/input/read_car_decks.hpp"
#include "ship/input/read_decks.hpp"
#include "ship/input/read_frames.hpp"
#include "ship/input/read_hull.hpp"
#include "ship/input/read_limits.hpp"
#include "ship/input/read_service.hpp"
#include "ship/input/read_tanks.hpp"
#include "ship/input/read_walls.hpp"
#include "ship/input/read_weights.hpp"
#include "ship/model/tank_areas.hpp"

namespace deckplan::ship {

using namespace schema;

Field ship_field() {
    Field field{.name = "ship",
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
                    weights_field("Fixed masses: the lightship, stores, and liquids that have no tank."),
                    fillings_field("What is in the `tanks`. Those that are not listed are empty."),
                    conditions_field(),
                    limits_field(),
                    decks_field(),
                    zones_field(),
                    bulkheads_field(),
                    points_field(),
                }};
    std::ranges::move(frame_fields(), std::back_inserter(field.fields));
    std::ranges::move(tank_fields(), std::back_inserter(field.fields));
    std::ranges::move(seagoing_fields(), std::back_inserter(field.fields));
    return field;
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
    for (const char* key : {"tanks", "compartments", "damage", "openings", "windage"}) {
        if (!ship.hull && !tree.children_of(key).empty()) {
            throw BadInput(tree[key].location(),
                           fmt::format(R"("{}" is only for a ship with a "hull")", key));
        }
    }
    ship.frames = read_frames(tree, ship.aft_perpendicular);
    read_tanks(tree, ship, poll);
    ship.conditions = read_conditions(tree, ship);
    if (const Tree* limits = tree.find("limits")) {
        if (!ship.hull) {
            throw BadInput(limits->location(), R"("limits" need a ship with a "hull")");
        }
        ship.limits = read_limits(*limits);
        for (const char* key : {"trim", "trim_by_bow", "draught", "freeboard"}) {
            if (const Tree* limit = limits->find(key);
                limit != nullptr && ship.buoyancy == Buoyancy::level &&
                (limit->number() > 0 || key == std::string_view("trim_by_bow"))) {
                ship.warnings.push_back(
                    {limit->location(),
                     fmt::format(
                         R"(with "buoyancy: level" the ship never trims, so "{}" is not checked for the trim that it would take)",
                         key)});
            }
        }
    }
    for (const Tree& deck : tree.children_of("decks")) {
        poll();
        ship.decks.push_back(read_deck(deck, tree, ship));
    }
    read_car_decks(tree, ship);
    add_tanks_overhead(ship);
    if (ship.hull) {
        read_service(tree, ship);
    }
    for (const Tree& zone : tree.children_of("zones")) {
        ship.zones.push_back(read_zone(zone, ship));
    }
    ship.points = read_landmarks(tree.children_of("points"), "point");
    check_walls(tree, ship);
    warn_of_misplaced_areas(tree, ship);
    return ship;
}

}  // namespace deckplan::ship
