#include "readers/dxf/network.hpp"

#include <numeric>
#include <tuple>

#include "deckplan/problem.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr double touching = 1e-6;       // m
constexpr double twin_distance = 1e-3;  // m: a line that is drawn twice, but not exactly
constexpr std::size_t max_pairs = 400'000'000;

struct Segment {
    Point from;
    Point to;
    std::uint32_t figure;
};

[[noreturn]] void refuse_tangle() {
    throw BadInput(
        {}, "the lines on this layer cross too often to be joined; put the outlines on a layer of their own");
}

/// Calls `visit` with the indices of each two extents that are within `reach`, by a sweep along x.
template <class Visit>
void for_each_close_pair(std::span<const Extent> extents, double reach, const Visit& visit) {
    std::vector<std::uint32_t> order(extents.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t k) { return extents[k].least.x; });
    std::size_t work = 0;
    for (auto one = order.begin(); one != order.end(); ++one) {
        const Extent& own = extents[*one];
        for (auto other = one + 1; other != order.end() && extents[*other].least.x <= own.most.x + reach;
             ++other) {
            if (extents[*other].least.y <= own.most.y + reach &&
                own.least.y <= extents[*other].most.y + reach) {
                work += 10;
                visit(*one, *other);
            }
            if (++work > max_pairs) {
                refuse_tangle();
            }
        }
    }
}

/// Gives points that touch the same index.
class Nodes {
  public:
    explicit Nodes(Path& nodes) : nodes_(nodes) {}

    std::uint32_t at(Point point) {
        const std::int64_t x = std::llround(point.x / touching);
        const std::int64_t y = std::llround(point.y / touching);
        for (std::int64_t column = x - 1; column <= x + 1; ++column) {
            if (const auto near = cells_.lower_bound({column, y - 1});
                near != cells_.end() && near->first <= std::pair(column, y + 1)) {
                return near->second;
            }
        }
        nodes_.push_back(point);
        return cells_[{x, y}] = static_cast<std::uint32_t>(nodes_.size() - 1);
    }

  private:
    Path& nodes_;
    std::map<std::pair<std::int64_t, std::int64_t>, std::uint32_t> cells_;
};

Network network_of(std::span<const Segment> segments) {
    std::vector<Extent> extents;
    std::vector<Path> stops;  // along each segment
    for (const Segment& segment : segments) {
        extents.push_back(extent_of(stops.emplace_back(Path{segment.from, segment.to})));
    }
    std::size_t count = 0;
    const auto add_stop = [&](std::uint32_t segment, Point point) {
        stops[segment].push_back(point);
        if (++count > 20 * max_points) {
            refuse_tangle();
        }
    };
    const auto ends_touch = [&](std::uint32_t line, std::uint32_t other) {
        bool found = false;
        for (const Point end : {segments[other].from, segments[other].to}) {
            if (distance_to_line(segments[line].from, segments[line].to, end) <= touching) {
                add_stop(line, end);
                found = true;
            }
        }
        return found;
    };
    for_each_close_pair(extents, touching, [&](std::uint32_t one, std::uint32_t other) {
        const bool touched = ends_touch(one, other);
        if (ends_touch(other, one) || touched) {
            return;
        }
        const Segment& a = segments[one];
        const Segment& b = segments[other];
        const double start = cross(b.to - b.from, a.from - b.from);
        const double end = cross(b.to - b.from, a.to - b.from);
        if (start * end < 0 &&
            cross(a.to - a.from, b.from - a.from) * cross(a.to - a.from, b.to - a.from) < 0) {
            const Point crossing = a.from + (a.to - a.from) * (start / (start - end));
            add_stop(one, crossing);
            add_stop(other, crossing);
        }
    });

    Network network;
    Nodes nodes(network.nodes);
    for (std::size_t k = 0; k < segments.size(); ++k) {
        std::ranges::sort(stops[k], {}, [&](Point point) {
            return dot(point - segments[k].from, segments[k].to - segments[k].from);
        });
        std::uint32_t last = nodes.at(stops[k][0]);
        for (const Point stop : stops[k]) {
            if (const std::uint32_t next = nodes.at(stop); next != last) {
                network.edges.push_back({std::min(last, next), std::max(last, next), segments[k].figure});
                last = next;
            }
        }
    }
    const auto ends = [](const Edge& edge) { return std::pair(edge.from, edge.to); };
    std::ranges::stable_sort(network.edges, {}, ends);
    network.edges.erase(std::unique(network.edges.begin(), network.edges.end(),
                                    [&](const Edge& a, const Edge& b) { return ends(a) == ends(b); }),
                        network.edges.end());
    return network;
}

