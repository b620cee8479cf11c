#include "geometry/collision/grid_boxes.hpp"

#include <cstdlib>
#include <limits>

namespace deckplan::geometry {

void GridBoxes::push(const GridBox& box, std::int32_t box_clearance) {
    if (const std::size_t size = count + 1 + padding; x0.size() < size) {
        x0.resize(2 * size, no_grid_box.x0);
        y0.resize(2 * size, no_grid_box.y0);
        x1.resize(2 * size, no_grid_box.x1);
        y1.resize(2 * size, no_grid_box.y1);
        clearance.resize(2 * size);
    }
    set(count++, box, box_clearance);
}

void GridBoxes::remove(std::size_t index) {
    --count;
    set(index, (*this)[count], clearance[count]);
    set(count, no_grid_box, 0);
}

namespace plain {

std::size_t overlapping(const GridBoxes& boxes, const GridBox& box, std::int32_t clearance,
                        std::span<std::uint32_t> found) {
    std::size_t count = 0;
    for (std::uint32_t i = 0; i < boxes.count; ++i) {
        if (overlap(boxes[i], box, std::max(clearance, boxes.clearance[i])) > 0) {
            found[count++] = i;
        }
    }
    return count;
}

std::optional<std::size_t> nearest_room(const GridBoxes& rooms, const GridBox& frame, const GridBox& box,
                                        int blur_bits, std::uint32_t seed) {
    std::optional<std::size_t> nearest;
    std::int32_t least = std::numeric_limits<std::int32_t>::max();
    for (std::uint32_t i = 0; i < rooms.count; ++i) {
        const GridBox room = rooms[i].cut_to(frame);
        const std::int32_t distance = std::max({0, room.x0 - box.x0, box.x1 - room.x1}) +
                                      std::max({0, room.y0 - box.y0, box.y1 - room.y1}) +
                                      static_cast<std::int32_t>((seed + i * blur_stride) >> (32 - blur_bits));
        if (room.length() >= box.length() && room.width() >= box.width() && distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

Shallowest shallowest(std::span<const GridBox> barred, const Places& places, std::uint32_t seed) {
    Shallowest best{};
    std::int32_t least = std::numeric_limits<std::int32_t>::max();
    for (std::size_t row = 0; row < places.rows; ++row) {
        for (std::size_t column = 0; column < places.columns; ++column) {
            const GridBox point{places.x[column], places.y[row], places.x[column], places.y[row]};
            std::int32_t depth = 0;
            for (const GridBox& box : barred) {
                depth = std::min(depth + overlap(box, point, 0), deepest);
            }
            const auto key =
                depth * 64 + static_cast<std::int32_t>((row * Places::most + column) ^ (seed % 64));
            if (key < least) {
                least = key;
                best = {point.x0, point.y0, depth};
            }
        }
    }
    return best;
}

}  // namespace plain
}  // namespace deckplan::geometry
