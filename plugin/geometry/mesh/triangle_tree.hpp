// A tree of bounding boxes, to find the triangles of a mesh that are near something.
#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace deckplan::geometry {

/// It refers to the mesh.
class TriangleTree {
  public:
    struct Crossing {
        std::uint32_t triangle;
        int outward;  // 1 where the line goes out through the triangle, and −1 where it goes in
    };

    explicit TriangleTree(const Mesh& mesh);

    /// Of the whole mesh, which has triangles.
    [[nodiscard]] const Bounds& bounds() const { return nodes_[0].bounds; }

    /// Calls `visit` with each triangle whose box is accepted by `wanted`, and perhaps a few more.
    template <class Wanted, class Visit>
    void search(Wanted wanted, Visit visit) const {
        for (std::size_t index = 0; index < nodes_.size();) {
            const Node& node = nodes_[index];
            const bool enter = wanted(node.bounds);
            for (std::size_t k = node.first; enter && node.after == index + 1 && k < node.end; ++k) {
                visit(order_[k]);
            }
            index = enter ? index + 1 : node.after;
        }
    }

    /// Where the line from `from` to `to` passes through the mesh, in no order.
    [[nodiscard]] std::vector<Crossing> crossings(const Vector3& from, const Vector3& to) const;

  private:
    /// In depth-first order.
    struct Node {
        Bounds bounds;
        std::size_t first = 0;  // its part of `order_`
        std::size_t end = 0;
        std::size_t after = 0;  // the next node that is not part of this one
    };

    void add_node(std::size_t first, std::size_t end, std::span<const Vector3> centres);

    const Mesh& mesh_;
    std::vector<std::uint32_t> order_;
    std::vector<Node> nodes_;
};

}  // namespace deckplan::geometry
