#include <bit>
#include <limits>

#include "geometry/collision/grid_boxes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "geometry/collision/grid_boxes_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deckplan::geometry::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Lanes = hn::CappedTag<std::int32_t, GridBoxes::padding>;
constexpr std::int32_t never = std::numeric_limits<std::int32_t>::max();

std::size_t find_overlapping(const GridBoxes& boxes, const GridBox& box, std::int32_t clearance,
                             std::uint32_t* found) {
    const Lanes d;
    const auto x0 = hn::Set(d, box.x0);
    const auto y0 = hn::Set(d, box.y0);
    const auto x1 = hn::Set(d, box.x1);
    const auto y1 = hn::Set(d, box.y1);
    const auto own = hn::Set(d, clearance);
    std::size_t count = 0;
    // The hits of 64 boxes are collected in one word, so that the scan itself has no branch to mispredict.
    for (std::size_t first = 0; first < boxes.count; first += 64) {
        std::uint64_t hits = 0;
        for (std::size_t i = first; i < std::min(first + 64, boxes.count); i += hn::Lanes(d)) {
            const auto gap =
                hn::Max(hn::Max(hn::LoadU(d, &boxes.x0[i]) - x1, x0 - hn::LoadU(d, &boxes.x1[i])),
                        hn::Max(hn::LoadU(d, &boxes.y0[i]) - y1, y0 - hn::LoadU(d, &boxes.y1[i])));
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, gap < hn::Max(hn::LoadU(d, &boxes.clearance[i]), own), bits.data());
            hits |= (bits[0] + (std::uint64_t{bits[1]} << 8U)) << (i - first);
        }
        for (; hits != 0; hits &= hits - 1) {
            found[count++] =
                static_cast<std::uint32_t>(first) + static_cast<std::uint32_t>(std::countr_zero(hits));
        }
    }
    return count;
}

std::int32_t find_nearest_room(const GridBoxes& rooms, const GridBox& frame, const GridBox& box,
                               int blur_bits, std::uint32_t seed) {
    const Lanes d;
    const hn::RebindToUnsigned<Lanes> du;
    const auto zero = hn::Zero(d);
    auto least = hn::Set(d, never);
    auto nearest = least;
    auto index = hn::Iota(d, 0);
    auto blur = hn::Set(du, seed) + hn::Iota(du, 0) * hn::Set(du, plain::blur_stride);
    const auto lanes = static_cast<std::uint32_t>(hn::Lanes(d));
    for (std::size_t i = 0; i < rooms.count; i += lanes) {
        // How far the box is past each side of the room.
        const auto aft = hn::Max(hn::LoadU(d, &rooms.x0[i]), hn::Set(d, frame.x0)) - hn::Set(d, box.x0);
        const auto forward = hn::Set(d, box.x1) - hn::Min(hn::LoadU(d, &rooms.x1[i]), hn::Set(d, frame.x1));
        const auto starboard = hn::Max(hn::LoadU(d, &rooms.y0[i]), hn::Set(d, frame.y0)) - hn::Set(d, box.y0);
        const auto port = hn::Set(d, box.y1) - hn::Min(hn::LoadU(d, &rooms.y1[i]), hn::Set(d, frame.y1));
        const auto distance = hn::Max(zero, hn::Max(aft, forward)) + hn::Max(zero, hn::Max(starboard, port)) +
                              hn::BitCast(d, hn::ShiftRightSame(blur, 32 - blur_bits));
        const auto better = hn::AndNot(hn::Max(aft + forward, starboard + port) > zero, distance < least);
        least = hn::IfThenElse(better, distance, least);
        nearest = hn::IfThenElse(better, index, nearest);
        index += hn::Set(d, static_cast<std::int32_t>(lanes));
        blur += hn::Set(du, lanes * plain::blur_stride);
    }
    return hn::GetLane(
        hn::MinOfLanes(d, hn::IfThenElse(least == hn::MinOfLanes(d, least), nearest, hn::Set(d, never))));
}

/// Returns the least depth times 64, plus its place's number as the seed has scrambled it.
std::int32_t find_shallowest(std::span<const GridBox> barred, const Places& places, std::int32_t seed) {
    const hn::CappedTag<std::int32_t, Places::most> d;
    const auto zero = hn::Zero(d);
    auto least = hn::Set(d, never);
    for (std::size_t column = 0; column < places.columns; column += hn::Lanes(d)) {
        const auto x = hn::LoadU(d, &places.x[column]);
        const auto is_place = hn::FirstN(d, places.columns - column);
        const auto keep = [&](auto depth, std::size_t row) HWY_ATTR {
            const auto number = hn::Iota(d, static_cast<std::int32_t>(row * Places::most + column));
            const auto key =
                hn::ShiftLeft<6>(hn::Min(depth, hn::Set(d, plain::deepest))) + (number ^ hn::Set(d, seed));
            least = hn::IfThenElse(is_place, hn::Min(least, key), least);
        };
        // Two rows share the work along x. An odd last row is done twice.
        for (std::size_t row = 0; row < places.rows; row += 2) {
            const std::size_t next = std::min(row + 1, places.rows - 1);
            const auto y = hn::Set(d, places.y[row]);
            const auto next_y = hn::Set(d, places.y[next]);
            auto depth = zero;
            auto next_depth = zero;
            for (const GridBox& box : barred) {
                const auto along = hn::Min(x - hn::Set(d, box.x0), hn::Set(d, box.x1) - x);
                const auto y0 = hn::Set(d, box.y0);
                const auto y1 = hn::Set(d, box.y1);
                depth += hn::Max(zero, hn::Min(along, hn::Min(y - y0, y1 - y)));
                next_depth += hn::Max(zero, hn::Min(along, hn::Min(next_y - y0, y1 - next_y)));
            }
            keep(depth, row);
            keep(next_depth, next);
        }
    }
    return hn::GetLane(hn::MinOfLanes(d, least));
}

}  // namespace deckplan::geometry::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deckplan::geometry {

HWY_EXPORT(find_overlapping);
HWY_EXPORT(find_nearest_room);
HWY_EXPORT(find_shallowest);

std::size_t overlapping(const GridBoxes& boxes, const GridBox& box, std::int32_t clearance,
                        std::span<std::uint32_t> found) {
    return HWY_DYNAMIC_DISPATCH(find_overlapping)(boxes, box, clearance, found.data());
}

std::optional<std::size_t> nearest_room(const GridBoxes& rooms, const GridBox& frame, const GridBox& box,
                                        int blur_bits, std::uint32_t seed) {
    const auto index =
        static_cast<std::size_t>(HWY_DYNAMIC_DISPATCH(find_nearest_room)(rooms, frame, box, blur_bits, seed));
    return index < rooms.count ? std::optional(index) : std::nullopt;
}

Shallowest shallowest(std::span<const GridBox> barred, const Places& places, std::uint32_t seed) {
    const std::int32_t key =
        HWY_DYNAMIC_DISPATCH(find_shallowest)(barred, places, static_cast<std::int32_t>(seed % 64));
    const std::size_t number = (static_cast<std::uint32_t>(key) ^ seed) % 64;
    return {places.x[number % Places::most], places.y[number / Places::most], key / 64};
}

}  // namespace deckplan::geometry
#endif
