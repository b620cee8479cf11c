#include "arrange/pressing/ties.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/rules/distance.hpp"

namespace deckplan::arrange {
namespace {

constexpr double tension_share =
    0.5;                      // a broken distance counts for so much of an overlap of the same length
constexpr double margin = 2;  // steps of the grid that rounding may take from a distance
constexpr std::size_t most_ties_per_item = 200;

}  // namespace

bool Ties::are_few(const Problem& problem) {
    std::size_t pairs = 0;
    for (const Relation& relation : problem.relations) {
        pairs += relation.from.size() * relation.to.size();
    }
    return pairs <= most_ties_per_item * problem.items.size();
}

Ties::Ties(const BoxModel& model, const Layout& layout) : model_(model), ties_(layout.size()) {
    const Problem& problem = model.problem;
    for (const ship::Deck& deck : problem.ship.decks) {
        floors_.push_back(static_cast<float>(deck.z / model.step));
    }
    for (const Item& item : problem.items) {
        heights_.push_back(static_cast<float>(item.height / model.step));
    }
    for (const ship::Landmark& point : problem.ship.points) {
        points_.push_back(model.around(geometry::Box{}.joined(point.at)));
        heights_.push_back(static_cast<float>(point.z / model.step));
    }
    for (const Relation& relation : problem.relations) {
        const bool mutual = relation.from == relation.to;
        for (const std::uint32_t i : relation.from) {
            std::pair nearest(geometry::infinity, i);
            for (const std::uint32_t j : relation.to) {
                if (i != j && relation.nearest) {
                    nearest = std::min(nearest, {distance_between(problem, layout, i, j), j});
                }
                if (i != j && (!mutual || i < j)) {
                    add(i, j, relation.least, relation.nearest ? geometry::infinity : relation.most);
                }
            }
            if (nearest.second != i) {
                add(i, nearest.second, 0, relation.most);
            }
        }
    }
}

void Ties::add(std::uint32_t one, std::uint32_t other, double least, double most) {
    if (least <= 0 && most == geometry::infinity) {
        return;
    }
    const auto shortest = static_cast<float>(least > 0 ? least / model_.step + margin : 0);
    const auto longest = static_cast<float>(std::clamp(most / model_.step - margin, double{shortest}, 1e18));
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
        if (from < ties_.size()) {
            ties_[from].push_back({to, shortest, longest});
        }
    }
}

std::int32_t Ties::tension(std::size_t item, const Seat& seat, const Tie& tie,
                           std::span<const Seat> seats) const {
    const bool is_item = tie.other < seats.size();
    const GridBox& other = end_of(tie, seats);
    const double rise =
        double{is_item ? floors_[seats[tie.other].deck] : heights_[tie.other]} - floors_[seat.deck];
    const double dx = std::max({0, seat.box.x0 - other.x1, other.x0 - seat.box.x1});
    const double dy = std::max({0, seat.box.y0 - other.y1, other.y0 - seat.box.y1});
    const double dz = std::max({0.0, rise - heights_[item], -rise - (is_item ? heights_[tie.other] : 0)});
    const double distance = std::sqrt(dx * dx + dy * dy + dz * dz);
    const double excess = std::max(tie.least - distance, distance - tie.most);
    return excess > 0
               ? 1 + static_cast<std::int32_t>(std::min<double>(tension_share * excess, geometry::grid_size))
               : 0;
}

bool Ties::shorten(const Layout& layout) {
    bool any = false;
    for (std::size_t item = 0; item < ties_.size(); ++item) {
        for (Tie& tie : ties_[item]) {
            // Both ends of a tie must come to the very same length.
            const double distance =
                distance_between(model_.problem, layout, std::min<std::size_t>(item, tie.other),
                                 std::max<std::size_t>(item, tie.other));
            if (const double excess = distance / model_.step - tie.most;
                excess > margin && tie.most > tie.least) {
                tie.most = std::max(tie.least, static_cast<float>(tie.most - excess));
                any = true;
            }
        }
    }
    return any;
}

}  // namespace deckplan::arrange
