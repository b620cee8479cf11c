#include "geometry/solid.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "geometry/stitch.hpp"

namespace deckplan::geometry {
namespace {

using Triangle = std::array<std::uint32_t, 3>;
using Body = std::vector<Triangle>;

/// The connected pieces, each wound one way throughout.
std::vector<Body> consistent_bodies(const Mesh& mesh, std::optional<Vector3>& tangle) {
    struct Neighbour {
        std::uint32_t triangle;
        bool same_way;  // along the shared edge, so that one of the two must be flipped
    };
    std::vector<std::vector<Neighbour>> neighbours(mesh.triangles.size());
    for_each_edge(sorted_sides(mesh), [&](std::span<const Side> sides) {
        if (sides.size() == 2) {
            const auto start = [&](const Side& side) { return mesh.triangles[side.triangle][side.corner]; };
            neighbours[sides[0].triangle].push_back({sides[1].triangle, start(sides[0]) == start(sides[1])});
            neighbours[sides[1].triangle].push_back({sides[0].triangle, start(sides[0]) == start(sides[1])});
        } else if (sides.size() > 2 && sides.size() % 2 == 1) {
            tangle = mesh.vertices[sides[0].low];
        }
    });

    std::vector<Body> bodies;
    std::vector<std::optional<bool>> flipped(mesh.triangles.size());
    for (std::uint32_t seed = 0; seed < flipped.size(); ++seed) {
        if (flipped[seed].has_value()) {
            continue;
        }
        Body& body = bodies.emplace_back();
        flipped[seed] = false;
        for (std::vector<std::uint32_t> reached{seed}; !reached.empty();) {
            const std::uint32_t index = reached.back();
            reached.pop_back();
            const bool flip = flipped[index] == true;
            const auto [a, b, c] = mesh.triangles[index];
            body.push_back(flip ? Triangle{a, c, b} : Triangle{a, b, c});
            for (const Neighbour& next : neighbours[index]) {
                if (!flipped[next.triangle].has_value()) {
                    flipped[next.triangle] = flip != next.same_way;
                    reached.push_back(next.triangle);
                } else if (flipped[next.triangle] != (flip != next.same_way)) {
                    tangle = mesh.vertices[a];
                }
            }
        }
    }
    return bodies;
}

/// The rims of a body's holes, each the way round that its cover runs.
std::vector<std::vector<std::uint32_t>> holes_of(const Body& body) {
    const Mesh mesh{{}, body};
    std::multimap<std::uint32_t, std::uint32_t> next;
    for_each_edge(sorted_sides(mesh), [&](std::span<const Side> sides) {
        const auto upward = std::ranges::count_if(
            sides, [&](const Side& side) { return body[side.triangle][side.corner] == side.low; });
        const auto excess = 2 * upward - std::ssize(sides);
        for (auto k = std::abs(excess); k > 0; --k) {
            excess > 0 ? next.emplace(sides[0].high, sides[0].low)
                       : next.emplace(sides[0].low, sides[0].high);
        }
    });
    std::vector<std::vector<std::uint32_t>> holes;
    while (!next.empty()) {
        auto& rim = holes.emplace_back();
        for (auto step = next.begin(); step != next.end();) {
            rim.push_back(step->first);
            const std::uint32_t onward = step->second;
            next.erase(step);
            step = onward == rim.front() ? next.end() : next.find(onward);
        }
    }
    return holes;
}

/// Planks the hole athwartships, so that an open deck gets its sheer.
void cover(std::vector<std::uint32_t> rim, const std::vector<Vector3>& vertices, Body& body) {
    const auto x_of = [&](std::uint32_t vertex) { return vertices[vertex].x; };
    std::ranges::rotate(rim, std::ranges::min_element(rim, {}, x_of));
    for (std::size_t left = 0, right = rim.size() - 1; left + 1 < right;) {
        const bool step_left = x_of(rim[left + 1]) <= x_of(rim[right - 1]);
        body.push_back({rim[left], rim[step_left ? left + 1 : right - 1], rim[right]});
        step_left ? ++left : --right;
    }
}

double volume_of(const Body& body, const std::vector<Vector3>& vertices) {
    const Vector3 origin = vertices[body[0][0]];
    double sum = 0;
    for (const auto& [a, b, c] : body) {
        sum += dot(vertices[a] - origin, cross(vertices[b] - origin, vertices[c] - origin));
    }
    return sum / 6;
}

/// By the solid angle of the surface (Van Oosterom and Strackee 1983).
bool encloses(const Body& body, const std::vector<Vector3>& vertices, const Vector3& point) {
    double angle = 0;
    for (const Triangle& triangle : body) {
        const Vector3 a = normalised(vertices[triangle[0]] - point);
        const Vector3 b = normalised(vertices[triangle[1]] - point);
        const Vector3 c = normalised(vertices[triangle[2]] - point);
        angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
    return angle > 2 * std::numbers::pi;
}

/// Judged by the body's six outermost vertices, each taken a little towards their middle.
bool lies_inside(const Body& body, const Body& others, const std::vector<Vector3>& vertices) {
    std::vector<Vector3> outermost;
    Vector3 middle;
    for (const auto axis : {&Vector3::x, &Vector3::y, &Vector3::z}) {
        for (const double sign : {-1, 1}) {
            Vector3 best = vertices[body[0][0]];
            for (const Triangle& triangle : body) {
                for (const std::size_t vertex : triangle) {
                    best = sign * (vertices[vertex].*axis - best.*axis) > 0 ? vertices[vertex] : best;
                }
            }
            outermost.push_back(best);
            middle += best * (1.0 / 6);
        }
    }
    return std::ranges::all_of(outermost, [&](const Vector3& point) {
        return encloses(others, vertices, point + (middle - point) * 1e-3);
    });
}

}  // namespace

Solid make_solid(Mesh mesh, const Poll& poll) {
    struct Piece {
        Body body;
        std::vector<std::vector<std::uint32_t>> holes;
        double volume = 0;
    };
    Solid solid;
    std::vector<Piece> pieces;
    poll();
    for (Body& body : consistent_bodies(mesh, solid.tangle)) {
        poll();
        auto holes = holes_of(body);
        for (const auto& rim : holes) {
            cover(rim, mesh.vertices, body);
        }
        const double volume = volume_of(body, mesh.vertices);
        for (Triangle& triangle : body) {
            if (volume < 0) {
                std::swap(triangle[1], triangle[2]);
            }
        }
        pieces.push_back({std::move(body), std::move(holes), std::abs(volume)});
    }

    std::ranges::stable_sort(pieces, std::greater(), &Piece::volume);
    Body& kept = solid.mesh.triangles;
    for (const Piece& piece : pieces) {
        poll();
        // Stray slivers and flat sheets displace nothing.
        if (piece.volume <= 1e-7 * pieces[0].volume || lies_inside(piece.body, kept, mesh.vertices)) {
            continue;
        }
        kept.insert(kept.end(), piece.body.begin(), piece.body.end());
        for (const auto& hole : piece.holes) {
            auto& rim = solid.rims.emplace_back();
            std::ranges::transform(hole, std::back_inserter(rim),
                                   [&](std::size_t vertex) { return mesh.vertices[vertex]; });
        }
    }
    solid.mesh.vertices = std::move(mesh.vertices);
    return solid;
}

}  // namespace deckplan::geometry
