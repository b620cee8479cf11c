#include "geometry/shapes/overlay.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

namespace deckplan::geometry {
namespace {

using std::numbers::pi;

constexpr double thinnest = 1e-10;  // m: of a slab

Layer signed_by(const Layer& layer, bool forward) {
    return forward ? layer : Layer{-layer.cover, -layer.region, -layer.weight};
}

/// Calls `cut(x)` where the two lines or whole circles cross or touch.
template <class Cut>
void cross(const Curve& a, const Curve& b, const Cut& cut) {
    if (a.radius == 0 && b.radius == 0) {
        if (a.slope != b.slope) {
            // The steeper one is not followed beyond its own ends.
            const Curve& steep = std::abs(a.slope) > std::abs(b.slope) ? a : b;
            const Curve& flat = &steep == &a ? b : a;
            cut(steep.origin.x + (flat.y_at(steep.origin.x) - steep.origin.y) / (steep.slope - flat.slope));
        }
        return;
    }
    const Curve& arc = a.radius > 0 ? a : b;
    const Curve& other = a.radius > 0 ? b : a;
    // The chord lies `distance` from the arc's centre along `normal`.
    Point normal{other.origin.x - arc.origin.x, other.origin.y - arc.origin.y};
    double distance = 0;
    if (other.radius == 0) {
        const double length = std::sqrt(1 + other.slope * other.slope);
        distance = (normal.y - other.slope * normal.x) / length;
        normal = {-other.slope / length, 1 / length};
    } else if (const double apart = std::sqrt(normal.x * normal.x + normal.y * normal.y); apart > thinnest) {
        distance = (apart * apart + arc.radius * arc.radius - other.radius * other.radius) / (2 * apart);
        normal = {normal.x / apart, normal.y / apart};
    } else {
        return;
    }
    if (std::abs(distance) <= arc.radius * (1 + 1e-9)) {
        const double half = std::sqrt(std::max(0.0, arc.radius * arc.radius - distance * distance));
        for (const double sign : {-1.0, 1.0}) {
            if ((distance * normal.y - sign * half * normal.x) * arc.slope >= -1e-6) {
                cut(arc.origin.x + distance * normal.x + sign * half * normal.y);
            }
        }
    }
}

/// Along the curve from one x to another.
void trace(const Curve& curve, double from, double to, Ring& ring) {
    ring.push_back({from, curve.y_at(from)});
    if (curve.radius > 0) {
        const auto angle = [&](double x) {
            return std::acos(std::clamp((x - curve.origin.x) / curve.radius, -1.0, 1.0));
        };
        const int chords = static_cast<int>(std::abs(angle(to) - angle(from)) * 90 / pi) + 1;
        for (int k = 1; k < chords; ++k) {
            const double x =
                curve.origin.x +
                curve.radius * std::cos(std::lerp(angle(from), angle(to), k / static_cast<double>(chords)));
            ring.push_back({x, curve.y_at(x)});
        }
    }
    ring.push_back({to, curve.y_at(to)});
}

Point centroid_of(std::span<const Ring> rings) {
    Point moment;
    double twice = 0;
    const Point base = rings[0][0];
    for (const Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point a{ring[k].x - base.x, ring[k].y - base.y};
            const Point b{ring[(k + 1) % ring.size()].x - base.x, ring[(k + 1) % ring.size()].y - base.y};
            const double part = a.x * b.y - b.x * a.y;
            moment = {moment.x + part * (a.x + b.x), moment.y + part * (a.y + b.y)};
            twice += part;
        }
    }
    return twice > 0 ? Point{base.x + moment.x / (3 * twice), base.y + moment.y / (3 * twice)} : base;
}

/// Clipper sweeps along y, where it would meet every slab at once, so it gets the cells turned.
std::vector<Ring> joined(std::vector<Ring> cells) {
    const auto turned = [](std::vector<Ring> rings, double sign) {
        for (Ring& ring : rings) {
            for (Point& point : ring) {
                point = {-sign * point.y, sign * point.x};
            }
        }
        return rings;
    };
    return turned(filled(turned(std::move(cells), 1)), -1);
}

struct Cell {
    double x0;
    double x1;
    const Curve* lower;
    const Curve* upper;
    double weight;
};

/// Whether two cells, of one slab or of two that follow each other, share more than a point.
bool adjoin(const Cell& before, const Cell& cell) {
    constexpr double least = 1e-7;  // m
    if (before.x0 == cell.x0) {
        return cell.lower->integral(cell.x0, cell.x1) - before.upper->integral(cell.x0, cell.x1) <
               least * (cell.x1 - cell.x0);
    }
    return std::min(before.upper->y_at(before.x1), cell.upper->y_at(cell.x0)) -
               std::max(before.lower->y_at(before.x1), cell.lower->y_at(cell.x0)) >
           least;
}

}  // namespace

double Curve::y_at(double x) const {
    const double dx = x - origin.x;
    return origin.y + slope * (radius == 0 ? dx : std::sqrt(std::max(0.0, radius * radius - dx * dx)));
}

double Curve::integral(double from, double to) const {
    const double low = y_at(from);
    const double high = y_at(to);
    const double trapezoid = (to - from) * (low + high) / 2;
    if (radius == 0) {
        return trapezoid;
    }
    const double half_chord = std::sqrt((to - from) * (to - from) + (high - low) * (high - low)) / 2;
    const double apothem = std::hypot((from + to) / 2 - origin.x, (low + high) / 2 - origin.y);
    return trapezoid + slope * (radius * radius * std::atan2(half_chord, apothem) - half_chord * apothem);
}

