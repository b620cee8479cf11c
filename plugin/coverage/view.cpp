#include "coverage/view.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace deckplan::coverage {
namespace {

constexpr double on_edge = 1e-8;  // m: an eye so near an edge is on it
constexpr double no_angle = 1e-12;

/// The nearest edge that the ray enters `blocks` by.
Rim rim_towards(Point eye, const geometry::Region& blocks, double angle) {
    const Point ray{std::cos(angle), std::sin(angle)};
    if (blocks.area() > 0 && blocks.contains({eye.x + 1e-5 * ray.x, eye.y + 1e-5 * ray.y})) {
        return {0};
    }
    Rim rim;
    double nearest = infinity;
    for (const geometry::Ring& ring : blocks.rings()) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point a{ring[k].x - eye.x, ring[k].y - eye.y};
            const Point b{ring[(k + 1) % ring.size()].x - eye.x, ring[(k + 1) % ring.size()].y - eye.y};
            if (ray.x * a.y - ray.y * a.x < 0 || ray.x * b.y - ray.y * b.x >= 0) {
                continue;
            }
            const double length = std::hypot(b.x - a.x, b.y - a.y);
            const Point inward{(a.y - b.y) / length, (b.x - a.x) / length};
            const double distance = inward.x * a.x + inward.y * a.y;
            if (const double along = distance / (inward.x * ray.x + inward.y * ray.y);
                distance > on_edge && along < nearest) {
                nearest = along;
                rim = {distance, true, std::atan2(inward.y, inward.x)};
            }
        }
    }
    return rim;
}

/// Calls `cut` with each direction in which the two rims are equally far.
template <class Cut>
void crossings(const Rim& one, const Rim& other, const Cut& cut) {
    if (one.straight && other.straight) {
        const double x = other.distance * std::cos(one.normal) - one.distance * std::cos(other.normal);
        const double y = other.distance * std::sin(one.normal) - one.distance * std::sin(other.normal);
        cut(std::atan2(x, -y));
        cut(std::atan2(-x, y));
    } else if (one.straight || other.straight) {
        const Rim& line = one.straight ? one : other;
        if (const double radius = (one.straight ? other : one).distance;
            line.distance < radius && radius < infinity) {
            cut(line.normal - std::acos(line.distance / radius));
            cut(line.normal + std::acos(line.distance / radius));
        }
    }
}

/// Draws a field's boundary from its outer rim, which it is given piece by piece, anticlockwise.
class Pen {
  public:
    Pen(Point eye, const Fan& field, const geometry::Layer& layer, geometry::Curves& curves)
        : eye_(eye),
          inner_(field.nearest),
          layer_(layer),
          curves_(curves),
          from_(field.axis - field.opening / 2),
          to_(from_) {}

    /// A rim at no distance is where nothing is seen.
    void go_on(double to, const Rim& rim) {
        if (!(rim == rim_)) {
            draw();
            if (rim.distance == 0) {
                close();
            }
            from_ = to_;
            rim_ = rim;
        }
        to_ = to;
    }

  private:
    [[nodiscard]] Point at(double angle, double distance) const {
        return {eye_.x + distance * std::cos(angle), eye_.y + distance * std::sin(angle)};
    }

    void draw() {
        if (rim_.distance == 0) {
            return;
        }
        if (!is_open_) {
            is_open_ = true;
            start_ = from_;
            last_ = at(from_, inner_);
        }
        const Point first = at(from_, rim_.at(from_));
        curves_.add_line(last_, first, layer_);
        last_ = at(to_, rim_.at(to_));
        rim_.straight ? curves_.add_line(first, last_, layer_)
                      : curves_.add_arc(eye_, rim_.distance, from_, to_, layer_);
    }

    void close() {
        if (is_open_) {
            curves_.add_line(last_, at(to_, inner_), layer_);
            curves_.add_arc(eye_, inner_, to_, start_, layer_);
            is_open_ = false;
        }
    }

    Point eye_;
    double inner_;
    const geometry::Layer& layer_;
    geometry::Curves& curves_;
    double from_;  // of the piece that is not drawn yet
    double to_;
    Rim rim_{0};
    bool is_open_ = false;
    double start_ = 0;  // of the part that is open
    Point last_;
};

}  // namespace

double wrapped(double angle) {
    const double rest = angle - full_turn * std::floor(angle / full_turn);
    return rest < full_turn ? rest : 0;
}

View::View(Point eye, const geometry::Region& blocks) : eye_(eye) {
    std::vector<double> ends{full_turn};
    for (const geometry::Ring& ring : blocks.rings()) {
        for (const Point& corner : ring) {
            ends.push_back(wrapped(std::atan2(corner.y - eye.y, corner.x - eye.x)));
        }
    }
    std::ranges::sort(ends);
    double start = 0;
    for (const double end : ends) {
        if (end - start > 1e-9) {
            const Rim rim = rim_towards(eye, blocks, (start + end) / 2);
            if (wedges_.empty() || !(wedges_.back().rim == rim)) {
                wedges_.push_back({end, rim});
            }
            wedges_.back().end = start = end;
        }
    }
    wedges_.back().end = full_turn;
}

double View::sight(double angle) const {
    return std::ranges::upper_bound(wedges_, wrapped(angle), {}, &Wedge::end)->rim.at(angle);
}

void View::outline(const Fan& field, const geometry::Layer& layer, geometry::Curves& curves) const {
    if (field.opening <= no_angle || field.range <= 0) {
        return;
    }
    const Rim own{field.range, field.triangle, field.axis};
    const Rim inner{field.nearest};
    Pen pen(eye_, field, layer, curves);
    double from = field.axis - field.opening / 2;
    const double end = from + field.opening;
    auto wedge = std::ranges::upper_bound(wedges_, wrapped(from), {}, &Wedge::end);
    for (double turns = from - wrapped(from); from < end - no_angle;) {
        const double to = std::min(end, turns + wedge->end);
        std::array<double, 7> cuts{};
        std::size_t count = 0;
        const auto cut = [&](double angle) {
            if (const double ahead = wrapped(angle - from); ahead < to - from) {
                cuts.at(count++) = from + ahead;
            }
        };
        crossings(own, wedge->rim, cut);
        crossings(own, inner, cut);
        crossings(wedge->rim, inner, cut);
        cuts.at(count++) = to;
        std::ranges::sort(std::span(cuts).first(count));
        for (const double next : std::span(cuts).first(count)) {
            if (next - from > no_angle) {
                // Two rims may touch in the very middle.
                const double probe = from + (next - from) * (std::numbers::sqrt2 - 1);
                const Rim& nearer = own.at(probe) <= wedge->rim.at(probe) ? own : wedge->rim;
                pen.go_on(next, nearer.at(probe) > field.nearest ? nearer : Rim{0});
                from = next;
            }
        }
        if (++wedge == wedges_.end()) {
            wedge = wedges_.begin();
            turns += full_turn;
        }
    }
    pen.go_on(end, {0});
}

}  // namespace deckplan::coverage
