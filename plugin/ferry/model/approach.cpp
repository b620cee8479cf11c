#include "ferry/model/approach.hpp"

#include <algorithm>
#include <functional>

namespace deckplan::ferry {
namespace {

constexpr int even_stations = 64;

bool holds(std::span<const Interval> intervals, double value, double margin = rounding) {
    return std::ranges::any_of(intervals, [&](const Interval& one) {
        return one.low - margin <= value && value <= one.high + margin;
    });
}

/// Adds what can be reached within `free` from `sides`, by a shift of up to `shift`.
void spread(std::span<const Interval> sides, const Interval& free, double shift,
            std::vector<Interval>& next) {
    for (const Interval& side : sides) {
        if (side.high < free.low || side.low > free.high) {
            continue;
        }
        const Interval wider{std::max(side.low - shift, free.low), std::min(side.high + shift, free.high)};
        if (!next.empty() && wider.low <= next.back().high) {
            next.back().high = wider.high;
        } else {
            next.push_back(wider);
        }
    }
}

/// Drives a point from `from` down to the least of `stops`, past `obstacles`, and calls `visit(level, sides)`
/// at each stop and wherever an obstacle starts or ends. `sides` becomes where it can be at the end.
template <class Visit>
void sweep(std::vector<Box> obstacles, double from, std::vector<double> stops, double max_shift,
           std::vector<Interval>& sides, const Visit& visit) {
    const double to = std::ranges::min(stops);
    stops.reserve(stops.size() + 2 * obstacles.size());
    for (const Box& obstacle : obstacles) {
        for (const double end : {obstacle.x0, obstacle.x1}) {
            if (to < end && end < from) {
                stops.push_back(end);
            }
        }
    }
    std::ranges::sort(stops, std::greater{});
    std::ranges::sort(obstacles, std::greater{}, &Box::x1);
    // Those that the point is passing are kept at the front, from port to starboard.
    auto passing_end = obstacles.begin();
    auto coming = obstacles.begin();
    std::vector<Interval> next;
    next.reserve(sides.capacity());
    for (auto at = stops.begin(); at != stops.end() && !sides.empty(); ++at) {
        const double stop = *at;
        if (stop >= from) {
            continue;
        }
        passing_end =
            std::remove_if(obstacles.begin(), passing_end, [&](const Box& one) { return one.x0 >= from; });
        for (; coming != obstacles.end() && coming->x1 > stop; ++coming) {
            if (const Box obstacle = *coming; obstacle.x0 < from) {
                auto place = passing_end++;
                for (; place != obstacles.begin() && (place - 1)->y0 > obstacle.y0; --place) {
                    *place = *(place - 1);
                }
                *place = obstacle;
            }
        }
        const double shift = max_shift * (from - stop);
        double low = -infinity;
        next.clear();
        for (const Box& obstacle : std::span(obstacles.begin(), passing_end)) {
            if (low <= obstacle.y0) {
                spread(sides, {low, obstacle.y0}, shift, next);
            }
            low = std::max(low, obstacle.y1);
        }
        spread(sides, {low, infinity}, shift, next);
        sides.swap(next);
        from = stop;
        visit(stop, sides);
    }
}

/// The place in `before` from which the shortest shift leads to `y`, which is in `after`.
double origin_of(double y, std::span<const Interval> before, std::span<const Interval> after) {
    const Interval own = std::ranges::min(
        after, {}, [&](const Interval& one) { return std::abs(std::clamp(y, one.low, one.high) - y); });
    double nearest = infinity;
    for (const Interval& side : before) {
        if (const double low = std::max(side.low, own.low), high = std::min(side.high, own.high);
            low <= high) {
            const double place = std::clamp(y, low, high);
            nearest = std::abs(place - y) < std::abs(nearest - y) ? place : nearest;
        }
    }
    return nearest;
}

/// Along a slanting wall a way has many small steps. They are joined where that adds little, and nothing that
/// is parked.
void lengthen(std::vector<Box>& way, std::size_t first, const Box& box, std::span<const Box> parked) {
    constexpr double little = 0.3;  // m²
    if (way.size() > first) {
        const Box joined = way.back().joined(box);
        const Box core = joined.grown(-graze - 10 * rounding);
        if (joined.area() <= way.back().area() + box.area() - way.back().cut_to(box).area() + little &&
            std::ranges::none_of(parked, [&](const Box& other) { return other.meets(core); })) {
            way.back() = joined;
            return;
        }
    }
    way.push_back(box);
}

}  // namespace

Approach::Approach(std::shared_ptr<const std::vector<Box>> walls, const Box& gate, double length,
                   double width, double max_shift)
    : walls_(std::move(walls)), length_(length), width_(width), max_shift_(max_shift) {
    std::vector<Interval> sides;
    if (width <= gate.width() + rounding) {
        sides.push_back({gate.y0 - rounding, gate.y1 - width + rounding});
    }
    stations_.push_back({gate.x1, sides});
    std::vector<double> stops;
    stops.reserve(even_stations);
    for (int k = 0; k < even_stations; ++k) {
        stops.push_back(gate.x0 + gate.length() * k / even_stations);
    }
    std::vector<Box> obstacles;
    add_obstacles(*walls_, gate.x0, gate.x1, obstacles);
    sweep(std::move(obstacles), gate.x1, std::move(stops), max_shift, sides,
          [&](double level, const std::vector<Interval>& now) {
              stations_.push_back({level, now});
          });
}

const Approach::Station& Approach::station_behind(double level) const {
    return *(std::partition_point(stations_.begin() + 1, stations_.end(),
                                  [&](const Station& station) { return station.level >= level; }) -
             1);
}

void Approach::add_obstacles(std::span<const Box> boxes, double x0, double x1,
                             std::vector<Box>& obstacles) const {
    for (const Box& box : boxes) {
        const Box grown = Box{box.x0 - length_, box.y0 - width_, box.x1, box.y1}.grown(-graze);
        if (grown.x1 > x0 && grown.x0 < x1) {
            obstacles.push_back(grown);
        }
    }
}

bool Approach::goes_straight_to(const Box& bay, double tail, double clear_to) const {
    const Station& station = station_behind(std::max(tail, bay.x0));
    const Box way = Box{bay.x0, bay.y0, station.level + length_, bay.y1}.grown(-graze);
    return holds(station.sides, bay.y0) &&
           (way.x1 <= clear_to ||
            std::ranges::none_of(*walls_, [&](const Box& wall) { return wall.meets(way); }));
}

bool Approach::may_reach(const Box& bay) const {
    const Station& station = station_behind(bay.x0);
    const double ahead = station.level - bay.x0;
    return holds(station.sides, bay.y0, rounding + (ahead > 0 ? max_shift_ * ahead : 0));
}

bool Approach::is_in_line(const Box& bay) const {
    return goes_straight_to(bay, stations_[0].level, -infinity);
}

template <class Visit>
bool Approach::drives_on(const Station& station, const Box& bay, std::span<const Box> parked,
                         const Visit& visit) const {
    std::vector<Box> obstacles;
    obstacles.reserve(32);
    add_obstacles(*walls_, bay.x0, station.level, obstacles);
    add_obstacles(parked, bay.x0, station.level, obstacles);
    std::vector<Interval> sides;
    sides.reserve(8);
    sides.assign(station.sides.begin(), station.sides.end());
    sweep(std::move(obstacles), station.level, {bay.x0}, max_shift_, sides, visit);
    return holds(sides, bay.y0);
}

bool Approach::reaches(const Box& bay, double tail, std::span<const Box> parked) const {
    const Box way = Box{bay.x0, bay.y0, infinity, bay.y1}.grown(-graze);
    if (std::ranges::none_of(parked, [&](const Box& other) { return other.meets(way); }) &&
        goes_straight_to(bay, tail, -infinity)) {
        return true;
    }
    return may_reach(bay) &&
           drives_on(station_behind(std::max(tail, bay.x0)), bay, parked, [](double, const auto&) {});
}

bool Approach::add_way(const Box& bay, double tail, std::span<const Box> parked,
                       std::vector<Box>& way) const {
    const Station& last_known = station_behind(std::max(tail, bay.x0));
    std::vector<Station> further;
    if (!drives_on(last_known, bay, parked, [&](double level, const std::vector<Interval>& sides) {
            further.push_back({level, sides});
        })) {
        return false;
    }
    const auto known = static_cast<std::size_t>(&last_known - stations_.data()) + 1;
    const auto station = [&](std::size_t k) -> const Station& {
        return k < known ? stations_[k] : further[k - known];
    };
    const std::size_t first = way.size();
    double y = bay.y0;
    double nose = bay.x0;
    for (std::size_t k = known + further.size() - 1; k > 0; --k) {
        const Station& before = station(k - 1);
        if (holds(before.sides, y)) {
            continue;
        }
        const double next = origin_of(y, before.sides, station(k).sides);
        const double turn = std::max(station(k).level, before.level - std::abs(next - y) / max_shift_);
        lengthen(way, first, {nose, y, turn + length_, y + width_}, parked);
        lengthen(way, first, {turn, std::min(y, next), before.level + length_, std::max(y, next) + width_},
                 parked);
        y = next;
        nose = before.level;
    }
    lengthen(way, first, {nose, y, stations_[0].level + length_, y + width_}, parked);
    return true;
}

}  // namespace deckplan::ferry
