// The solid through a row of cross-sections.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace deckplan::runner::ghs {

struct SectionPoint {
    double y;
    double z;

    bool operator==(const SectionPoint&) const = default;
};

struct Section {
    double x;
    std::vector<SectionPoint> points;  // one or more, anticlockwise with y to the right
};

/// A closed mesh that is wound outward.
struct Skin {
    std::vector<double> vertices;  // x, y and z of each
    std::vector<std::int32_t> triangles;
};

/// m², or that of whichever unit the points have. It is negative if they run clockwise.
double area_of(const Section& section);

/// Straight between the sections, which are in the order of x, and flat at the ends.
Skin skin_over(std::vector<Section> sections);

/// Its image in the plane y = 0.
Skin mirrored(Skin skin);

/// With its image, and with no wall between the two.
Skin both_halves(const Skin& half);

}  // namespace deckplan::runner::ghs
