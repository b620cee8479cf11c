#include <bit>

#include "geometry/collision/pieces.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/collision/pieces_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::geometry::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, piece_corners>;

/// A bit for each of the boxes that meets this one.
HWY_INLINE unsigned boxes_met(const EightBoxes& boxes, float x0, float y0, float x1, float y1) {
    const Floats d;
    unsigned met = 0;
    for (std::size_t k = 0; k < piece_corners; k += hn::Lanes(d)) {
        const auto gap_x =
            hn::Max(hn::Load(d, &boxes.x0[k]) - hn::Set(d, x1), hn::Set(d, x0) - hn::Load(d, &boxes.x1[k]));
        const auto gap_y =
            hn::Max(hn::Load(d, &boxes.y0[k]) - hn::Set(d, y1), hn::Set(d, y0) - hn::Load(d, &boxes.y1[k]));
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(d, hn::Max(gap_x, gap_y) < hn::Zero(d), bits.data());
        met |= static_cast<unsigned>(bits[0]) << k;
    }
    return met;
}

/// How far `b` must move out across each edge of `a` from `first` on, when it is at (dx, dy) from it.
template <std::size_t corners>
HWY_INLINE auto depths_across(const Piece& a, std::size_t first, const Piece& b, float dx, float dy) {
    const Floats d;
    const auto normal_x = hn::Load(d, &a.normal_x[first]);
    const auto normal_y = hn::Load(d, &a.normal_y[first]);
    auto nearest = hn::MulAdd(normal_x, hn::Set(d, b.x[0]), normal_y * hn::Set(d, b.y[0]));
    for (std::size_t k = 1; k < corners; ++k) {
        nearest = hn::Min(nearest, hn::MulAdd(normal_x, hn::Set(d, b.x[k]), normal_y * hn::Set(d, b.y[k])));
    }
    return hn::Load(d, &a.offset[first]) - hn::MulAdd(normal_x, hn::Set(d, dx), normal_y * hn::Set(d, dy)) -
           nearest;
}

// A fixed number of corners does more arithmetic than a loop that ends early, but mispredicts no branch.
template <std::size_t corners>
HWY_INLINE float depth_of_polygons(const Piece& a, const Piece& b, float dx, float dy) {
    const Floats d;
    auto least = hn::Set(d, 1e30F);
    for (std::size_t k = 0; k < corners; k += hn::Lanes(d)) {
        least = hn::Min(least, hn::Min(depths_across<corners>(a, k, b, dx, dy),
                                       depths_across<corners>(b, k, a, -dx, -dy)));
    }
    return hn::GetLane(hn::MinOfLanes(d, least));
}

HWY_INLINE float depth_of_circle(const Piece& a, const Piece& circle, float dx, float dy) {
    const float x = circle.x[0] + dx;
    const float y = circle.y[0] + dy;
    if (a.radius > 0) {
        return a.radius + circle.radius -
               std::sqrt((x - a.x[0]) * (x - a.x[0]) + (y - a.y[0]) * (y - a.y[0]));
    }
    float inside = 1e30F;
    float nearest = 1e30F;  // m²
    for (std::size_t k = 0, from = a.corners - 1; k < a.corners; from = k++) {
        const float across = a.offset[from] - a.normal_x[from] * x - a.normal_y[from] * y;
        const float before = a.normal_y[from] * (x - a.x[from]) - a.normal_x[from] * (y - a.y[from]);
        const float beyond = a.normal_x[from] * (y - a.y[k]) - a.normal_y[from] * (x - a.x[k]);
        const float aside = std::max({before, beyond, 0.0F});
        inside = std::min(inside, across);
        nearest = std::min(nearest, across * across + aside * aside);
    }
    return circle.radius + (inside >= 0 ? inside : -std::sqrt(nearest));
}

