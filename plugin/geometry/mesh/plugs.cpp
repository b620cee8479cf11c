#include "geometry/mesh/plugs.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

#include "geometry/mesh/basins.hpp"
#include "geometry/mesh/holes.hpp"

namespace deckplan::geometry {
namespace {

constexpr std::size_t most_plugs = 500;

/// The neighbours of a vertex in their order around it; none where the surface is not a simple sheet.
std::vector<std::uint32_t> neighbours_around(const Mesh& mesh, const Fans& fans, std::uint32_t vertex) {
    std::map<std::uint32_t, std::uint32_t> next;
    for (const std::uint32_t index : fans.at(vertex)) {
        const Triangle corners = starting_at(mesh.triangles[index], vertex);
        next[corners[1]] = corners[2];
    }
    std::vector<std::uint32_t> ring;
    for (auto step = next.begin(); step != next.end();) {
        ring.push_back(step->first);
        const std::uint32_t onward = step->second;
        next.erase(step);
        step = next.find(onward);
    }
    return ring.size() == fans.at(vertex).size() ? ring : std::vector<std::uint32_t>();
}

/// The shortest way that rises from a sill on one side and comes down to it on the other, if one is shorter
/// than `longest`. It starts with the sill.
Rim loop_over(const Mesh& mesh, const Fans& fans, std::uint32_t sill, double longest) {
    const auto is_above = [&](std::uint32_t vertex) { return rank_of(mesh, vertex) > rank_of(mesh, sill); };
    auto ring = neighbours_around(mesh, fans, sill);
    std::ranges::rotate(ring, std::ranges::find_if_not(ring, is_above));
    const auto one_side = std::ranges::find_if(ring, is_above);
    const auto other_sides = std::find_if_not(one_side, ring.end(), is_above);

    using Step = std::tuple<double, std::uint32_t, std::uint32_t>;  // the length so far, to, from
    std::priority_queue<Step, std::vector<Step>, std::greater<>> waiting;
    const auto go = [&](double length, std::uint32_t from, std::uint32_t to) {
        waiting.emplace(length + norm(mesh.vertices[from] - mesh.vertices[to]), to, from);
    };
    std::for_each(one_side, other_sides, [&](std::uint32_t vertex) { go(0, sill, vertex); });
    std::map<std::uint32_t, std::uint32_t> came_from;
    while (!waiting.empty() && std::get<0>(waiting.top()) < longest) {
        const auto [length, vertex, from] = waiting.top();
        waiting.pop();
        if (vertex == sill) {
            Rim loop{sill};
            for (std::uint32_t back = from; back != sill; back = came_from[back]) {
                loop.push_back(back);
            }
            return loop;
        }
        if (!came_from.try_emplace(vertex, from).second) {
            continue;
        }
        for (const std::uint32_t index : fans.at(vertex)) {
            const std::uint32_t onward = starting_at(mesh.triangles[index], vertex)[1];
            if (is_above(onward) ||
                (onward == sill && std::find(other_sides, ring.end(), vertex) != ring.end())) {
                go(length, vertex, onward);
            }
        }
    }
    return {};
}

/// Whether a loop over a basin's sill goes around a hole, and not around the basin itself: then the surface
/// leads from the basin to somewhere deeper without crossing the loop.
bool rings_a_hole(const Mesh& mesh, const Fans& fans, const Basin& basin, const Rim& loop) {
    std::set<std::uint32_t> seen(loop.begin(), loop.end());
    using Rank = std::pair<double, std::uint32_t>;
    std::priority_queue<Rank, std::vector<Rank>, std::greater<>> reached;
    for (reached.push(rank_of(mesh, basin.bottom)); !reached.empty();) {
        const Rank lowest = reached.top();
        reached.pop();
        if (lowest < rank_of(mesh, basin.bottom)) {
            return true;
        }
        for (const std::uint32_t index : fans.at(lowest.second)) {
            const std::uint32_t onward = starting_at(mesh.triangles[index], lowest.second)[1];
            if (seen.insert(onward).second) {
                reached.push(rank_of(mesh, onward));
            }
        }
    }
    return false;
}

/// Parts the surface along a loop, and covers both sides. Returns false, with nothing changed, if it cannot.
bool part_along(Mesh& mesh, const Fans& fans, const Rim& loop) {
    std::vector<std::pair<std::uint32_t, std::size_t>> on_left;  // a triangle, and a place in the loop
    for (std::size_t k = 0; k < loop.size(); ++k) {
        auto ring = neighbours_around(mesh, fans, loop[k]);
        std::ranges::rotate(ring, std::ranges::find(ring, loop[(k + 1) % loop.size()]));
        const auto behind = std::ranges::find(ring, loop[(k + loop.size() - 1) % loop.size()]);
        if (behind == ring.end()) {
            return false;
        }
        for (const std::uint32_t index : fans.at(loop[k])) {
            if (std::find(ring.begin(), behind, starting_at(mesh.triangles[index], loop[k])[1]) != behind) {
                on_left.emplace_back(index, k);
            }
        }
    }
    Rim copies;
    for (const std::uint32_t vertex : loop) {
        copies.push_back(static_cast<std::uint32_t>(mesh.vertices.size()));
        mesh.vertices.push_back(Vector3(mesh.vertices[vertex]));
    }
    for (const auto& [index, place] : on_left) {
        std::ranges::replace(mesh.triangles[index], loop[place], copies[place]);
    }
    std::ranges::reverse(copies);
    cover(copies, mesh.vertices, mesh.triangles);
    cover(loop, mesh.vertices, mesh.triangles);
    return true;
}

}  // namespace

std::vector<Plug> plug_holes(Mesh& mesh, double longest, const Poll& poll) {
    std::vector<Plug> plugs;
    // A well that is plugged fills up to its next hole.
    for (bool found = true; found && plugs.size() < most_plugs;) {
        found = false;
        const Fans fans(mesh);
        for (const Basin& basin : basins_of(mesh, fans)) {
            poll();
            const Rim loop = loop_over(mesh, fans, basin.sill, longest);
            Plug plug;
            for (const std::uint32_t vertex : loop) {
                plug.rim.push_back(mesh.vertices[vertex]);
                plug.width = std::max(plug.width, norm(plug.rim.front() - plug.rim.back()));
            }
            found = loop.size() > 2 && rings_a_hole(mesh, fans, basin, loop) && part_along(mesh, fans, loop);
            if (found) {
                plugs.push_back(std::move(plug));
                break;
            }
        }
    }
    return plugs;
}

}  // namespace deckplan::geometry
