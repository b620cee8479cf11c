#include "coverage/samples.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace deckplan::coverage {
namespace {

double weight_at(const Problem& problem, Point point) {
    const double angle = -std::atan2(point.y, point.x);
    for (const Sector& sector : problem.sectors) {
        if (wrapped(angle - sector.first_bearing * radians_per_degree) < sector.sweep * radians_per_degree) {
            return sector.weight;
        }
    }
    return 1;
}

}  // namespace

Samples::Samples(const Problem& problem) : seen(problem.mounts.size()) {
    const std::size_t wanted = std::clamp<std::size_t>(400 * problem.mounts.size(), 3000, 12000);
    const geometry::Region outline(problem.outline);
    const geometry::Region footprints(problem.footprints);
    std::vector<Point> points;
    for (std::size_t k = 1; points.size() < wanted && k < 200 * wanted; ++k) {
        // Roberts's sequence fills a square evenly.
        const double u = std::fmod(static_cast<double>(k) * 0.7548776662466927, 1.0);
        const double v = std::fmod(static_cast<double>(k) * 0.5698402909980532, 1.0);
        // In a circle they lie closer near the ship, where the shadows and the gaps between fields are small.
        const double out = std::lerp(problem.inner_radius, problem.radius, u);
        const geometry::Box& box = outline.bounds();
        const Point point = problem.radius > 0
                                ? Point{out * std::cos(full_turn * v), out * std::sin(full_turn * v)}
                                : Point{std::lerp(box.x0, box.x1, u), std::lerp(box.y0, box.y1, v)};
        const double weight = weight_at(problem, point) * (problem.radius > 0 ? out : 1);
        if (weight > 0 && (footprints.area() == 0 || !footprints.contains(point)) &&
            (problem.radius > 0 ||
             (outline.contains(point) && std::hypot(point.x, point.y) >= problem.inner_radius))) {
            points.push_back(point);
            weights.push_back(weight);
        }
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
        weight /= total;
    }
    tbb::parallel_for(std::size_t{0}, seen.size(), [&](std::size_t mount) {
        for (std::uint32_t k = 0; k < points.size(); ++k) {
            const Point way{points[k].x - problem.mounts[mount].at.x,
                            points[k].y - problem.mounts[mount].at.y};
            const double angle = wrapped(std::atan2(way.y, way.x));
            if (const double distance = std::hypot(way.x, way.y);
                distance < problem.views[mount].sight(angle)) {
                seen[mount].push_back({static_cast<float>(angle), static_cast<float>(distance),
                                       static_cast<float>(way.x), static_cast<float>(way.y), k});
            }
        }
        std::ranges::stable_sort(seen[mount], {}, &Seen::angle);
    });
}

SampleCover::SampleCover(const Problem& problem, const Samples& samples)
    : problem_(problem),
      samples_(samples),
      counts_(samples.weights.size()),
      gains_(problem.mounts.size() + 4) {
    const auto times = static_cast<std::size_t>(problem.times);
    const double early = 0.3 / problem.times;
    std::fill_n(gains_.begin(), times - 1, early);
    gains_[times - 1] = 1 - early * (problem.times - 1);
}

void SampleCover::add(std::size_t mount, const Aim& aim, int sign) {
    const Fan field = problem_.field_of(mount, aim);
    const auto& seen = samples_.seen[mount];
    const double c = std::cos(field.axis);
    const double s = std::sin(field.axis);
    const double first = wrapped(field.axis - field.opening / 2);
    double gain = 0;
    for (const double from : {first, first - full_turn}) {
        const auto end = std::ranges::lower_bound(seen, from + field.opening, {}, &Samples::Seen::angle);
        for (auto one = std::ranges::lower_bound(seen, from, {}, &Samples::Seen::angle); one < end; ++one) {
            const double depth = field.triangle ? c * one->dx + s * one->dy : one->distance;
            const int inside =
                static_cast<int>(depth <= field.range) & static_cast<int>(one->distance >= field.nearest);
            std::uint16_t& count = counts_[one->point];
            gain += inside * samples_.weights[one->point] *
                    gains_[static_cast<std::size_t>(count - (sign < 0 ? inside : 0))];
            count = static_cast<std::uint16_t>(count + sign * inside);
        }
    }
    lack_ -= sign * gain;
}

double SampleCover::best_bearing(std::size_t mount, const Aim& aim) const {
    constexpr std::size_t bins = 720;
    constexpr double width = full_turn / bins;
    const Fan field = problem_.field_of(mount, aim);
    // A triangle is taken for a sector of its mean reach.
    const double reach = field.range / (field.triangle ? std::cos(field.opening / 4) : 1);
    std::array<double, bins + 1> gains{};
    for (const Samples::Seen& one : samples_.seen[mount]) {
        const int inside =
            static_cast<int>(one.distance <= reach) & static_cast<int>(one.distance >= field.nearest);
        gains[static_cast<std::size_t>(one.angle / width)] +=
            inside * samples_.weights[one.point] * gains_[counts_[one.point]];
    }
    const auto span = std::clamp<std::size_t>(static_cast<std::size_t>(field.opening / width), 1, bins);
    double window = std::accumulate(gains.begin(), gains.begin() + static_cast<std::ptrdiff_t>(span), 0.0);
    const Mount& limits = problem_.mounts[mount];
    double best = aim.bearing;
    double most = 1e-12;
    for (std::size_t first = 0; first < bins; ++first) {
        const double bearing = -(static_cast<double>(first) + static_cast<double>(span) / 2) * width;
        if (window > most && wrapped(bearing - limits.first_bearing * radians_per_degree) <=
                                 limits.sweep * radians_per_degree) {
            most = window;
            best = bearing / radians_per_degree;
        }
        window += gains[(first + span) % bins] - gains[first];
    }
    return best;
}

}  // namespace deckplan::coverage
