// Where a closed surface would hold rain.
#pragma once

#include <span>
#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace deckplan::geometry {

/// The triangles at each vertex.
class Fans {
  public:
    explicit Fans(const Mesh& mesh);

    [[nodiscard]] std::span<const std::uint32_t> at(std::uint32_t vertex) const {
        const std::size_t first = vertex == 0 ? 0 : ends_[vertex - 1];
        return std::span(triangles_).subspan(first, ends_[vertex] - first);
    }

  private:
    std::vector<std::size_t> ends_;
    std::vector<std::uint32_t> triangles_;
};

/// Orders vertices by height, with no ties.
inline std::pair<double, std::uint32_t> rank_of(const Mesh& mesh, std::uint32_t vertex) {
    return {mesh.vertices[vertex].z, vertex};
}

/// The triangle's corners in their order, from `vertex` on.
inline Triangle starting_at(Triangle triangle, std::uint32_t vertex) {
    std::ranges::rotate(triangle, std::ranges::find(triangle, vertex));
    return triangle;
}

struct Basin {
    std::uint32_t bottom;  // vertices
    std::uint32_t sill;    // over which it spills
    double level;          // m, of the sill
};

/// The mesh is closed and wound outward.
std::vector<Basin> basins_of(const Mesh& mesh, const Fans& fans);

}  // namespace deckplan::geometry
