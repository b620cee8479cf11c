// An item's shape, in its own axes. The origin is the middle of the rectangle around it, and its front is at
// +x.
#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "geometry/shapes/inertia.hpp"
#include "geometry/shapes/polygon.hpp"

namespace deckplan::arrange {

/// What is known of an area that is no plain box. Items of one shape share it.
struct Form {
    enum class Kind : std::uint8_t { box, circle, outline };

    static std::shared_ptr<const Form> box(double length, double width);
    static std::shared_ptr<const Form> circle(double diameter);

    /// From a ring that has an area and does not cross itself, wherever it lies and whichever way it runs.
    static std::shared_ptr<const Form> outline(geometry::Ring ring);

    Kind kind = Kind::outline;
    geometry::Ring corners;  // anticlockwise; of a circle, its centre
    double radius = 0;       // m, of a circle
    geometry::Ring rough;    // for the search: it covers the corners, and has few
    geometry::Ring hull;
    std::vector<geometry::Ring> pieces;  // convex ones of `rough`, the largest first
    geometry::Box bounds;
    double area = 0;  // m²
    geometry::Point centroid;
    geometry::Spread spread;  // of a flat plate
};

enum class Side : std::uint8_t { front, back, left, right, any, none };
inline constexpr std::array side_names{"front", "back", "left", "right"};

struct Shape {
    double length = 0;  // m, along x when it is not turned
    double width = 0;   // m

    /// Null for a plain box, which stands at right angles and has none of what follows.
    std::shared_ptr<const Form> form;
    geometry::Point centre_of_gravity;
    std::array<double, side_names.size()> service{};  // m, the depth of the space on each side

    static Shape of(const std::shared_ptr<const Form>& form) {
        return {form->bounds.length(), form->bounds.width(), form, form->centroid};
    }

    [[nodiscard]] bool is_box() const { return !form || form->kind == Form::Kind::box; }
    [[nodiscard]] bool is_circle() const { return form && form->kind == Form::Kind::circle; }
    [[nodiscard]] bool has_service() const { return service != decltype(service){}; }
    [[nodiscard]] double area() const { return form ? form->area : length * width; }
    [[nodiscard]] double shorter_side() const { return std::min(length, width); }
    [[nodiscard]] double longer_side() const { return std::max(length, width); }

    /// The point that is so far out from the middle of one of the four sides.
    [[nodiscard]] geometry::Point before(Side side, double distance) const {
        const geometry::Point way = way_of(side);
        return {way.x * (length / 2 + distance), way.y * (width / 2 + distance)};
    }

    static geometry::Point way_of(Side side) {
        return std::array<geometry::Point, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}.at(
            static_cast<std::size_t>(side));
    }

    /// The rectangle that is kept free along a side, for maintenance.
    [[nodiscard]] geometry::Box service_space(std::size_t side) const {
        const double x = length / 2;
        const double y = width / 2;
        const double depth = service[side];
        return std::array{geometry::Box{x, -y, x + depth, y}, geometry::Box{-x - depth, -y, -x, y},
                          geometry::Box{-x, y, x, y + depth}, geometry::Box{-x, -y - depth, x, -y}}[side];
    }

    bool operator==(const Shape&) const = default;
};

}  // namespace deckplan::arrange
