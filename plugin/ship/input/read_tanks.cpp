#include "ship/input/read_tanks.hpp"

#include <fmt/core.h>

#include "geometry/mesh/clip.hpp"
#include "geometry/mesh/solid.hpp"
#include "geometry/mesh/stitch.hpp"
#include "schema/fields.hpp"
#include "ship/input/read_ghs.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

constexpr double least_tank_volume = 1e-6;  // m³
// Meshes of one surface differ by their facets, so a mesh may have this share of its volume in another space.
constexpr double facet_share = 2e-3;
// The tanks of a GHS file each have sections of their own, and so fit more loosely.
constexpr double section_share = 0.02;

Field span_field(const char* axis) {
    return {.name = axis,
            .type = Field::Type::list,
            .doc = "Its two ends. By default, those of the hull.",
            .fields = {coordinate_field("", "")}};
}

std::vector<Field> space_fields() {
    Field permeability =
        number_field("permeability", "The share of its volume that liquid can fill. By default, 1.", 0, 1);
    permeability.minimum.reset();
    permeability.above = 0;
    std::vector<Field> fields{
        required(text_field("name", "A name that no other tank or compartment has.")),
        {.name = "box",
         .type = Field::Type::map,
         .doc = "It is the part of this box that is in the hull.",
         .fields = {span_field("x"), span_field("y"), span_field("z")}},
        mesh_field("Or it is the part of this solid that is in the hull, as an STL, OBJ, IGES or STEP file."),
        permeability};
    std::ranges::move(file_axes_fields(), std::back_inserter(fields));
    std::ranges::find(fields, "units", &Field::name)->doc = "The unit of length in `mesh`; by default, m.";
    std::ranges::find(fields, "axes", &Field::name)->doc =
        "Where the axes of `mesh` point or, without one, those of `soundings`.";
    return fields;
}

Field soundings_field() {
    return at_most(
        10'000,
        table_field(
            "soundings",
            "Its sounding table, from empty to full. With a `box` or a `mesh` too, that gives only its "
            "place.",
            {also(required(distance_field("sounding", "The depth of the liquid.")), {"depth", "level"}),
             required(number_field("volume", "That of the liquid.", 0, 1e7, "m³")),
             also(required(coordinate_field("x", "Its centre.")), {"lcg"}),
             also(required(coordinate_field("y", "Its centre.")), {"tcg"}),
             also(required(coordinate_field("z", "Its centre.")), {"vcg"}),
             also(required(number_field("ix", "The inertia of its surface about a line along the ship.", 0,
                                        1e9, "m⁴")),
                  {"inertia"})}));
}

geometry::Mesh read_box_in_hull(const Tree& box, const Hull& hull) {
    geometry::Bounds bounds{hull.least() - Vector3{1, 1, 1}, hull.most() + Vector3{1, 1, 1}};
    for (const auto& [key, axis] : {std::pair{"x", &Vector3::x}, {"y", &Vector3::y}, {"z", &Vector3::z}}) {
        if (const Tree* span = box.find(key)) {
            const auto ends = span->children();
            if (ends.size() != 2 || ends[0].number() == ends[1].number()) {
                throw BadInput(span->location(),
                               fmt::format(R"("{}" must be two different numbers, as in [2, 8])", key));
            }
            bounds.least.*axis = std::min(ends[0].number(), ends[1].number());
            bounds.most.*axis = std::max(ends[0].number(), ends[1].number());
        }
    }
    return clipped(hull.mesh(), bounds);
}

geometry::Mesh read_solid(const Tree& tree, const geometry::Poll& poll) {
    geometry::Mesh mesh = read_triangles(tree["mesh"], read_file_axes(tree));
    const geometry::Bounds bounds = bounds_of(mesh.triangles, mesh.vertices);
    const double crack = 1e-4 * norm(bounds.most - bounds.least);
    geometry::stitch(mesh, crack, poll);
    geometry::Solid solid = geometry::make_solid(std::move(mesh), crack, poll);
    if (solid.tangle || !solid.rims.empty()) {
        const Vector3 at = solid.tangle ? *solid.tangle : solid.rims[0];
        throw BadInput(tree["mesh"].location(),
                       fmt::format("the mesh of {} is not closed near x = {:.2f}, y = {:.2f}, z = {:.2f} m",
                                   in_quotes(tree["name"].text()), at.x, at.y, at.z));
    }
    return std::move(solid.mesh);
}

