#include "geometry/collision/region.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::geometry {

Region::Region(std::span<const Ring> rings) : rings_(filled(rings)) {
    for (const Ring& ring : rings_) {
        area_ += signed_area(ring);
        for (const Point& point : ring) {
            bounds_ = bounds_.joined(point);
        }
    }
    per_length_ = rings_.empty() ? 0 : 1 / bounds_.length();
    index_edges();
    if (!rings_.empty()) {
        index_bands();
    }
}

void Region::index_edges() {
    std::vector<Edge> edges;
    for (const Ring& ring : rings_) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point from = ring[k];
            const Point to = ring[(k + 1) % ring.size()];
            const double length = std::hypot(to.x - from.x, to.y - from.y);
            if (length > 0) {
                const Point normal{(to.y - from.y) / length, (from.x - to.x) / length};
                edges.push_back({from, to, normal, Box{}.joined(from).joined(to)});
            }
        }
    }
    slabs_ = static_cast<std::uint32_t>(std::clamp<std::size_t>(edges.size() / 3, 1, 256));
    slab_starts_.push_back(0);
    for (std::uint32_t slab = 0; slab < slabs_; ++slab) {
        for (const Edge& edge : edges) {
            if (cell_of(edge.bounds.x0, slabs_) <= slab && slab <= cell_of(edge.bounds.x1, slabs_)) {
                edges_.push_back(edge);
            }
        }
        slab_starts_.push_back(edges_.size());
    }
}

void Region::index_bands() {
    const std::size_t levels = std::bit_width(band_cells);
    bands_.resize(levels * band_cells);
    const double step = bounds_.length() / band_cells;
    for (std::uint32_t cell = 0; cell < band_cells; ++cell) {
        // Cells overlap a little, so that rounding in cell_of cannot hide an edge.
        const double x0 = bounds_.x0 + (cell - 1e-6) * step;
        const double x1 = bounds_.x0 + (cell + 1 + 1e-6) * step;
        bands_[cell] = widest_band(std::max(x0, bounds_.x0), std::min(x1, bounds_.x1));
    }
    for (std::size_t level = 1; level < levels; ++level) {
        const std::size_t half = std::size_t{1} << (level - 1);
        for (std::size_t cell = 0; cell + 2 * half <= band_cells; ++cell) {
            const Band& aft = bands_[(level - 1) * band_cells + cell];
            const Band& fwd = bands_[(level - 1) * band_cells + cell + half];
            bands_[level * band_cells + cell] = {std::max(aft.y0, fwd.y0), std::min(aft.y1, fwd.y1)};
        }
    }
}

Region::Band Region::widest_band(double x0, double x1) const {
    std::vector<Band> crossed;
    for (const Edge& edge : edges_between(x0, x1)) {
        if (edge.bounds.x1 <= x0 || edge.bounds.x0 >= x1) {
            continue;
        }
        if (edge.bounds.length() == 0) {
            crossed.push_back({edge.bounds.y0, edge.bounds.y1});
            continue;
        }
        const auto y_at = [&](double x) {
            const double t = std::clamp((x - edge.from.x) / (edge.to.x - edge.from.x), 0.0, 1.0);
            return edge.from.y + t * (edge.to.y - edge.from.y);
        };
        crossed.push_back({std::min(y_at(x0), y_at(x1)), std::max(y_at(x0), y_at(x1))});
    }
    std::ranges::sort(crossed, {}, &Band::y0);

    Band widest;
    double reached = bounds_.y0;
    for (const Band& next : crossed) {
        if (next.y0 - reached > std::max(0.0, widest.y1 - widest.y0) &&
            contains({(x0 + x1) / 2, (reached + next.y0) / 2})) {
            widest = {reached, next.y0};
        }
        reached = std::max(reached, next.y1);
    }
    return widest;
}

std::span<const Region::Edge> Region::edges_between(double x0, double x1) const {
    const std::size_t first = slab_starts_[cell_of(std::min(x0, x1), slabs_)];
    return std::span(edges_).subspan(first, slab_starts_[cell_of(std::max(x0, x1), slabs_) + 1] - first);
}

bool Region::contains(Point point) const {
    bool inside = false;
    for (const Edge& edge : edges_between(point.x, point.x)) {
        if ((edge.from.x > point.x) != (edge.to.x > point.x)) {
            const double beyond =
                edge.normal.x * (point.x - edge.from.x) + edge.normal.y * (point.y - edge.from.y);
            inside ^= beyond * edge.normal.y < 0;  // the edge passes on the point's +y side
        }
    }
    return inside;
}

double Region::distance_to_boundary(Point point) const {
    double least = infinity;
    for (const Edge& edge : edges_) {
        const Point along{edge.to.x - edge.from.x, edge.to.y - edge.from.y};
        const Point offset{point.x - edge.from.x, point.y - edge.from.y};
        const double t = std::clamp(
            (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y), 0.0, 1.0);
        const Point miss{offset.x - t * along.x, offset.y - t * along.y};
        least = std::min(least, miss.x * miss.x + miss.y * miss.y);
    }
    return edges_.empty() ? 1 : std::sqrt(least);
}

// A box is wholly on one side when its centre is, and no edge passes through it.
double Region::trespass(const Box& box, bool inside_is_forbidden) const {
    const Point centre = box.centre();
    if (contains(centre) == inside_is_forbidden) {
        return distance_to_boundary(centre) + std::max(box.length(), box.width()) / 2 + touch;
    }
    double deepest = 0;
    for (const Edge& edge : edges_between(box.x0, box.x1)) {
        // Separating axes: x, y and the edge's normal.
        const double reach =
            (box.length() * std::abs(edge.normal.x) + box.width() * std::abs(edge.normal.y)) / 2;
        const double away =
            edge.normal.x * (centre.x - edge.from.x) + edge.normal.y * (centre.y - edge.from.y);
        deepest = std::max(deepest, std::min(-gap(box, edge.bounds), reach - std::abs(away)));
    }
    return deepest > 0 ? deepest + touch : 0;
}

}  // namespace deckplan::geometry
