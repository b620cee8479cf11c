#include "ship/hull/hull.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ship {
namespace {

using geometry::infinity;

constexpr std::size_t triangles_per_leaf = 4;
constexpr std::size_t triangles_per_poll = 4096;

/// The area and moments of the waterplane, summed along the waterline by Green's theorem.
class Waterplane {
  public:
    Waterplane(const WaterPlane& water, const Vector3& origin)
        : origin_(origin),
          forward_(normalised(Vector3{1, 0, 0} - water.up * water.up.x)),
          port_(cross(water.up, forward_)) {}

    void add(const Vector3& from, const Vector3& to) {
        const double u0 = dot(from - origin_, forward_);
        const double v0 = dot(from - origin_, port_);
        const double u1 = dot(to - origin_, forward_);
        const double v1 = dot(to - origin_, port_);
        const double area = (u0 * v1 - u1 * v0) / 2;
        area_ += area;
        u_ += area * (u0 + u1) / 3;
        v_ += area * (v0 + v1) / 3;
        uu_ += area * (u0 * u0 + u0 * u1 + u1 * u1) / 6;
        vv_ += area * (v0 * v0 + v0 * v1 + v1 * v1) / 6;
    }

    void write_to(Immersion& immersion) const {
        if (area_ > 0) {
            immersion.waterplane_area = area_;
            immersion.flotation = origin_ + forward_ * (u_ / area_) + port_ * (v_ / area_);
            immersion.transverse_inertia = vv_ - v_ * v_ / area_;
            immersion.longitudinal_inertia = uu_ - u_ * u_ / area_;
        }
    }

  private:
    Vector3 origin_, forward_, port_;
    double area_ = 0, u_ = 0, v_ = 0, uu_ = 0, vv_ = 0;
};

}  // namespace

WetPart wet_part(const std::array<Vector3, 3>& triangle, const WaterPlane& water) {
    const std::array depths{water.depth_of(triangle[0]), water.depth_of(triangle[1]),
                            water.depth_of(triangle[2])};
    WetPart wet;
    for (std::size_t from = 0; from < 3; ++from) {
        const std::size_t to = (from + 1) % 3;
        if (depths[from] > 0) {
            wet.corners[wet.count++] = triangle[from];
        }
        if ((depths[from] > 0) != (depths[to] > 0)) {
            const double t = depths[from] / (depths[from] - depths[to]);
            const Vector3 on_surface = triangle[from] + (triangle[to] - triangle[from]) * t;
            wet.corners[wet.count++] = on_surface;
            (depths[from] > 0 ? wet.leaves : wet.enters) = on_surface;
            wet.cut = true;
        }
    }
    return wet;
}

void Hull::Sums::add(const Vector3& a, const Vector3& b, const Vector3& c) {
    const Vector3 n = cross(b - a, c - a);
    const Vector3 corners = a + b + c;
    const double d = dot(a, n);
    add({d, n, corners * d, {corners * n.x, corners * n.y, corners * n.z}});
}

void Hull::Sums::add(const Sums& other) {
    determinant += other.determinant;
    normal += other.normal;
    determinant_moment += other.determinant_moment;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        normal_moments[axis] += other.normal_moments[axis];
    }
}

Hull::Hull(geometry::Mesh mesh, const geometry::Poll& poll) : mesh_(std::move(mesh)) {
    add_cluster(0, mesh_.triangles.size(), poll);
}

void Hull::add_cluster(std::size_t first, std::size_t end, const geometry::Poll& poll) {
    if (end - first > triangles_per_poll) {
        poll();
    }
    Cluster cluster{{infinity, infinity, infinity}, {-infinity, -infinity, -infinity}, {}, first, end};
    for (std::size_t k = first; k < end; ++k) {
        for (const Vector3& p : mesh_.corners(k)) {
            cluster.least = {std::min(cluster.least.x, p.x), std::min(cluster.least.y, p.y),
                             std::min(cluster.least.z, p.z)};
            cluster.most = {std::max(cluster.most.x, p.x), std::max(cluster.most.y, p.y),
                            std::max(cluster.most.z, p.z)};
        }
    }
    const std::size_t index = clusters_.size();
    clusters_.emplace_back();
    if (end - first <= triangles_per_leaf) {
        for (std::size_t k = first; k < end; ++k) {
            const auto [a, b, c] = mesh_.corners(k);
            cluster.sums.add(a, b, c);
        }
    } else {
        // The water's surface runs nearly along x, so long, thin clusters are the least often cut.
        const Vector3 size = cluster.most - cluster.least;
        const auto axis = size.x / 8 > std::max(size.y, size.z) ? &Vector3::x
                          : size.y > size.z                     ? &Vector3::y
                                                                : &Vector3::z;
        const auto position = [&](const auto& corners) {
            return mesh_.vertices[corners[0]].*axis + mesh_.vertices[corners[1]].*axis +
                   mesh_.vertices[corners[2]].*axis;
        };
        const auto at = [&](std::size_t k) {
            return mesh_.triangles.begin() + static_cast<std::ptrdiff_t>(k);
        };
        const std::size_t middle = (first + end) / 2;
        std::ranges::nth_element(at(first), at(middle), at(end), {}, position);
        add_cluster(first, middle, poll);
        add_cluster(middle, end, poll);
        cluster.sums = clusters_[index + 1].sums;
        cluster.sums.add(clusters_[clusters_[index + 1].after].sums);
    }
    cluster.after = clusters_.size();
    clusters_[index] = cluster;
}

// The displaced volume is the sum of the cones from the wet triangles to an apex on the surface. The
// waterplane, which closes that volume, then adds nothing.
Immersion Hull::immerse(const WaterPlane& water) const {
    const Vector3 middle = (least() + most()) * 0.5;
    const Vector3 apex = middle + water.up * water.depth_of(middle);
    const Vector3 tilt{std::abs(water.up.x), std::abs(water.up.y), std::abs(water.up.z)};
    Sums sums;
    Waterplane waterplane(water, apex);
    for (std::size_t index = 0; index < clusters_.size();) {
        const Cluster& cluster = clusters_[index];
        const double depth = water.depth_of((cluster.least + cluster.most) * 0.5);
        const double reach = dot(cluster.most - cluster.least, tilt) / 2 + 1e-9;
        if (depth > reach) {
            sums.add(cluster.sums);
        } else if (depth > -reach && cluster.after > index + 1) {
            ++index;
            continue;
        } else if (depth > -reach) {
            for (std::size_t k = cluster.first; k < cluster.end; ++k) {
                const WetPart wet = wet_part(mesh_.corners(k), water);
                for (std::size_t corner = 2; corner < wet.count; ++corner) {
                    sums.add(wet.corners[0], wet.corners[corner - 1], wet.corners[corner]);
                }
                if (wet.cut) {
                    waterplane.add(wet.enters, wet.leaves);
                }
            }
        }
        index = cluster.after;
    }

    Immersion immersion;
    immersion.volume = (sums.determinant - dot(apex, sums.normal)) / 6;
    if (immersion.volume > 0) {
        const Vector3 moment = sums.determinant_moment - sums.normal_moments[0] * apex.x -
                               sums.normal_moments[1] * apex.y - sums.normal_moments[2] * apex.z;
        immersion.centre = moment * (1 / (24 * immersion.volume)) + apex * 0.25;
    }
    waterplane.write_to(immersion);
    return immersion;
}

}  // namespace deckplan::ship
