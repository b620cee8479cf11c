#include "coverage/problem.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace deckplan::coverage {
namespace {

geometry::Region as_high_as(std::span<const Obstacle> obstacles, double z) {
    std::vector<geometry::Ring> rings;
    for (const Obstacle& obstacle : obstacles) {
        if (obstacle.top >= z) {
            rings.push_back(obstacle.outline);
        }
    }
    return geometry::Region(rings);
}

}  // namespace

void Problem::prepare() {
    const View open({0, 0}, as_high_as({}, 0));
    views.assign(mounts.size(), open);
    tbb::parallel_for(std::size_t{0}, mounts.size(), [&](std::size_t k) {
        views[k] = View(mounts[k].at, as_high_as(obstacles, mounts[k].z));
    });

    double farthest = radius;
    region.add_arc({0, 0}, radius, 0, full_turn, {.region = 1});
    region.add_ring(outline, {.region = 1});
    region.add_arc({0, 0}, inner_radius, 0, full_turn, {.region = -1});
    for (const Point& corner : outline) {
        farthest = std::max(farthest, std::hypot(corner.x, corner.y));
    }
    footprints = as_high_as(obstacles, std::ranges::min(mounts, {}, &Mount::z).z).rings();
    for (const geometry::Ring& ring : footprints) {
        region.add_ring(ring, {.region = -1});
    }
    for (const Sector& sector : sectors) {
        open.outline({-(sector.first_bearing + sector.sweep / 2) * radians_per_degree,
                      sector.sweep * radians_per_degree, 1.5 * farthest},
                     {.weight = sector.weight - 1}, region);
    }
    area = geometry::Overlay().uncovered(region.all, 1);
}

std::pair<double, double> Problem::openings(std::size_t mount, std::uint32_t type) const {
    const AssetType& asset = types[type];
    const double most = std::min(asset.max_opening, mounts[mount].max_opening);
    const double at_full_range =
        asset.far_opening * asset.max_range / std::min(asset.max_range, mounts[mount].max_range);
    return {std::min(at_full_range, most), most};
}

Aim Problem::widest(std::size_t index, std::uint32_t type, double opening, double bearing) const {
    const Mount& mount = mounts[index];
    const AssetType& asset = types[type];
    const auto [least, most] = openings(index, type);
    opening = std::clamp(opening, least, most);
    const double range =
        opening > asset.far_opening ? asset.max_range * asset.far_opening / opening : asset.max_range;
    double turn = wrapped((bearing - mount.first_bearing) * radians_per_degree) / radians_per_degree;
    if (turn > mount.sweep) {
        turn = turn - mount.sweep < 360 - turn ? mount.sweep : 0;
    }
    return {static_cast<std::int32_t>(type), std::min(range, mount.max_range), opening,
            std::fmod(mount.first_bearing + turn, 360)};
}

Fan Problem::field_of(std::size_t mount, const Aim& aim) const {
    if (aim.type < 0) {
        return {};
    }
    const AssetType& type = types[static_cast<std::size_t>(aim.type)];
    return {-aim.bearing * radians_per_degree, aim.opening * radians_per_degree, aim.range,
            std::max(type.min_range, mounts[mount].min_range), type.triangle};
}

double Problem::cost_of(std::span<const Aim> aims) const {
    double cost = 0;
    for (std::size_t k = 0; k < aims.size(); ++k) {
        cost += aims[k].type < 0 ? 0 : mounts[k].cost + types[static_cast<std::size_t>(aims[k].type)].cost;
    }
    return cost;
}

void Surveyor::draw(std::span<const Aim> aims) {
    curves_.all = problem_.region.all;
    for (std::size_t k = 0; k < aims.size(); ++k) {
        problem_.views[k].outline(problem_.field_of(k, aims[k]), {.cover = 1}, curves_);
    }
}

double Surveyor::uncovered(std::span<const Aim> aims) {
    draw(aims);
    return std::min(overlay_.uncovered(curves_.all, problem_.times) / problem_.area, 1.0);
}

std::vector<geometry::Gap> Surveyor::blind_areas(std::span<const Aim> aims) {
    draw(aims);
    auto gaps = overlay_.gaps(curves_.all, problem_.times);
    std::erase_if(gaps, [&](const geometry::Gap& gap) { return gap.weighted <= 1e-10 * problem_.area; });
    return gaps;
}

std::vector<geometry::Ring> Surveyor::field_rings(std::size_t mount, const Aim& aim) {
    curves_.all.clear();
    problem_.views[mount].outline(problem_.field_of(mount, aim), {.region = 1}, curves_);
    std::vector<geometry::Ring> rings;
    for (geometry::Gap& part : overlay_.gaps(curves_.all, 1)) {
        std::ranges::move(part.rings, std::back_inserter(rings));
    }
    return rings;
}

}  // namespace deckplan::coverage