/// Sets `shape` to the mesh that its place on the decks follows from.
Space read_space(const Tree& tree, Ship& ship, geometry::Mesh& shape, const geometry::Poll& poll) {
    new_name(tree, ship.tanks, "tanks or compartments");
    Space space{new_name(tree, ship.compartments, "tanks or compartments"),
                {},
                number_or(tree, "permeability", 1),
                tree.location()};
    const Tree* box = tree.find("box");
    const bool has_mesh = tree.find("mesh") != nullptr;
    const bool has_soundings = tree.find("soundings") != nullptr;
    if (box != nullptr ? has_mesh : !has_mesh && !has_soundings) {
        throw BadInput(
            tree.location(),
            fmt::format(R"({} needs either a "box" or a "mesh"; a tank may have "soundings" instead)",
                        in_quotes(space.name)));
    }
    if (!has_mesh && (tree.find("units") != nullptr ||
                      (!has_soundings && read_file_axes(tree).to_ship(1, 2, 3) != Vector3{1, 2, 3}))) {
        throw BadInput(tree.location(),
                       R"("units" is only for a "mesh", and "axes" and "origin" for that or "soundings")");
    }
    if (box == nullptr && !has_mesh) {
        return space;
    }
    shape = has_mesh ? read_solid(tree, poll) : read_box_in_hull(*box, *ship.hull);
    geometry::Mesh inside = shape;
    const double whole = volume_of(shape.triangles, shape.vertices);
    if (has_mesh &&
        common_volume(shape, ship.hull->mesh()) < (1 - facet_share) * common_volume(shape, shape)) {
        inside = common_part(shape, ship.hull->mesh(), poll);
    }
    const double volume = volume_of(inside.triangles, inside.vertices);
    if (volume < std::max(least_tank_volume, facet_share * whole)) {
        const Hull& hull = *ship.hull;
        throw BadInput(tree.location(),
                       fmt::format("{} lies outside the hull, which spans x = {:.2f} to {:.2f}, y = {:.2f} "
                                   "to {:.2f} and z = {:.2f} to {:.2f} m{}",
                                   in_quotes(space.name), hull.least().x, hull.most().x, hull.least().y,
                                   hull.most().y, hull.least().z, hull.most().z,
                                   has_mesh ? R"(; check its "units", "axes" and "origin")" : ""));
    }
    if (volume < 0.99 * whole) {
        ship.warnings.push_back(
            {tree["mesh"].location(), fmt::format("{:.1f}% of {} lies outside the hull, and is cut off",
                                                  100 * (1 - volume / whole), in_quotes(space.name))});
    }
    space.body.emplace(std::move(inside), poll);
    return space;
}

