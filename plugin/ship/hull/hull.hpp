// A hull's shape, and what it displaces under any water plane.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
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

struct HullTree;

class Hull {
  public:
    /// The mesh is closed, wound outward and not empty.
    explicit Hull(
        geometry::Mesh mesh, const geometry::Poll& poll = [] {});

    [[nodiscard]] const geometry::Mesh& mesh() const { return mesh_; }

    /// Corners of the box around the hull.
    [[nodiscard]] const Vector3& least() const { return bounds_.least; }
    [[nodiscard]] const Vector3& most() const { return bounds_.most; }
    [[nodiscard]] double length() const { return most().x - least().x; }
    [[nodiscard]] double beam() const { return most().y - least().y; }
    /// m³, of the whole hull.
    [[nodiscard]] double volume() const { return volume_; }

    /// Exact for the mesh. Only triangles near the waterline are visited.
    [[nodiscard]] Immersion immerse(const WaterPlane& water) const;

  private:
    geometry::Mesh mesh_;
    geometry::Bounds bounds_;
    std::shared_ptr<const HullTree> tree_;
    double volume_;
};

namespace plain {
/// What `Hull::immerse` gives, from every triangle in turn.
Immersion immerse(const Hull& hull, const WaterPlane& water);
}  // namespace plain

}  // namespace deckplan::ship