/// Adds to the overlap until it has passed `enough`.
HWY_INLINE float overlap_of(const Body& own, const Body& other, float dx, float dy, float margin,
                            float enough) {
    const float reach = std::max(own.clearance, other.clearance) + margin;
    const float x0 = static_cast<float>(other.bounds.x0) + dx - reach;
    const float y0 = static_cast<float>(other.bounds.y0) + dy - reach;
    const float x1 = static_cast<float>(other.bounds.x1) + dx + reach;
    const float y1 = static_cast<float>(other.bounds.y1) + dy + reach;
    float overlap = 0;
    for (std::size_t block = 0; block < own.boxes.size(); ++block) {
        const EightBoxes& boxes = own.boxes[block];
        for (unsigned near = boxes_met(boxes, x0, y0, x1, y1); near != 0 && overlap <= enough;
             near &= near - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(near));
            const Piece& a = own.pieces[block * piece_corners + lane];
            for (std::size_t its = 0; its < other.boxes.size(); ++its) {
                for (unsigned met =
                         boxes_met(other.boxes[its], boxes.x0[lane] - dx - reach, boxes.y0[lane] - dy - reach,
                                   boxes.x1[lane] - dx + reach, boxes.y1[lane] - dy + reach);
                     met != 0; met &= met - 1) {
                    const Piece& b =
                        other.pieces[its * piece_corners + static_cast<std::size_t>(std::countr_zero(met))];
                    const float wanted = gap_between(a, b, margin);
                    if (wanted < 0) {
                        continue;
                    }
                    const float depth = b.radius > 0   ? depth_of_circle(a, b, dx, dy)
                                        : a.radius > 0 ? depth_of_circle(b, a, -dx, -dy)
                                        : std::max(own.most_corners, other.most_corners) <= 4
                                            ? depth_of_polygons<4>(a, b, dx, dy)
                                            : depth_of_polygons<piece_corners>(a, b, dx, dy);
                    overlap += std::max(depth + wanted, 0.0F) * std::min(a.thickness, b.thickness);
                }
            }
        }
    }
    return overlap;
}

float find_crowding(const Crowd& crowd, const Probe& probe) {
    const auto& [own, x, y, id] = probe.placed;
    const Box bounds = own->bounds.grown(own->clearance + 2 * probe.margin);
    const float x0 = static_cast<float>(bounds.x0) + x;
    const float y0 = static_cast<float>(bounds.y0) + y;
    const float x1 = static_cast<float>(bounds.x1) + x;
    const float y1 = static_cast<float>(bounds.y1) + y;
    const std::size_t suspect =
        probe.suspect != nullptr && *probe.suspect < crowd.bodies.size() ? *probe.suspect : 0;
    float sum = 0;
    // The poses of one search lie close together, so what ended the last probe mostly ends this one too.
    std::size_t block = suspect / piece_corners;
    for (std::size_t left = crowd.boxes.size(); left > 0;
         --left, block = block + 1 < crowd.boxes.size() ? block + 1 : 0) {
        const auto first = static_cast<int>(suspect % piece_corners);
        const auto lanes = static_cast<std::uint8_t>(boxes_met(crowd.boxes[block], x0, y0, x1, y1));
        for (unsigned met = std::rotr(lanes, first); met != 0; met &= met - 1) {
            const std::size_t slot = block * piece_corners +
                                     static_cast<std::size_t>(std::countr_zero(met) + first) % piece_corners;
            const PlacedBody& other = crowd.bodies[slot];
            const float weight = probe.weights[other.id];
            const float room = (probe.enough - sum) / weight;
            const float overlap = overlap_of(*own, *other.body, other.x - x, other.y - y, probe.margin,
                                             room * room / sizes_of(*own, *other.body));
            if (overlap > 0) {
                const float badness = badness_of(overlap, probe, *other.body);
                sum += weight * badness;
                if (probe.hits != nullptr) {
                    probe.hits->push_back({other.id, badness});
                }
                if (sum > probe.enough) {
                    if (probe.suspect != nullptr) {
                        *probe.suspect = slot;
                    }
                    return sum;
                }
            }
        }
    }
    return sum;
}

}  // namespace deckplan::geometry::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::geometry {

HWY_EXPORT(find_crowding);

float crowding(const Crowd& crowd, const Probe& probe) {
    return HWY_DYNAMIC_DISPATCH(find_crowding)(crowd, probe);
}

}  // namespace deckplan::geometry
#endif