/// The short lines that close the gaps at the network's free ends.
std::vector<Segment> bridges_of(const Network& network, double tolerance) {
    struct Target {
        double distance;
        Point at;
    };
    struct FreeEnd {
        Point at;
        Edge edge;
        std::vector<Target> other_ends;
        Target line;
    };
    const auto degrees = network.degrees();
    std::vector<Extent> extents;
    std::vector<FreeEnd> ends;
    for (const Edge& edge : network.edges) {
        extents.push_back(extent_of({network.nodes[edge.from], network.nodes[edge.to]}));
        for (const std::uint32_t node : {edge.from, edge.to}) {
            if (degrees[node] == 1) {
                ends.push_back({network.nodes[node], edge, {}, {Extent::far, {}}});
            }
        }
    }
    const std::size_t first_end = extents.size();
    std::ranges::transform(ends, std::back_inserter(extents), [](const FreeEnd& end) {
        return Extent{end.at, end.at};
    });
    std::size_t count = 0;
    for_each_close_pair(extents, tolerance, [&](std::uint32_t one, std::uint32_t other) {
        const auto [low, high] = std::minmax(one, other);
        if (high < first_end) {
            return;
        }
        FreeEnd& end = ends[high - first_end];
        if (low >= first_end) {
            FreeEnd& near = ends[low - first_end];
            if (const double distance = norm(near.at - end.at);
                distance <= tolerance && (near.edge.from != end.edge.from || near.edge.to != end.edge.to)) {
                end.other_ends.push_back({distance, near.at});
                near.other_ends.push_back({distance, end.at});
                if (++count > 20 * max_points) {
                    refuse_tangle();
                }
            }
            return;
        }
        const Edge& edge = network.edges[low];
        const Point a = network.nodes[edge.from];
        const Point b = network.nodes[edge.to];
        const Point foot = a + (b - a) * share_nearest(a, b, end.at);
        const bool is_own = edge.figure == end.edge.figure || edge.from == end.edge.from ||
                            edge.from == end.edge.to || edge.to == end.edge.from || edge.to == end.edge.to;
        if (!is_own && norm(foot - end.at) < end.line.distance) {
            end.line = {norm(foot - end.at), foot};
        }
    });
    std::vector<Segment> bridges;
    for (const FreeEnd& end : ends) {
        const double nearest = end.other_ends.empty()
                                   ? Extent::far
                                   : std::ranges::min(end.other_ends, {}, &Target::distance).distance;
        for (const Target& target : end.other_ends) {
            if (target.distance <= std::max(nearest, twin_distance)) {
                bridges.push_back({end.at, target.at, end.edge.figure});
            }
        }
        if (end.other_ends.empty() && end.line.distance <= tolerance) {
            bridges.push_back({end.at, end.line.at, end.edge.figure});
        }
    }
    return bridges;
}

}  // namespace

std::vector<std::uint32_t> Network::degrees() const {
    std::vector<std::uint32_t> counts(nodes.size());
    for (const Edge& edge : edges) {
        ++counts[edge.from];
        ++counts[edge.to];
    }
    return counts;
}

Network join_lines(std::span<const Figure> figures, double tolerance) {
    std::vector<Segment> segments;
    for (std::uint32_t index = 0; index < figures.size(); ++index) {
        const Path& path = figures[index].path;
        for (std::size_t k = figures[index].kind == Figure::Kind::open ? 1 : 0; k < path.size(); ++k) {
            segments.push_back({path[(k + path.size() - 1) % path.size()], path[k], index});
        }
    }
    const Network exact = network_of(segments);
    const std::vector<Segment> bridges = bridges_of(exact, tolerance);
    segments.insert(segments.end(), bridges.begin(), bridges.end());
    return bridges.empty() ? exact : network_of(segments);
}

}  // namespace deckplan::runner::dxf
