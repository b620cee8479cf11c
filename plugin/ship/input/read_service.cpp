#include "ship/input/read_service.hpp"

#include <fmt/core.h>

#include "geometry/shapes/ring_measures.hpp"
#include "schema/fields.hpp"
#include "ship/input/read_ghs.hpp"
#include "ship/input/read_wave.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

constexpr double person_mass = 0.075;  // t
constexpr double persons_per_area = 4;

Field switch_field(std::string name, std::string doc) {
    return {.name = std::move(name), .type = Field::Type::boolean, .doc = std::move(doc)};
}

Field map_field(std::string name, std::string doc, std::vector<Field> fields) {
    return {.name = std::move(name),
            .type = Field::Type::map,
            .doc = std::move(doc),
            .fields = std::move(fields)};
}

Field names_field(std::string name, std::string doc) {
    return {.name = std::move(name),
            .type = Field::Type::list,
            .doc = std::move(doc),
            .fields = {text_field("", "")}};
}

Field degrees_field(std::string name, std::string doc) {
    return number_field(std::move(name), std::move(doc), 0, 90, "degrees");
}

bool is_on(const Tree& map, const char* key) {
    return map.find(key) != nullptr && map[key].boolean();
}

/// The distance from the centreline of a crowd that stands as far to one side of some decks as it can.
double arm_of_crowd(const Tree& passengers, const Ship& ship) {
    const double needed = passengers["count"].number() / persons_per_area;
    std::vector<const Deck*> decks;
    double room = 0;
    for (const Tree& name : passengers.children_of("decks")) {
        decks.push_back(&ship.decks[index_of_name(ship.decks, name.text(), "deck", name.location())]);
        room += decks.back()->walkable.area();
    }
    if (room < needed) {
        throw BadInput(
            passengers.location(),
            fmt::format("the passengers need {:.1f} m², but their decks have {:.1f} m²", needed, room));
    }
    const geometry::Box all = ship.deck_bounds();
    double arm = 0;
    for (const double side : {all.y0, all.y1}) {
        double too_narrow = side;
        double wide_enough = all.y0 + all.y1 - side;
        SideArea crowd;  // in plan, so its second moment is that about the centreline
        for (int halving = 0; halving < 30; ++halving) {
            const double edge = (too_narrow + wide_enough) / 2;
            const std::array strip{
                ring_of(geometry::Box{all.x0, std::min(side, edge), all.x1, std::max(side, edge)})};
            crowd = {};
            for (const Deck* deck : decks) {
                crowd = crowd + side_area_of(geometry::intersection(deck->walkable.rings(), strip));
            }
            (crowd.area < needed ? too_narrow : wide_enough) = edge;
        }
        arm = std::max(arm, std::abs(crowd.height()));
    }
    return arm;
}

double read_crowding_moment(const Tree& passengers, const Ship& ship) {
    if ((passengers.find("arm") == nullptr) == passengers.children_of("decks").empty()) {
        throw BadInput(passengers.location(),
                       R"("passengers" needs either the "decks" that they crowd on, or an "arm")");
    }
    if (ship.speed <= 0) {
        throw BadInput(passengers.location(), R"(the heel in a turn needs the ship's "speed")");
    }
    const double arm =
        passengers.find("arm") != nullptr ? passengers["arm"].number() : arm_of_crowd(passengers, ship);
    return passengers["count"].number() * person_mass * arm;
}

OwnCriterion read_own_criterion(const Tree& tree, const std::vector<OwnCriterion>& others) {
    using Measure = OwnCriterion::Measure;
    OwnCriterion criterion{new_name(tree, others, "criteria"),
                           chosen<Measure>(tree["measure"], measure_names)};
    const char* bound = criterion.measure == Measure::heel ? "max" : "min";
    if (tree.find(bound) == nullptr ||
        tree.find(criterion.measure == Measure::heel ? "min" : "max") != nullptr) {
        throw BadInput(tree.location(), fmt::format(R"(a criterion on "{}" has "{}" as its only bound)",
                                                    tree["measure"].text(), bound));
    }
    if (criterion.measure >= Measure::heel && (tree.find("from") != nullptr || tree.find("to") != nullptr)) {
        throw BadInput(tree.location(),
                       fmt::format(R"(a criterion on "{}" has no "from" or "to")", tree["measure"].text()));
    }
    criterion.bound = tree[bound].number();
    if (const Tree* from = tree.find("from")) {
        criterion.from = from->number();
    }
    criterion.to = number_or(tree, "to", criterion.to);
    if (criterion.to < criterion.from.value_or(0)) {
        throw BadInput(tree.location(), R"("to" is less than "from")");
    }
    criterion.lever = number_or(tree, "heeling_lever", 0);
    criterion.moment = number_or(tree, "heeling_moment", 0);
    criterion.cosine = static_cast<int>(number_or(tree, "cosine", 0));
    return criterion;
}

