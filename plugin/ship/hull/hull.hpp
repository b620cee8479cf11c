// A hull's shape, and what it displaces under any water plane.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/shapes/poll.hpp"

namespace deckplan::ship {

using geometry::Vector3;

/// The sea's surface in the ship's axes: a point is under water where dot(up, point) < level.
struct WaterPlane {
    Vector3 up{0, 0, 1};  // of unit length
    double level = 0;     // m

    /// m above the baseline, on the centreline.
    [[nodiscard]] double draught_at(double x) const { return (level - up.x * x) / up.z; }
    [[nodiscard]] double depth_of(const Vector3& point) const { return level - dot(up, point); }
};

/// The part of a triangle that is under water: no corners, three or four.
struct WetPart {
    std::array<Vector3, 4> corners;
    std::size_t count = 0;
    bool cut = false;  // by the surface, along the waterline from `enters` to `leaves`
    Vector3 enters;
    Vector3 leaves;
};

WetPart wet_part(const std::array<Vector3, 3>& triangle, const WaterPlane& water);

struct Immersion {
    double volume = 0;                // m³
    Vector3 centre;                   // of buoyancy
    double waterplane_area = 0;       // m²
    Vector3 flotation;                // the waterplane's centroid
    double transverse_inertia = 0;    // m⁴, of the waterplane about its centroid
    double longitudinal_inertia = 0;  // m⁴
};

class Hull {
  public:
    /// The mesh is closed, wound outward and not empty.
    explicit Hull(
        geometry::Mesh mesh, const geometry::Poll& poll = [] {});

    [[nodiscard]] const geometry::Mesh& mesh() const { return mesh_; }

    /// Corners of the box around the hull.
    [[nodiscard]] const Vector3& least() const { return clusters_[0].least; }
    [[nodiscard]] const Vector3& most() const { return clusters_[0].most; }
    [[nodiscard]] double length() const { return most().x - least().x; }
    [[nodiscard]] double beam() const { return most().y - least().y; }
    /// m³, of the whole hull.
    [[nodiscard]] double volume() const { return clusters_[0].sums.determinant / 6; }

    /// Exact for the mesh. Only triangles near the waterline are visited.
    [[nodiscard]] Immersion immerse(const WaterPlane& water) const;

  private:
    /// Sums over triangles from which the volume and moment of their cones to any apex follow.
    struct Sums {
        double determinant = 0;                   // of the three corners
        Vector3 normal;                           // twice the area long
        Vector3 determinant_moment;               // determinant × the sum of the corners
        std::array<Vector3, 3> normal_moments{};  // each component of the normal × the sum of the corners

        void add(const Vector3& a, const Vector3& b, const Vector3& c);
        void add(const Sums& other);
    };

    /// A node of a tree of bounding boxes, in depth-first order.
    struct Cluster {
        Vector3 least;
        Vector3 most;
        Sums sums;
        std::size_t first = 0;  // its triangles
        std::size_t end = 0;
        std::size_t after = 0;  // the next cluster that is not part of this one
    };

    void add_cluster(std::size_t first, std::size_t end, const geometry::Poll& poll);

    geometry::Mesh mesh_;
    std::vector<Cluster> clusters_;
};

}  // namespace deckplan::ship
