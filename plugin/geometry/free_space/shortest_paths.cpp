#include "geometry/free_space/shortest_paths.hpp"

#include <algorithm>

namespace deckplan::geometry {

// Dijkstra's method. Whether two corners see each other is asked only if that would give a shorter way.
ShortestPaths::ShortestPaths(const Region& region, std::span<const Start> starts) : region_(region) {
    for (const Start& start : starts) {
        nodes_.push_back({.at = start.at, .distance = start.distance});
    }
    for (const Ring& ring : region.rings()) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Node node{ring[k], ring[(k + ring.size() - 1) % ring.size()] - ring[k],
                            ring[(k + 1) % ring.size()] - ring[k]};
            if (cross(node.before, node.after) > 0) {
                nodes_.push_back(node);
            }
        }
    }
    for (auto settled = nodes_.begin(); settled != nodes_.end(); ++settled) {
        std::iter_swap(settled, std::ranges::min_element(settled, nodes_.end(), {}, &Node::distance));
        if (settled->distance == infinity) {
            nodes_.erase(settled, nodes_.end());
            break;
        }
        for (auto next = settled + 1; next != nodes_.end(); ++next) {
            const Point way = next->at - settled->at;
            if (settled->is_tangent(way) && next->is_tangent(way) &&
                settled->distance + norm(way) < next->distance && sees(settled->at, next->at)) {
                next->distance = settled->distance + norm(way);
            }
        }
    }
}

bool ShortestPaths::sees(Point from, Point to) const {
    constexpr double rounding = 1e-7;  // m
    const Point way = to - from;
    const double length = norm(way);
    const Box box = Box{}.joined(from).joined(to);
    const auto parts = [](double a, double b, double least) {
        return std::min(a, b) < -least && std::max(a, b) > least;
    };
    for (const Region::Edge& edge : region_.edges_between(box.x0, box.x1)) {
        if (gap(box, edge.bounds) <= 0 &&
            parts(dot(edge.normal, from - edge.from), dot(edge.normal, to - edge.from), rounding) &&
            (cross(way, edge.from - from) > 0) != (cross(way, edge.to - from) > 0)) {
            return false;
        }
    }
    // Crossing no edge, it may still lie wholly outside, from one edge to another.
    const Point middle = from + way * 0.5;
    const Point aside = length > 0 ? Point{-way.y, way.x} * (10 * rounding / length) : Point{};
    return length < rounding || region_.contains(middle + aside) || region_.contains(middle - aside);
}

double ShortestPaths::distance_to(Point point, double enough) const {
    std::vector<std::pair<double, const Node*>> ways;
    for (const Node& node : nodes_) {
        if (node.distance >= enough) {
            break;
        }
        if (const Point way = point - node.at; node.is_tangent(way) && node.distance + norm(way) < enough) {
            ways.emplace_back(node.distance + norm(way), &node);
        }
    }
    std::ranges::sort(ways);
    const auto first =
        std::ranges::find_if(ways, [&](const auto& way) { return sees(way.second->at, point); });
    return first != ways.end() ? first->first : enough;
}

}  // namespace deckplan::geometry
