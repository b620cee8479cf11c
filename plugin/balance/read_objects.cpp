#include "balance/read_objects.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::balance {
namespace {

using namespace schema;

constexpr std::int64_t most_objects = 2000;
constexpr std::size_t most_corners = 64;
constexpr std::array shape_names{"cylinder", "sphere", "cuboid", "prism"};
constexpr std::array mounting_names{"stand", "hang", "either"};

geometry::Ring read_convex(const Tree& cell, const std::string& owner) {
    const geometry::Region region = read_outline(points_in(cell), owner);
    const geometry::Ring& ring = region.rings()[0];
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point corner = ring[(k + 1) % ring.size()];
        if (region.rings().size() > 1 ||
            geometry::signed_area({ring[k], corner, ring[(k + 2) % ring.size()]}) < -1e-9) {
            throw BadInput(cell.location(),
                           fmt::format("the outline of {} is not convex: it turns inward at [{:g}, {:g}]",
                                       owner, corner.x, corner.y));
        }
    }
    if (ring.size() > most_corners) {
        throw BadInput(cell.location(), fmt::format("the outline of {} has {} corners; the limit is {}",
                                                    owner, ring.size(), most_corners));
    }
    return ring;
}

Shape read_shape(const Tree& row) {
    const std::string& shape = row["shape"].text();
    const std::string name = in_quotes(row["name"].text());
    const auto size = [&](const char* key) {
        if (row.find(key) == nullptr) {
            throw BadInput(
                row.location(),
                fmt::format(R"({} is a {}, so it needs {}"{}")", name, shape,
                            std::string_view(key) == "sides" ? R"(an "outline", or "radius" and )" : "a ",
                            key));
        }
        return row[key].number();
    };
    if (shape == "sphere") {
        return Shape::sphere(size("radius"));
    }
    const double height = size("height");
    if (shape == "cylinder") {
        return Shape::cylinder(size("radius"), height);
    }
    if (shape == "cuboid") {
        const double length = size("length");
        return Shape::prism(geometry::ring_of({0, 0, length, size("width")}), height);
    }
    if (const Tree* outline = row.find("outline")) {
        return Shape::prism(read_convex(*outline, name), height);
    }
    geometry::Ring ring(static_cast<std::size_t>(size("sides")));
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(ring.size());
        ring[k] = {size("radius") * std::cos(angle), size("radius") * std::sin(angle)};
    }
    return Shape::prism(ring, height);
}

/// Those in which the object stays between the floor, the racks and the top.
std::vector<Berth> read_berths(const Tree& row, const Shape& shape, const Container& container) {
    const Tree* given = row.find("rack");
    const auto& racks = container.racks;
    if (given != nullptr && given->integer() >= std::ssize(racks)) {
        throw BadInput(given->location(),
                       racks.empty() ? R"("rack" is given, but the container has no "racks")"
                                     : fmt::format(R"("rack" is {}; the container has racks 0 to {})",
                                                   given->integer(), racks.size() - 1));
    }
    const std::string& mounting = row["mounting"].text();
    std::vector<Berth> berths;
    double most_room = 0;
    for (std::uint32_t rack = 0; rack < racks.size(); ++rack) {
        for (const bool hangs : {false, true}) {
            if ((given != nullptr && given->integer() != rack) || mounting == (hangs ? "stand" : "hang")) {
                continue;
            }
            double room =
                hangs ? racks[rack] - container.bottom(infinity) : container.top(infinity) - racks[rack];
            for (const double other : racks) {
                const double gap = hangs ? racks[rack] - other : other - racks[rack];
                room = gap > 0 ? std::min(room, gap) : room;
            }
            most_room = std::max(most_room, room);
            if (2 * shape.rise() <= room + 1e-7) {
                berths.push_back({rack, hangs, racks[rack] + (hangs ? -1 : 1) * shape.rise()});
            }
        }
    }
    most_room = racks.empty() ? container.top(infinity) - container.bottom(infinity) : most_room;
    if (2 * shape.rise() > most_room + 1e-7) {
        throw BadInput(row.location(),
                       fmt::format("{} is {:g} m high, but has {:g} m at most where it may be",
                                   in_quotes(row["name"].text()), 2 * shape.rise(), most_room));
    }
    return berths;
}

}  // namespace

Field objects_field() {
    Field shape =
        required(choice_field("shape", "Each stands upright, and may turn about the vertical.", shape_names));
    shape.default_value = {};
    return required(table_field(
        "objects", "The things to place. Each is solid, and of one density.",
        {
            also(required(text_field("name", "What it is.")), {"object", "item"}),
            shape,
            required(mass_field("Its mass.")),
            also(with_default(whole_field("count", "How many there are.", 0, most_objects), 1),
                 count_aliases()),
            size_field("radius", "Of a cylinder or a sphere, or to the corners of a regular prism."),
            size_field("length", "Of a cuboid, along x when it is not turned."),
            also(size_field("width", "Of a cuboid."), {"breadth"}),
            size_field("height", "Of any but a sphere."),
            whole_field("sides", "Of a regular prism, whose first corner is on its x axis.", 3, most_corners),
            {.name = "outline",
             .doc = "Of any other convex prism: its corners as [x, y], or in one cell as `0 0 | 2 0 | 0 1`.",
             .unit = "m"},
            whole_field("rack", "An index into the container's `racks`. By default, the search chooses.", 0,
                        1e6),
            choice_field("mounting", "It stands on its rack, or hangs under it.", mounting_names),
            distance_field("wall_distance", "Its own, in place of the stage's."),
        }));
}

std::vector<Object> read_objects(const Tree& table, const Container& container, double wall_distance) {
    auto objects = read_counted_rows(table.children(), most_objects, "objects", [&](const Tree& row) {
        Object object{.name = row["name"].text(),
                      .row_name = row["name"].text(),
                      .shape = read_shape(row),
                      .mass = row["mass"].number(),
                      .wall_distance = number_or(row, "wall_distance", wall_distance)};
        object.berths = read_berths(row, object.shape, container);
        return object;
    });
    if (objects.empty()) {
        throw BadInput(table.location(), "there are no objects to place");
    }
    return objects;
}

}  // namespace deckplan::balance
