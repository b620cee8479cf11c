#include "readers/ghs/skin.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "readers/mesh_faces.hpp"

namespace deckplan::runner::ghs {
namespace {

using Points = std::vector<SectionPoint>;

/// A point on a straight side could draw a seam away from the corner beside it.
Points corners_among(Points points) {
    points.erase(std::unique(points.begin(), points.end()), points.end());
    points.resize(points.size() - (points.size() > 1 && points.front() == points.back() ? 1 : 0));
    Points corners;
    for (std::size_t k = 0; k < points.size(); ++k) {
        const SectionPoint& before = corners.empty() ? points.back() : corners.back();
        const SectionPoint& after = points[(k + 1) % points.size()];
        const SectionPoint in{points[k].y - before.y, points[k].z - before.z};
        const SectionPoint out{after.y - points[k].y, after.z - points[k].z};
        if (std::abs(in.y * out.z - in.z * out.y) >= 1e-4 * (in.y * out.y + in.z * out.z)) {
            corners.push_back(points[k]);
        }
    }
    return corners;
}

/// With a point wherever it crosses the centreline, so that a symmetric solid stays so.
Points with_centre_points(const Points& given) {
    Points points;
    for (std::size_t k = 0; k < given.size(); ++k) {
        const SectionPoint& here = given[k];
        const SectionPoint& next = given[(k + 1) % given.size()];
        points.push_back(here);
        if (here.y * next.y < 0) {
            points.push_back({0, std::lerp(here.z, next.z, here.y / (here.y - next.y))});
        }
    }
    return points;
}

/// Stretched to fill the unit square, where the like corners of two sections come to lie together.
Points normalised(Points points) {
    for (const auto axis : {&SectionPoint::y, &SectionPoint::z}) {
        const auto [least, most] = std::ranges::minmax(points, {}, axis);
        const double extent = most.*axis - least.*axis;
        for (SectionPoint& point : points) {
            point.*axis = extent > 0 ? (point.*axis - least.*axis) / extent : 0.5;
        }
    }
    return points;
}

double squared_distance(const SectionPoint& one, const SectionPoint& other) {
    return (one.y - other.y) * (one.y - other.y) + (one.z - other.z) * (one.z - other.z);
}

/// The lines that join two sections, in order around them and back to the first.
struct Seams {
    std::vector<std::array<std::size_t, 2>> ends;
    double cost = std::numeric_limits<double>::infinity();
};

/// The seams with the least sum of squared lengths that start at the two given points.
Seams seams_from(const Points& one, std::size_t start, const Points& other, std::size_t other_start) {
    const std::size_t rows = one.size() + 1;
    const std::size_t columns = other.size() + 1;
    const auto ends = [&](std::size_t row, std::size_t column) {
        return std::array{(start + row) % one.size(), (other_start + column) % other.size()};
    };
    std::vector<double> costs(rows * columns);
    // A step along both sections comes first, so it wins a tie.
    const auto best_before = [&](std::size_t at) {
        if (at < columns || at % columns == 0) {
            return at < columns ? at - 1 : at - columns;
        }
        return std::ranges::min(std::array{at - columns - 1, at - columns, at - 1}, {},
                                [&](std::size_t before) { return costs[before]; });
    };
    for (std::size_t at = 1; at < costs.size(); ++at) {
        const auto [own, others] = ends(at / columns, at % columns);
        costs[at] = costs[best_before(at)] + squared_distance(one[own], other[others]);
    }
    Seams seams{{}, costs.back()};
    for (std::size_t at = costs.size() - 1; at > 0; at = best_before(at)) {
        seams.ends.push_back(ends(at / columns, at % columns));
    }
    seams.ends.push_back(ends(0, 0));
    std::ranges::reverse(seams.ends);
    return seams;
}

/// The first seam leads from the keel of one section to one of the other's nearest points.
Seams seams_between(const Section& one, const Section& other) {
    constexpr std::size_t starts_tried = 3;
    const Points own = normalised(one.points);
    const Points others = normalised(other.points);
    const auto keel = std::ranges::min_element(
        own, {}, [](const SectionPoint& point) { return point.z + 0.01 * std::abs(point.y - 0.5); });
    std::vector<std::size_t> nearest(others.size());
    std::iota(nearest.begin(), nearest.end(), 0);
    std::ranges::stable_sort(nearest, {}, [&](std::size_t k) { return squared_distance(*keel, others[k]); });
    Seams best;
    for (const std::size_t start : std::span(nearest).first(std::min(starts_tried, nearest.size()))) {
        Seams seams = seams_from(own, static_cast<std::size_t>(keel - own.begin()), others, start);
        if (seams.cost < best.cost) {
            best = std::move(seams);
        }
    }
    return best;
}

std::int32_t add_vertex(Skin& skin, const std::array<double, 3>& vertex) {
    skin.vertices.insert(skin.vertices.end(), vertex.begin(), vertex.end());
    return static_cast<std::int32_t>(skin.vertices.size() / 3 - 1);
}

double coordinate(const Skin& skin, std::int32_t vertex, std::size_t axis) {
    return skin.vertices[3 * static_cast<std::size_t>(vertex) + axis];
}

void add_triangle(Skin& skin, std::int32_t a, std::int32_t b, std::int32_t c) {
    if (a != b && b != c && c != a) {
        skin.triangles.insert(skin.triangles.end(), {a, b, c});
    }
}

/// `corners` are two on one section and two on the next. Either diagonal of a twisted panel would gain or
/// lose volume, so that is fanned from its middle.
void add_panel(Skin& skin, const std::array<std::int32_t, 4>& corners) {
    const auto step = [&](std::size_t from, std::size_t axis) {
        return coordinate(skin, corners[from + 1], axis) - coordinate(skin, corners[from], axis);
    };
    if (std::abs(step(0, 1) * step(2, 2) - step(0, 2) * step(2, 1)) < 1e-12) {
        add_triangle(skin, corners[0], corners[1], corners[2]);
        add_triangle(skin, corners[0], corners[2], corners[3]);
        return;
    }
    std::array<double, 3> centre{};
    for (const std::int32_t corner : corners) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            centre[axis] += coordinate(skin, corner, axis) / 4;
        }
    }
    const std::int32_t middle = add_vertex(skin, centre);
    for (std::size_t k = 0; k < 4; ++k) {
        add_triangle(skin, corners[k], corners[(k + 1) % 4], middle);
    }
}

}  // namespace

