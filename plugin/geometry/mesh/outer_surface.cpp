#include "geometry/mesh/outer_surface.hpp"

#include <algorithm>
#include <optional>

#include "geometry/mesh/triangle_tree.hpp"

namespace deckplan::geometry {
namespace {

/// A convex part of a triangle.
using Facet = std::vector<Vector3>;

struct Cut {
    Vector3 from;
    Vector3 to;
};

/// Adds where a triangle passes through a plane, stands on it along a side, or lies on it face to face.
void add_cuts(const std::array<Vector3, 3>& triangle, const Vector3& point, const Vector3& normal,
              double tolerance, std::vector<Cut>& cuts) {
    std::array<double, 3> heights{};
    std::ranges::transform(triangle, heights.begin(), [&](const Vector3& corner) {
        const double height = dot(corner - point, normal);
        return std::abs(height) <= tolerance ? 0 : height;
    });
    std::array<Vector3, 3> ends;
    std::size_t count = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        const std::size_t next = (k + 1) % 3;
        if (heights[k] == 0) {
            ends[count++] = triangle[k];
        } else if (heights[k] * heights[next] < 0) {
            ends[count++] =
                triangle[k] + (triangle[next] - triangle[k]) * (heights[k] / (heights[k] - heights[next]));
        }
    }
    if (count == 2) {
        cuts.push_back({ends[0], ends[1]});
    } else if (count == 3 && dot(cross(ends[1] - ends[0], ends[2] - ends[0]), normal) < 0) {
        cuts.insert(cuts.end(), {{ends[0], ends[1]}, {ends[1], ends[2]}, {ends[2], ends[0]}});
    }
}

/// Whether more than `tolerance` of the cut lies within the facet.
bool passes_through(const Cut& cut, const Facet& facet, const Vector3& normal, double tolerance) {
    double enters = 0;
    double leaves = 1;
    for (std::size_t k = 0; k < facet.size() && enters < leaves; ++k) {
        const Vector3 inward = cross(normal, facet[(k + 1) % facet.size()] - facet[k]);
        const double margin = norm(inward) * tolerance / 100;
        const double at_start = dot(cut.from - facet[k], inward) - margin;
        const double at_end = dot(cut.to - facet[k], inward) - margin;
        if (at_start < 0 && at_end < 0) {
            return false;
        }
        if (at_start < 0) {
            enters = std::max(enters, at_start / (at_start - at_end));
        } else if (at_end < 0) {
            leaves = std::min(leaves, at_start / (at_start - at_end));
        }
    }
    return (leaves - enters) * norm(cut.to - cut.from) > tolerance;
}

/// The parts on the two sides of the cut's line; nothing if one would be no wider than `tolerance`.
std::optional<std::array<Facet, 2>> halves(const Facet& facet, const Cut& cut, const Vector3& normal,
                                           double tolerance) {
    const Vector3 across = normalised(cross(normal, cut.to - cut.from));
    const auto offset_of = [&](const Vector3& corner) {
        const double offset = dot(corner - cut.from, across);
        return std::abs(offset) <= tolerance ? 0 : offset;
    };
    std::array<Facet, 2> parts;
    std::array<bool, 2> has_area{};
    for (std::size_t k = 0; k < facet.size(); ++k) {
        const Vector3& next = facet[(k + 1) % facet.size()];
        const double here = offset_of(facet[k]);
        const double there = offset_of(next);
        for (std::size_t side = 0; side < 2; ++side) {
            const double inside = side == 0 ? here : -here;
            has_area[side] = has_area[side] || inside > 0;
            if (inside >= 0) {
                parts[side].push_back(facet[k]);
            }
            if (here * there < 0) {
                parts[side].push_back(facet[k] + (next - facet[k]) * (here / (here - there)));
            }
        }
    }
    return has_area[0] && has_area[1] ? std::optional(std::move(parts)) : std::nullopt;
}

/// Splits a facet until no cut passes through any part.
std::vector<Facet> split(Facet whole, std::vector<Cut> all_cuts, const Vector3& normal, double tolerance) {
    std::vector<Facet> done;
    std::vector<std::pair<Facet, std::vector<Cut>>> waiting;
    waiting.emplace_back(std::move(whole), std::move(all_cuts));
    while (!waiting.empty()) {
        auto task = std::move(waiting.back());
        waiting.pop_back();
        const Facet& facet = task.first;
        std::vector<Cut>& cuts = task.second;
        std::erase_if(cuts, [&](const Cut& cut) { return !passes_through(cut, facet, normal, tolerance); });
        std::optional<std::array<Facet, 2>> parts;
        while (!parts && !cuts.empty()) {
            // Cuts come in order along a curve, so the middle one halves the work.
            const auto middle = cuts.begin() + std::ssize(cuts) / 2;
            parts = halves(facet, *middle, normal, tolerance);
            cuts.erase(middle);
        }
        if (parts) {
            waiting.emplace_back(std::move((*parts)[0]), cuts);
            waiting.emplace_back(std::move((*parts)[1]), std::move(cuts));
        } else {
            done.push_back(std::move(task.first));
        }
    }
    return done;
}

/// Well inside the facet, but on no line of symmetry, where other triangles' sides tend to be.
Vector3 sample_of(const Facet& facet) {
    Vector3 sum;
    double weights = 0;
    for (std::size_t k = 0; k < facet.size(); ++k) {
        const double weight = 1 + 0.3 * std::sin(1.7 * static_cast<double>(k * k) + 0.4);
        sum += facet[k] * weight;
        weights += weight;
    }
    return sum * (1 / weights);
}

class Uniter {
  public:
    Uniter(const Mesh& mesh, double tolerance)
        : mesh_(mesh),
          tree_(mesh),
          tolerance_(tolerance),
          far_(2 * norm(tree_.bounds().most - tree_.bounds().least)) {}

