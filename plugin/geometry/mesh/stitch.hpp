// Joining the triangles of a mesh where a CAD program has left them apart.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::geometry {

/// One side of one triangle: from its corner `corner` to the next.
struct Side {
    std::uint32_t low;  // the lesser of its two vertices
    std::uint32_t high;
    std::uint32_t triangle;
    std::uint32_t corner;
};

/// The sides of all triangles, with those of one edge next to each other.
std::vector<Side> sorted_sides(const Mesh& mesh);

/// Calls `visit` with a span of the sides of each edge.
template <class Visit>
void for_each_edge(const std::vector<Side>& sides, Visit visit) {
    for (std::size_t first = 0, end = 0; first < sides.size(); first = end) {
        while (end < sides.size() && sides[end].low == sides[first].low &&
               sides[end].high == sides[first].high) {
            ++end;
        }
        visit(std::span(sides).subspan(first, end - first));
    }
}

/// The edges at which an odd number of faces meet; a closed surface has none.
std::size_t count_odd_edges(const Mesh& mesh);

/// One copy of a repeated triangle stays. Two that face each other are a wall between solids, or a fin with
/// no thickness, and both go; unless that leaves a hole, as where a surface is written once for each face.
void drop_repeats(Mesh& mesh, const Poll& poll);

/// Joins open sides that are up to `widest` (m) apart, also where a vertex lies on another triangle's side.
/// Returns whether there were open sides.
bool close_cracks(Mesh& mesh, double widest, const Poll& poll);

/// Merges repeated vertices, drops collapsed and repeated triangles, and closes cracks.
void stitch(Mesh& mesh, double widest, const Poll& poll);

}  // namespace deckplan::geometry
