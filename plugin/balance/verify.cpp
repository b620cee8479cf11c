#include "balance/verify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/problem.hpp"

namespace deckplan::balance {
namespace {

constexpr double shrinkage = 4e-7;  // m
constexpr double tolerance = 1e-6;

struct Solid {
    std::vector<Point> core;
    double disc;
    double bottom;
    double top;
    double ball;
};

Solid shrunk(const Shape& shape, const Pose& pose) {
    const auto less = [](double size) { return std::max(size - shrinkage, 0.0); };
    Solid solid{{},
                less(shape.disc),
                pose.at.z - less(shape.half_height),
                pose.at.z + less(shape.half_height),
                less(shape.ball)};
    const double scale = 1 - shrinkage / shape.reach;
    const double c = scale * std::cos(pose.angle);
    const double s = scale * std::sin(pose.angle);
    for (const Point& corner : shape.corners) {
        solid.core.push_back(
            {pose.at.x + c * corner.x - s * corner.y, pose.at.y + s * corner.x + c * corner.y});
    }
    return solid;
}

double turn(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double to_segment(Point p, Point a, Point b) {
    const Point way{b.x - a.x, b.y - a.y};
    const double square = way.x * way.x + way.y * way.y;
    const double t =
        square > 0 ? std::clamp(((p.x - a.x) * way.x + (p.y - a.y) * way.y) / square, 0.0, 1.0) : 0;
    return std::hypot(a.x + t * way.x - p.x, a.y + t * way.y - p.y);
}

/// From the corners of `other` to `one`; zero if one of them is inside, or two edges cross.
double to_corners(std::span<const Point> one, std::span<const Point> other) {
    double least = infinity;
    for (std::size_t j = 0; j < other.size(); ++j) {
        const Point p = other[j];
        const Point q = other[(j + 1) % other.size()];
        bool inside = one.size() > 1;
        for (std::size_t i = 0; i < one.size(); ++i) {
            const Point a = one[i];
            const Point b = one[(i + 1) % one.size()];
            inside = inside && turn(a, b, p) >= 0;
            const bool crosses =
                turn(a, b, p) * turn(a, b, q) < 0 && turn(p, q, a) * turn(p, q, b) < 0 &&
                geometry::Box{}.joined(a).joined(b).grown(1e-12).meets(geometry::Box{}.joined(p).joined(q));
            least = std::min(least, crosses ? 0 : to_segment(p, a, b));
        }
        least = inside ? 0 : least;
    }
    return least;
}

/// From a point inside to the side, by narrowing down the nearest point of a section through the axis.
double to_side(const Container& container, double size, Point point) {
    if (container.form == Container::Form::cylinder) {
        return container.radius.at(size) - point.x;
    }
    const auto from = [&](double z) {
        return std::hypot(container.radius_at(z, size) - point.x, z - point.y);
    };
    double low = container.bottom(size);
    double high = container.top(size);
    for (int step = 0; step < 90; ++step) {
        const double third = (high - low) / 3;
        if (from(low + third) < from(high - third)) {
            high -= third;
        } else {
            low += third;
        }
    }
    return std::min(from(low), from(high));
}

void add_limit_faults(const Problem& problem, const Layout& layout, std::vector<std::string>& faults) {
    const Measures values = problem.measure(layout);
    for (std::size_t k = 0; k < measures; ++k) {
        if (!(std::abs(values[k]) <= problem.limits[k] + tolerance)) {
            const MeasureInfo& info = measure_infos[k];
            faults.push_back(fmt::format(R"(the limit "{}" is {:g} {}, but {} is {:.7g} {})", info.name,
                                         problem.limits[k], info.unit, info.words, values[k], info.unit));
        }
    }
}

}  // namespace

double distance_apart(const Shape& one, const Pose& at, const Shape& other, const Pose& other_at) {
    const Solid a = shrunk(one, at);
    const Solid b = shrunk(other, other_at);
    const double in_plan = std::min(to_corners(a.core, b.core), to_corners(b.core, a.core)) - a.disc - b.disc;
    const double in_height = std::max(a.bottom - b.top, b.bottom - a.top);
    return std::max(0.0, std::hypot(std::max(in_plan, 0.0), std::max(in_height, 0.0)) - a.ball - b.ball);
}

bool is_inside(const Container& container, double size, const Shape& shape, const Pose& at, double least) {
    const Solid solid = shrunk(shape, at);
    if (!(solid.bottom - solid.ball >= container.bottom(size) &&
          solid.top + solid.ball <= container.top(size))) {
        return false;
    }
    const double needed = solid.ball + std::max(least - shrinkage, 0.0);
    return std::ranges::all_of(solid.core, [&](Point corner) {
        if (container.form == Container::Form::cuboid) {
            return std::abs(corner.x) + solid.disc + needed <= container.length.at(size) / 2 &&
                   std::abs(corner.y) + solid.disc + needed <= container.width.at(size) / 2;
        }
        const double out = std::hypot(corner.x, corner.y) + solid.disc;
        return std::ranges::all_of(std::array{solid.bottom, solid.top}, [&](double z) {
            return out <= container.radius_at(z, size) &&
                   (needed == 0 || to_side(container, size, {out, z}) >= needed);
        });
    });
}

std::vector<std::string> faults_of(const Problem& problem, const Layout& layout, std::size_t most) {
    std::vector<std::string> faults;
    add_limit_faults(problem, layout, faults);
    for (std::size_t i = 0; i < problem.objects.size() && faults.size() < most; ++i) {
        const Object& one = problem.objects[i];
        const Pose& at = layout.poses[i];
        if (problem.has_racks() && at.at.z != one.berths[at.berth].z) {
            faults.push_back(in_quotes(one.name) + " is off its rack");
        }
        if (!is_inside(problem.container, layout.size, one.shape, at, one.wall_distance)) {
            faults.push_back(in_quotes(one.name) + (one.wall_distance > 0
                                                        ? R"( is nearer to the wall than its "wall_distance")"
                                                        : " does not fit in the container"));
        }
        for (std::size_t j = 0; j < i; ++j) {
            const Object& other = problem.objects[j];
            const Distance& allowed = problem.distance(i, j);
            const Vector3 way = at.at - layout.poses[j].at;
            const double near = one.shape.reach + other.shape.reach + allowed.least;
            if (way.x * way.x + way.y * way.y > near * near && allowed.most == infinity) {
                continue;
            }
            const double apart = distance_apart(one.shape, at, other.shape, layout.poses[j]);
            const auto both = [&] { return in_quotes(other.name) + " and " + in_quotes(one.name); };
            if (!(apart > 0)) {
                faults.push_back(both() + " overlap");
            } else if (apart < allowed.least - 1e-7) {
                faults.push_back(fmt::format(R"({} are {:.7g} m apart, but their "min" distance is {:g} m)",
                                             both(), apart, allowed.least));
            } else if (apart > allowed.most + tolerance) {
                faults.push_back(fmt::format(R"({} are {:.7g} m apart, but their "max" distance is {:g} m)",
                                             both(), apart, allowed.most));
            }
        }
    }
    faults.resize(std::min(faults.size(), most));
    return faults;
}

}  // namespace deckplan::balance