    /// The parts of a triangle that are outermost; nothing if that is all of it.
    [[nodiscard]] std::optional<std::vector<Facet>> outer_parts(std::uint32_t index) const {
        const auto corners = mesh_.corners(index);
        const Vector3 area = cross(corners[1] - corners[0], corners[2] - corners[0]);
        if (norm(area) <= tolerance_ * tolerance_) {
            return std::vector<Facet>();
        }
        const Vector3 normal = normalised(area);
        auto facets = split({corners.begin(), corners.end()}, cuts_near(index, normal), normal, tolerance_);
        const auto hidden = std::erase_if(
            facets, [&](const Facet& facet) { return !is_outermost(index, sample_of(facet), normal); });
        return hidden == 0 ? std::nullopt : std::optional(std::move(facets));
    }

  private:
    [[nodiscard]] std::vector<Cut> cuts_near(std::uint32_t index, const Vector3& normal) const {
        const auto corners = mesh_.corners(index);
        const Bounds own = bounds_of({&mesh_.triangles[index], 1}, mesh_.vertices);
        std::vector<Cut> cuts;
        tree_.search([&](const Bounds& box) { return box.meets(own, tolerance_); },
                     [&](std::uint32_t other) {
                         add_cuts(mesh_.corners(other), corners[0], normal, tolerance_, cuts);
                     });
        return cuts;
    }

    /// Counts the bodies just outside and just inside the point, by the faces between there and the open.
    /// Of faces that coincide, the first stands for all.
    [[nodiscard]] bool is_outermost(std::uint32_t index, const Vector3& point, const Vector3& normal) const {
        const Vector3 outside = point + normal * tolerance_;
        int bodies = 0;
        for (const auto& crossing :
             tree_.crossings(outside, outside + (normal + Vector3{0.1137, 0.0719, 0.1531}) * far_)) {
            bodies += crossing.outward;
        }
        if (bodies > 0) {
            return false;
        }
        for (const auto& crossing : tree_.crossings(point - normal * tolerance_, outside)) {
            if (crossing.outward > 0 && crossing.triangle < index) {
                return false;
            }
            bodies += crossing.triangle == index ? 0 : crossing.outward;
        }
        return bodies + 1 > 0;
    }

    const Mesh& mesh_;
    TriangleTree tree_;
    double tolerance_;
    double far_;
};

}  // namespace

bool keep_outer_surface(Mesh& mesh, double tolerance, const Poll& poll) {
    const Uniter uniter(mesh, tolerance);
    Mesh outer{mesh.vertices, {}};
    bool changed = false;
    for (std::uint32_t index = 0; index < mesh.triangles.size(); ++index) {
        if (index % 256 == 0) {
            poll();
        }
        const auto facets = uniter.outer_parts(index);
        if (!facets) {
            outer.triangles.push_back(mesh.triangles[index]);
            continue;
        }
        changed = true;
        for (const Facet& facet : *facets) {
            const auto first = static_cast<std::uint32_t>(outer.vertices.size());
            outer.vertices.insert(outer.vertices.end(), facet.begin(), facet.end());
            for (std::uint32_t k = 2; k < facet.size(); ++k) {
                outer.triangles.push_back({first, first + k - 1, first + k});
            }
        }
    }
    mesh = std::move(outer);
    return changed;
}

}  // namespace deckplan::geometry
