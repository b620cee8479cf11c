#include "geometry/mesh/stitch.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <tuple>

namespace deckplan::geometry {
namespace {

double squared(const Vector3& v) {
    return dot(v, v);
}

/// Vertices in order along a slanting axis, on which no station or waterline has a single value.
class Sweep {
  public:
    Sweep(const Mesh& mesh, std::span<const std::uint32_t> vertices) {
        for (const std::uint32_t vertex : vertices) {
            entries_.emplace_back(dot(axis, mesh.vertices[vertex]), vertex);
        }
        std::ranges::sort(entries_);
    }

    /// All that may be within `reach` of the line from `a` to `b`.
    [[nodiscard]] auto near(const Vector3& a, const Vector3& b, double reach) const {
        const auto key = &std::pair<double, std::uint32_t>::first;
        return std::span(
            std::ranges::lower_bound(entries_, std::min(dot(axis, a), dot(axis, b)) - reach, {}, key),
            std::ranges::upper_bound(entries_, std::max(dot(axis, a), dot(axis, b)) + reach, {}, key));
    }

  private:
    static constexpr Vector3 axis{0.9213, 0.2377, 0.3077};
    std::vector<std::pair<double, std::uint32_t>> entries_;
};

/// `vertices` ascend.
void weld(Mesh& mesh, std::span<const std::uint32_t> vertices, double tolerance) {
    std::vector<std::uint32_t> merged(mesh.vertices.size());
    std::iota(merged.begin(), merged.end(), 0);
    const Sweep sweep(mesh, vertices);
    for (const std::uint32_t vertex : vertices) {
        if (merged[vertex] != vertex) {
            continue;
        }
        const Vector3& here = mesh.vertices[vertex];
        for (const auto& [unused, other] : sweep.near(here, here, tolerance)) {
            if (other > vertex && merged[other] == other &&
                squared(mesh.vertices[other] - here) <= tolerance * tolerance) {
                merged[other] = vertex;
            }
        }
    }
    for (Triangle& triangle : mesh.triangles) {
        triangle = {merged[triangle[0]], merged[triangle[1]], merged[triangle[2]]};
    }
    std::erase_if(mesh.triangles,
                  [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
}

std::vector<Side> open_sides(const Mesh& mesh) {
    std::vector<Side> open;
    for_each_edge(sorted_sides(mesh), [&](auto sides) {
        if (sides.size() == 1) {
            open.push_back(sides[0]);
        }
    });
    return open;
}

std::vector<std::uint32_t> ends_of(std::span<const Side> sides) {
    std::vector<std::uint32_t> ends;
    for (const Side& side : sides) {
        ends.insert(ends.end(), {side.low, side.high});
    }
    std::ranges::sort(ends);
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    return ends;
}

/// Splits open sides at the open vertices that lie on them, one side of a triangle at a time.
bool split_at_junctions(Mesh& mesh, double tolerance) {
    const auto open = open_sides(mesh);
    const Sweep sweep(mesh, ends_of(open));
    std::vector<bool> split(mesh.triangles.size());
    for (const Side& side : open) {
        if (split[side.triangle]) {
            continue;
        }
        Triangle corners = mesh.triangles[side.triangle];
        std::ranges::rotate(corners, corners.begin() + side.corner);
        const Vector3& from = mesh.vertices[corners[0]];
        const Vector3 along = mesh.vertices[corners[1]] - from;
        std::vector<std::pair<double, std::uint32_t>> junctions;
        for (const auto& [unused, vertex] : sweep.near(from, from + along, tolerance)) {
            const Vector3 offset = mesh.vertices[vertex] - from;
            const double t = dot(offset, along) / squared(along);
            if (t > 0 && t < 1 && squared(offset - along * t) <= tolerance * tolerance &&
                std::ranges::count(corners, vertex) == 0) {
                junctions.emplace_back(t, vertex);
            }
        }
        std::ranges::sort(junctions);
        for (const auto& [unused, vertex] : junctions) {
            mesh.triangles.push_back({corners[0], vertex, corners[2]});
            corners[0] = vertex;
            mesh.triangles[side.triangle] = corners;
            split[side.triangle] = true;
        }
    }
    return mesh.triangles.size() > split.size();
}

}  // namespace

// A counting sort by the lesser vertex, which few sides share.
std::vector<Side> sorted_sides(const Mesh& mesh) {
    const auto for_each_side = [&](const auto& visit) {
        for (std::uint32_t index = 0; index < mesh.triangles.size(); ++index) {
            const Triangle& triangle = mesh.triangles[index];
            for (std::uint32_t corner = 0; corner < 3; ++corner) {
                const auto [low, high] = std::minmax(triangle[corner], triangle[(corner + 1) % 3]);
                visit(Side{low, high, index, corner});
            }
        }
    };
    std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t most = 0;
    for_each_side([&](const Side& side) {
        least = std::min(least, side.low);
        most = std::max(most, side.low);
    });
    // A small body may use few of a large mesh's vertices, so a bucket may have to hold several.
    std::vector<Side> sides(3 * mesh.triangles.size());
    const auto shift =
        static_cast<unsigned>(sides.empty() ? 0 : std::bit_width((most - least) / sides.size()));
    std::vector<std::size_t> next(sides.empty() ? 0 : ((most - least) >> shift) + 1);
    for_each_side([&](const Side& side) { ++next[(side.low - least) >> shift]; });
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
    for_each_side([&](const Side& side) { sides[next[(side.low - least) >> shift]++] = side; });
    std::size_t first = 0;
    for (const std::size_t end : next) {
        std::ranges::sort(std::span(sides).subspan(first, end - first), {},
                          [](const Side& side) { return std::tie(side.low, side.high, side.triangle); });
        first = end;
    }
    return sides;
}

std::size_t count_odd_edges(const Mesh& mesh) {
    std::size_t count = 0;
    for_each_edge(sorted_sides(mesh), [&](auto sides) { count += sides.size() % 2; });
    return count;
}

void drop_repeats(Mesh& mesh, const Poll& poll) {
    poll();
    std::vector<std::pair<Triangle, bool>> keyed;  // its vertices in order, and whether that reverses it
    for (Triangle triangle : mesh.triangles) {
        std::ranges::rotate(triangle, std::ranges::min_element(triangle));
        const bool reversed = triangle[1] > triangle[2];
        std::ranges::sort(triangle);
        keyed.emplace_back(triangle, reversed);
    }
    std::ranges::sort(keyed);
    keyed.erase(std::unique(keyed.begin(), keyed.end()), keyed.end());

    std::vector<Triangle> single;
    std::vector<Triangle> opposed;
    for (std::size_t k = 0; k < keyed.size(); ++k) {
        const bool twin = k + 1 < keyed.size() && keyed[k + 1].first == keyed[k].first;
        const auto [a, b, c] = keyed[k].first;
        (twin ? opposed : single).push_back(keyed[k].second ? Triangle{a, c, b} : Triangle{a, b, c});
        k += twin ? 1 : 0;
    }
    mesh.triangles = single;
    if (!opposed.empty()) {
        const std::size_t without = count_odd_edges(mesh);
        poll();
        mesh.triangles.insert(mesh.triangles.end(), opposed.begin(), opposed.end());
        if (opposed.size() < single.size() && without < count_odd_edges(mesh)) {
            mesh.triangles = std::move(single);
        }
    }
}

bool close_cracks(Mesh& mesh, double widest, const Poll& poll) {
    bool found = false;
    // Narrow cracks go first, so that each vertex joins the nearest.
    for (const double tolerance : {widest / 100, widest / 10, widest}) {
        poll();
        const auto open = open_sides(mesh);
        if (open.empty()) {
            break;
        }
        found = true;
        weld(mesh, ends_of(open), tolerance);
        for (int side = 0; side < 3; ++side) {
            poll();
            if (!split_at_junctions(mesh, tolerance)) {
                break;
            }
        }
    }
    return found;
}

void stitch(Mesh& mesh, double widest, const Poll& poll) {
    std::vector<std::uint32_t> all(mesh.vertices.size());
    std::iota(all.begin(), all.end(), 0);
    weld(mesh, all, widest / 1000);
    drop_repeats(mesh, poll);
    if (close_cracks(mesh, widest, poll)) {
        drop_repeats(mesh, poll);
    }
}

}  // namespace deckplan::geometry