std::vector<Sounding> read_soundings(const Tree& tank, const Space& space, const Hull& hull) {
    const FileAxes file = tank.find("mesh") == nullptr ? read_file_axes(tank)
                                                       : FileAxes{1, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
    std::vector<Sounding> rows;
    for (const Tree& row : tank.children_of("soundings")) {
        const Sounding sounding{row["sounding"].number(), row["volume"].number(),
                                file.to_ship(row["x"].number(), row["y"].number(), row["z"].number()),
                                row["ix"].number()};
        for (const auto& [key, value] :
             {std::pair{"sounding", &Sounding::depth}, {"volume", &Sounding::volume}}) {
            if (!rows.empty() && sounding.*value <= rows.back().*value) {
                throw BadInput(
                    row.location(),
                    fmt::format(
                        R"("{}" goes from {:g} to {:g} in the table of {}; it must rise from row to row)",
                        key, rows.back().*value, sounding.*value, in_quotes(space.name)));
            }
        }
        rows.push_back(sounding);
    }
    if (tank.find("soundings") == nullptr) {
        return rows;
    }
    if (rows.size() < 2) {
        throw BadInput(tank["soundings"].location(), R"("soundings" needs two rows or more)");
    }
    const Vector3& centre = rows.back().centre;
    const geometry::Bounds point{centre, centre};
    if (space.body ? !point.meets({space.body->least(), space.body->most()}, 0.01)
                   : !encloses(hull.mesh().triangles, hull.mesh().vertices, centre)) {
        throw BadInput(
            tank["soundings"].location(),
            fmt::format(
                R"(the centre of {}, at x = {:.2f}, y = {:.2f}, z = {:.2f} m, lies outside {}; check "axes" and "origin")",
                in_quotes(space.name), centre.x, centre.y, centre.z,
                space.body ? "its own shape" : "the hull"));
    }
    return rows;
}

void refuse_overlap(const Space& one, const Space& other, const Location& where, std::string_view advice,
                    double share = facet_share) {
    if (!one.body || !other.body ||
        !geometry::Bounds{one.body->least(), one.body->most()}.meets(
            {other.body->least(), other.body->most()}, -1e-4)) {
        return;
    }
    const double shared = common_volume(one.body->mesh(), other.body->mesh());
    if (shared > share * std::min(one.body->volume(), other.body->volume())) {
        throw BadInput(where, fmt::format("{} and {} overlap by about {:.3g} m³{}", in_quotes(other.name),
                                          in_quotes(one.name), shared, advice));
    }
}

/// The entry of `tanks` or `compartments` that says more of a GHS file's tank, but gives it no other shape.
const Tree* entry_for(const GhsTank& tank, std::span<const Tree> entries) {
    const auto found = std::ranges::find_if(entries, [&](const Tree& entry) {
        return entry["name"].text() == tank.name && entry.find("box") == nullptr &&
               entry.find("mesh") == nullptr && entry.find("soundings") == nullptr;
    });
    return found != entries.end() ? &*found : nullptr;
}

/// They are taken as the file has them, also where they stand on deck. Returns the entries that are used up.
std::vector<const Tree*> add_ghs_tanks(const Tree& tree, Ship& ship, const geometry::Poll& poll) {
    std::vector<const Tree*> used;
    for (GhsTank& given : read_ghs_tanks(tree["hull"], ship.warnings, poll)) {
        const Tree* as_compartment = entry_for(given, tree.children_of("compartments"));
        const Tree* entry =
            as_compartment != nullptr ? as_compartment : entry_for(given, tree.children_of("tanks"));
        used.push_back(entry);
        Tree more = entry != nullptr ? *entry : Tree::map({{"name", given.name}, {"ballast", false}});
        more.set_location(given.location);
        more.find("name")->set_location(given.location);
        if (entry != nullptr &&
            (more.find("units") != nullptr || read_file_axes(more).to_ship(1, 2, 3) != Vector3{1, 2, 3})) {
            throw BadInput(entry->location(),
                           R"(a tank of a GHS file has no "units", "axes" or "origin" of its own)");
        }
        new_name(more, ship.tanks, "tanks or compartments");
        Space space{new_name(more, ship.compartments, "tanks or compartments"),
                    {},
                    number_or(more, "permeability", given.permeability),
                    given.location};
        space.body.emplace(given.mesh, poll);
        if (as_compartment != nullptr) {
            ship.compartments.push_back(std::move(space));
            continue;
        }
        for (const Tank& other : ship.tanks) {
            refuse_overlap(space, other, given.location,
                           R"(; if one is a dry space, list its name under "compartments")", section_share);
        }
        Tank& tank = ship.tanks.emplace_back(std::move(space), std::vector<Sounding>());
        tank.density = number_or(more, "density", given.density);
        if (!(tank.density > 0)) {
            throw BadInput(
                given.location,
                fmt::format(
                    R"({} holds no liquid; list its name under "compartments", or under "tanks" with a "density")",
                    in_quotes(given.name)));
        }
        tank.is_ballast = more["ballast"].boolean();
        tank.shape = std::move(given.mesh);
    }
    return used;
}

Damage read_damage(const Tree& tree, const Ship& ship) {
    Damage damage{new_name(tree, ship.damage, "damage cases")};
    std::vector<const Space*> all;
    std::vector<std::string> names;
    const auto offer = [&](const Space& space) {
        all.push_back(&space);
        names.push_back(space.name);
    };
    std::ranges::for_each(ship.tanks, offer);
    std::ranges::for_each(ship.compartments, offer);
    std::vector<const Space*> flooded;
    for (const Tree& name : tree.children_of("flooded")) {
        const auto index = static_cast<std::uint32_t>(std::ranges::find(names, name.text()) - names.begin());
        if (index == names.size()) {
            refuse_name(name.text(), "tank or compartment", names, name.location());
        }
        const Space& space = *all[index];
        if (!space.body) {
            throw BadInput(name.location(),
                           fmt::format(R"({} has only "soundings"; give it a "box" or a "mesh" to flood it)",
                                       in_quotes(space.name)));
        }
        for (const Space* other : flooded) {
            if (other == &space) {
                throw BadInput(name.location(), fmt::format("{} is listed twice", in_quotes(space.name)));
            }
            refuse_overlap(space, *other, name.location(), ", which would be flooded twice");
        }
        flooded.push_back(&space);
        const auto tanks = static_cast<std::uint32_t>(ship.tanks.size());
        (index < tanks ? damage.tanks : damage.compartments).push_back(index < tanks ? index : index - tanks);
    }
    if (flooded.empty()) {
        throw BadInput(tree.location(), R"("flooded" is empty; name a tank or a compartment)");
    }
    return damage;
}

}  // namespace

