// Boxes with whole-number coordinates. Their overlaps sum exactly, so every processor finds the same ones.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace deckplan::geometry {

/// Coordinates, sizes and clearances are at most this large, so that no sum of a few of them overflows.
inline constexpr std::int32_t grid_size = 1 << 22;

struct GridBox {
    std::int32_t x0 = 0;
    std::int32_t y0 = 0;
    std::int32_t x1 = 0;
    std::int32_t y1 = 0;

    [[nodiscard]] std::int32_t length() const { return x1 - x0; }
    [[nodiscard]] std::int32_t width() const { return y1 - y0; }

    [[nodiscard]] GridBox cut_to(const GridBox& other) const {
        return {std::max(x0, other.x0), std::max(y0, other.y0), std::min(x1, other.x1),
                std::min(y1, other.y1)};
    }

    [[nodiscard]] GridBox joined(const GridBox& other) const {
        return {std::min(x0, other.x0), std::min(y0, other.y0), std::max(x1, other.x1),
                std::max(y1, other.y1)};
    }

    bool operator==(const GridBox&) const = default;
};

/// It meets nothing, and joining it to a box changes nothing.
inline constexpr GridBox no_grid_box{4 * grid_size, 4 * grid_size, -4 * grid_size, -4 * grid_size};

/// How far one of the two must move, along x or y, to leave `clearance` between them.
inline std::int32_t overlap(const GridBox& a, const GridBox& b, std::int32_t clearance) {
    return std::max(0, clearance + std::min({a.x1 - b.x0, b.x1 - a.x0, a.y1 - b.y0, b.y1 - a.y0}));
}

/// A column for each coordinate.
struct GridBoxes {
    /// Kernels read whole vectors, so this many entries past the last box hold `no_grid_box`.
    static constexpr std::size_t padding = 16;

    void set(std::size_t index, const GridBox& box, std::int32_t box_clearance) {
        x0[index] = box.x0;
        y0[index] = box.y0;
        x1[index] = box.x1;
        y1[index] = box.y1;
        clearance[index] = box_clearance;
    }

    void push(const GridBox& box, std::int32_t box_clearance);
    /// The last box takes its place.
    void remove(std::size_t index);

    GridBox operator[](std::size_t index) const { return {x0[index], y0[index], x1[index], y1[index]}; }

    std::size_t count = 0;
    std::vector<std::int32_t> x0, y0, x1, y1, clearance;
};

/// Writes the indices of the boxes that overlap `box`, in ascending order, and returns how many they are. Two
/// boxes keep the larger of their clearances. `found` has room for all boxes.
std::size_t overlapping(const GridBoxes& boxes, const GridBox& box, std::int32_t clearance,
                        std::span<std::uint32_t> found);

/// The room that holds `box` inside `frame` after the shortest move. Each distance is blurred by a number
/// below 2^`blur_bits`, which follows from `seed`. `blur_bits` is from 1 to 22.
std::optional<std::size_t> nearest_room(const GridBoxes& rooms, const GridBox& frame, const GridBox& box,
                                        int blur_bits, std::uint32_t seed);

/// Every x with every y is a place for a point.
struct Places {
    static constexpr std::size_t most = 8;

    std::array<std::int32_t, most> x{};
    std::array<std::int32_t, most> y{};
    std::size_t columns = 0;
    std::size_t rows = 0;
};

struct Shallowest {
    std::int32_t x;
    std::int32_t y;
    std::int32_t depth;  // the sum of the shortest ways out of each box; at most 2^24

    bool operator==(const Shallowest&) const = default;
};

/// The place that is the least deep inside `barred`, which are at most 400 boxes. `seed` decides ties.
Shallowest shallowest(std::span<const GridBox> barred, const Places& places, std::uint32_t seed);

/// The same without vector instructions.
namespace plain {
std::size_t overlapping(const GridBoxes& boxes, const GridBox& box, std::int32_t clearance,
                        std::span<std::uint32_t> found);
std::optional<std::size_t> nearest_room(const GridBoxes& rooms, const GridBox& frame, const GridBox& box,
                                        int blur_bits, std::uint32_t seed);
Shallowest shallowest(std::span<const GridBox> barred, const Places& places, std::uint32_t seed);

inline constexpr std::uint32_t blur_stride = 0x9e3779b9;  // between one room's blur and the next
inline constexpr std::int32_t deepest = 1 << 24;
}  // namespace plain

}  // namespace deckplan::geometry
