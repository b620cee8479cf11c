#include "geometry/mesh/solid.hpp"

#include <algorithm>
#include <map>

#include "geometry/mesh/disjoint_sets.hpp"
#include "geometry/mesh/holes.hpp"
#include "geometry/mesh/outer_surface.hpp"
#include "geometry/mesh/stitch.hpp"
#include "geometry/mesh/triangle_tree.hpp"
#include "geometry/mesh/wells.hpp"

namespace deckplan::geometry {
namespace {

using Shell = std::vector<Triangle>;

void turn_inside_out(Shell& body) {
    for (Triangle& triangle : body) {
        std::swap(triangle[1], triangle[2]);
    }
}

/// The pieces that hang together over edges of two faces, each wound throughout as most of it was.
std::vector<Shell> consistent_patches(const Mesh& mesh, std::optional<Vector3>& tangle) {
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

    std::vector<Shell> bodies;
    std::vector<std::optional<bool>> flipped(mesh.triangles.size());
    for (std::uint32_t seed = 0; seed < flipped.size(); ++seed) {
        if (flipped[seed].has_value()) {
            continue;
        }
        Shell& body = bodies.emplace_back();
        flipped[seed] = false;
        std::size_t flips = 0;
        for (std::vector<std::uint32_t> reached{seed}; !reached.empty();) {
            const std::uint32_t index = reached.back();
            reached.pop_back();
            const bool flip = flipped[index] == true;
            flips += flip ? 1 : 0;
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
        if (2 * flips > body.size()) {
            turn_inside_out(body);
        }
    }
    return bodies;
}

/// Solids that touch along a face fall into patches, which end at edges of four faces or more. Patches are
/// joined there if as many faces run along the edge one way as the other.
std::vector<Shell> join_patches(const std::vector<Shell>& patches) {
    Mesh all;
    std::vector<std::uint32_t> patch_of;
    for (std::uint32_t patch = 0; patch < patches.size(); ++patch) {
        all.triangles.insert(all.triangles.end(), patches[patch].begin(), patches[patch].end());
        patch_of.resize(all.triangles.size(), patch);
    }
    DisjointSets joined(patches.size());
    for_each_edge(sorted_sides(all), [&](std::span<const Side> sides) {
        if (sides.size() <= 2) {
            return;
        }
        std::map<std::uint32_t, int> excess;
        int total = 0;
        for (const Side& side : sides) {
            const int way = all.triangles[side.triangle][side.corner] == side.low ? 1 : -1;
            excess[patch_of[side.triangle]] += way;
            total += way;
        }
        std::erase_if(excess, [](const auto& entry) { return entry.second == 0; });
        for (auto entry = excess.begin(); total == 0 && entry != excess.end(); ++entry) {
            joined.join(excess.begin()->first, entry->first);
        }
    });
    std::vector<Shell> bodies(patches.size());
    for (std::uint32_t patch = 0; patch < patches.size(); ++patch) {
        std::ranges::copy(patches[patch], std::back_inserter(bodies[joined.root_of(patch)]));
    }
    std::erase_if(bodies, [](const Shell& body) { return body.empty(); });
    return bodies;
}

/// Joins the pieces that uniting has left, and patches what rounding has torn. Returns where that fails.
std::optional<Vector3> mend(Mesh& mesh, double crack, const Poll& poll) {
    close_cracks(mesh, crack, poll);
    drop_repeats(mesh, poll);
    const auto tears = holes_of(mesh.triangles);
    const double largest = 1e4 * crack * crack;  // m²
    for (const Rim& rim : tears) {
        const Vector3& first = mesh.vertices[rim[0]];
        Vector3 twice_area;
        for (std::size_t k = 2; k < rim.size(); ++k) {
            twice_area += cross(mesh.vertices[rim[k - 1]] - first, mesh.vertices[rim[k]] - first);
        }
        if (norm(twice_area) > 2 * largest) {
            return first;
        }
        cover(rim, mesh.vertices, mesh.triangles);
    }
    return std::nullopt;
}

/// Returns whether the bodies met at all. A gap of about the tolerance tears the surface, so others are
/// tried.
bool unite(Solid& solid, double tolerance, double crack, const Poll& poll) {
    for (const double factor : {1.0, 0.2, 1.9, 0.04}) {
        Mesh united = solid.mesh;
        if (!keep_outer_surface(united, factor * tolerance, poll)) {
            solid.tangle.reset();
            return false;
        }
        solid.tangle = mend(united, std::min(crack, 8 * factor * tolerance) + factor * tolerance, poll);
        if (!solid.tangle) {
            solid.mesh = std::move(united);
            return true;
        }
    }
    return false;
}

/// A hole lets no water in where it opens into another body, as at the foot of a deckhouse with no floor.
void drop_buried_rims(Solid& solid, std::span<const Vector3> ways_out, double crack) {
    const TriangleTree tree(solid.mesh);
    const Vector3 far = (tree.bounds().most - tree.bounds().least) * 1.3 + Vector3{0.1137, 0.0719, 0.1531};
    std::vector<Vector3> open;
    for (std::size_t k = 0; k < solid.rims.size(); ++k) {
        const Vector3 beyond = solid.rims[k] + ways_out[k] * crack;
        int bodies = 0;
        for (const auto& crossing : tree.crossings(beyond, beyond + far)) {
            bodies += crossing.outward;
        }
        if (bodies <= 0) {
            open.push_back(solid.rims[k]);
        }
    }
    solid.rims = std::move(open);
}

struct ClosedShell {
    Shell body;  // closed, and wound outward
    double volume = 0;
    double area = 0;
    std::vector<Vector3> rims;
    std::vector<Vector3> ways_out;  // from each point of the rims, towards the outside of its cover
};

ClosedShell closed_piece(Shell body, std::span<const Vector3> vertices) {
    ClosedShell piece;
    std::vector<Vector3> normals;
    for (const Rim& rim : holes_of(body)) {
        const std::size_t first = body.size();
        cover(rim, vertices, body);
        // For each vertex of the rim, the largest plank there.
        std::map<std::uint32_t, std::pair<Vector3, Vector3>> planks;
        for (const Triangle& plank : std::span(body).subspan(first)) {
            const auto [a, b, c] = plank;
            const Vector3 normal = cross(vertices[b] - vertices[a], vertices[c] - vertices[a]);
            for (const std::uint32_t vertex : plank) {
                auto& [largest, centre] = planks[vertex];
                if (dot(normal, normal) > dot(largest, largest)) {
                    largest = normal;
                    centre = (vertices[a] + vertices[b] + vertices[c]) * (1.0 / 3);
                }
            }
        }
        for (const auto& [vertex, plank] : planks) {
            if (plank.first != Vector3{}) {
                piece.rims.push_back(vertices[vertex]);
                normals.push_back(normalised(plank.first));
                piece.ways_out.push_back(normalised(plank.second - vertices[vertex]));
            }
        }
    }
    const double volume = volume_of(body, vertices);
    if (volume < 0) {
        turn_inside_out(body);
    }
    for (std::size_t k = 0; k < normals.size(); ++k) {
        piece.ways_out[k] += normals[k] * (volume < 0 ? -1 : 1);
    }
    for (const auto& [a, b, c] : body) {
        piece.area += norm(cross(vertices[b] - vertices[a], vertices[c] - vertices[a])) / 2;
    }
    piece.body = std::move(body);
    piece.volume = std::abs(volume);
    return piece;
}

}  // namespace

Solid make_solid(Mesh mesh, double crack, const Poll& poll) {
    Solid solid;
    poll();
    std::vector<Shell> bodies = consistent_patches(mesh, solid.tangle);
    const bool is_simple = bodies.size() <= 1;
    if (!is_simple) {
        bodies = join_patches(bodies);
    }
    std::vector<ClosedShell> pieces;
    for (Shell& body : bodies) {
        poll();
        pieces.push_back(closed_piece(std::move(body), mesh.vertices));
    }
    std::ranges::stable_sort(pieces, std::greater(), &ClosedShell::volume);
    // Stray slivers and flat sheets displace nothing.
    std::erase_if(pieces, [least = pieces.empty() ? 0 : 1e-7 * pieces[0].volume](const ClosedShell& piece) {
        return piece.volume <= least;
    });
    std::vector<Vector3> ways_out;
    for (const ClosedShell& piece : pieces) {
        std::ranges::copy(piece.body, std::back_inserter(solid.mesh.triangles));
        std::ranges::copy(piece.rims, std::back_inserter(solid.rims));
        std::ranges::copy(piece.ways_out, std::back_inserter(ways_out));
    }
    solid.mesh.vertices = std::move(mesh.vertices);
    if (!is_simple && !solid.tangle && !solid.mesh.triangles.empty()) {
        // The two faces of thin plating must not be taken to touch.
        const ClosedShell& broadest = *std::ranges::max_element(pieces, {}, &ClosedShell::area);
        const double thickness = 2 * broadest.volume / broadest.area;
        if (unite(solid, std::clamp(thickness / 4, crack / 100, crack / 2), crack, poll) &&
            !solid.mesh.triangles.empty()) {
            fill_sealed_rooms(solid.mesh);
            drop_buried_rims(solid, ways_out, crack);
        }
    }
    return solid;
}

Solid net_solid(Mesh bodies, const Poll& poll) {
    const Bounds bounds = bounds_of(bodies.triangles, bodies.vertices);
    const double crack = 2e-5 * norm(bounds.most - bounds.least);
    Solid solid{std::move(bodies)};
    unite(solid, crack / 2, crack, poll);
    return solid;
}

}  // namespace deckplan::geometry