std::vector<Field> tank_fields() {
    std::vector<Field> of_tank = space_fields();
    of_tank.push_back(soundings_field());
    of_tank.push_back(
        number_field("density", "Of its liquid. By default 1.025, or that of a GHS file.", 0.05, 25, "t/m³"));
    of_tank.push_back({.name = "ballast",
                       .type = Field::Type::boolean,
                       .doc = "Where ballast is chosen, this tank may be filled to any level.",
                       .default_value = false});
    return {
        at_most(2000,
                list_of_maps("tanks", "Spaces for liquids. Items keep out of them.", std::move(of_tank))),
        at_most(2000,
                list_of_maps("compartments", "Dry spaces that damage can flood. Items may stand in them.",
                             space_fields())),
        at_most(500, list_of_maps("damage", "Damage cases, which the ship must survive in every condition.",
                                  {required(text_field("name", "A name that no other case has.")),
                                   {.name = "flooded",
                                    .type = Field::Type::list,
                                    .doc = "Names of the tanks and compartments that are open to the sea.",
                                    .required = true,
                                    .fields = {text_field("", "")}}}))};
}

void read_tanks(const Tree& tree, Ship& ship, const geometry::Poll& poll) {
    const auto used = ship.hull ? add_ghs_tanks(tree, ship, poll) : std::vector<const Tree*>();
    for (const Tree& stated : tree.children_of("tanks")) {
        poll();
        if (std::ranges::count(used, &stated) > 0) {
            continue;
        }
        geometry::Mesh shape;
        Space space = read_space(stated, ship, shape, poll);
        for (const Tank& other : ship.tanks) {
            refuse_overlap(space, other, stated.location(), "");
        }
        auto soundings = read_soundings(stated, space, *ship.hull);
        Tank& tank = ship.tanks.emplace_back(std::move(space), std::move(soundings));
        tank.density = number_or(stated, "density", sea_water);
        tank.is_ballast = stated["ballast"].boolean();
        tank.shape = std::move(shape);
    }
    for (const Tree& stated : tree.children_of("compartments")) {
        poll();
        geometry::Mesh shape;
        if (std::ranges::count(used, &stated) == 0) {
            ship.compartments.push_back(read_space(stated, ship, shape, poll));
        }
    }
    for (const Tree& stated : tree.children_of("damage")) {
        ship.damage.push_back(read_damage(stated, ship));
    }
}

void read_ballast(const Tree& tree, Ship& ship) {
    const Tree* stated = tree.find("ballast");
    if (stated == nullptr || !stated->boolean()) {
        return;
    }
    if (std::ranges::none_of(ship.tanks, &Tank::is_ballast)) {
        throw BadInput(tree["ship"].location(),
                       R"(ballast is to be chosen, but the ship has no tank with "ballast: true")");
    }
    ship.chooses_ballast = true;
    for (Condition& condition : ship.conditions) {
        for (std::size_t k = 0; k < ship.tanks.size(); ++k) {
            condition.fills[k] = ship.tanks[k].is_ballast ? 0 : condition.fills[k];
        }
        ship.fill_tanks(condition);
    }
}

}  // namespace deckplan::ship
