#include "geometry/collision/box_set.hpp"

namespace deckplan::geometry::plain {

Collisions collisions(const BoxSet& boxes, std::size_t first, std::size_t end) {
    Collisions found;
    for (std::size_t i = first; i < end; ++i) {
        for (std::size_t j = first; j < i; ++j) {
            const double lack = shortfall(boxes[i], boxes.clearance[i], boxes[j], boxes.clearance[j]);
            found.depth += lack;
            found.pairs += lack > 0 ? 1 : 0;
        }
    }
    return found;
}

std::size_t first_collision(const BoxSet& boxes, std::size_t count, const Box& box, double clearance) {
    std::size_t i = 0;
    while (i < count && shortfall(boxes[i], boxes.clearance[i], box, clearance) == 0) {
        ++i;
    }
    return i;
}

Box extent(const BoxSet& boxes, std::size_t count) {
    Box all;
    for (std::size_t i = 0; i < count; ++i) {
        all = all.joined(boxes[i]);
    }
    return all;
}

}  // namespace deckplan::geometry::plain
