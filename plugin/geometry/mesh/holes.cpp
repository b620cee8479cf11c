#include "geometry/mesh/holes.hpp"

#include <algorithm>
#include <map>

#include "geometry/mesh/stitch.hpp"

namespace deckplan::geometry {

std::vector<Rim> holes_of(const std::vector<Triangle>& triangles) {
    const Mesh mesh{{}, triangles};
    std::multimap<std::uint32_t, std::uint32_t> next;
    for_each_edge(sorted_sides(mesh), [&](std::span<const Side> sides) {
        const auto upward = std::ranges::count_if(
            sides, [&](const Side& side) { return triangles[side.triangle][side.corner] == side.low; });
        const auto excess = 2 * upward - std::ssize(sides);
        for (auto k = std::abs(excess); k > 0; --k) {
            excess > 0 ? next.emplace(sides[0].high, sides[0].low)
                       : next.emplace(sides[0].low, sides[0].high);
        }
    });
    std::vector<Rim> holes;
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

void cover(Rim rim, std::span<const Vector3> vertices, std::vector<Triangle>& triangles) {
    const auto x_of = [&](std::uint32_t vertex) { return vertices[vertex].x; };
    std::ranges::rotate(rim, std::ranges::min_element(rim, {}, x_of));
    for (std::size_t left = 0, right = rim.size() - 1; left + 1 < right;) {
        const bool step_left = x_of(rim[left + 1]) <= x_of(rim[right - 1]);
        triangles.push_back({rim[left], rim[step_left ? left + 1 : right - 1], rim[right]});
        step_left ? ++left : --right;
    }
}

}  // namespace deckplan::geometry
