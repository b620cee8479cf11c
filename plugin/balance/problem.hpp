// The multicriteria balance layout problem (Grebennik, Romanova, Kovalenko, Urniaieva and Shekhovtsov).
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "balance/container.hpp"

namespace deckplan::balance {

/// What can be limited or, up to `j_z`, minimised. Those with a sign are limited either way.
enum Measure : std::size_t {
    size,
    offset,
    j_x,
    j_y,
    j_z,
    j_xy,
    j_yz,
    j_xz,
    offset_x,
    offset_y,
    offset_z,
    measures
};
inline constexpr std::size_t objective_count = j_z + 1;

using Measures = std::array<double, measures>;

struct MeasureInfo {
    const char* name;
    const char* unit;
    const char* words;
};

inline constexpr std::array<MeasureInfo, measures> measure_infos{{
    {"size", "m", "the container's free dimension"},
    {"offset", "m", "the distance of the centre of mass from the target"},
    {"j_x", "t·m²", "the moment of inertia about x"},
    {"j_y", "t·m²", "the moment of inertia about y"},
    {"j_z", "t·m²", "the moment of inertia about z"},
    {"j_xy", "t·m²", "the product of inertia in x and y"},
    {"j_yz", "t·m²", "the product of inertia in y and z"},
    {"j_xz", "t·m²", "the product of inertia in x and z"},
    {"offset_x", "m", "the offset along x"},
    {"offset_y", "m", "the offset along y"},
    {"offset_z", "m", "the offset along z"},
}};

/// Between the surfaces of two objects.
struct Distance {
    double least = 0;  // m
    double most = infinity;
};

struct Problem {
    Container container;
    std::vector<Object> objects;
    std::vector<Distance> distances;  // [object, object]
    Vector3 target;
    Vector3 aimed{1, 1, 0};  // 1 for each coordinate that the target has
    Measures limits{};       // infinite where there is none
    std::vector<Measure> objectives;

    // `prepare` works these out:
    double unit = 1;        // m: the mean reach of the objects
    double roomy_size = 0;  // m: a free size at which a layout should be easy to find
    double extent = 0;      // m: about the container's radius then
    double mass = 0;        // t, with the container
    bool turns = false;     // some object is not round

    void prepare();

    [[nodiscard]] bool has_racks() const { return !container.racks.empty(); }
    [[nodiscard]] const Distance& distance(std::size_t i, std::size_t j) const {
        return distances[i * objects.size() + j];
    }

    [[nodiscard]] Measures measure(const geometry::Inertia& inertia, double free_size) const;
    [[nodiscard]] Measures measure(const Layout& layout) const;
    /// The measure's worst value, for the hypervolume.
    [[nodiscard]] double reference(Measure which) const;
};

}  // namespace deckplan::balance
