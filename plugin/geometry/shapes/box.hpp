// Points and axis-aligned boxes in plan view, in metres.
#pragma once

#include <algorithm>
#include <limits>

namespace deckplan::geometry {

/// Shapes overlap when they penetrate by more than 1e-6 m. The last nanometre is kept back, so that
/// whoever checks a layout with other rounding comes to the same verdict.
inline constexpr double touch = 1e-6 - 1e-9;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// The default box is empty, and is the start for `joined`.
struct Box {
    double x0 = infinity;
    double y0 = infinity;
    double x1 = -infinity;
    double y1 = -infinity;

    static Box around(Point centre, double length, double width) {
        return {centre.x - length / 2, centre.y - width / 2, centre.x + length / 2, centre.y + width / 2};
    }

    [[nodiscard]] double length() const { return x1 - x0; }
    [[nodiscard]] double width() const { return y1 - y0; }
    [[nodiscard]] double area() const { return length() * width(); }
    [[nodiscard]] Point centre() const { return {(x0 + x1) / 2, (y0 + y1) / 2}; }

    [[nodiscard]] Box grown(double margin) const {
        return {x0 - margin, y0 - margin, x1 + margin, y1 + margin};
    }

    [[nodiscard]] Box joined(const Box& other) const {
        return {std::min(x0, other.x0), std::min(y0, other.y0), std::max(x1, other.x1),
                std::max(y1, other.y1)};
    }
    [[nodiscard]] Box joined(Point point) const { return joined(Box{point.x, point.y, point.x, point.y}); }

    /// The common part; its length or width is negative if there is none.
    [[nodiscard]] Box cut_to(const Box& other) const {
        return {std::max(x0, other.x0), std::max(y0, other.y0), std::min(x1, other.x1),
                std::min(y1, other.y1)};
    }

    [[nodiscard]] bool contains(const Box& other) const {
        return x0 <= other.x0 && y0 <= other.y0 && other.x1 <= x1 && other.y1 <= y1;
    }

    /// Whether the insides meet, with no allowance for touching.
    [[nodiscard]] bool meets(const Box& other) const {
        return x0 < other.x1 && other.x0 < x1 && y0 < other.y1 && other.y0 < y1;
    }

    [[nodiscard]] Point nearest_to(Point point) const {
        return {std::max(x0, std::min(point.x, x1)), std::max(y0, std::min(point.y, y1))};
    }

    bool operator==(const Box&) const = default;
};

/// The free distance between two boxes along x or along y, whichever is larger; negative if they overlap.
inline double gap(const Box& a, const Box& b) {
    return std::max(std::max(a.x0 - b.x1, b.x0 - a.x1), std::max(a.y0 - b.y1, b.y0 - a.y1));
}

}  // namespace deckplan::geometry
