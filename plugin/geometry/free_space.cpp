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

std::vector<Box> walls_of(const Region& region, double step) {
    std::vector<Box> walls;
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
                walls.push_back(Box{}.joined(corner(stair)).joined(corner(stair + 1)));
            }
        }
    }
    return walls;
}

FreeSpace FreeSpace::inside(const Region& region, double step, double least_side) {
    FreeSpace space({&region.bounds(), 1}, least_side);
    for (const Box& wall : walls_of(region, step)) {
        space.occupy(wall);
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

/// Only rooms from `first_larger` on can contain the new one, and it only those from `first_smaller` on.
void FreeSpace::add(const Box& room, std::ptrdiff_t first_larger, std::ptrdiff_t first_smaller) {
    const auto larger = [&](const Box& other) { return other.grown(rounding).contains(room); };
    const auto smaller = [&](const Box& other) { return room.grown(rounding).contains(other); };
    if (useful(room) && std::none_of(rooms_.begin() + first_larger, rooms_.end(), larger)) {
        rooms_.erase(std::remove_if(rooms_.begin() + first_smaller, rooms_.end(), smaller), rooms_.end());
        rooms_.push_back(room);
    }
}

void FreeSpace::assign(const FreeSpace& other, const Box& window, double least_side) {
    rooms_.clear();
    least_side_ = least_side;
    for (std::size_t k = 0; useful(window) && k < other.rooms_.size(); ++k) {
        add(other.rooms_[k].cut_to(window), 0, 0);
    }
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
            add(beside(room, box, side), touching, first_piece);
        }
    }
}

}  // namespace deckplan::geometry
