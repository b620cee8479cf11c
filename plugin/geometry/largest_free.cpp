#include "geometry/largest_free.hpp"

#include <array>

namespace deckplan::geometry {
namespace {

// Branch and bound (Breuel, "Two geometric algorithms for layout analysis", 2002): a free box lies wholly
// on one side of any obstacle. The obstacles from `first` on are those that may meet the room.
void narrow_down(const Box& room, std::vector<Box>& obstacles, std::size_t first, Box& best) {
    if (room.length() <= touch || room.width() <= touch || room.area() <= best.area()) {
        return;
    }
    const std::size_t end = obstacles.size();
    const Box core = room.grown(-touch / 2);
    const Box middle = Box{}.joined(room.centre());
    Box pivot;
    for (std::size_t k = first; k < end; ++k) {
        if (const Box obstacle = obstacles[k]; obstacle.meets(core)) {
            obstacles.push_back(obstacle);
            pivot = gap(obstacle, middle) < gap(pivot, middle) ? obstacle : pivot;
        }
    }
    if (obstacles.size() == end) {
        best = room;
        return;
    }
    std::array sides{Box{room.x0, room.y0, pivot.x0, room.y1}, Box{pivot.x1, room.y0, room.x1, room.y1},
                     Box{room.x0, room.y0, room.x1, pivot.y0}, Box{room.x0, pivot.y1, room.x1, room.y1}};
    std::ranges::sort(sides, std::greater(), &Box::area);
    for (const Box& side : sides) {
        narrow_down(side, obstacles, end, best);
    }
    obstacles.resize(end);
}

}  // namespace

Box largest_free_box(std::span<const Box> rooms, std::vector<Box>& obstacles) {
    Box best{0, 0, 0, 0};
    for (const Box& room : rooms) {
        narrow_down(room, obstacles, 0, best);
    }
    return best;
}

}  // namespace deckplan::geometry
