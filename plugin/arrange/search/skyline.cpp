#include "arrange/search/skyline.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {
namespace {

using geometry::Box;
using geometry::infinity;

constexpr double rounding = 1e-8;  // m

}  // namespace

Floor floor_in(const EmptyShip& empty_ship, std::size_t deck, const Box& frame) {
    DeckSpace space;
    empty_ship.cut_to(deck, {frame.x0, frame.y0, infinity, frame.y1}, space);
    Floor floor;
    for (const geometry::FreeSpace& one : space) {
        std::ranges::stable_sort(floor.emplace_back(one.rectangles()), {}, &Box::x0);
    }
    return floor;
}

Skyline::Gap Skyline::aftmost_gap(double y0) const {
    std::size_t k = 0;
    for (std::size_t other = 1; other < segments_.size(); ++other) {
        k = segments_[other].level < segments_[k].level ? other : k;
    }
    return {k,
            k > 0 ? segments_[k - 1].y1 : y0,
            segments_[k].y1,
            segments_[k].level,
            k > 0 ? segments_[k - 1].level : infinity,
            k + 1 < segments_.size() ? segments_[k + 1].level : infinity};
}

/// Items aft of the gap push its start forward, and those beside it narrow it.
Box Skyline::clear_of_standing(const Gap& gap, double clearance) const {
    Box free{gap.level, gap.y0, infinity, gap.y1};
    for (const Standing& one : standing_) {
        if (one.box.y0 < gap.y1 - rounding && one.box.y1 > gap.y0 + rounding) {
            free.x0 = std::max(free.x0, one.box.x1 + std::max(clearance, one.clearance));
        }
    }
    for (const Standing& one : standing_) {
        const Box kept = one.box.grown(std::max(clearance, one.clearance));
        if (kept.x1 <= free.x0 + rounding) {
            continue;
        }
        if (one.box.y1 <= gap.y0 + rounding) {
            free.y0 = std::max(free.y0, kept.y1);
        } else {
            free.y1 = std::min(free.y1, kept.y0);
        }
    }
    return free;
}

void Skyline::find_windows(const Gap& gap) {
    for (std::size_t k = 0; k < classes_.size(); ++k) {
        auto& [waiting, ahead, open, windows] = classes_[k];
        if (waiting == 0) {
            continue;
        }
        const double clearance = empty_ship_.clearances()[k];
        for (; !ahead.empty() && ahead[0].x0 - clearance <= gap.level + rounding; ahead = ahead.subspan(1)) {
            // A wide rectangle mostly holds the narrow ones' windows, so it goes first.
            open.insert(std::ranges::upper_bound(open, ahead[0].width(), std::greater(), &Box::width),
                        ahead[0]);
        }
        std::erase_if(open, [&](const Box& room) { return room.x1 - gap.level < shortest_ - rounding; });

        Box free = clear_of_standing(gap, clearance);
        free.x1 = free.x0 + longest_ + clearance;
        windows.clear();
        for (std::size_t room = 0; room < open.size() && free.width() >= shortest_ - rounding; ++room) {
            const Box window = open[room].cut_to(free);
            if (std::min(window.length(), window.width()) >= shortest_ - rounding &&
                std::ranges::none_of(windows, [&](const Box& other) { return other.contains(window); })) {
                windows.push_back(window);
                if (window == free) {
                    break;
                }
            }
        }
    }
}

/// The level at which a free rectangle begins that could take an item in this gap, if that is `before`.
double Skyline::next_rectangle(const Gap& gap, double before) const {
    for (std::size_t k = 0; k < classes_.size(); ++k) {
        for (const Box& room : classes_[k].ahead) {
            const double level = room.x0 - empty_ship_.clearances()[k];
            if (classes_[k].waiting == 0 || level >= before) {
                break;
            }
            if (std::min(room.y1, gap.y1) - std::max(room.y0, gap.y0) >= shortest_ - rounding) {
                before = level;
            }
        }
    }
    return before;
}

// An item scores for filling the gap's width, and for ending level with a neighbour.
Skyline::Fit Skyline::best_fit(std::uint32_t deck, Gap& gap) const {
    const int walls = (gap.wall0 < infinity ? 1 : 0) + (gap.wall1 < infinity ? 1 : 0);
    const int perfect = 3 + (walls == 2 && std::abs(gap.wall0 - gap.wall1) > 2 * tolerance_ ? 1 : walls);
    Fit best;
    const auto try_size = [&](std::size_t index, const Box& window, double length, double width,
                              bool swapped) {
        const double spare = window.width() - width;
        if (spare < -rounding || length > window.length() + rounding) {
            return;
        }
        const double end = window.x0 + length;
        const int level = (std::abs(end - gap.wall0) <= tolerance_ ? 1 : 0) +
                          (std::abs(end - gap.wall1) <= tolerance_ ? 1 : 0);
        const int score = spare <= tolerance_            ? 3 + level
                          : spare < shortest_ - rounding ? 0
                                                         : 1 + std::min(level, 1);
        if (score > best.score) {
            best = {score, index, swapped, window};
        }
    };
    const auto try_window = [&](std::size_t index, const Box& window) {
        const Waiting& one = waiting_[index];
        try_size(index, window, one.length, one.width, false);
        if (one.may_turn) {
            try_size(index, window, one.width, one.length, true);
        }
    };
    for (std::size_t index = 0; index < waiting_.size() && best.score < perfect; ++index) {
        const Waiting& one = waiting_[index];
        for (const Box& window : classes_[one.clearance_class].windows) {
            if (!one.confined) {
                try_window(index, window);
                continue;
            }
            for (const Box& confine : empty_ship_.confines(one.item, deck)) {
                if (confine.x0 > window.x0 + rounding) {
                    gap.opens = std::min(gap.opens, confine.x0);
                } else {
                    try_window(index, window.cut_to(confine));
                }
            }
        }
    }
    return best;
}

