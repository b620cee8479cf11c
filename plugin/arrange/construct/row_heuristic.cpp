#include "arrange/construct/row_heuristic.hpp"

#include <algorithm>

#include "arrange/construct/packer.hpp"
#include "arrange/evaluation/checks.hpp"
#include "geometry/collision/box_set.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

/// The rows of one deck. Each item takes its own clearance with it, so those in rows cannot collide.
class Rows {
  public:
    Rows(const Problem& problem, std::uint32_t deck, const Box& mid_body)
        : problem_(problem),
          deck_(deck),
          mid_body_(mid_body),
          drop_{mid_body.x1, mid_body.y1},
          starboard_(mid_body.y1) {
        for (const Item& item : problem.items) {
            if (item.fixed && item.present && item.present->deck == deck) {
                fixed_.emplace_back(item.envelope(*item.present), item.clearance);
            }
        }
    }

    /// The next place in this row or, failing that, in a new one.
    std::optional<Placement> add(std::size_t item, double rotation) {
        auto at = along_row(item, rotation, drop_);
        if (!at) {
            at = along_row(item, rotation, {mid_body_.x1, starboard_});
            if (!at) {
                return std::nullopt;
            }
            drop_.y = starboard_;
        }
        const Box needed = problem_.items[item].envelope(*at).grown(problem_.items[item].clearance);
        drop_.x = needed.x0;
        starboard_ = std::min(starboard_, needed.y0);
        return at;
    }

  private:
    /// The first free place aft of `drop`, which is the forward port corner of the item with its clearance.
    [[nodiscard]] std::optional<Placement> along_row(std::size_t index, double rotation,
                                                     geometry::Point drop) const {
        const Item& item = problem_.items[index];
        const Box needed = item.envelope({.rotation = rotation}).grown(item.clearance);
        Placement at{drop.x - needed.x1, drop.y - needed.y1, deck_, rotation};
        const auto in_the_way = [&](const auto& fixed) {
            return geometry::shortfall(item.envelope(at), item.clearance, fixed.first, fixed.second) > 0;
        };
        while (problem_.ship.decks[deck_].outline.protrusion(item.envelope(at).grown(item.clearance)) == 0) {
            if (stands_well(problem_, index, at) && std::ranges::none_of(fixed_, in_the_way)) {
                return at;
            }
            at.x -= mid_body_.length() / 200;
        }
        return std::nullopt;
    }

    const Problem& problem_;
    std::uint32_t deck_;
    Box mid_body_;
    geometry::Point drop_;
    double starboard_;                           // the least y that a row reaches
    std::vector<std::pair<Box, double>> fixed_;  // footprints and clearances
};

std::pair<geometry::Point, double> tightest(const Spot& spot) {
    return {{spot.centres.x1, spot.centres.y1}, std::min(spot.centres.length(), spot.centres.width())};
}

}  // namespace

RowHeuristic::RowHeuristic(const EmptyShip& empty_ship) : empty_ship_(empty_ship) {
    for (const ship::Deck& deck : empty_ship.problem().ship.decks) {
        const Box& bounds = deck.outline.bounds();
        const auto inside = geometry::FreeSpace::inside(deck.outline, bounds.width() / 40, 0);
        mid_bodies_.push_back(inside.rectangles().empty()
                                  ? bounds
                                  : *std::ranges::max_element(inside.rectangles(), {}, &Box::area));
    }
}

Layout RowHeuristic::lay_out(const Assignment& assignment, search::Random& random,
                             const std::function<bool()>& stop) const {
    const Problem& problem = empty_ship_.problem();
    std::vector<Rows> rows;
    rows.reserve(mid_bodies_.size());
    for (std::uint32_t deck = 0; deck < mid_bodies_.size(); ++deck) {
        rows.emplace_back(problem, deck, mid_bodies_[deck]);
    }
    auto order = movable_items(problem);
    random.shuffle(std::span(order));

    Layout layout = present_layout(problem);
    std::vector<std::size_t> lined_up;
    std::vector<std::size_t> left_over;
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
        const std::size_t item = order[turn];
        const auto& decks = empty_ship_.decks_for(item);
        layout[item].deck = assignment.empty() ? decks[turn % decks.size()] : assignment[item];
        const auto at =
            stop() ? std::nullopt
                   : rows[layout[item].deck].add(item, problem.items[item].rotation_for(random.chance(0.5)));
        layout[item] = at.value_or(layout[item]);
        (at ? lined_up : left_over).push_back(item);
    }
    if (left_over.empty()) {
        return layout;
    }

    Packer packer(empty_ship_, stop);
    for (const std::size_t item : lined_up) {
        packer.place(item, layout[item]);
    }
    std::ranges::stable_sort(left_over, std::greater(),
                             [&](std::size_t item) { return problem.items[item].area(); });
    for (const std::size_t item : left_over) {
        packer.place_near(item, layout[item].deck, assignment.empty(), tightest);
    }
    return packer.layout();
}

}  // namespace deckplan::arrange
