// The shortest ways through an area, which bend only at the corners that jut into it.
#pragma once

#include "geometry/collision/region.hpp"
#include "geometry/shapes/pose.hpp"

namespace deckplan::geometry {

class ShortestPaths {
  public:
    struct Start {
        Point at;             // in the region, or on its edge
        double distance = 0;  // that has been gone already
    };

    /// It refers to the region.
    ShortestPaths(const Region& region, std::span<const Start> starts);

    /// From the nearest start to a point of the region, or `enough` if that is less.
    [[nodiscard]] double distance_to(Point point, double enough = infinity) const;

  private:
    struct Node {
        Point at;
        Point before;  // from it to its two neighbours on the edge; zero for a start
        Point after;
        double distance = infinity;

        /// Whether a taut string that leaves it this way bends round it.
        [[nodiscard]] bool is_tangent(Point way) const {
            return cross(way, before) * cross(way, after) >= -1e-14;
        }
    };

    [[nodiscard]] bool sees(Point from, Point to) const;

    const Region& region_;
    std::vector<Node> nodes_;
};

}  // namespace deckplan::geometry
