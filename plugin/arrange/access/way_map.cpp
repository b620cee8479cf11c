#include "arrange/access/way_map.hpp"

#include <bit>

#include "search/control/random.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Point;

struct WaySettings {
    double per_item = 0.5;         // the violation of an item that has no good way
    double per_cut = 2;            // and of two entrances that are cut off from each other
    double start_allowance = 2.5;  // in widths, by which a walk is longer than its steps on the grid
};
constexpr WaySettings way_settings;

/// Where a convex ring with `radius` around it meets the line at `x`. Its corners count as pointed, within
/// its box.
std::pair<double, double> span_at(const geometry::Ring& ring, const geometry::Box& box, double radius,
                                  double x) {
    std::pair span(box.y0, x < box.x0 || x > box.x1 ? box.y0 : box.y1);
    for (std::size_t k = 0; k < ring.size() && span.first < span.second; ++k) {
        const Point along = ring[(k + 1) % ring.size()] - ring[k];
        const double room = radius * norm(along) - along.y * (x - ring[k].x);
        if (std::abs(along.x) < 1e-12) {
            span.second = room < 0 ? span.first : span.second;
        } else if (along.x > 0) {
            span.first = std::max(span.first, ring[k].y - room / along.x);
        } else {
            span.second = std::min(span.second, ring[k].y - room / along.x);
        }
    }
    return span;
}

}  // namespace

WayMap::WayMap(const Problem& problem)
    : problem_(problem),
      access_(problem.access.value_or(Access{})),
      footprints_(problem.items.size()),
      floors_(problem.way_grids.size()) {
    for (std::size_t deck = 0; deck < floors_.size(); ++deck) {
        floors_[deck].counts.fill(Bits(problem.way_grids[deck].open.size()));
    }
}

void WayMap::set(std::uint32_t item, const std::optional<Placement>& at) {
    Footprint& footprint = footprints_[item];
    if (footprint.at == at) {
        return;
    }
    if (footprint.at) {
        count(footprint, floors_[footprint.at->deck], false);
    }
    footprint.at = at;
    if (at) {
        draw(item, *at);
        count(footprint, floors_[at->deck], true);
    }
}

void WayMap::draw(std::uint32_t item, const Placement& at) {
    const Item& thing = problem_.items[item];
    const WayGrid& grid = problem_.way_grids[at.deck];
    const Outline outline = thing.outline(at);
    const geometry::Box& body = outline.bounds();
    // Between two points, a way passes a little nearer to what is round.
    const double radius = access_.radius() +
                          (outline.is_square() ? 0.002 : grid.step * grid.step / (2 * access_.width) + 0.002);
    const std::size_t first = grid.column_from(body.x0 - radius - 2 * grid.step);
    const std::size_t end = grid.column_from(body.x1 + radius + 2 * grid.step);

    Footprint& footprint = footprints_[item];
    const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
    footprint.key =
        search::Random(item).branch(bits(at.x)).branch(bits(at.y)).branch(bits(at.rotation)).bits();
    footprint.first = first * grid.words;
    footprint.taken.assign((end - first) * grid.words, 0);
    footprint.goal = footprint.taken;
    const auto fill = [&](Bits& into, const geometry::Box& box, const auto& span_of) {
        for (std::size_t column = std::max(first, grid.column_from(box.x0));
             column < std::min(end, grid.column_from(box.x1)); ++column) {
            const auto [y0, y1] = span_of(grid.x_of(column));
            grid.set_between(&into[(column - first) * grid.words], y0, y1);
        }
    };
    const auto fill_box = [&](Bits& into, const geometry::Box& box) {
        fill(into, box, [&](double /*x*/) { return std::pair(box.y0, box.y1); });
    };

    if (outline.is_square()) {
        fill_box(footprint.taken, body.grown(radius));
    } else if (thing.shape.is_circle()) {
        fill(footprint.taken, body.grown(radius), [&](double x) {
            const double half = std::sqrt(
                std::max(std::pow(thing.shape.length / 2 + radius, 2) - std::pow(x - at.x, 2), 0.0));
            return std::pair(at.y - half, at.y + half);
        });
    } else {
        for (const geometry::Ring& own : thing.shape.form->pieces) {
            const geometry::Ring piece = outline.pose()(own);
            const geometry::Box box = geometry::bounds_of(piece).grown(radius);
            fill(footprint.taken, box, [&](double x) { return span_at(piece, box, radius, x); });
        }
    }
    if (thing.access < Side::any) {
        fill_box(footprint.goal,
                 geometry::Box::around(outline.pose()(thing.shape.before(thing.access, access_.width / 2)),
                                       2 * grid.step, 2 * grid.step));
    } else if (outline.is_square()) {
        // Off its corners, the box that stands in for the round ones is too far from it.
        const geometry::Box core = body.joined(geometry::Box::around(body.centre(), grid.step, grid.step));
        fill_box(footprint.goal, {body.x0 - radius, core.y0, body.x1 + radius, core.y1});
        fill_box(footprint.goal, {core.x0, body.y0 - radius, core.x1, body.y1 + radius});
    } else {
        footprint.goal = footprint.taken;
    }
}

void WayMap::count(const Footprint& footprint, Floor& floor, bool adds) {
    floor.key ^= footprint.key;
    for (std::size_t k = 0; k < footprint.taken.size(); ++k) {
        std::uint64_t carry = footprint.taken[k];
        for (std::size_t digit = 0; digit < count_bits && carry != 0; ++digit) {
            std::uint64_t& word = floor.counts[digit][footprint.first + k];
            word ^= carry;
            carry &= adds ? ~word : word;
        }
    }
}

