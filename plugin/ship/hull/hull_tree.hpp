// A hull's triangles in a tree of bounding boxes, laid out for vector instructions.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ship/hull/hull.hpp"

namespace deckplan::ship {

struct HullTree {
    static constexpr std::size_t width = 8;
    using Numbers = std::array<double, width>;
    using Vectors = std::array<Numbers, 3>;  // x, y and z

    /// Some triangles that lie near each other. An unused place has all its corners at one point.
    struct alignas(64) Leaf {
        std::array<Vectors, 3> corners{};
    };

    /// Some clusters of triangles, each of which is a leaf or another branch. Each has sums over its
    /// triangles, from which the volume and moment of their cones to any apex follow.
    struct alignas(64) Branch {
        Vectors middle{};  // of the box around the cluster
        Vectors half_size{};
        Numbers determinant{};                     // of the three corners
        Vectors normal{};                          // twice the area long
        Vectors determinant_moment{};              // determinant × the sum of the corners
        std::array<Vectors, 3> normal_moments{};   // each component of the normal × the sum of the corners
        std::array<std::uint32_t, width> index{};  // among the leaves or the branches
        unsigned leaves = 0;                       // a bit for each cluster that is a leaf
        unsigned branches = 0;                     // likewise
    };

    HullTree(const geometry::Mesh& mesh, const geometry::Poll& poll);

    std::vector<Branch> branches;  // the first is the root
    std::vector<Leaf> leaves;
    double volume = 0;  // m³
};

/// Axes in the sea's surface: u runs forward, and v to port.
struct SurfaceAxes {
    Vector3 origin;
    Vector3 forward;
    Vector3 port;
};

/// The displaced volume is the sum of the cones from the wet triangles to an origin on the surface. The
/// waterplane, which closes that volume, then adds nothing. The waterplane's own area and moments are summed
/// along the waterline, by Green's theorem. All moments are about that origin.
struct WetSums {
    double volume = 0;  // × 6
    Vector3 moment;     // × 24
    double area = 0;    // × 2
    double u = 0;       // the first moments, × 6
    double v = 0;
    double uu = 0;  // the second moments, × 12
    double vv = 0;
};

/// In vector instructions. Only the leaves that the surface may cut are visited.
WetSums wet_sums(const HullTree& tree, const WaterPlane& water, const SurfaceAxes& axes);

}  // namespace deckplan::ship
