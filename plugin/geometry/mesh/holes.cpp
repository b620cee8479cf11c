#include "geometry/mesh/holes.hpp"

#include <algorithm>
#include <map>

#include "geometry/mesh/stitch.hpp"

namespace deckplan::geometry {
namespace {

/// Turns the rim so that the first plank is at its start, and gives each vertex its place in the order of the
/// planks. That is its x; but a rim that crosses the centreline twice may lead up a transom before it goes
/// along the deck, so there it is the share of the way from one crossing to the other.
std::vector<double> start_planking(Rim& rim, std::span<const Vector3> vertices) {
    const auto at = [&](std::size_t k) { return vertices[rim[k % rim.size()]]; };
    std::vector<std::size_t> crossings;
    for (std::size_t k = 1; k <= rim.size(); ++k) {
        if ((at(k - 1).y > 0) != (at(k).y > 0)) {
            crossings.push_back(k);
        }
    }
    std::vector<double> places(rim.size());
    if (crossings.size() != 2) {
        std::ranges::rotate(
            rim, std::ranges::min_element(rim, {}, [&](std::uint32_t vertex) { return vertices[vertex].x; }));
        std::ranges::transform(rim, places.begin(), [&](std::uint32_t vertex) { return vertices[vertex].x; });
        return places;
    }
    std::ranges::rotate(rim, rim.begin() + static_cast<std::ptrdiff_t>(crossings[0]));
    const std::size_t turn = crossings[1] - crossings[0];
    const auto crossing_before = [&](std::size_t k) {
        return at(k - 1) + (at(k) - at(k - 1)) * (at(k - 1).y / (at(k - 1).y - at(k).y));
    };
    const std::array ends{crossing_before(rim.size()), crossing_before(turn)};
    for (const std::size_t side : {0U, 1U}) {
        const std::size_t first = side == 0 ? 0 : turn;
        const std::size_t end = side == 0 ? turn : rim.size();
        double way = 0;
        for (std::size_t k = first; k < end; ++k) {
            places[k] = way += norm(at(k) - (k == first ? ends[side] : at(k - 1)));
        }
        way += norm(ends[1 - side] - at(end - 1)) + 1e-300;
        for (std::size_t k = first; k < end; ++k) {
            places[k] = side == 0 ? places[k] / way : 1 - places[k] / way;
        }
    }
    return places;
}

}  // namespace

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
    const std::vector<double> places = start_planking(rim, vertices);
    for (std::size_t left = 0, right = rim.size() - 1; left + 1 < right;) {
        const bool step_left = places[left + 1] <= places[right - 1];
        triangles.push_back({rim[left], rim[step_left ? left + 1 : right - 1], rim[right]});
        step_left ? ++left : --right;
    }
}

}  // namespace deckplan::geometry
