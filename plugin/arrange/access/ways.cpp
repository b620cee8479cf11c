#include "arrange/access/ways.hpp"

#include "geometry/free_space/shortest_paths.hpp"
#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Point;
using geometry::Region;
using geometry::Ring;

constexpr double arrival = 0.045;  // m from the item; with the tolerance of the disc, that is 0.05 m

/// The point itself if it is in the region.
Point nearest_in(const Region& region, Point point) {
    Point nearest = point;
    double least = region.contains(point) ? 0 : geometry::infinity;
    for (const Ring& ring : region.rings()) {
        for (std::size_t k = 0; k < ring.size() && least > 0; ++k) {
            const Point on_edge = geometry::nearest_point(ring[k], ring[(k + 1) % ring.size()], point);
            if (const double distance = dot(on_edge - point, on_edge - point); distance < least) {
                least = distance;
                nearest = on_edge;
            }
        }
    }
    return nearest;
}

bool is_within(const Region& region, Point point, double distance) {
    return region.bounds().grown(distance).contains({point.x, point.y, point.x, point.y}) &&
           (region.contains(point) ||
            geometry::distance_to_edge({{&point, 1}}, region, 2 * distance) <= distance);
}

/// Each outline with the holes that are in it.
std::vector<Region> connected_parts(const std::vector<Ring>& rings) {
    std::vector<std::vector<Ring>> parts;
    for (const Ring& ring : rings) {
        if (geometry::signed_area(ring) > 0) {
            parts.push_back({ring});
        }
    }
    std::ranges::stable_sort(parts, {}, [](const auto& part) { return geometry::signed_area(part[0]); });
    for (const Ring& ring : rings) {
        const auto holds = [&](const auto& part) {
            return geometry::signed_area(part[0]) > -geometry::signed_area(ring) &&
                   geometry::encloses(part[0], (ring[0] + ring[1]) * 0.5);
        };
        if (const auto around =
                geometry::signed_area(ring) < 0 ? std::ranges::find_if(parts, holds) : parts.end();
            around != parts.end()) {
            around->push_back(ring);
        }
    }
    return {parts.begin(), parts.end()};
}

}  // namespace

Ways::Ways(const Problem& problem, std::span<const Placement> layout, std::uint32_t deck, double sagitta,
           std::optional<std::size_t> blocked)
    : problem_(problem),
      access_(problem.access.value_or(Access{})),
      layout_(layout),
      deck_(problem.ship.decks[deck]),
      sagitta_(sagitta) {
    const auto circle = [&](Point centre, double radius) {
        const double angle = std::acos(1 - sagitta / std::max(radius, 2 * sagitta));
        return geometry::circle_ring(centre, radius, static_cast<int>(std::numbers::pi / angle) + 4);
    };
    std::vector<Ring> taken;
    for (std::size_t item = 0; item < layout.size(); ++item) {
        if (const Item& thing = problem.items[item]; layout[item].deck == deck) {
            items_.push_back(item);
            if (thing.shape.is_circle()) {
                taken.push_back(
                    circle({layout[item].x, layout[item].y}, thing.shape.length / 2 + access_.radius()));
            } else {
                std::ranges::move(geometry::grown_round(std::array{thing.outline(layout[item]).ring()},
                                                        access_.radius(), sagitta),
                                  std::back_inserter(taken));
            }
        }
    }
    if (blocked) {
        taken.push_back(circle(deck_.entrances[*blocked].at, access_.blocked_radius()));
    }
    for (Region& region : connected_parts(geometry::difference(problem.standing_room[deck], taken))) {
        Part& part = parts_.emplace_back(Part{std::move(region)});
        for (std::size_t k = 0; k < deck_.entrances.size(); ++k) {
            if (is_within(part.region, deck_.entrances[k].at, access_.width)) {
                enter(part, k);
            }
        }
    }
}

void Ways::enter(Part& part, std::size_t entrance) const {
    const Point at = deck_.entrances[entrance].at;
    Point start = nearest_in(part.region, at);
    if (const auto landing = start != at ? landing_of(deck_, at, access_) : std::nullopt;
        landing && !landing->contains(start)) {
        const Region both(geometry::intersection(landing->rings(), part.region.rings()));
        if (both.rings().empty()) {
            return;
        }
        start = nearest_in(both, at);
    }
    part.entrances.push_back(entrance);
    part.starts.push_back(start);
}

Point Ways::goal_of(std::size_t item) const {
    const Item& thing = problem_.items[item];
    return thing.outline(layout_[item])
        .pose()(thing.access < Side::any ? thing.shape.before(thing.access, access_.width / 2) : Point{});
}

bool Ways::arrives(const Part& part, std::size_t item) const {
    const Item& thing = problem_.items[item];
    if (thing.access < Side::any) {
        return is_within(part.region, goal_of(item), arrival) && has_no_wall_before(item);
    }
    const Outline outline = thing.outline(layout_[item]);
    const double reach = access_.radius() + arrival;
    return part.region.bounds().meets(outline.bounds().grown(reach)) &&
           geometry::distance_to_edge(outline.figure(), part.region, 2 * reach) <= reach &&
           has_no_wall_between(part, outline);
}

// Only a wall that is thinner than the distance of arrival can be between. The disc must then touch the strip
// of floor that lies against the item.
bool Ways::has_no_wall_between(const Part& part, const Outline& outline) const {
    if (outline.protrusion_from(deck_.walkable, arrival) == 0) {
        return true;
    }
    const auto strips = geometry::intersection(
        geometry::grown_round(std::array{outline.ring()}, arrival, fine), deck_.walkable.rings());
    return std::ranges::any_of(strips, [&](const Ring& strip) {
        return geometry::shortfall({strip}, outline.figure(), 0) > 0 &&
               geometry::distance_to_edge({strip}, part.region, access_.width) <= access_.radius();
    });
}

