// Exact areas of shapes with straight and circular edges, laid over each other.
#pragma once

#include <span>
#include <vector>

#include "geometry/shapes/polygon.hpp"

namespace deckplan::geometry {

/// What a shape adds to the points inside it.
struct Layer {
    int cover = 0;
    int region = 0;     // a point counts where these add up to 1
    double weight = 0;  // on top of 1
};

/// A piece of a shape's boundary that has one y for each x.
struct Curve {
    double x0;
    double x1;
    Point origin;       // a point of the line, or the centre of the circle
    double slope = 0;   // of a line; 1 for an arc above its centre, and -1 for one below
    double radius = 0;  // zero for a line
    Layer step;         // from below it to above it

    [[nodiscard]] double y_at(double x) const;
    [[nodiscard]] double integral(double from, double to) const;
};

/// Boundaries, in any order. A shape is on the left of its edges.
class Curves {
  public:
    void add_line(Point from, Point to, const Layer& layer);
    /// Between two angles, in radians from x towards y, that are a full turn apart at most.
    void add_arc(Point centre, double radius, double from, double to, const Layer& layer);
    void add_ring(const Ring& ring, const Layer& layer);

    std::vector<Curve> all;
};

/// A connected part of the region that has too little cover.
struct Gap {
    double area = 0;      // m²
    double weighted = 0;  // m²
    Point centroid;       // this and the rings have chords for arcs
    std::vector<Ring> rings;
};

/// Cuts the plane into slabs in which no two curves cross, so coincident edges need no care. It keeps its
/// memory.
class Overlay {
  public:
    /// The weighted area of the region that has less cover than `needed`. It reorders the curves.
    double uncovered(std::span<Curve> curves, int needed);

    /// The same, in pieces.
    std::vector<Gap> gaps(std::span<Curve> curves, int needed);

  private:
    struct Level {
        double y;
        const Curve* curve;
    };

    void find_cuts(std::span<Curve> curves);
    /// Calls `visit(x0, x1, lower, upper, weight)` for each cell that lacks cover, slab by slab and upward.
    template <class Visit>
    void sweep(std::span<Curve> curves, int needed, const Visit& visit);

    std::vector<double> cuts_;
    std::vector<Level> levels_;
};

}  // namespace deckplan::geometry
