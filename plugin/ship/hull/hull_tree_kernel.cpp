#include <bit>
#include <cmath>

#include "ship/hull/hull_tree.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ship/hull/hull_tree_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::ship::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, HullTree::width>;
using Lanes = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

/// A point or a direction in each lane.
struct Points {
    Lanes x, y, z;
};

HWY_INLINE Points spread(const Vector3& p) {
    return {hn::Set(Tag(), p.x), hn::Set(Tag(), p.y), hn::Set(Tag(), p.z)};
}

HWY_INLINE Points load(const HullTree::Vectors& from, std::size_t k) {
    return {hn::Load(Tag(), &from[0][k]), hn::Load(Tag(), &from[1][k]), hn::Load(Tag(), &from[2][k])};
}

HWY_INLINE Points plus(const Points& a, const Points& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

HWY_INLINE Points minus(const Points& a, const Points& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

/// a + b × factor
HWY_INLINE Points plus_times(const Points& a, const Points& b, Lanes factor) {
    return {hn::MulAdd(b.x, factor, a.x), hn::MulAdd(b.y, factor, a.y), hn::MulAdd(b.z, factor, a.z)};
}

HWY_INLINE Lanes dot(const Points& a, const Points& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE Points cross(const Points& a, const Points& b) {
    return {hn::MulSub(a.y, b.z, a.z * b.y), hn::MulSub(a.z, b.x, a.x * b.z),
            hn::MulSub(a.x, b.y, a.y * b.x)};
}

HWY_INLINE double total(Lanes lanes) {
    return hn::GetLane(hn::SumOfLanes(Tag(), lanes));
}

struct Surface {
    Points up;
    Lanes level;
    Points origin, forward, port;
};

/// As `WetSums`, in each lane.
struct LaneSums {
    Lanes volume;
    Points moment;
    Lanes area, u, v, uu, vv;
};

struct Corner {
    Points at;  // from the origin on the surface
    Lanes depth;
};

HWY_INLINE Corner corner_of(const Points& point, const Surface& surface) {
    return {minus(point, surface.origin), surface.level - dot(surface.up, point)};
}

HWY_INLINE Corner either(Mask first, const Corner& a, const Corner& b) {
    return {{hn::IfThenElse(first, a.at.x, b.at.x), hn::IfThenElse(first, a.at.y, b.at.y),
             hn::IfThenElse(first, a.at.z, b.at.z)},
            hn::IfThenElse(first, a.depth, b.depth)};
}

// The surface cuts a tip off a triangle, at the corner that is alone on its side. The wet part is that tip,
// or the whole triangle less that tip.
HWY_INLINE void add_triangles(const HullTree::Leaf& leaf, std::size_t k, const Surface& surface,
                              LaneSums& sums) {
    const Lanes zero = hn::Zero(Tag());
    const Lanes one = hn::Set(Tag(), 1);
    const Corner a = corner_of(load(leaf.corners[0], k), surface);
    const Corner b = corner_of(load(leaf.corners[1], k), surface);
    const Corner c = corner_of(load(leaf.corners[2], k), surface);
    const Mask cuts_ab = hn::Xor(a.depth > zero, b.depth > zero);
    const Mask cuts_bc = hn::Xor(b.depth > zero, c.depth > zero);
    const Mask is_cut = hn::Or(cuts_ab, cuts_bc);
    const Corner alone = either(cuts_bc, either(cuts_ab, b, c), a);
    const Corner next = either(cuts_bc, either(cuts_ab, c, a), b);
    const Corner last = either(cuts_bc, either(cuts_ab, a, b), c);

    const Lanes height = hn::IfThenElseZero(is_cut, alone.depth);
    const Lanes to_next = height / hn::IfThenElse(is_cut, alone.depth - next.depth, one);
    const Lanes to_last = height / hn::IfThenElse(is_cut, alone.depth - last.depth, one);
    const Points along_next = minus(next.at, alone.at);
    const Points along_last = minus(last.at, alone.at);
    const Points p = plus_times(alone.at, along_next, to_next);
    const Points q = plus_times(alone.at, along_last, to_last);
    const Lanes sign = hn::IfThenElseZero(is_cut, hn::IfThenElse(alone.depth > zero, one, hn::Neg(one)));

    const Lanes cone = dot(alone.at, cross(along_next, along_last));
    const Lanes whole = hn::IfThenElseZero(next.depth > zero, cone);
    const Lanes tip = sign * cone * to_next * to_last;
    sums.volume = sums.volume + (whole + tip);
    sums.moment = plus_times(sums.moment, plus(alone.at, plus(next.at, last.at)), whole);
    sums.moment = plus_times(sums.moment, plus(alone.at, plus(p, q)), tip);

    const Lanes u0 = dot(q, surface.forward);
    const Lanes v0 = dot(q, surface.port);
    const Lanes u1 = dot(p, surface.forward);
    const Lanes v1 = dot(p, surface.port);
    const Lanes area = sign * hn::MulSub(u0, v1, u1 * v0);
    sums.area = sums.area + area;
    sums.u = hn::MulAdd(area, u0 + u1, sums.u);
    sums.v = hn::MulAdd(area, v0 + v1, sums.v);
    sums.uu = hn::MulAdd(area, hn::MulAdd(u0, u0 + u1, u1 * u1), sums.uu);
    sums.vv = hn::MulAdd(area, hn::MulAdd(v0, v0 + v1, v1 * v1), sums.vv);
}

/// Adds the clusters that are wholly wet, and returns a bit for each that the surface may cut.
HWY_INLINE unsigned add_clusters(const HullTree::Branch& branch, std::size_t k, const Surface& surface,
                                 LaneSums& sums) {
    const Points tilt{hn::Abs(surface.up.x), hn::Abs(surface.up.y), hn::Abs(surface.up.z)};
    const Lanes depth = surface.level - dot(surface.up, load(branch.middle, k));
    const Lanes reach = dot(tilt, load(branch.half_size, k)) + hn::Set(Tag(), 1e-9);
    const Mask is_wet = depth > reach;

    const Points& apex = surface.origin;
    const Lanes cones = hn::Load(Tag(), &branch.determinant[k]) - dot(apex, load(branch.normal, k));
    Points moment = plus_times(load(branch.determinant_moment, k), apex, cones * hn::Set(Tag(), -3));
    moment = plus_times(moment, load(branch.normal_moments[0], k), hn::Neg(apex.x));
    moment = plus_times(moment, load(branch.normal_moments[1], k), hn::Neg(apex.y));
    moment = plus_times(moment, load(branch.normal_moments[2], k), hn::Neg(apex.z));
    const Lanes counts = hn::IfThenElseZero(is_wet, hn::Set(Tag(), 1));
    sums.volume = hn::MulAdd(cones, counts, sums.volume);
    sums.moment = plus_times(sums.moment, moment, counts);

    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Tag(), hn::AndNot(is_wet, depth > hn::Neg(reach)), bits.data());
    return unsigned{bits[0]} << k;
}

WetSums find_wet_sums(const HullTree& tree, const WaterPlane& water, const SurfaceAxes& axes) {
    const Surface surface{spread(water.up), hn::Set(Tag(), water.level), spread(axes.origin),
                          spread(axes.forward), spread(axes.port)};
    const Lanes zero = hn::Zero(Tag());
    LaneSums sums{zero, {zero, zero, zero}, zero, zero, zero, zero, zero};
    constexpr std::size_t most_levels = 12;  // more than an index can count
    std::array<std::uint32_t, most_levels * HullTree::width> waiting;
    waiting[0] = 0;
    for (std::size_t count = 1; count > 0;) {
        const HullTree::Branch& branch = tree.branches[waiting[--count]];
        unsigned cut = 0;
        for (std::size_t k = 0; k < HullTree::width; k += hn::Lanes(Tag())) {
            cut |= add_clusters(branch, k, surface, sums);
        }
        for (unsigned bits = cut & branch.branches; bits != 0; bits &= bits - 1) {
            waiting[count++] = branch.index[static_cast<std::size_t>(std::countr_zero(bits))];
        }
        for (unsigned bits = cut & branch.leaves; bits != 0; bits &= bits - 1) {
            const auto& leaf = tree.leaves[branch.index[static_cast<std::size_t>(std::countr_zero(bits))]];
            for (std::size_t k = 0; k < HullTree::width; k += hn::Lanes(Tag())) {
                add_triangles(leaf, k, surface, sums);
            }
        }
    }
    return {total(sums.volume), {total(sums.moment.x), total(sums.moment.y), total(sums.moment.z)},
            total(sums.area),   total(sums.u),
            total(sums.v),      total(sums.uu),
            total(sums.vv)};
}

}  // namespace deckplan::ship::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::ship {

HWY_EXPORT(find_wet_sums);

WetSums wet_sums(const HullTree& tree, const WaterPlane& water, const SurfaceAxes& axes) {
    return HWY_DYNAMIC_DISPATCH(find_wet_sums)(tree, water, axes);
}

}  // namespace deckplan::ship
#endif
