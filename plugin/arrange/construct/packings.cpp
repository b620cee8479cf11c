#include "arrange/construct/packings.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/construct/packer.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;
using geometry::Point;

struct PackingSettings {
    double density_blur = 3;  // at full disorder, in the logarithm of an item's density
    double order_blur = 1.2;  // less the tightness, in the logarithm of how hard an item is to place
    double on_miss = 1.01;    // less the tightness, for each metre from where the item is wanted
    double on_spare = 10;     // times the tightness, for each metre to spare in a spot
};
constexpr PackingSettings packing_settings;

/// The movable items by falling `key(item)`, which is drawn once for each.
template <class Key>
std::vector<std::size_t> movable_by(const Problem& problem, Key key) {
    auto order = movable_items(problem);
    std::vector<double> keys(problem.items.size());
    for (const std::size_t item : order) {
        keys[item] = key(item);
    }
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t item) { return keys[item]; });
    return order;
}

Point corner_towards(const Box& box, Point target) {
    const Point centre = box.centre();
    return {target.x < centre.x ? box.x0 : box.x1, target.y < centre.y ? box.y0 : box.y1};
}

}  // namespace

Assignment balanced_assignment(const EmptyShip& empty_ship, double disorder, search::Random& random) {
    const Problem& problem = empty_ship.problem();
    Assignment assignment(problem.items.size());
    std::vector<double> wanted = problem.shares;
    const auto assign = [&](std::size_t item, std::uint32_t deck) {
        assignment[item] = deck;
        wanted[deck] -= problem.items[item].area();
    };
    for (std::size_t item = 0; item < assignment.size(); ++item) {
        if (empty_ship.decks_for(item).size() == 1) {
            assign(item, empty_ship.decks_for(item)[0]);
        }
    }
    const auto order = movable_by(problem, [&](std::size_t item) {
        return problem.items[item].mass / problem.items[item].area() *
               std::exp(disorder *
                        random.uniform(-packing_settings.density_blur, packing_settings.density_blur));
    });
    for (const std::size_t item : order) {
        const auto& decks = empty_ship.decks_for(item);
        if (decks.size() > 1) {
            assign(item, *std::ranges::min_element(decks, {}, [&](std::size_t deck) {
                       const bool full = wanted[deck] < problem.items[item].area() / 2;
                       return std::pair(
                           full, full ? -wanted[deck] / problem.shares[deck] : problem.ship.decks[deck].z);
                   }));
        }
    }
    return assignment;
}

Layout random_layout(const EmptyShip& empty_ship, search::Random& random) {
    const Problem& problem = empty_ship.problem();
    Layout layout = present_layout(problem);
    for (const std::size_t item : movable_items(problem)) {
        const auto& decks = empty_ship.decks_for(item);
        const std::uint32_t deck = decks[random.below(decks.size())];
        const Box& bounds = empty_ship.range(item, deck);
        layout[item] = {random.uniform(bounds.x0, bounds.x1), random.uniform(bounds.y0, bounds.y1), deck,
                        problem.items[item].rotation_for(random.chance(0.5))};
    }
    return layout;
}

Layout greedy_layout(const EmptyShip& empty_ship, double disorder, search::Random& random,
                     const std::function<bool()>& stop) {
    const Problem& problem = empty_ship.problem();
    const auto order = movable_by(problem, [&](std::size_t item) {
        return problem.items[item].area() * std::exp(disorder * random.uniform(-1, 1));
    });
    Packer packer(empty_ship, stop);
    for (const std::size_t item : order) {
        const std::uint32_t lowest = *std::ranges::min_element(
            empty_ship.decks_for(item), {}, [&](std::size_t deck) { return problem.ship.decks[deck].z; });
        packer.place_near(item, lowest, true, [](const Spot& spot) {
            return std::pair(Point{spot.centres.x1, spot.centres.y1},
                             std::max(spot.centres.length(), spot.centres.width()));
        });
    }
    return packer.layout();
}

Layout spread_layout(const EmptyShip& empty_ship, const Assignment& assignment, double tightness,
                     search::Random& random, const std::function<bool()>& stop) {
    const Problem& problem = empty_ship.problem();
    const Assignment decks = assignment.empty()
                                 ? balanced_assignment(empty_ship, (1 - tightness) * random.uniform(), random)
                                 : assignment;
    const auto order = movable_by(problem, [&](std::size_t index) {
        const Item& item = problem.items[index];
        const double needed = item.bounds({}).grown(item.clearance).area();
        double choices = 0;  // m² that it may choose from
        for (const std::size_t deck : empty_ship.decks_for(index)) {
            choices += empty_ship.range(index, deck).area();
        }
        return needed / choices * std::exp((packing_settings.order_blur - tightness) * random.uniform(-1, 1));
    });

    const Box bounds = problem.ship.deck_bounds();
    const Loading& loading = problem.loadings[0];
    const Point balance = problem.ship.hull ? Point{loading.level.lcb(), 0} : Point{bounds.centre().x, 0};
    ship::MassProperties aboard = loading.fixed;
    for (const Item& item : problem.items) {
        if (item.fixed && item.present) {
            aboard.add(item.mass, item.present->x, item.present->y, 0);
        }
    }

    Packer packer(empty_ship, stop);
    for (const std::size_t item : order) {
        const Point target{
            random.uniform(balance.x, aboard.moment_x > aboard.mass * balance.x ? bounds.x0 : bounds.x1),
            random.uniform(balance.y, aboard.moment_y > aboard.mass * balance.y ? bounds.y0 : bounds.y1)};
        packer.place_near(item, decks[item], assignment.empty(), [&](const Spot& spot) {
            // A corner leaves the rest of a rectangle in one piece, and a snug one leaves the large ones
            // whole.
            const Point point =
                tightness > 0 ? corner_towards(spot.centres, target) : spot.centres.nearest_to(target);
            const double miss = std::abs(point.x - target.x) + std::abs(point.y - target.y);
            const double spare = std::min(spot.centres.length(), spot.centres.width());
            return std::pair(point, (packing_settings.on_miss - tightness) * miss +
                                        packing_settings.on_spare * tightness * spare);
        });
        aboard.add(problem.items[item].mass, packer.layout()[item].x, packer.layout()[item].y, 0);
    }
    return packer.layout();
}

}  // namespace deckplan::arrange
