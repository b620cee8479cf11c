#include "ferry/model/walkways.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "geometry/free_space/free_space.hpp"

namespace deckplan::ferry {
namespace {

using geometry::Box;
using geometry::Point;
using geometry::Region;
using ship::KeepOut;

constexpr double threshold = 0.15;  // m: an entrance may be drawn in the wall itself
constexpr double edge_step = 0.05;  // m: the most that a slanting edge takes from the floor

double distance_between(const Box& box, Point point) {
    const Point nearest = box.nearest_to(point);
    return std::hypot(nearest.x - point.x, nearest.y - point.y);
}

/// The rectangles in a region that are `width` wide both ways, and come to the point.
std::vector<Box> rooms_at(const Region& region, Point point, double width) {
    std::vector<Box> rooms;
    if (region.area() > 0) {
        rooms = geometry::FreeSpace::inside(region, edge_step, width).rectangles();
    }
    std::erase_if(rooms, [&](const Box& room) { return distance_between(room, point) > threshold; });
    return rooms;
}

/// The part of the deck's walkways on which nothing stands.
Region walkways_of(const ship::Deck& deck) {
    std::vector<geometry::Ring> rings;
    for (const KeepOut& keep_out : deck.keep_outs) {
        if (keep_out.kind == KeepOut::Kind::walkway) {
            std::ranges::copy(keep_out.region.rings(), std::back_inserter(rings));
        }
    }
    return Region(geometry::intersection(rings, deck.walkable.rings()));
}

/// Of the longest room: the strip nearest to the point, against a side if it would leave less than its own
/// width there.
Box strip_through(std::span<const Box> rooms, Point point, double width) {
    const Box room = std::ranges::max(rooms, {}, [&](const Box& one) {
        return std::pair(std::round(one.length() / edge_step), -distance_between(one, point));
    });
    const double y0 = point.y - room.y0 <= width   ? room.y0
                      : room.y1 - point.y <= width ? room.y1 - width
                                                   : point.y - width / 2;
    return {room.x0, y0, room.x1, y0 + width};
}

}  // namespace

void lay_walkways(ship::Deck& deck, double width) {
    for (const ship::Landmark& entrance : deck.entrances) {
        const Region drawn = walkways_of(deck);
        if (!rooms_at(drawn, entrance.at, width).empty()) {
            continue;
        }
        if (drawn.area() > 0 && drawn.intrusion(Box::around(entrance.at, threshold, threshold)) > 0) {
            throw BadInput(entrance.location, fmt::format("{} is on a walkway that is less than {:g} m wide",
                                                          in_quotes(entrance.name), width));
        }
        const auto rooms = rooms_at(deck.walkable, entrance.at, width);
        if (rooms.empty()) {
            throw BadInput(
                entrance.location,
                fmt::format("deck {} has no room for a walkway of {:g} m at {}; move it onto the free deck",
                            in_quotes(deck.name), width, in_quotes(entrance.name)));
        }
        deck.keep_outs.push_back({"Walkway to " + entrance.name,
                                  Region(geometry::ring_of(strip_through(rooms, entrance.at, width))),
                                  KeepOut::Kind::walkway});
        deck.usable = Region(geometry::difference(deck.usable.rings(), deck.keep_outs.back().region.rings()));
    }
}

}  // namespace deckplan::ferry
