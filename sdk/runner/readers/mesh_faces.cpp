#include "readers/mesh_faces.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace deckplan::runner {
namespace {

// Cutting off ears takes cubic time at worst. A fan covers a larger face rightly too, if its triangles'
// areas are counted with their signs.
constexpr std::size_t most_clipped_corners = 1000;

struct FaceCorner {
    std::int32_t vertex;
    double u;
    double v;
};

double left_turn(const FaceCorner& a, const FaceCorner& b, const FaceCorner& c) {
    return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

/// The face as seen along the axis that shows most of it, from the side on which it runs anticlockwise.
std::vector<FaceCorner> flattened(std::span<const std::int32_t> corners,
                                  std::span<const double> coordinates) {
    const auto at = [&](std::size_t corner, std::size_t axis) {
        return coordinates[3 * static_cast<std::size_t>(corners[corner % corners.size()]) + axis % 3];
    };
    std::array<double, 3> normal{};
    for (std::size_t k = 0; k < corners.size(); ++k) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            normal[axis] += (at(k, axis + 1) - at(k + 1, axis + 1)) * (at(k, axis + 2) + at(k + 1, axis + 2));
        }
    }
    const auto axis = static_cast<std::size_t>(
        std::ranges::max_element(normal, {}, [](double part) { return std::abs(part); }) - normal.begin());
    std::vector<FaceCorner> flat;
    flat.reserve(corners.size());
    for (std::size_t k = 0; k < corners.size(); ++k) {
        flat.push_back({corners[k], at(k, axis + 1), normal[axis] < 0 ? -at(k, axis + 2) : at(k, axis + 2)});
    }
    return flat;
}

bool is_ear(std::span<const FaceCorner> face, const FaceCorner& a, const FaceCorner& b, const FaceCorner& c) {
    return left_turn(a, b, c) > 0 && std::ranges::none_of(face, [&](const FaceCorner& other) {
               const auto is_at = [&](const FaceCorner& own) { return own.u == other.u && own.v == other.v; };
               return left_turn(a, b, other) >= 0 && left_turn(b, c, other) >= 0 &&
                      left_turn(c, a, other) >= 0 && !is_at(a) && !is_at(b) && !is_at(c);
           });
}

}  // namespace

void add_triangles_of_face(std::span<const std::int32_t> corners, std::span<const double> coordinates,
                           std::vector<std::int32_t>& triangles) {
    if (corners.size() == 3) {
        triangles.insert(triangles.end(), corners.begin(), corners.end());
        return;
    }
    std::vector<FaceCorner> face = flattened(corners, coordinates);
    std::size_t tip = 1;
    for (std::size_t misses = 0;
         face.size() > 3 && face.size() <= most_clipped_corners && misses < face.size();) {
        const FaceCorner& before = face[(tip + face.size() - 1) % face.size()];
        const FaceCorner& after = face[(tip + 1) % face.size()];
        if (is_ear(face, before, face[tip], after)) {
            triangles.insert(triangles.end(), {before.vertex, face[tip].vertex, after.vertex});
            face.erase(face.begin() + static_cast<std::ptrdiff_t>(tip));
            misses = 0;
        } else {
            ++tip;
            ++misses;
        }
        tip %= face.size();
    }
    for (std::size_t k = 2; k < face.size(); ++k) {
        triangles.insert(triangles.end(), {face[0].vertex, face[k - 1].vertex, face[k].vertex});
    }
}

}  // namespace deckplan::runner
