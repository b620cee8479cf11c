#include "ship/model/side_view.hpp"

#include <algorithm>

#include "geometry/mesh/clip.hpp"

namespace deckplan::ship {
namespace {

using geometry::Point;
using geometry::Ring;

/// `waterline` grows to hold the points at which the rings cross the surface.
SideArea side_area_under(std::span<const Ring> rings, const WaterPlane& water, geometry::Box& waterline) {
    std::vector<Ring> wet(rings.size());
    for (std::size_t k = 0; k < rings.size(); ++k) {
        Point last = rings[k].back();
        for (const Point& point : rings[k]) {
            const double before = water.depth_of({last.x, 0, last.y});
            const double depth = water.depth_of({point.x, 0, point.y});
            if ((before > 0) != (depth > 0)) {
                const double share = before / (before - depth);
                wet[k].push_back({std::lerp(last.x, point.x, share), std::lerp(last.y, point.y, share)});
                waterline = waterline.joined(wet[k].back());
            }
            if (depth > 0) {
                wet[k].push_back(point);
            }
            last = point;
        }
    }
    return side_area_of(wet);
}

}  // namespace

SideArea side_area_of(std::span<const Ring> rings) {
    SideArea sum;
    for (const Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point& a = ring[k];
            const Point& b = ring[(k + 1) % ring.size()];
            sum = sum + SideArea{1, (a.x + b.x) / 3, (a.y + b.y) / 3} * ((a.x * b.y - b.x * a.y) / 2);
        }
    }
    return sum;
}

SideView::SideView(const Hull& hull, std::span<const Ring> windage)
    : hull_(geometry::side_view(hull.mesh())) {
    whole_ = hull_;
    whole_.insert(whole_.end(), windage.begin(), windage.end());
    whole_ = geometry::filled(whole_);
}

SideView::AtWaterline SideView::at(const WaterPlane& water) const {
    geometry::Box waterline;
    geometry::Box of_whole;
    const SideArea below = side_area_under(hull_, water, waterline);
    return {side_area_of(whole_) + side_area_under(whole_, water, of_whole) * -1, below,
            std::max(waterline.length(), 0.0)};
}

Exposure SideView::exposure_of(std::span<const Obstacle> obstacles) const {
    Exposure exposure;
    std::vector<Ring> in_the_open;
    for (const Obstacle& obstacle : obstacles) {
        const auto own = geometry::difference(std::array{ring_of(obstacle.side)}, whole_);
        exposure.roof_moment += own.empty() ? 0 : obstacle.roof_moment(side_area_of(own).area);
        in_the_open.insert(in_the_open.end(), own.begin(), own.end());
    }
    exposure.side = side_area_of(geometry::filled(in_the_open));
    return exposure;
}

std::vector<double> SideView::crossings(double x) const {
    std::vector<double> heights;
    for (const Ring& ring : whole_) {
        Point last = ring.back();
        for (const Point& point : ring) {
            if ((last.x < x) != (point.x < x)) {
                heights.push_back(std::lerp(last.y, point.y, (x - last.x) / (point.x - last.x)));
            }
            last = point;
        }
    }
    std::ranges::sort(heights);
    return heights;
}

}  // namespace deckplan::ship
