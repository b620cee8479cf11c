#include "readers/dxf/curves.hpp"

#include <fmt/core.h>

#include <array>

#include "deckplan/problem.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr std::size_t max_degree = 15;

/// Adds the chords from `from`, which the path ends on, to `to`.
template <class Curve>
void add_chords(const Curve& curve, double from, double to, double sagitta, int halvings, Path& path) {
    const Point end = curve(to);
    const auto strays = [&](double share) {
        return distance_to_line(path.back(), end, curve(std::lerp(from, to, share))) > sagitta;
    };
    if (halvings > 0 && (strays(0.5) || strays(0.25) || strays(0.75))) {
        add_chords(curve, from, (from + to) / 2, sagitta, halvings - 1, path);
        add_chords(curve, (from + to) / 2, to, sagitta, halvings - 1, path);
    } else {
        path.push_back(end);
        check_point_count(static_cast<double>(path.size()));
    }
}

/// De Boor's algorithm, between the knots `span` and `span` + 1.
Point spline_point(const Spline& spline, std::size_t span, double t) {
    const std::size_t first = span - spline.degree;
    std::array<std::pair<Point, double>, max_degree + 1> weighted;
    for (std::size_t k = 0; k <= spline.degree; ++k) {
        weighted[k] = {spline.controls[first + k] * spline.weights[first + k], spline.weights[first + k]};
    }
    for (std::size_t round = 1; round <= spline.degree; ++round) {
        for (std::size_t k = spline.degree; k >= round; --k) {
            const double share = (t - spline.knots[first + k]) /
                                 (spline.knots[span + k + 1 - round] - spline.knots[first + k]);
            weighted[k] = {weighted[k - 1].first * (1 - share) + weighted[k].first * share,
                           std::lerp(weighted[k - 1].second, weighted[k].second, share)};
        }
    }
    return weighted[spline.degree].first * (1 / weighted[spline.degree].second);
}

/// The tangents at the points that make the curvature continuous, from their tridiagonal system.
Path smooth_tangents(const Path& points, Point first_direction, Point last_direction) {
    const std::size_t last = points.size() - 1;
    const auto closeness = [&](std::size_t k) { return 1 / norm(points[k + 1] - points[k]); };
    std::vector<double> upper(points.size());
    Path tangents(points.size());
    for (std::size_t k = 0; k <= last; ++k) {
        if (const Point given = k == 0      ? first_direction
                                : k == last ? last_direction
                                            : Point{};
            norm(given) > 0) {
            tangents[k] = given * (1 / norm(given));
            continue;
        }
        const double behind = k > 0 ? closeness(k - 1) : 0;
        const double ahead = k < last ? closeness(k) : 0;
        const std::size_t before = k > 0 ? k - 1 : 0;
        const Point sum = (points[k] - points[before]) * (3 * behind * behind) +
                          (points[std::min(k + 1, last)] - points[k]) * (3 * ahead * ahead);
        const double pivot = 2 * (behind + ahead) - behind * upper[before];
        tangents[k] = (sum - tangents[before] * behind) * (1 / pivot);
        upper[k] = ahead / pivot;
    }
    for (std::size_t k = last; k-- > 0;) {
        tangents[k] = tangents[k] - tangents[k + 1] * upper[k];
    }
    return tangents;
}

}  // namespace

void check_point_count(double count) {
    if (!(count <= static_cast<double>(max_points))) {
        throw BadInput(
            {}, fmt::format(
                    R"(with chords for its curves, a layer may have {} points at most; is its "unit" right?)",
                    max_points));
    }
}

Path ellipse_chords(Point centre, Point major, Point minor, double start, double sweep, double sagitta) {
    const double needed =
        std::abs(sweep) * std::max(std::sqrt(std::max(norm(major), norm(minor)) / (8 * sagitta)), 1.0);
    check_point_count(needed);
    const int chords = static_cast<int>(needed) + 1;
    Path path;
    for (int k = 0; k <= chords; ++k) {
        const double t = start + sweep * k / chords;
        path.push_back(centre + major * std::cos(t) + minor * std::sin(t));
    }
    return path;
}

Path polyline_chords(std::span<const BulgedVertex> vertices, bool is_closed, double sagitta) {
    Path path;
    for (std::size_t k = 0; k < vertices.size(); ++k) {
        const auto [from, bulge] = vertices[k];
        const Point chord = vertices[(k + 1) % vertices.size()].at - from;
        path.push_back(from);
        if ((is_closed || k + 1 < vertices.size()) && std::abs(bulge) * norm(chord) / 2 > sagitta) {
            const Point centre = from + chord * 0.5 + left_of(chord) * ((1 / bulge - bulge) / 4);
            const Path arc = ellipse_chords(centre, from - centre, left_of(from - centre), 0,
                                            4 * std::atan(bulge), sagitta);
            path.insert(path.end(), arc.begin() + 1, arc.end() - 1);
            check_point_count(static_cast<double>(path.size()));
        }
    }
    if (is_closed && !path.empty()) {
        path.push_back(path.front());
    }
    return path;
}

Path spline_chords(const Spline& spline, double sagitta) {
    const std::size_t count = spline.controls.size();
    if (spline.degree < 1 || spline.degree > max_degree || count <= spline.degree ||
        spline.knots.size() != count + spline.degree + 1 || spline.weights.size() != count ||
        !std::ranges::is_sorted(spline.knots) || std::ranges::min(spline.weights) < 1e-9) {
        throw BadInput(
            {}, "this spline is damaged: its degree, knots, weights and control points do not fit together");
    }
    Path path;
    for (std::size_t span = spline.degree; span < count; ++span) {
        if (spline.knots[span + 1] > spline.knots[span] + 1e-12) {
            const auto curve = [&](double t) { return spline_point(spline, span, t); };
            if (path.empty()) {
                path.push_back(curve(spline.knots[span]));
            }
            add_chords(curve, spline.knots[span], spline.knots[span + 1], sagitta, 16, path);
        }
    }
    return path;
}

Path fitted_chords(Path points, Point first_direction, Point last_direction, bool is_closed, double sagitta) {
    const auto are_one = [](Point a, Point b) { return norm(a - b) < 1e-9; };
    points.erase(std::unique(points.begin(), points.end(), are_one), points.end());
    if (points.size() < 2) {
        return points;
    }
    // The ends have no effect a dozen points away, so a closed curve is fitted over that many more each way.
    const std::size_t extra = is_closed ? 12 : 0;
    if (is_closed) {
        const Path once(points.begin(), points.end() - (are_one(points.front(), points.back()) ? 1 : 0));
        points.clear();
        for (std::size_t k = 0; k <= once.size() + 2 * extra; ++k) {
            points.push_back(once[(k + extra * (once.size() - 1)) % once.size()]);
        }
    }
    const Path tangents = smooth_tangents(points, first_direction, last_direction);
    Path path{points[extra]};
    for (std::size_t k = extra; k + 1 + extra < points.size(); ++k) {
        const double third = norm(points[k + 1] - points[k]) / 3;
        const Spline piece{3,
                           {points[k], points[k] + tangents[k] * third,
                            points[k + 1] - tangents[k + 1] * third, points[k + 1]},
                           {1, 1, 1, 1},
                           {0, 0, 0, 0, 1, 1, 1, 1}};
        add_chords([&](double t) { return spline_point(piece, 3, t); }, 0, 1, sagitta, 16, path);
    }
    return path;
}

}  // namespace deckplan::runner::dxf
