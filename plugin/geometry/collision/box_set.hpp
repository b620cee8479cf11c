// Many boxes, a column for each coordinate, and the tests on them that run in vector instructions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/shapes/box.hpp"

namespace deckplan::geometry {

/// How much two boxes lack of the larger of their clearances; zero if they keep it, but for touching.
inline double shortfall(const Box& a, double a_clearance, const Box& b, double b_clearance) {
    const double lack = std::max(a_clearance, b_clearance) - gap(a, b);
    return lack > touch ? lack : 0;
}

struct BoxSet {
    /// Kernels read whole vectors, and so up to this many entries past the last box.
    static constexpr std::size_t padding = 8;

    explicit BoxSet(std::size_t capacity) : x0(capacity + padding), y0(x0), x1(x0), y1(x0), clearance(x0) {}

    void set(std::size_t index, const Box& box, double box_clearance) {
        x0[index] = box.x0;
        y0[index] = box.y0;
        x1[index] = box.x1;
        y1[index] = box.y1;
        clearance[index] = box_clearance;
    }

    Box operator[](std::size_t index) const { return {x0[index], y0[index], x1[index], y1[index]}; }

    std::vector<double> x0, y0, x1, y1, clearance;
};

struct Collisions {
    double depth = 0;  // m: the sum of the shortfalls
    std::int64_t pairs = 0;
};

/// Among all pairs of the boxes [first, end). It may stop once the depth has passed `enough`.
Collisions collisions(const BoxSet& boxes, std::size_t first, std::size_t end, double enough);

/// The first of the boxes [0, count) that `box` collides with; `count` if there is none.
std::size_t first_collision(const BoxSet& boxes, std::size_t count, const Box& box, double clearance);

/// The box around the boxes [0, count).
Box extent(const BoxSet& boxes, std::size_t count);

/// The same without vector instructions.
namespace plain {
std::size_t first_collision(const BoxSet& boxes, std::size_t count, const Box& box, double clearance);
Collisions collisions(const BoxSet& boxes, std::size_t first, std::size_t end);
Box extent(const BoxSet& boxes, std::size_t count);
}  // namespace plain

}  // namespace deckplan::geometry
