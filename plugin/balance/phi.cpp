#include "balance/phi.hpp"

#include <algorithm>

namespace deckplan::balance {
namespace {

double outside(const Body& body, std::size_t edge, Point point) {
    return body.normals[edge].x * (point.x - body.corners[edge].x) +
           body.normals[edge].y * (point.y - body.corners[edge].y);
}

Phi reversed(Phi term) {
    term.direction = term.direction * -1;
    return term;
}

Phi between_points(Point one, Point other) {
    const Point way{other.x - one.x, other.y - one.y};
    const double length = std::sqrt(way.x * way.x + way.y * way.y);
    return {length, length > 0 ? Vector3{way.x / length, way.y / length} : Vector3{1, 0}, other};
}

/// From a polygon to a point.
Phi to_point(const Body& body, Point point) {
    std::size_t edge = 0;
    double most = -infinity;
    for (std::size_t k = 0; k < body.corners.size(); ++k) {
        if (const double out = outside(body, k, point); out > most) {
            most = out;
            edge = k;
        }
    }
    // Outside, the nearest point lies on the edge that the point is farthest beyond.
    const Point normal = body.normals[edge];
    const Point from = body.corners[edge];
    const Point to = body.corners[edge + 1 < body.corners.size() ? edge + 1 : 0];
    const auto past = [&](Point end) { return normal.x * (point.y - end.y) - normal.y * (point.x - end.x); };
    if (most > 0 && (past(from) < 0 || past(to) > 0)) {
        return between_points(past(from) < 0 ? from : to, point);
    }
    return {most, {normal.x, normal.y}, point};
}

/// The most that an edge of `one` has all of `other` beyond it.
Phi best_edge(const Body& one, const Body& other) {
    Phi best{-infinity};
    for (std::size_t edge = 0; edge < one.corners.size(); ++edge) {
        const Point nearest =
            std::ranges::min(other.corners, {}, [&](Point corner) { return outside(one, edge, corner); });
        if (const double out = outside(one, edge, nearest); out > best.value) {
            best = {out, {one.normals[edge].x, one.normals[edge].y}, nearest};
        }
    }
    return best;
}

Phi between_polygons(const Body& one, const Body& other) {
    Phi best = std::ranges::max(best_edge(one, other), reversed(best_edge(other, one)), {}, &Phi::value);
    if (best.value > 0) {
        best.value = infinity;
        for (const Point& corner : other.corners) {
            best = std::ranges::min(best, to_point(one, corner), {}, &Phi::value);
        }
        for (const Point& corner : one.corners) {
            best = std::ranges::min(best, reversed(to_point(other, corner)), {}, &Phi::value);
        }
    }
    return best;
}

void add_cuboid_phis(const Container& container, double size, Point point, double margin,
                     std::vector<Phi>& terms) {
    for (const double sign : {-1.0, 1.0}) {
        if (const double value = container.length.at(size) / 2 - sign * point.x - margin; value < 0) {
            terms.push_back({value, {-sign, 0}, point, container.length.free / 2});
        }
        if (const double value = container.width.at(size) / 2 - sign * point.y - margin; value < 0) {
            terms.push_back({value, {0, -sign}, point, container.width.free / 2});
        }
    }
}

}  // namespace

void Body::place(const Vector3& centroid, double angle) {
    at = centroid;
    if (shape->is_round()) {
        return;
    }
    cosine = std::cos(angle);
    sine = std::sin(angle);
    const auto turned = [&](Point p) { return Point{cosine * p.x - sine * p.y, sine * p.x + cosine * p.y}; };
    corners.resize(shape->corners.size());
    normals.resize(corners.size());
    for (std::size_t k = 0; k < corners.size(); ++k) {
        const Point corner = turned(shape->corners[k]);
        corners[k] = {at.x + corner.x, at.y + corner.y};
        normals[k] = turned(shape->normals[k]);
    }
}

Phi plan_phi(const Body& one, const Body& other) {
    const Point a{one.at.x, one.at.y};
    const Point b{other.at.x, other.at.y};
    Phi result = one.corners.empty()
                     ? (other.corners.empty() ? between_points(a, b) : reversed(to_point(other, a)))
                     : (other.corners.empty() ? to_point(one, b) : between_polygons(one, other));
    result.value -= one.shape->disc + other.shape->disc;
    return result;
}

Phi phi(const Body& one, const Body& other) {
    Phi result = plan_phi(one, other);
    const double gap = height_gap(one, other);
    const double upward = other.at.z < one.at.z ? -1 : 1;
    if (result.value > 0 && gap > 0) {
        const double length = std::sqrt(result.value * result.value + gap * gap);
        result.direction = (result.direction * result.value + Vector3{0, 0, upward * gap}) * (1 / length);
        result.value = length;
    } else if (gap > result.value) {
        result = {gap, {0, 0, upward}, result.point};
    }
    result.value -= one.shape->ball + other.shape->ball;
    return result;
}

void add_corner_phis(const Body& one, const Body& other, double least, std::vector<Phi>& terms) {
    double best = infinity;
    const Body* owner = &one;
    std::size_t edge = 0;
    for (const Body* body : {&one, &other}) {
        for (std::size_t k = 0; k < body->corners.size(); ++k) {
            double squares = 0;
            for (const Point& corner : (body == &one ? other : one).corners) {
                const double lack = std::min(outside(*body, k, corner) - least, 0.0);
                squares += lack * lack;
            }
            if (squares == 0) {
                return;
            }
            if (squares < best) {
                best = squares;
                owner = body;
                edge = k;
            }
        }
    }
    const Vector3 normal{owner->normals[edge].x, owner->normals[edge].y};
    for (const Point& corner : (owner == &one ? other : one).corners) {
        if (const double value = outside(*owner, edge, corner) - least; value < 0) {
            terms.push_back({value, owner == &one ? normal : normal * -1, corner});
        }
    }
}

void add_wall_phis(const Container& container, double size, const Body& body, double least,
                   std::vector<Phi>& terms) {
    using Form = Container::Form;
    const Shape& shape = *body.shape;
    const Point centre{body.at.x, body.at.y};
    // Where the side is upright, one end of the body stands for both.
    const bool both_ends = shape.half_height > 0 && container.form != Form::cylinder;
    for (const Point& point : shape.is_round() ? std::span(&centre, 1) : std::span(body.corners)) {
        if (container.form == Form::cuboid) {
            add_cuboid_phis(container, size, point, shape.reach * (shape.is_round() ? 1 : 0) + least, terms);
            continue;
        }
        const double distance = std::sqrt(point.x * point.x + point.y * point.y);
        for (int end = both_ends ? -1 : 1; end <= 1; end += 2) {
            const Inset inset =
                container.inset(distance + shape.disc, body.at.z + end * shape.half_height, size);
            if (const double value = inset.value - shape.ball - least; value < 0) {
                const double rate = distance > 0 ? inset.by_radius / distance : 0;
                terms.push_back({value, {rate * point.x, rate * point.y, inset.by_z}, point, inset.by_size});
            }
        }
    }
    if (container.form == Form::sphere) {
        return;
    }
    if (const double value = body.at.z - shape.rise(); value < 0) {
        terms.push_back({value, {0, 0, 1}, centre});
    }
    if (const double value = container.height.at(size) - body.at.z - shape.rise(); value < 0) {
        terms.push_back({value, {0, 0, -1}, centre, container.height.free});
    }
}

}  // namespace deckplan::balance
