#include "geometry/free_space/largest_free.hpp"

#include <array>

namespace deckplan::geometry {
namespace {

// Branch and bound (Breuel, "Two geometric algorithms for layout analysis", 2002): a free box lies wholly
// on one side of any obstacle. The obstacles from `first` on are those that may meet the rectangle.
void narrow_down(const Box& rectangle, std::vector<Box>& obstacles, std::size_t first, Box& best) {
    if (rectangle.length() <= touch || rectangle.width() <= touch || rectangle.area() <= best.area()) {
        return;
    }
    const std::size_t end = obstacles.size();
    const Box core = rectangle.grown(-touch / 2);
    const Box middle = Box{}.joined(rectangle.centre());
    Box pivot;
    for (std::size_t k = first; k < end; ++k) {
        if (const Box obstacle = obstacles[k]; obstacle.meets(core)) {
            obstacles.push_back(obstacle);
            pivot = gap(obstacle, middle) < gap(pivot, middle) ? obstacle : pivot;
        }
    }
    if (obstacles.size() == end) {
        best = rectangle;
        return;
    }
    std::array sides{Box{rectangle.x0, rectangle.y0, pivot.x0, rectangle.y1},
                     Box{pivot.x1, rectangle.y0, rectangle.x1, rectangle.y1},
                     Box{rectangle.x0, rectangle.y0, rectangle.x1, pivot.y0},
                     Box{rectangle.x0, pivot.y1, rectangle.x1, rectangle.y1}};
    std::ranges::sort(sides, std::greater(), &Box::area);
    for (const Box& side : sides) {
        narrow_down(side, obstacles, end, best);
    }
    obstacles.resize(end);
}

}  // namespace

Box largest_free_box(std::span<const Box> rectangles, std::vector<Box>& obstacles) {
    Box best{0, 0, 0, 0};
    for (const Box& rectangle : rectangles) {
        narrow_down(rectangle, obstacles, 0, best);
    }
    return best;
}

}  // namespace deckplan::geometry
