#include "geometry/free_space/free_space.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::geometry {
namespace {

// Sums of sizes that should be equal differ by rounding, which must not leave slivers or split rectangles.
constexpr double rounding = 1e-9;  // m

/// What is left of `rectangle` on one of the four sides of `box`.
Box beside(Box rectangle, const Box& box, int side) {
    switch (side) {
        case 0:
            rectangle.x1 = box.x0;
            break;
        case 1:
            rectangle.x0 = box.x1;
            break;
        case 2:
            rectangle.y1 = box.y0;
            break;
        default:
            rectangle.y0 = box.y1;
    }
    return rectangle;
}

}  // namespace

FreeSpace::FreeSpace(std::span<const Box> rectangles, double least_side) : least_side_(least_side) {
    std::ranges::copy_if(rectangles, std::back_inserter(rectangles_),
                         [&](const Box& rectangle) { return useful(rectangle); });
}

bool FreeSpace::useful(const Box& rectangle) const {
    return std::min(rectangle.length(), rectangle.width()) > std::max(least_side_ - touch, touch);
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
    // No edge passes through a rectangle now, so each is wholly inside or wholly outside.
    std::erase_if(space.rectangles_,
                  [&](const Box& rectangle) { return !region.contains(rectangle.centre()); });
    return space;
}

void FreeSpace::occupy(const Region& region, double step) {
    for (const Box& wall : walls_of(region, step)) {
        occupy(wall);
    }
    std::erase_if(rectangles_, [&](const Box& rectangle) { return region.contains(rectangle.centre()); });
}

FreeSpace FreeSpace::shrunk(double margin) const {
    std::vector<Box> rectangles;
    rectangles.reserve(rectangles_.size());
    for (const Box& rectangle : rectangles_) {
        rectangles.push_back(rectangle.grown(-margin));
    }
    return {rectangles, least_side_};
}

/// Only rectangles from `first_larger` on can contain the new one, and it only those from `first_smaller` on.
void FreeSpace::add(const Box& rectangle, std::ptrdiff_t first_larger, std::ptrdiff_t first_smaller) {
    const auto larger = [&](const Box& other) { return other.grown(rounding).contains(rectangle); };
    const auto smaller = [&](const Box& other) { return rectangle.grown(rounding).contains(other); };
    if (useful(rectangle) && std::none_of(rectangles_.begin() + first_larger, rectangles_.end(), larger)) {
        rectangles_.erase(std::remove_if(rectangles_.begin() + first_smaller, rectangles_.end(), smaller),
                          rectangles_.end());
        rectangles_.push_back(rectangle);
    }
}

void FreeSpace::assign(const FreeSpace& other, const Box& window, double least_side) {
    rectangles_.clear();
    least_side_ = least_side;
    for (std::size_t k = 0; useful(window) && k < other.rectangles_.size(); ++k) {
        add(other.rectangles_[k].cut_to(window), 0, 0);
    }
}

void FreeSpace::occupy(const Box& box) {
    // Sort the rectangles into those that are split, those that only touch the box, and the rest. A piece of
    // a split rectangle touches the box, so only a rectangle that does so too can contain it.
    const Box core = box.grown(-rounding);
    const Box halo = box.grown(2 * rounding);
    split_.clear();
    std::erase_if(rectangles_, [&](const Box& rectangle) {
        if (!rectangle.meets(core)) {
            return false;
        }
        split_.push_back(rectangle);
        return true;
    });
    if (split_.empty()) {
        return;
    }
    const auto touching = std::partition(rectangles_.begin(), rectangles_.end(),
                                         [&](const Box& rectangle) { return !rectangle.meets(halo); }) -
                          rectangles_.begin();

    for (int side = 0; side < 4; ++side) {
        const auto first_piece = std::ssize(rectangles_);
        for (const Box& rectangle : split_) {
            add(beside(rectangle, box, side), touching, first_piece);
        }
    }
}

}  // namespace deckplan::geometry
