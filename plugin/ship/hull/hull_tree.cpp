#include "ship/hull/hull_tree.hpp"

#include <algorithm>
#include <span>

namespace deckplan::ship {
namespace {

using geometry::Triangle;

constexpr std::size_t triangles_per_poll = 4096;

/// What a branch holds for one cluster.
struct ConeSums {
    double determinant = 0;
    Vector3 normal;
    Vector3 determinant_moment;
    std::array<Vector3, 3> normal_moments{};

    static ConeSums of(const Vector3& a, const Vector3& b, const Vector3& c) {
        const Vector3 n = cross(b - a, c - a);
        const Vector3 corners = a + b + c;
        const double d = dot(a, n);
        return {d, n, corners * d, {corners * n.x, corners * n.y, corners * n.z}};
    }

    void add(const ConeSums& other) {
        determinant += other.determinant;
        normal += other.normal;
        determinant_moment += other.determinant_moment;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            normal_moments[axis] += other.normal_moments[axis];
        }
    }
};

void put(HullTree::Vectors& vectors, std::size_t place, const Vector3& value) {
    vectors[0][place] = value.x;
    vectors[1][place] = value.y;
    vectors[2][place] = value.z;
}

struct TreeBuilder {
    std::span<const Vector3> vertices;
    const geometry::Poll& poll;
    HullTree& tree;

    /// Orders the triangles so that each run of `run` of them lies close together.
    void gather(std::span<Triangle> triangles, std::size_t run) const {
        if (triangles.size() <= run) {
            return;
        }
        if (triangles.size() > triangles_per_poll) {
            poll();
        }
        // The water's surface runs nearly along x, so long, thin clusters are the least often cut.
        const geometry::Bounds bounds = geometry::bounds_of(triangles, vertices);
        const Vector3 size = bounds.most - bounds.least;
        const auto axis = size.x / 8 > std::max(size.y, size.z) ? &Vector3::x
                          : size.y > size.z                     ? &Vector3::y
                                                                : &Vector3::z;
        const auto position = [&](const Triangle& corners) {
            return vertices[corners[0]].*axis + vertices[corners[1]].*axis + vertices[corners[2]].*axis;
        };
        const std::size_t middle = (triangles.size() + run - 1) / run / 2 * run;
        std::ranges::nth_element(triangles, triangles.begin() + static_cast<std::ptrdiff_t>(middle), {},
                                 position);
        gather(triangles.first(middle), run);
        gather(triangles.subspan(middle), run);
    }

    ConeSums add_leaf(std::span<const Triangle> triangles) {
        HullTree::Leaf& leaf = tree.leaves.emplace_back();
        ConeSums sums;
        for (std::size_t place = 0; place < triangles.size(); ++place) {
            const auto& [a, b, c] = triangles[place];
            put(leaf.corners[0], place, vertices[a]);
            put(leaf.corners[1], place, vertices[b]);
            put(leaf.corners[2], place, vertices[c]);
            sums.add(ConeSums::of(vertices[a], vertices[b], vertices[c]));
        }
        return sums;
    }

    /// All its clusters but the last are full.
    ConeSums add_branch(std::span<Triangle> triangles) {
        std::size_t run = HullTree::width;
        while (run * HullTree::width < triangles.size()) {
            run *= HullTree::width;
        }
        gather(triangles, run);
        const std::size_t index = tree.branches.size();
        tree.branches.emplace_back();
        HullTree::Branch branch;
        ConeSums all;
        for (std::size_t place = 0; place * run < triangles.size(); ++place) {
            const auto cluster =
                triangles.subspan(place * run, std::min(run, triangles.size() - place * run));
            const bool is_leaf = cluster.size() <= HullTree::width;
            (is_leaf ? branch.leaves : branch.branches) |= 1U << place;
            branch.index[place] =
                static_cast<std::uint32_t>(is_leaf ? tree.leaves.size() : tree.branches.size());
            const geometry::Bounds bounds = geometry::bounds_of(cluster, vertices);
            put(branch.middle, place, (bounds.least + bounds.most) * 0.5);
            put(branch.half_size, place, (bounds.most - bounds.least) * 0.5);
            const ConeSums sums = is_leaf ? add_leaf(cluster) : add_branch(cluster);
            branch.determinant[place] = sums.determinant;
            put(branch.normal, place, sums.normal);
            put(branch.determinant_moment, place, sums.determinant_moment);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                put(branch.normal_moments[axis], place, sums.normal_moments[axis]);
            }
            all.add(sums);
        }
        tree.branches[index] = branch;
        return all;
    }
};

}  // namespace

HullTree::HullTree(const geometry::Mesh& mesh, const geometry::Poll& poll) {
    std::vector<Triangle> triangles = mesh.triangles;
    leaves.reserve((triangles.size() + width - 1) / width);
    volume = TreeBuilder{mesh.vertices, poll, *this}.add_branch(triangles).determinant / 6;
}

}  // namespace deckplan::ship
