#include "geometry/collision/box_set.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/collision/box_set_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::geometry::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Lanes = hn::CappedTag<double, BoxSet::padding>;

// Each block of boxes stays in registers while every later box is tested against it.
void find_collisions(const BoxSet& boxes, std::size_t first, std::size_t end, double enough,
                     Collisions& found) {
    const Lanes d;
    const std::size_t lanes = hn::Lanes(d);
    const auto allowed = hn::Set(d, touch);
    for (std::size_t block = first; block + 1 < end && found.depth <= enough; block += lanes) {
        const auto x0 = hn::LoadU(d, &boxes.x0[block]);
        const auto y0 = hn::LoadU(d, &boxes.y0[block]);
        const auto x1 = hn::LoadU(d, &boxes.x1[block]);
        const auto y1 = hn::LoadU(d, &boxes.y1[block]);
        const auto clearance = hn::LoadU(d, &boxes.clearance[block]);
        const auto lack = [&](std::size_t i) HWY_ATTR {
            const auto gap_x = hn::Max(x0 - hn::Set(d, boxes.x1[i]), hn::Set(d, boxes.x0[i]) - x1);
            const auto gap_y = hn::Max(y0 - hn::Set(d, boxes.y1[i]), hn::Set(d, boxes.y0[i]) - y1);
            return hn::Max(clearance, hn::Set(d, boxes.clearance[i])) - hn::Max(gap_x, gap_y);
        };
        const auto add = [&](auto lacks) HWY_ATTR {
            const auto hit = lacks > allowed;
            if (HWY_UNLIKELY(!hn::AllFalse(d, hit))) {
                found.depth += hn::GetLane(hn::SumOfLanes(d, hn::IfThenElseZero(hit, lacks)));
                found.pairs += static_cast<std::int64_t>(hn::CountTrue(d, hit));
            }
        };
        std::size_t i = block + 1;
        for (; i < std::min(block + lanes, end); ++i) {
            add(hn::IfThenElseZero(hn::FirstN(d, i - block), lack(i)));
        }
        for (; i < end; ++i) {
            add(lack(i));
        }
    }
}

std::size_t find_first_collision(const BoxSet& boxes, std::size_t count, const Box& box, double clearance) {
    const Lanes d;
    for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
        const auto gap_x = hn::Max(hn::LoadU(d, &boxes.x0[i]) - hn::Set(d, box.x1),
                                   hn::Set(d, box.x0) - hn::LoadU(d, &boxes.x1[i]));
        const auto gap_y = hn::Max(hn::LoadU(d, &boxes.y0[i]) - hn::Set(d, box.y1),
                                   hn::Set(d, box.y0) - hn::LoadU(d, &boxes.y1[i]));
        const auto lack =
            hn::Max(hn::LoadU(d, &boxes.clearance[i]), hn::Set(d, clearance)) - hn::Max(gap_x, gap_y);
        if (const auto lane = hn::FindFirstTrue(d, lack > hn::Set(d, touch)); lane >= 0) {
            return std::min(count, i + static_cast<std::size_t>(lane));
        }
    }
    return count;
}

void find_extent(const BoxSet& boxes, std::size_t count, Box& all) {
    const Lanes d;
    auto x0 = hn::Set(d, infinity);
    auto y0 = x0;
    auto x1 = hn::Neg(x0);
    auto y1 = x1;
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        x0 = hn::Min(x0, hn::LoadU(d, &boxes.x0[i]));
        y0 = hn::Min(y0, hn::LoadU(d, &boxes.y0[i]));
        x1 = hn::Max(x1, hn::LoadU(d, &boxes.x1[i]));
        y1 = hn::Max(y1, hn::LoadU(d, &boxes.y1[i]));
    }
    all = {hn::GetLane(hn::MinOfLanes(d, x0)), hn::GetLane(hn::MinOfLanes(d, y0)),
           hn::GetLane(hn::MaxOfLanes(d, x1)), hn::GetLane(hn::MaxOfLanes(d, y1))};
    for (; i < count; ++i) {
        all = all.joined(boxes[i]);
    }
}

}  // namespace deckplan::geometry::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::geometry {

HWY_EXPORT(find_collisions);
HWY_EXPORT(find_first_collision);
HWY_EXPORT(find_extent);

Collisions collisions(const BoxSet& boxes, std::size_t first, std::size_t end, double enough) {
    Collisions found;
    HWY_DYNAMIC_DISPATCH(find_collisions)(boxes, first, end, enough, found);
    return found;
}

std::size_t first_collision(const BoxSet& boxes, std::size_t count, const Box& box, double clearance) {
    return HWY_DYNAMIC_DISPATCH(find_first_collision)(boxes, count, box, clearance);
}

Box extent(const BoxSet& boxes, std::size_t count) {
    Box all;
    HWY_DYNAMIC_DISPATCH(find_extent)(boxes, count, all);
    return all;
}

}  // namespace deckplan::geometry
#endif