// Likewise before the side that must be reached. No wall is thinner than two of these steps.
bool Ways::has_no_wall_before(std::size_t item) const {
    constexpr double step = 0.005;  // m
    const Item& thing = problem_.items[item];
    const geometry::Pose pose = thing.outline(layout_[item]).pose();
    for (int k = 1; k * step <= arrival; ++k) {
        if (!deck_.walkable.contains(pose(thing.shape.before(thing.access, k * step)))) {
            return false;
        }
    }
    return true;
}

bool Ways::reaches(std::size_t item) const {
    return std::ranges::any_of(
        parts_, [&](const Part& part) { return !part.entrances.empty() && arrives(part, item); });
}

bool Ways::joins(std::size_t one, std::size_t other) const {
    return std::ranges::any_of(parts_, [&](const Part& part) {
        return std::ranges::binary_search(part.entrances, one) &&
               std::ranges::binary_search(part.entrances, other);
    });
}

std::optional<std::size_t> Ways::blocker_of(std::size_t item) const {
    const auto pocket = std::ranges::find_if(parts_, [&](const Part& part) { return arrives(part, item); });
    const Point goal = goal_of(item);
    const Outline own = problem_.items[item].outline(layout_[item]);
    const auto borders = [&](const Part& part, const Outline& outline) {
        return geometry::distance_to_edge(outline.figure(), part.region, access_.width) <= access_.width / 2;
    };
    std::optional<std::size_t> blocker;
    double least = pocket != parts_.end() ? geometry::infinity : access_.width;
    for (const std::size_t other : items_) {
        const Outline outline = problem_.items[other].outline(layout_[other]);
        const double distance = geometry::distance_between(
            outline.figure(),
            problem_.items[item].access < Side::any ? geometry::Figure{{&goal, 1}} : own.figure());
        const auto is_way_to_it = [&](const Part& part) {
            return !part.entrances.empty() && borders(part, outline);
        };
        if (other != item && distance < least &&
            (pocket == parts_.end() ||
             (borders(*pocket, outline) && std::ranges::any_of(parts_, is_way_to_it)))) {
            least = distance;
            blocker = other;
        }
    }
    return blocker;
}

std::optional<std::size_t> Ways::blocker_between(std::size_t one, std::size_t other) const {
    const auto distance_from = [&](std::size_t entrance, const Outline& outline) {
        double least = geometry::distance_between(outline.figure(), {{&deck_.entrances[entrance].at, 1}});
        for (const Part& part : parts_) {
            least = std::ranges::binary_search(part.entrances, entrance)
                        ? geometry::distance_to_edge(outline.figure(), part.region, least)
                        : least;
        }
        return least;
    };
    const auto nearest = std::ranges::min_element(items_, {}, [&](std::size_t item) {
        const Outline outline = problem_.items[item].outline(layout_[item]);
        return distance_from(one, outline) + distance_from(other, outline);
    });
    return nearest != items_.end() ? std::optional(*nearest) : std::nullopt;
}

/// Some of the points of the part's edge at which a person has arrived.
std::vector<Point> Ways::arrivals(const Part& part, std::size_t item) const {
    if (problem_.items[item].access < Side::any) {
        return {nearest_in(part.region, goal_of(item))};
    }
    constexpr double spacing = 0.3;  // m
    const Outline outline = problem_.items[item].outline(layout_[item]).rough();
    const double reach = access_.radius() + arrival;
    const geometry::Box near = outline.bounds().grown(reach);
    std::vector<Point> points;
    const auto add = [&](Point point) {
        const double distance = outline.is_square()
                                    ? norm(point - outline.bounds().nearest_to(point))
                                    : geometry::distance_between(outline.figure(), {{&point, 1}});
        if (distance <= reach &&
            std::ranges::none_of(points, [&](Point known) { return norm(known - point) < spacing / 2; })) {
            points.push_back(point);
        }
    };
    for (const Region::Edge& edge : part.region.edges_between(near.x0, near.x1)) {
        if (gap(edge.bounds, near) <= 0) {
            const int steps = 1 + static_cast<int>(norm(edge.to - edge.from) / spacing);
            for (int k = 0; k < steps; ++k) {
                const Point point = edge.from + (edge.to - edge.from) * (static_cast<double>(k) / steps);
                if (near.nearest_to(point) == point) {
                    add(point);
                }
            }
        }
    }
    if (points.empty()) {
        points.push_back(nearest_in(part.region, outline.bounds().centre()));
    }
    return points;
}

void Ways::measure_walks(std::span<double> distances) const {
    for (const std::size_t item : items_) {
        distances[item] = geometry::infinity;
    }
    for (const Part& part : parts_) {
        std::vector<geometry::ShortestPaths::Start> starts;
        starts.reserve(part.entrances.size());
        for (std::size_t k = 0; k < part.entrances.size(); ++k) {
            starts.push_back({part.starts[k], norm(part.starts[k] - deck_.entrances[part.entrances[k]].at)});
        }
        if (starts.empty()) {
            continue;
        }
        const geometry::ShortestPaths paths(part.region, starts);
        for (const std::size_t item : items_) {
            for (const Point point : arrives(part, item) ? arrivals(part, item) : std::vector<Point>()) {
                distances[item] = paths.distance_to(point, distances[item]);
            }
        }
    }
}

std::vector<Ring> Ways::floor() const {
    std::vector<Ring> rings;
    for (const Part& part : parts_) {
        if (!part.entrances.empty()) {
            rings.insert(rings.end(), part.region.rings().begin(), part.region.rings().end());
        }
    }
    return geometry::grown_round(rings, access_.radius(), sagitta_);
}

}  // namespace deckplan::arrange
