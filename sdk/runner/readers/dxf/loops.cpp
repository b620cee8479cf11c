#include "readers/dxf/loops.hpp"

#include <map>

namespace deckplan::runner::dxf {
namespace {

constexpr double least_area = 1e-6;  // m²

/// Side 2k of edge k runs from its `from` to its `to`, and side 2k + 1 runs back.
std::uint32_t start_of(std::span<const Edge> edges, std::size_t side) {
    return side % 2 == 0 ? edges[side / 2].from : edges[side / 2].to;
}

/// The sides around each face, which lies on their left.
std::vector<std::vector<std::size_t>> trace_faces(const Path& nodes, std::span<const Edge> edges) {
    std::vector<std::vector<std::pair<double, std::size_t>>> leaving(nodes.size());  // with their angles
    for (std::size_t side = 0; side < 2 * edges.size(); ++side) {
        const Point along = nodes[start_of(edges, side ^ 1U)] - nodes[start_of(edges, side)];
        leaving[start_of(edges, side)].emplace_back(std::atan2(along.y, along.x), side);
    }
    std::vector<std::size_t> next(2 * edges.size());
    for (auto& fan : leaving) {
        std::ranges::sort(fan);
        for (std::size_t k = 0; k < fan.size(); ++k) {
            next[fan[(k + 1) % fan.size()].second ^ 1U] = fan[k].second;
        }
    }
    std::vector<std::vector<std::size_t>> faces;
    std::vector<bool> traced(next.size());
    for (std::size_t first = 0; first < next.size(); ++first) {
        if (!traced[first]) {
            faces.emplace_back();
        }
        for (std::size_t side = first; !traced[side]; side = next[side]) {
            traced[side] = true;
            faces.back().push_back(side);
        }
    }
    return faces;
}

/// Without the corners at which it runs straight on. Its area is negative if the sides run clockwise.
Loop loop_along(const Path& nodes, std::span<const Edge> edges, std::span<const std::size_t> sides) {
    Loop loop;
    for (const std::size_t side : sides) {
        const Point corner = nodes[start_of(edges, side)];
        if (loop.ring.empty() ||
            distance_to_line(loop.ring.back(), nodes[start_of(edges, side ^ 1U)], corner) > 1e-9) {
            loop.ring.push_back(corner);
        }
        loop.figures.push_back(edges[side / 2].figure);
    }
    std::ranges::sort(loop.figures);
    loop.figures.erase(std::unique(loop.figures.begin(), loop.figures.end()), loop.figures.end());
    loop.area = signed_area(loop.ring);
    return loop;
}

/// A face's boundary falls into loops wherever it comes to a node for the second time.
std::vector<Loop> simple_loops(const Path& nodes, std::span<const Edge> edges,
                               std::span<const std::size_t> face) {
    std::vector<Loop> loops;
    std::vector<std::size_t> walked;
    std::map<std::uint32_t, std::size_t> place_of;  // a node, in `walked`
    for (const std::size_t side : face) {
        place_of[start_of(edges, side)] = walked.size();
        walked.push_back(side);
        if (const auto again = place_of.find(start_of(edges, side ^ 1U)); again != place_of.end()) {
            const std::size_t place = again->second;
            loops.push_back(loop_along(nodes, edges, std::span(walked).subspan(place)));
            for (; walked.size() > place; walked.pop_back()) {
                place_of.erase(start_of(edges, walked.back()));
            }
        }
    }
    return loops;
}

}  // namespace

Loops find_loops(const Network& network) {
    std::vector<std::size_t> face_of(2 * network.edges.size());
    const auto faces = trace_faces(network.nodes, network.edges);
    for (std::size_t face = 0; face < faces.size(); ++face) {
        std::ranges::for_each(faces[face], [&](std::size_t side) { face_of[side] = face; });
    }
    Loops loops;
    std::vector<Edge> parting;
    for (std::size_t k = 0; k < network.edges.size(); ++k) {
        (face_of[2 * k] == face_of[2 * k + 1] ? loops.loose : parting).push_back(network.edges[k]);
    }
    for (const auto& face : trace_faces(network.nodes, parting)) {
        for (Loop& loop : simple_loops(network.nodes, parting, face)) {
            if (loop.area > least_area) {
                loops.rooms.push_back(std::move(loop));
            } else if (loop.area < -least_area) {
                std::ranges::reverse(loop.ring);
                loop.area = -loop.area;
                loops.outlines.push_back(std::move(loop));
            }
        }
    }
    std::ranges::stable_sort(loops.outlines, {}, [](const Loop& loop) { return loop.figures[0]; });
    return loops;
}

}  // namespace deckplan::runner::dxf
