#include "geometry/mesh/triangle_tree.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::geometry {

TriangleTree::TriangleTree(const Mesh& mesh) : mesh_(mesh), order_(mesh.triangles.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::vector<Vector3> centres(order_.size());
    for (std::size_t k = 0; k < order_.size(); ++k) {
        const auto [a, b, c] = mesh.corners(k);
        centres[k] = (a + b + c) * (1.0 / 3);
    }
    add_node(0, order_.size(), centres);
}

void TriangleTree::add_node(std::size_t first, std::size_t end, std::span<const Vector3> centres) {
    constexpr std::size_t most_in_leaf = 4;
    const std::size_t index = nodes_.size();
    nodes_.emplace_back();
    const auto own = std::span(order_).subspan(first, end - first);
    Bounds bounds;
    if (own.size() <= most_in_leaf) {
        for (const std::uint32_t triangle : own) {
            std::ranges::for_each(mesh_.corners(triangle),
                                  [&](const Vector3& corner) { bounds.add(corner); });
        }
    } else {
        std::ranges::for_each(own, [&](std::uint32_t triangle) { bounds.add(centres[triangle]); });
        const Vector3 size = bounds.most - bounds.least;
        const auto axis = size.x > std::max(size.y, size.z) ? &Vector3::x
                          : size.y > size.z                 ? &Vector3::y
                                                            : &Vector3::z;
        std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                                 [&](std::uint32_t triangle) { return centres[triangle].*axis; });
        add_node(first, first + own.size() / 2, centres);
        add_node(first + own.size() / 2, end, centres);
        for (const std::size_t child : {index + 1, nodes_[index + 1].after}) {
            bounds.add(nodes_[child].bounds.least);
            bounds.add(nodes_[child].bounds.most);
        }
    }
    nodes_[index] = {bounds, first, end, nodes_.size()};
}

std::vector<TriangleTree::Crossing> TriangleTree::crossings(const Vector3& from, const Vector3& to) const {
    const Vector3 along = to - from;
    const auto is_on_the_way = [&](const Bounds& box) {
        double enters = 0;
        double leaves = 1;
        for (const auto axis : {&Vector3::x, &Vector3::y, &Vector3::z}) {
            const double step = along.*axis == 0 ? 1e-100 : along.*axis;
            const double one = (box.least.*axis - 1e-12 - from.*axis) / step;
            const double other = (box.most.*axis + 1e-12 - from.*axis) / step;
            enters = std::max(enters, std::min(one, other));
            leaves = std::min(leaves, std::max(one, other));
        }
        return enters <= leaves;
    };
    std::vector<Crossing> found;
    search(is_on_the_way, [&](std::uint32_t triangle) {
        const auto [a, b, c] = mesh_.corners(triangle);
        const Vector3 normal = cross(b - a, c - a);
        const bool ends_outside = dot(to - a, normal) > 0;
        if (ends_outside == (dot(from - a, normal) > 0)) {
            return;
        }
        const auto passes_inside = [&](const Vector3& start, const Vector3& end) {
            return (dot(cross(start - from, end - from), along) > 0) == ends_outside;
        };
        if (passes_inside(a, b) && passes_inside(b, c) && passes_inside(c, a)) {
            found.push_back({triangle, ends_outside ? 1 : -1});
        }
    });
    return found;
}

}  // namespace deckplan::geometry
