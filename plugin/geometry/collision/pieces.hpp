// The search's measure of how badly shapes collide. A shape is a few convex pieces, in floats. Two pieces
// collide unless an edge of one parts them, and the least push across an edge is the depth of their
// collision.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "geometry/shapes/pose.hpp"

namespace deckplan::geometry {

inline constexpr std::size_t piece_corners = 8;
using EightFloats = std::array<float, piece_corners>;

/// The clearance of a piece that is room to be kept free. Two of these may overlap, and a solid piece may
/// touch one.
inline constexpr float open_space = -1;

/// A convex polygon or, with a radius, a circle. Its last corner and edge fill the spare lanes.
struct alignas(32) Piece {
    EightFloats x{};
    EightFloats y{};
    EightFloats normal_x{};  // outward, of the edge that starts at each corner
    EightFloats normal_y{};
    EightFloats offset{};  // of each edge from the origin, along its normal
    std::uint32_t corners = 1;
    float radius = 0;
    float thickness = 0;  // m
    float clearance = 0;  // m; two solid pieces keep the larger
};

/// Spare lanes hold boxes that meet nothing.
struct alignas(32) EightBoxes {
    EightBoxes() {
        x0.fill(1e30F);
        y0.fill(1e30F);
        x1.fill(-1e30F);
        y1.fill(-1e30F);
    }

    void set(std::size_t lane, const Box& box) {
        x0[lane] = static_cast<float>(box.x0);
        y0[lane] = static_cast<float>(box.y0);
        x1[lane] = static_cast<float>(box.x1);
        y1[lane] = static_cast<float>(box.y1);
    }

    EightFloats x0{};
    EightFloats y0{};
    EightFloats x1{};
    EightFloats y1{};
};

/// Pieces that move together.
struct Body {
    /// A convex ring that runs anticlockwise, or else the centre of a circle.
    void add(const Ring& ring, double radius, float piece_clearance);

    /// Becomes `other`, turned about its origin.
    void assign_turned(const Body& other, Point ahead);

    std::vector<Piece> pieces;
    std::vector<EightBoxes> boxes;  // of the pieces
    Box bounds;
    float clearance = 0;  // the largest of its pieces
    float size = 0;       // m; zero for one that cannot move, which counts as twice the size of what meets it
    std::uint32_t most_corners = 0;  // of a piece

  private:
    void enclose(std::size_t index);
};

struct PlacedBody {
    const Body* body = nullptr;
    float x = 0;
    float y = 0;
    std::uint32_t id = 0;  // under which its weight is found
};

/// Bodies in numbered slots, which may be empty.
struct Crowd {
    void set(std::size_t slot, const PlacedBody& body);
    void clear(std::size_t slot) {
        boxes[slot / piece_corners].set(slot % piece_corners, {1e30, 1e30, -1e30, -1e30});
    }

    std::vector<PlacedBody> bodies;
    std::vector<EightBoxes> boxes;  // around each, with its clearance
};

struct Hit {
    std::uint32_t id;
    float badness;
};

/// One body against a crowd.
struct Probe {
    PlacedBody placed;
    float margin = 0;  // m that are kept beyond any clearance, so that rounding hides no collision
    float first_touch =
        0;  // in the bodies' sizes: a collision is at least as bad as one of this depth and length
    const float* weights = nullptr;    // by id
    float enough = 0;                  // it may stop once the sum has passed this
    std::vector<Hit>* hits = nullptr;  // if given, it gets each collision, without its weight
    std::size_t* suspect =
        nullptr;  // if given, the slot to try first; it becomes the one that made the sum pass `enough`
};

inline float sizes_of(const Body& own, const Body& other) {
    return own.size * (other.size > 0 ? other.size : 2 * own.size);
}

/// `overlap` is the depth times the thickness, summed over the pieces that collide. The root makes one deep
/// collision better than many shallow ones, and the sizes make large bodies part first.
inline float badness_of(float overlap, const Probe& probe, const Body& other) {
    const float sizes = sizes_of(*probe.placed.body, other);
    return std::sqrt((overlap + probe.first_touch * probe.first_touch * sizes) * sizes);
}

/// The gap that two pieces must keep; negative if they may overlap.
inline float gap_between(const Piece& a, const Piece& b, float margin) {
    const float larger = std::max(a.clearance, b.clearance);
    return larger < 0 ? -1 : margin + (std::min(a.clearance, b.clearance) < 0 ? 0 : larger);
}

/// The weighted sum of the badness of all collisions. If it is zero, the body is clear. The converse may fail
/// at two facing corners, where a clearance is kept along a normal and so is a little wider than it need be.
float crowding(const Crowd& crowd, const Probe& probe);

namespace plain {
/// The same without vector instructions.
float crowding(const Crowd& crowd, const Probe& probe);
}  // namespace plain

}  // namespace deckplan::geometry