bool WayMap::is_reached(std::uint32_t item, const WayGrid& grid) const {
    const Footprint& footprint = footprints_[item];
    const bool needs_all = problem_.items[item].access < Side::any;
    bool found = false;
    for (std::size_t k = 0; k < footprint.goal.size() && (needs_all || !found); ++k) {
        if (const std::uint64_t goal = footprint.goal[k]; goal != 0) {
            const std::size_t word = footprint.first + k;
            const std::uint64_t clear = goal & (free_[word] | (single_[word] & footprint.taken[k]));
            if (needs_all && clear != goal) {
                return false;
            }
            const std::uint64_t own = reached_[word];
            found |= (clear &
                      (own | own << 1U | own >> 1U | reached_[word - 1] >> 63U | reached_[word + 1] << 63U |
                       reached_[word - grid.words] | reached_[word + grid.words])) != 0;
        }
    }
    return found;
}

void WayMap::start_from(const WayGrid& grid, std::size_t but) {
    reached_.assign(free_.size(), 0);
    for (std::size_t entrance = 0; entrance < grid.entrances.size(); ++entrance) {
        for (std::size_t word = 0; entrance != but && word < free_.size(); ++word) {
            reached_[word] |= grid.entrances[entrance].start[word] & free_[word];
        }
    }
}

void WayMap::judge(std::uint32_t deck, Verdict& verdict) {
    const WayGrid& grid = problem_.way_grids[deck];
    const auto& counts = floors_[deck].counts;
    free_.resize(grid.open.size());
    single_.resize(grid.open.size());
    for (std::size_t word = 0; word < free_.size(); ++word) {
        single_[word] = grid.open[word] & ~(counts[1][word] | counts[2][word] | counts[3][word] |
                                            counts[4][word] | counts[5][word]);
    }
    for (std::size_t word = 0; word < free_.size(); ++word) {
        free_[word] = (single_[word] & ~counts[0][word]) | (grid.always_open[word] & grid.open[word]);
    }

    verdict.violation = {};
    verdict.cut_off.clear();
    const auto add = [&](double amount) {
        verdict.violation.amount += amount;
        ++verdict.violation.count;
    };
    const auto check_items = [&](const auto& is_excused) {
        for (std::uint32_t item = 0; item < footprints_.size(); ++item) {
            const auto& at = footprints_[item].at;
            if (at && at->deck == deck && problem_.items[item].access != Side::none &&
                !is_reached(item, grid) && !is_excused(item, *at)) {
                verdict.cut_off.push_back(item);
                add(way_settings.per_item);
            }
        }
    };
    const auto never = [](std::uint32_t /*item*/, const Placement& /*at*/) { return false; };

    // Each entrance must be reached by the time that its turn comes, unless it is the first of its part of
    // the deck.
    reached_.assign(free_.size(), 0);
    for (std::size_t first = 0; first < grid.entrances.size(); ++first) {
        for (std::size_t k = first; k < grid.entrances.size(); ++k) {
            if (grid.entrances[k].joins != first) {
                continue;
            }
            const Bits& start = grid.entrances[k].start;
            const auto meets = [&](const Bits& bits) {
                return !std::ranges::equal(start, bits,
                                           [](std::uint64_t a, std::uint64_t b) { return (a & b) == 0; });
            };
            if (k != first && meets(reached_)) {
                continue;
            }
            if (k != first || !meets(free_)) {
                add(way_settings.per_cut);
            }
            grid.flood_from_one(start, free_, reached_);
        }
    }
    check_items(never);
    if (access_.max_distance < geometry::infinity) {
        start_from(grid, grid.entrances.size());
        grid.spread(free_, access_.max_distance - way_settings.start_allowance * access_.width, reached_);
        check_items(never);
    }
    for (std::size_t blocked = 0; access_.two_escapes && blocked < grid.entrances.size(); ++blocked) {
        const Bits whole = free_;
        for (std::size_t word = 0; word < free_.size(); ++word) {
            free_[word] &= ~grid.entrances[blocked].blocked[word];
        }
        start_from(grid, blocked);
        grid.flood(free_, reached_);
        const Point entrance = problem_.ship.decks[deck].entrances[blocked].at;
        check_items([&](std::uint32_t item, const Placement& at) {
            return geometry::distance_between(problem_.items[item].outline(at).figure(), {{&entrance, 1}}) <=
                   access_.lost_radius();
        });
        free_ = whole;
    }
}

search::Violation WayMap::judge() {
    search::Violation sum;
    for (std::uint32_t deck = 0; deck < floors_.size(); ++deck) {
        auto& [latest, other] = floors_[deck].verdicts;
        if (latest.key != floors_[deck].key) {
            std::swap(latest, other);
        }
        if (latest.key != floors_[deck].key) {
            judge(deck, latest);
            latest.key = floors_[deck].key;
        }
        sum += latest.violation;
    }
    return sum;
}

std::vector<std::uint32_t> WayMap::cut_off() const {
    std::vector<std::uint32_t> items;
    for (const Floor& floor : floors_) {
        items.insert(items.end(), floor.verdicts[0].cut_off.begin(), floor.verdicts[0].cut_off.end());
    }
    return items;
}

}  // namespace deckplan::arrange