void Curves::add_line(Point from, Point to, const Layer& layer) {
    if (std::abs(to.x - from.x) > thinnest) {
        all.push_back({std::min(from.x, to.x), std::max(from.x, to.x), from,
                       (to.y - from.y) / (to.x - from.x), 0, signed_by(layer, to.x > from.x)});
    }
}

void Curves::add_arc(Point centre, double radius, double from, double to, const Layer& layer) {
    const double low = std::min(from, to);
    const double high = std::max(from, to);
    for (auto half = static_cast<int>(std::floor(low / pi)); half * pi < high; ++half) {
        const bool above = half % 2 == 0;
        const double one = centre.x + radius * std::cos(std::max(low, half * pi));
        const double other = centre.x + radius * std::cos(std::min(high, (half + 1) * pi));
        if (std::abs(one - other) > thinnest) {
            all.push_back({std::min(one, other), std::max(one, other), centre, above ? 1.0 : -1.0, radius,
                           signed_by(layer, above != (to > from))});
        }
    }
}

void Curves::add_ring(const Ring& ring, const Layer& layer) {
    for (std::size_t k = 0; k < ring.size(); ++k) {
        add_line(ring[k], ring[(k + 1) % ring.size()], layer);
    }
}

void Overlay::find_cuts(std::span<Curve> curves) {
    std::ranges::sort(curves, {}, &Curve::x0);
    cuts_.clear();
    for (auto one = curves.begin(); one != curves.end(); ++one) {
        cuts_.insert(cuts_.end(), {one->x0, one->x1});
        for (auto other = one + 1; other != curves.end() && other->x0 < one->x1; ++other) {
            cross(*one, *other, [&](double x) {
                if (other->x0 < x && x < std::min(one->x1, other->x1)) {
                    cuts_.push_back(x);
                }
            });
        }
    }
    std::ranges::sort(cuts_);
}

template <class Visit>
void Overlay::sweep(std::span<Curve> curves, int needed, const Visit& visit) {
    find_cuts(curves);
    levels_.clear();
    auto next = curves.begin();
    for (std::size_t k = 1; k < cuts_.size(); ++k) {
        const double x0 = cuts_[k - 1];
        const double x1 = cuts_[k];
        // The ends of edges that meet differ by rounding, and between them a shape would be open.
        if (x1 - x0 <= 4 * thinnest) {
            continue;
        }
        const double x = x0 + (x1 - x0) * (std::numbers::sqrt2 - 1);
        for (; next != curves.end() && next->x0 < x; ++next) {
            levels_.push_back({0, &*next});
        }
        // From slab to slab the order hardly changes.
        std::size_t count = 0;
        for (const Level& old : levels_) {
            if (old.curve->x1 > x) {
                const Level level{old.curve->y_at(x), old.curve};
                std::size_t at = count++;
                for (; at > 0 && levels_[at - 1].y > level.y; --at) {
                    levels_[at] = levels_[at - 1];
                }
                levels_[at] = level;
            }
        }
        levels_.resize(count);
        Layer sum{.weight = 1};
        for (std::size_t at = 0; at + 1 < count; ++at) {
            const Layer& step = levels_[at].curve->step;
            sum = {sum.cover + step.cover, sum.region + step.region, sum.weight + step.weight};
            if (sum.region == 1 && sum.cover < needed && levels_[at + 1].y - levels_[at].y > thinnest) {
                visit(x0, x1, *levels_[at].curve, *levels_[at + 1].curve, sum.weight);
            }
        }
    }
}

double Overlay::uncovered(std::span<Curve> curves, int needed) {
    double area = 0;
    sweep(curves, needed, [&](double x0, double x1, const Curve& lower, const Curve& upper, double weight) {
        area += weight * (upper.integral(x0, x1) - lower.integral(x0, x1));
    });
    return std::max(area, 0.0);
}

std::vector<Gap> Overlay::gaps(std::span<Curve> curves, int needed) {
    std::vector<Cell> cells;
    std::vector<std::size_t> leaders;
    const auto leader = [&](std::size_t cell) {
        while (leaders[cell] != cell) {
            cell = leaders[cell] = leaders[leaders[cell]];
        }
        return cell;
    };
    sweep(curves, needed, [&](double x0, double x1, const Curve& lower, const Curve& upper, double weight) {
        const Cell cell{x0, x1, &lower, &upper, weight};
        leaders.push_back(cells.size());
        for (std::size_t k = cells.size(); k > 0 && cells[k - 1].x1 > x0 - 1e-8; --k) {
            if (adjoin(cells[k - 1], cell)) {
                leaders[leader(k - 1)] = leader(cells.size());
            }
        }
        cells.push_back(cell);
    });

    std::map<std::size_t, Gap> gaps;
    for (std::size_t k = 0; k < cells.size(); ++k) {
        const auto& [x0, x1, lower, upper, weight] = cells[k];
        Gap& gap = gaps[leader(k)];
        const double area = upper->integral(x0, x1) - lower->integral(x0, x1);
        gap.area += area;
        gap.weighted += weight * area;
        Ring& ring = gap.rings.emplace_back();
        trace(*lower, x0, x1, ring);
        trace(*upper, x1, x0, ring);
        // Cells are made to overlap a little, so that they merge.
        for (Point& point : ring) {
            point.x += point.x == x0 ? -1e-8 : point.x == x1 ? 1e-8 : 0;
        }
    }
    std::vector<Gap> result;
    for (auto& [first, gap] : gaps) {
        gap.centroid = centroid_of(gap.rings);
        gap.rings = joined(std::move(gap.rings));
        result.push_back(std::move(gap));
    }
    std::ranges::stable_sort(result, std::greater{}, &Gap::area);
    return result;
}

}  // namespace deckplan::geometry