void read_icing(const Tree& icing, Ship& ship) {
    ship.limits.service.icing = number_or(icing, "factor", 1);
    for (Condition& condition : ship.conditions) {
        condition.iced = icing.children_of("conditions").empty();
    }
    for (const Tree& name : icing.children_of("conditions")) {
        ship.conditions[index_of_name(ship.conditions, name.text(), "condition", name.location())].iced =
            true;
    }
}

void read_damage_limits(const Tree& tree, Ship& ship) {
    if (ship.damage.empty()) {
        throw BadInput(tree.location(),
                       R"(there are limits on "damage", but the ship has no "damage" cases)");
    }
    DamageLimits& limits = ship.limits.service.damage;
    limits = {number_or(tree, "heel", limits.heel), number_or(tree, "range", 0), number_or(tree, "gz", 0),
              number_or(tree, "freeboard", 0), number_or(tree, "opening_margin", 0)};
    if (const Tree* gm = tree.find("gm")) {
        limits.gm = gm->number();
    }
}

void read_service_limits(const Tree& tree, Ship& ship) {
    ServiceLimits& service = ship.limits.service;
    service.weather = is_on(tree, "weather");
    service.wind_pressure = number_or(tree, "wind_pressure", service.wind_pressure);
    if (tree.find("wind_pressure") != nullptr && !service.weather) {
        ship.warnings.push_back(
            {tree["wind_pressure"].location(), R"("wind_pressure" does nothing without "weather: true")"});
    }
    service.offshore_supply = is_on(tree, "offshore_supply");
    if (service.offshore_supply && tree.find("weather") == nullptr) {
        ship.warnings.push_back(
            {tree["offshore_supply"].location(),
             R"(a supply vessel must keep the weather criterion too; add "weather: true", or false to leave it out)"});
    }
    if (const Tree* passengers = tree.find("passengers")) {
        service.crowding_moment = read_crowding_moment(*passengers, ship);
        service.damage.heel = 15;
    }
    for (const Tree& lift : tree.children_of("lifting")) {
        service.lifts.push_back({new_name(lift, service.lifts, "lifts"),
                                 lift["load"].number(),
                                 {lift["x"].number(), lift["y"].number(), lift["z"].number()},
                                 number_or(lift, "heel", 10),
                                 number_or(lift, "counter_moment", 0),
                                 is_on(lift, "sheltered")});
    }
    for (const Tree& criterion : tree.children_of("criteria")) {
        service.criteria.push_back(read_own_criterion(criterion, service.criteria));
    }
    if (const Tree* icing = tree.find("icing")) {
        read_icing(*icing, ship);
    }
    if (const Tree* damage = tree.find("damage")) {
        read_damage_limits(*damage, ship);
    }
    if (const Tree* wave = tree.find("wave")) {
        read_wave(*wave, ship);
    }
    if (const Tree* slack = tree.find("slack_tanks")) {
        service.slack_tanks = slack->number();
    }
}

void read_side_view(const Tree& tree, Ship& ship) {
    const Tree* stated = tree.find("windage");
    auto windage =
        stated != nullptr ? read_outline(*stated, R"("windage")").rings() : std::vector<geometry::Ring>();
    if (auto parts = read_ghs_windage(tree["hull"]); !parts.empty()) {
        parts.insert(parts.end(), windage.begin(), windage.end());
        windage = geometry::filled(parts);
    }
    const ServiceLimits& service = ship.limits.service;
    if (service.weather || service.icing > 0 || service.crowding_moment) {
        ship.side_view = SideView(*ship.hull, windage);
    }
    if (service.weather && windage.empty() && ship.hull->most().z < ship.depth + 1) {
        ship.warnings.push_back(
            {tree["limits"]["weather"].location(),
             R"(the wind meets only the hull and the items; if the ship has a deckhouse, give its side view as "windage")"});
    }
}

}  // namespace