/// Beside the neighbour that it ends level with, or else beside the one that reaches farther.
Box Skyline::place(const Gap& gap, const Fit& fit) const {
    const Waiting& one = waiting_[fit.waiting];
    const double end = fit.window.x0 + (fit.swapped ? one.width : one.length);
    const double width = fit.swapped ? one.length : one.width;
    const bool low_side = std::abs(end - gap.wall0) <= tolerance_ ||
                          (std::abs(end - gap.wall1) > tolerance_ && gap.wall0 >= gap.wall1);
    const double y0 = low_side ? fit.window.y0 : fit.window.y1 - width;
    return {fit.window.x0, y0, end, y0 + width};
}

void Skyline::raise(const Gap& gap, double y0, double y1, double level) {
    auto at = segments_.begin() + static_cast<std::ptrdiff_t>(gap.segment);
    if (y1 < gap.y1 - rounding) {
        at = segments_.insert(at, {y1, level});
    }
    at->level = level;
    if (y0 > gap.y0 + rounding) {
        at = segments_.insert(at, {y0, gap.level}) + 1;
    }
    const auto merge_with_next = [&](auto first) {
        if (std::abs(first->level - (first + 1)->level) > rounding) {
            return;
        }
        (first + 1)->level = std::max(first->level, (first + 1)->level);
        segments_.erase(first);
    };
    if (at + 1 != segments_.end()) {
        const auto index = at - segments_.begin();
        merge_with_next(at);
        at = segments_.begin() + index;
    }
    if (at != segments_.begin()) {
        merge_with_next(at - 1);
    }
}

void Skyline::pack(std::uint32_t deck, const Box& frame, const Floor& floor, std::span<const Queued> queue,
                   Packed& packed) {
    const Problem& problem = empty_ship_.problem();
    classes_.resize(floor.size());
    for (std::size_t k = 0; k < floor.size(); ++k) {
        classes_[k].waiting = 0;
        classes_[k].ahead = floor[k];
        classes_[k].open.clear();
    }
    waiting_.clear();
    shortest_ = infinity;
    longest_ = 0;
    for (const Queued& queued : queue) {
        const Item& item = problem.items[queued.item];
        const Envelopes& envelopes = empty_ship_.envelopes(queued.item);
        const Box& box = envelopes.boxes[queued.turned ? 1 : 0];
        waiting_.push_back({box.length(), box.width(), queued.item,
                            static_cast<std::uint8_t>(empty_ship_.class_of(queued.item)), queued.turned,
                            envelopes.differ, item.zone || problem.site(queued.item, deck).ceilings > 0});
        ++classes_[waiting_.back().clearance_class].waiting;
        shortest_ = std::min({shortest_, box.length(), box.width()});
        longest_ = std::max({longest_, box.length(), box.width()});
    }
    segments_.assign(1, {frame.y1, frame.x0});

    standing_.clear();
    packed.placed.clear();

    const double widest = empty_ship_.widest_clearance();
    while (!waiting_.empty()) {
        Gap gap = aftmost_gap(frame.y0);
        Fit fit;
        if (gap.y1 - gap.y0 >= shortest_ - rounding) {
            std::erase_if(standing_, [&](const Standing& one) { return one.box.x1 + widest <= gap.level; });
            find_windows(gap);
            fit = best_fit(deck, gap);
        }
        if (fit.score < 0) {
            const double level = next_rectangle(gap, std::min({gap.wall0, gap.wall1, gap.opens}));
            if (level == infinity) {
                break;
            }
            raise(gap, gap.y0, gap.y1, level);
            continue;
        }
        const Waiting& one = waiting_[fit.waiting];
        const Item& item = problem.items[one.item];
        const Box box = place(gap, fit);
        const Envelopes& envelopes = empty_ship_.envelopes(one.item);
        const std::size_t turned = one.turned != fit.swapped ? 1 : 0;
        const auto [x, y] = box.centre() - envelopes.boxes[turned].centre();
        packed.placed.emplace_back(one.item, Placement{x, y, deck, envelopes.rotations[turned]});
        if (widest > 0) {
            standing_.push_back({box, item.clearance});
        }
        raise(gap, box.y0, box.y1, box.x1);
        --classes_[one.clearance_class].waiting;
        waiting_.erase(waiting_.begin() + static_cast<std::ptrdiff_t>(fit.waiting));
    }
    packed.left_out.resize(waiting_.size());
    std::ranges::transform(waiting_, packed.left_out.begin(), &Waiting::item);
}

}  // namespace deckplan::arrange
