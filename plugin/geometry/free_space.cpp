#include "geometry/free_space.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::geometry {
namespace {

// Sums of sizes that should be equal differ by rounding, which must not leave slivers or split rooms.
constexpr double rounding = 1e-9;  // m

/// What is left of `room` on one of the four sides of `box`.
Box beside(Box room, const Box& box, int side) {
    switch (side) {
        case 0:
            room.x1 = box.x0;
            break;
        case 1:
            room.x0 = box.x1;
            break;
        case 2:
            room.y1 = box.y0;
            break;
        default:
            room.y0 = box.y1;
    }
    return room;
}

}  // namespace

FreeSpace::FreeSpace(std::span<const Box> rooms, double least_side) : least_side_(least_side) {
    std::ranges::copy_if(rooms, std::back_inserter(rooms_), [&](const Box& room) { return useful(room); });
}

bool FreeSpace::useful(const Box& room) const {
    return std::min(room.length(), room.width()) > std::max(least_side_ - touch, touch);
}

FreeSpace FreeSpace::inside(const Region& region, double step, double least_side) {
    FreeSpace space({&region.bounds(), 1}, least_side);
    for (const Ring& ring : region.rings()) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point from = ring[k];
            const Point to = ring[(k + 1) % ring.size()];
            const double slant = std::min(std::abs(to.x - from.x), std::abs(to.y - from.y));
            const int stairs = std::max(1, static_cast<int>(std::ceil(slant / step)));
            const auto corner = [&](int stair) {
                const double t = static_cast<double>(stair) / stairs;
                return Point{std::lerp(from.x, to.x, t), std::lerp(from.y, to.y, t)};
            };
            for (int stair = 0; stair < stairs; ++stair) {
                space.occupy(Box{}.joined(corner(stair)).joined(corner(stair + 1)));
            }
        }
    }
    // No edge passes through a room now, so each is wholly inside or wholly outside.
    std::erase_if(space.rooms_, [&](const Box& room) { return !region.contains(room.centre()); });
    return space;
}

FreeSpace FreeSpace::shrunk(double margin) const {
    std::vector<Box> rooms;
    rooms.reserve(rooms_.size());
    for (const Box& room : rooms_) {
        rooms.push_back(room.grown(-margin));
    }
    return {rooms, least_side_};
}

void FreeSpace::occupy(const Box& box) {
    // Sort the rooms into those that are split, those that only touch the box, and the rest. A piece of
    // a split room touches the box, so only a room that does so too can contain it.
    const Box core = box.grown(-rounding);
    const Box halo = box.grown(2 * rounding);
    split_.clear();
    std::erase_if(rooms_, [&](const Box& room) {
        if (!room.meets(core)) {
            return false;
        }
        split_.push_back(room);
        return true;
    });
    if (split_.empty()) {
        return;
    }
    const auto touching =
        std::partition(rooms_.begin(), rooms_.end(), [&](const Box& room) { return !room.meets(halo); }) -
        rooms_.begin();

    for (int side = 0; side < 4; ++side) {
        const auto first_piece = std::ssize(rooms_);
        for (const Box& room : split_) {
            const Box piece = beside(room, box, side);
            const auto holds_piece = [&](const Box& other) { return other.grown(rounding).contains(piece); };
            if (!useful(piece) || std::any_of(rooms_.begin() + touching, rooms_.end(), holds_piece)) {
                continue;
            }
            const auto in_piece = [&](const Box& other) { return piece.grown(rounding).contains(other); };
            rooms_.erase(std::remove_if(rooms_.begin() + first_piece, rooms_.end(), in_piece), rooms_.end());
            rooms_.push_back(piece);
        }
    }
}

}  // namespace deckplan::geometry