std::vector<Field> seagoing_fields() {
    return {
        {.name = "windage",
         .type = Field::Type::points,
         .doc =
             "Its side view, as [x, z]. The hull's own is added to it, and what is above the water counts.",
         .unit = "m",
         .maximum = 10'000},
        switch_field("sharp_bilge", "Its bilges are sharp, which damps the roll."),
        number_field("bilge_keel_area",
                     "Of all bilge keels, with the side area of a bar keel. By default, 0.", 0, 1e4, "m²"),
        number_field("speed", "Its service speed, for turning and for secured items.", 0.1, 100, "knots"),
        at_most(2000,
                table_field("openings", "Places where water would come in, such as air pipes and doors.",
                            {required(text_field("name", "What it is.")),
                             required(coordinate_field("x", "Where it is.")),
                             required(coordinate_field("y", "Where it is.")),
                             required(coordinate_field("z", "The height of its sill."))}))};
}

std::vector<Field> service_limit_fields() {
    Field measure =
        required(choice_field("measure", "What is measured, on GZ less the heeling lever.", measure_names));
    measure.default_value = {};
    return {
        switch_field("weather", "The IS Code's criterion of severe wind and rolling must hold."),
        number_field("wind_pressure", "Of that criterion's steady wind. By default, 504.", 1, 1e4, "Pa"),
        switch_field("offshore_supply", "The IS Code's criteria for offshore supply vessels must hold."),
        map_field(
            "passengers", "The heel from crowding, and that from turning, must be 10° at most.",
            {required(whole_field("count", "How many there are. Their mass belongs in `weights`.", 1, 1e5)),
             names_field("decks", "Names of the decks on which they crowd to one side."),
             distance_field("arm", "Or how far their centre moves from the centreline.")}),
        at_most(200,
                list_of_maps("lifting", "Lifts that the ship must be able to make in every condition.",
                             {required(text_field("name", "A name that no other lift has.")),
                              required(number_field("load", "The mass on the hook.", 0, 1e5, "t")),
                              required(coordinate_field("x", "Where it is suspended.")),
                              required(coordinate_field("y", "Where it is suspended.")),
                              required(coordinate_field("z", "The height of the top of the crane's wire.")),
                              degrees_field("heel", "The most that the crane allows. The Code allows 10."),
                              number_field("counter_moment",
                                           "Of ballast that is shifted against the load. By default, 0.", 0,
                                           1e7, "t·m"),
                              switch_field("sheltered", "The fetch is 6 miles or less.")})),
        map_field("icing",
                  "The ship and its items carry ice. `{}` gives the standard allowance in all conditions.",
                  {number_field("factor", "Times the standard allowance. By default, 1.", 0.1, 10),
                   names_field("conditions", "Names of those that have ice. By default, all.")}),
        at_most(
            200,
            list_of_maps(
                "criteria", "Your own criteria, which hold to both sides.",
                {required(text_field("name", "A name that no other has.")), measure,
                 number_field("min", "The least value, in m·rad, m or degrees.", -1e3, 1e3),
                 degrees_field("max", "The largest `heel`."),
                 degrees_field("from", "Where it starts to be measured. By default, where the ship rests."),
                 degrees_field("to", "Where that ends, unless the ship floods sooner. By default, 90."),
                 distance_field("heeling_lever", "On the upright ship. By default, 0."),
                 number_field("heeling_moment", "Adds its share of the displacement to that lever.", 0, 1e8,
                              "t·m"),
                 whole_field("cosine", "The power of cos(heel) with which the lever falls. By default, 0.", 0,
                             3)})),
        map_field(
            "damage", "What must hold at the final waterline of each damage case.",
            {degrees_field("heel", "The largest. By default, 30, or 15 with `passengers`."),
             degrees_field("range", "The least range of positive GZ beyond that. By default, 0."),
             distance_field("gz", "The least of the largest GZ in that range. By default, 0."),
             coordinate_field("gm", "The least GM of the damaged ship, held upright."),
             coordinate_field("freeboard",
                              "The least height of the deck edge above the water. By default, 0."),
             distance_field("opening_margin", "The least height of any opening above it. By default, 0.")}),
        wave_field(),
        whole_field("slack_tanks", "The most ballast tanks that may be neither empty nor full.", 0, 1e3)};
}

void read_service(const Tree& tree, Ship& ship) {
    ship.sharp_bilge = is_on(tree, "sharp_bilge");
    ship.bilge_keel_area = number_or(tree, "bilge_keel_area", 0);
    ship.speed = number_or(tree, "speed", 0);
    auto named = read_ghs_openings(tree["hull"]);
    for (const Tree& opening : tree.children_of("openings")) {
        named.emplace_back(opening["name"].text(),
                           Vector3{opening["x"].number(), opening["y"].number(), opening["z"].number()});
    }
    for (auto& [name, place] : named) {
        ship.openings.insert(ship.openings.begin() + std::ssize(ship.opening_names), place);
        ship.opening_names.push_back(std::move(name));
    }
    if (const Tree* limits = tree.find("limits")) {
        read_service_limits(*limits, ship);
    }
    read_side_view(tree, ship);
    if (ship.needs_full_judgement()) {
        geometry::Ring corners;
        for (const geometry::Ring& ring :
             geometry::section(ship.hull->mesh(), std::min(ship.depth, ship.deck_level))) {
            corners.insert(corners.end(), ring.begin(), ring.end());
        }
        for (const geometry::Point& corner : geometry::convex_hull(std::move(corners))) {
            ship.deck_edge.push_back({corner.x, corner.y, ship.depth});
        }
    }
}

}  // namespace deckplan::ship
