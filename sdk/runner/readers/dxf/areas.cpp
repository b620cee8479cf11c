#include "readers/dxf/areas.hpp"

#include <clipper.hpp>
#include <stdexcept>

namespace deckplan::runner::dxf {
namespace {

namespace cl = ClipperLib;

constexpr double steps_per_metre = 1e7;

cl::Path on_grid(const Path& path) {
    cl::Path result;
    for (const Point& point : path) {
        result.emplace_back(std::llround(point.x * steps_per_metre), std::llround(point.y * steps_per_metre));
    }
    return result;
}

cl::Path anticlockwise(const Path& ring) {
    cl::Path path = on_grid(ring);
    if (!cl::Orientation(path)) {
        cl::ReversePath(path);
    }
    return path;
}

Path off_grid(const cl::Path& path) {
    Path result;
    for (const cl::IntPoint& point : path) {
        result.push_back(
            {static_cast<double>(point.X) / steps_per_metre, static_cast<double>(point.Y) / steps_per_metre});
    }
    return result;
}

cl::Paths clipped(const cl::Paths& subject, const cl::Paths& cuts, cl::ClipType how,
                  cl::PolyFillType fill = cl::pftNonZero) {
    cl::Clipper clipper;
    clipper.StrictlySimple(true);
    const bool has_area = clipper.AddPaths(subject, cl::ptSubject, true);
    clipper.AddPaths(cuts, cl::ptClip, true);
    cl::Paths result;
    if (has_area && !clipper.Execute(how, result, fill)) {
        throw std::runtime_error("cannot cut one outline of a drawing by another; memory may have run out");
    }
    return result;
}

cl::Paths offset(const cl::Paths& paths, cl::EndType ends, double distance) {
    cl::ClipperOffset offsetter(4);
    offsetter.AddPaths(paths, cl::jtMiter, ends);
    cl::Paths result;
    offsetter.Execute(result, distance * steps_per_metre);
    return result;
}

/// Cuts through the middle one of the holes, and goes on with each half.
void add_without_holes(const cl::Paths& paths, int cuts_left, std::vector<Path>& pieces) {
    Extent all;
    std::vector<Point> holes;
    for (const cl::Path& path : paths) {
        const Extent extent = extent_of(off_grid(path));
        all.add(extent.least);
        all.add(extent.most);
        if (!cl::Orientation(path)) {
            holes.push_back((extent.least + extent.most) * 0.5);
        }
    }
    if (holes.empty() || cuts_left == 0) {
        for (const cl::Path& path : paths) {
            if (cl::Orientation(path)) {
                pieces.push_back(off_grid(path));
            }
        }
        return;
    }
    std::ranges::sort(holes, {}, &Point::x);
    const double cut = holes[holes.size() / 2].x;
    for (const double end : {all.least.x - 1, all.most.x + 1}) {
        const Path half{
            {cut, all.least.y - 1}, {end, all.least.y - 1}, {end, all.most.y + 1}, {cut, all.most.y + 1}};
        add_without_holes(clipped(paths, {on_grid(half)}, cl::ctIntersection), cuts_left - 1, pieces);
    }
}

std::vector<Path> without_holes(const cl::Paths& paths) {
    std::vector<Path> pieces;
    add_without_holes(paths, 12, pieces);
    return pieces;
}

bool extents_meet(const Extent& one, const Extent& other) {
    return one.least.x <= other.most.x && other.least.x <= one.most.x && one.least.y <= other.most.y &&
           other.least.y <= one.most.y;
}

}  // namespace

std::vector<Path> filled_pieces(std::span<const Path> rings) {
    cl::Paths paths;
    std::ranges::transform(rings, std::back_inserter(paths), on_grid);
    return without_holes(clipped(paths, {}, cl::ctUnion, cl::pftEvenOdd));
}

std::vector<Path> band_along(const Path& path, double distance) {
    return without_holes(clipped(offset({on_grid(path)}, cl::etOpenButt, distance), {}, cl::ctUnion));
}

std::vector<Path> offset_ring(const Path& ring, double distance) {
    // A ring with no area, such as a line that is closed on itself, still has its band.
    cl::Paths paths =
        offset({anticlockwise(ring)}, distance > 0 ? cl::etClosedLine : cl::etClosedPolygon, distance);
    std::erase_if(paths, [](const cl::Path& path) { return !cl::Orientation(path); });
    return without_holes(paths);
}

double uncovered_area(const Path& ring, std::span<const Path> covers) {
    const Extent own = extent_of(ring);
    cl::Paths cuts;
    for (const Path& cover : covers) {
        if (extents_meet(own, extent_of(cover))) {
            cuts.push_back(anticlockwise(cover));
        }
    }
    double area = 0;
    for (const cl::Path& path : clipped({on_grid(ring)}, cuts, cl::ctDifference)) {
        area += cl::Area(path);
    }
    return area / steps_per_metre / steps_per_metre;
}

// The lines end wherever they cross an outline, so each is wholly inside or outside.
std::vector<double> lengths_outside(std::span<const Path> lines, std::span<const Path> covers,
                                    double margin) {
    cl::Paths paths;
    std::ranges::transform(covers, std::back_inserter(paths), anticlockwise);
    std::vector<std::pair<Path, Extent>> grown;
    for (const cl::Path& path : offset(paths, cl::etClosedPolygon, margin)) {
        grown.emplace_back(off_grid(path), extent_of(off_grid(path)));
    }
    std::vector<double> lengths;
    for (const Path& line : lines) {
        const auto is_inside = [&](Point point) {
            return std::ranges::count_if(
                       grown,
                       [&](const auto& one) {
                           return extents_meet(one.second, {point, point}) && encloses(one.first, point);
                       }) %
                       2 ==
                   1;
        };
        lengths.push_back(is_inside(line[0]) && is_inside(line[1]) && is_inside((line[0] + line[1]) * 0.5)
                              ? 0
                              : norm(line[1] - line[0]));
    }
    return lengths;
}

// The middle of the longest stretch inside, along a line across the ring.
Point point_inside(const Path& ring) {
    const Extent extent = extent_of(ring);
    const double y = std::lerp(extent.least.y, extent.most.y, 0.49);
    std::vector<double> crossings;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point a = ring[k];
        const Point b = ring[(k + 1) % ring.size()];
        if ((a.y > y) != (b.y > y)) {
            crossings.push_back(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
        }
    }
    std::ranges::sort(crossings);
    Point best{extent.least.x, y};
    double longest = 0;
    for (std::size_t k = 1; k < crossings.size(); k += 2) {
        if (const double length = crossings[k] - crossings[k - 1]; length > longest) {
            longest = length;
            best.x = crossings[k] - length / 2;
        }
    }
    return best;
}

}  // namespace deckplan::runner::dxf
