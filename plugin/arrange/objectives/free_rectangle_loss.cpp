#include "arrange/objectives/free_rectangle_loss.hpp"

#include <algorithm>

#include "geometry/free_space/free_space.hpp"
#include "geometry/free_space/largest_free.hpp"

namespace deckplan::arrange {

FreeRectangles::FreeRectangles(const Problem& problem) : problem_(problem) {
    for (const ship::Deck& deck : problem.ship.decks) {
        const double step = std::min(deck.usable.bounds().length(), deck.usable.bounds().width()) / 50;
        auto& rectangles =
            rectangles_.emplace_back(geometry::FreeSpace::inside(deck.usable, step, 0).rectangles());
        std::ranges::stable_sort(rectangles, std::greater(), &geometry::Box::area);
    }
}

std::pair<std::size_t, geometry::Box> FreeRectangles::largest(std::span<const Placement> layout) const {
    std::pair<std::size_t, geometry::Box> best{0, {0, 0, 0, 0}};
    std::vector<geometry::Box> taken;
    for (std::size_t deck = 0; deck < rectangles_.size(); ++deck) {
        taken.clear();
        for (std::size_t i = 0; i < layout.size(); ++i) {
            if (layout[i].deck == deck) {
                taken.push_back(problem_.items[i].bounds(layout[i]).grown(problem_.items[i].clearance));
            }
        }
        if (const auto box = geometry::largest_free_box(rectangles_[deck], taken);
            box.area() > best.second.area()) {
            best = {deck, box};
        }
    }
    return best;
}

}  // namespace deckplan::arrange
