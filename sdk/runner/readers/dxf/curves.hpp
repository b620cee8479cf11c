// Curves as chords, each at most `sagitta` off its curve. Too many points throw BadInput.
#pragma once

#include <span>

#include "readers/dxf/plane.hpp"

namespace deckplan::runner::dxf {

struct BulgedVertex {
    Point at;
    double bulge = 0;  // the tangent of a quarter of the angle of the arc to the next
};

/// A closed one ends on its first point.
Path polyline_chords(std::span<const BulgedVertex> vertices, bool is_closed, double sagitta);

/// Of centre + major · cos t + minor · sin t, with t from `start` on by `sweep`, in radians.
Path ellipse_chords(Point centre, Point major, Point minor, double start, double sweep, double sagitta);

struct Spline {
    std::size_t degree = 0;
    Path controls;
    std::vector<double> weights;  // one for each control point
    std::vector<double> knots;
};

/// Throws BadInput if its parts do not fit together.
Path spline_chords(const Spline& spline, double sagitta);

/// Of the cubic through `points`, with the lengths of their chords for its parameter. An end whose direction
/// is zero has no curvature. A closed one ends on its first point.
Path fitted_chords(Path points, Point first_direction, Point last_direction, bool is_closed, double sagitta);

/// Throws BadInput if that is more than a drawing may have.
void check_point_count(double count);

}  // namespace deckplan::runner::dxf
