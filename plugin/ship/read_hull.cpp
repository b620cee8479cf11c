#include "ship/read_hull.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ship/fields.hpp"
#include "ship/wall_sided.hpp"

namespace deckplan::ship {
namespace {

geometry::Mesh read_waterline(const Tree& waterline, double depth) {
    const auto points = read_points(waterline);
    double area = 0;
    for (std::size_t k = 0; k < points.size(); ++k) {
        const Location& place = waterline.children()[k].location();
        if (points[k].y < 0) {
            throw BadInput(place,
                           fmt::format("the half-breadth is {:g}; it must be 0 m or more", points[k].y));
        }
        if (k > 0 && points[k].x < points[k - 1].x) {
            throw BadInput(place,
                           fmt::format("x falls from {:g} to {:g}; list the waterline from aft forward",
                                       points[k - 1].x, points[k].x));
        }
        area += k > 0 ? (points[k].x - points[k - 1].x) * (points[k].y + points[k - 1].y) : 0;
    }
    if (area < 1e-6) {
        throw BadInput(waterline.location(),
                       "the waterline has no area; it needs two or more [x, half-breadth] points");
    }
    return wall_sided_mesh(points, depth);
}

}  // namespace

Field hull_field() {
    return {
        .name = "hull",
        .type = Field::Type::map,
        .doc = "The hull. Without one there is no stability constraint, `lcg_offset` or `bending_moment`.",
        .fields = {
            {.name = "waterline",
             .type = Field::Type::points,
             .doc = "A wall-sided hull, as [x, half-breadth] from aft forward.",
             .unit = "m",
             .required = true},
            required(size_field("depth", "From the baseline to the deck at side.")),
            {.name = "perpendiculars",
             .type = Field::Type::list,
             .doc = "The aft and the forward x at which draughts are read. By default, the hull's ends.",
             .fields = {coordinate_field("", "")}},
        }};
}

void read_hull(const Tree& hull, Ship& ship) {
    ship.depth = hull["depth"].number();
    ship.hull = std::make_shared<const Hull>(read_waterline(hull["waterline"], ship.depth));
    ship.aft_perpendicular = ship.hull->least().x;
    ship.fwd_perpendicular = ship.hull->most().x;
    if (const Tree* given = hull.find("perpendiculars")) {
        const auto ends = given->children();
        if (ends.size() != 2 || ends[0].number() >= ends[1].number()) {
            throw BadInput(given->location(),
                           "\"perpendiculars\" must be two values of x, the aft one first");
        }
        ship.aft_perpendicular = ends[0].number();
        ship.fwd_perpendicular = ends[1].number();
    }
}

}  // namespace deckplan::ship