double area_of(const Section& section) {
    double twice = 0;
    for (std::size_t k = 0; k < section.points.size(); ++k) {
        const SectionPoint& next = section.points[(k + 1) % section.points.size()];
        twice += section.points[k].y * next.z - section.points[k].z * next.y;
    }
    return twice / 2;
}

Skin skin_over(std::vector<Section> sections) {
    Skin skin;
    std::vector<std::vector<std::int32_t>> frames;
    for (Section& section : sections) {
        section.points = with_centre_points(corners_among(section.points));
        auto& frame = frames.emplace_back();
        for (const SectionPoint& point : section.points) {
            frame.push_back(add_vertex(skin, {section.x, point.y, point.z}));
        }
    }
    for (std::size_t k = 1; k < sections.size(); ++k) {
        const auto seams = seams_between(sections[k - 1], sections[k]).ends;
        for (std::size_t seam = 1; seam < seams.size(); ++seam) {
            add_panel(skin, {frames[k - 1][seams[seam - 1][0]], frames[k - 1][seams[seam][0]],
                             frames[k][seams[seam][1]], frames[k][seams[seam - 1][1]]});
        }
    }
    std::ranges::reverse(frames.front());
    for (const auto& end : {frames.front(), frames.back()}) {
        if (end.size() >= 3) {
            add_triangles_of_face(end, skin.vertices, skin.triangles);
        }
    }
    return skin;
}

Skin mirrored(Skin skin) {
    for (std::size_t k = 0; k < skin.vertices.size(); k += 3) {
        skin.vertices[k + 1] *= -1;
    }
    for (std::size_t k = 0; k < skin.triangles.size(); k += 3) {
        std::swap(skin.triangles[k + 1], skin.triangles[k + 2]);
    }
    return skin;
}

Skin both_halves(const Skin& half) {
    const auto count = static_cast<std::int32_t>(half.vertices.size() / 3);
    const auto is_central = [&](std::int32_t vertex) { return coordinate(half, vertex, 1) == 0; };
    const auto image = [&](std::int32_t vertex) { return is_central(vertex) ? vertex : vertex + count; };
    Skin whole{half.vertices, {}};
    std::ranges::copy(mirrored(half).vertices, std::back_inserter(whole.vertices));
    for (std::size_t k = 0; k < half.triangles.size(); k += 3) {
        const auto corners = std::span(half.triangles).subspan(k, 3);
        if (!std::ranges::all_of(corners, is_central)) {
            add_triangle(whole, corners[0], corners[1], corners[2]);
            add_triangle(whole, image(corners[0]), image(corners[2]), image(corners[1]));
        }
    }
    return whole;
}

}  // namespace deckplan::runner::ghs
