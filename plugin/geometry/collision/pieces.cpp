#include "geometry/collision/pieces.hpp"

#include <algorithm>

namespace deckplan::geometry {
namespace {

/// How far `b` must move out across the edges of `a`, when it is at (dx, dy) from it.
float depth_across(const Piece& a, const Piece& b, float dx, float dy) {
    float least = 1e30F;
    for (std::size_t edge = 0; edge < a.corners; ++edge) {
        float nearest = 1e30F;
        for (std::size_t k = 0; k < b.corners; ++k) {
            nearest = std::min(nearest, a.normal_x[edge] * (b.x[k] + dx) + a.normal_y[edge] * (b.y[k] + dy));
        }
        least = std::min(least, a.offset[edge] - nearest);
    }
    return least;
}

float depth_of_circle(const Piece& a, const Piece& circle, float dx, float dy) {
    const float inside = a.radius > 0 ? -1 : depth_across(a, circle, dx, dy);
    double nearest = infinity;
    for (std::size_t k = 0; k < a.corners; ++k) {
        const Point offset{circle.x[0] + dx - a.x[k], circle.y[0] + dy - a.y[k]};
        const Point along{a.x[(k + 1) % a.corners] - a.x[k], a.y[(k + 1) % a.corners] - a.y[k]};
        nearest = std::min(
            nearest,
            norm(offset - along * std::clamp(dot(offset, along) / (dot(along, along) + 1e-30), 0.0, 1.0)));
    }
    return a.radius + circle.radius + (inside >= 0 ? inside : -static_cast<float>(nearest));
}

Box box_of(const Body& body, std::size_t piece) {
    const EightBoxes& boxes = body.boxes[piece / piece_corners];
    const std::size_t lane = piece % piece_corners;
    return {boxes.x0[lane], boxes.y0[lane], boxes.x1[lane], boxes.y1[lane]};
}

float overlap_of(const Body& own, const Body& other, float dx, float dy, float margin) {
    float overlap = 0;
    for (std::size_t i = 0; i < own.pieces.size(); ++i) {
        for (std::size_t j = 0; j < other.pieces.size(); ++j) {
            const Piece& a = own.pieces[i];
            const Piece& b = other.pieces[j];
            const Box box = box_of(other, j);
            const float wanted = gap_between(a, b, margin);
            if (wanted < 0 || gap(box_of(own, i), {box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy}) >=
                                  std::max(own.clearance, other.clearance) + margin) {
                continue;
            }
            const float depth = b.radius > 0 ? depth_of_circle(a, b, dx, dy)
                                : a.radius > 0
                                    ? depth_of_circle(b, a, -dx, -dy)
                                    : std::min(depth_across(a, b, dx, dy), depth_across(b, a, -dx, -dy));
            overlap += std::max(depth + wanted, 0.0F) * std::min(a.thickness, b.thickness);
        }
    }
    return overlap;
}

}  // namespace

void Body::add(const Ring& ring, double radius, float piece_clearance) {
    Piece& piece = pieces.emplace_back();
    double thickness = radius > 0 ? 2 * radius : infinity;
    for (std::size_t lane = 0; lane < piece_corners; ++lane) {
        const std::size_t k = std::min(lane, ring.size() - 1);
        piece.x[lane] = static_cast<float>(ring[k].x);
        piece.y[lane] = static_cast<float>(ring[k].y);
        if (ring.size() > 1) {
            const Point along = ring[(k + 1) % ring.size()] - ring[k];
            const Point normal = Point{along.y, -along.x} * (1 / norm(along));
            piece.normal_x[lane] = static_cast<float>(normal.x);
            piece.normal_y[lane] = static_cast<float>(normal.y);
            piece.offset[lane] = static_cast<float>(dot(normal, ring[k]));
            const Point far = std::ranges::min(ring, {}, [&](Point corner) { return dot(normal, corner); });
            thickness = std::min(thickness, dot(normal, ring[k] - far));
        }
    }
    piece.corners = static_cast<std::uint32_t>(ring.size());
    piece.radius = static_cast<float>(radius);
    piece.thickness = static_cast<float>(std::max(thickness, 1e-4));
    piece.clearance = piece_clearance;
    clearance = std::max(clearance, piece_clearance);
    most_corners = std::max(most_corners, piece.corners);
    boxes.resize((pieces.size() + piece_corners - 1) / piece_corners);
    enclose(pieces.size() - 1);
}

void Body::enclose(std::size_t index) {
    const Piece& piece = pieces[index];
    Box box;
    for (std::size_t k = 0; k < piece.corners; ++k) {
        box = box.joined(Point{piece.x[k], piece.y[k]});
    }
    box = box.grown(piece.radius);
    boxes[index / piece_corners].set(index % piece_corners, box);
    bounds = bounds.joined(box);
}

void Body::assign_turned(const Body& other, Point ahead) {
    *this = other;
    bounds = {};
    const auto turn = [c = static_cast<float>(ahead.x), s = static_cast<float>(ahead.y)](EightFloats& x,
                                                                                         EightFloats& y) {
        for (std::size_t k = 0; k < piece_corners; ++k) {
            const float was = x[k];
            x[k] = c * was - s * y[k];
            y[k] = s * was + c * y[k];
        }
    };
    for (std::size_t k = 0; k < pieces.size(); ++k) {
        turn(pieces[k].x, pieces[k].y);
        turn(pieces[k].normal_x, pieces[k].normal_y);
        enclose(k);
    }
}

void Crowd::set(std::size_t slot, const PlacedBody& body) {
    if (slot >= bodies.size()) {
        bodies.resize(slot + 1);
        boxes.resize(slot / piece_corners + 1);
    }
    bodies[slot] = body;
    const Box box = body.body->bounds.grown(body.body->clearance);
    boxes[slot / piece_corners].set(slot % piece_corners,
                                    {box.x0 + body.x, box.y0 + body.y, box.x1 + body.x, box.y1 + body.y});
}

float plain::crowding(const Crowd& crowd, const Probe& probe) {
    float sum = 0;
    for (std::size_t slot = 0; slot < crowd.bodies.size(); ++slot) {
        const PlacedBody& other = crowd.bodies[slot];
        if (const EightBoxes& boxes = crowd.boxes[slot / piece_corners];
            boxes.x0[slot % piece_corners] > boxes.x1[slot % piece_corners]) {
            continue;
        }
        const float overlap = overlap_of(*probe.placed.body, *other.body, other.x - probe.placed.x,
                                         other.y - probe.placed.y, probe.margin);
        if (overlap > 0) {
            const float badness = badness_of(overlap, probe, *other.body);
            sum += probe.weights[other.id] * badness;
            if (probe.hits != nullptr) {
                probe.hits->push_back({other.id, badness});
            }
        }
    }
    return sum;
}

}  // namespace deckplan::geometry
