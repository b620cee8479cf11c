// Assets on a ship's mounts, and the region that they are to watch.
#pragma once

#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "coverage/view.hpp"
#include "deckplan/problem.hpp"

namespace deckplan::coverage {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

struct AssetType {
    std::string name;
    double cost = 1;
    double max_range = 0;    // m
    double min_range = 0;    // m
    double max_opening = 0;  // degrees
    double far_opening = 0;  // degrees, at `max_range`; opening × range is never more than there
    bool triangle = false;
    std::size_t stock = ~std::size_t{0};
};

struct Mount {
    std::string name;
    Point at;
    double z = 0;  // m
    double max_range = infinity;
    double min_range = 0;
    double max_opening = 360;
    double first_bearing = 0;  // degrees clockwise from the bow, of a field's axis
    double sweep = 360;        // degrees clockwise from there
    double cost = 0;
    std::vector<std::uint32_t> types;  // that it can carry
    Location location;
};

struct Obstacle {
    std::string name;
    geometry::Ring outline;  // anticlockwise
    double top = infinity;   // m
};

struct Sector {
    double first_bearing;  // degrees
    double sweep;
    double weight;
};

/// What one mount carries.
struct Aim {
    std::int32_t type = -1;  // -1: nothing
    double range = 0;        // m
    double opening = 0;      // degrees
    double bearing = 0;      // degrees clockwise from the bow
};

struct Design {
    std::vector<Aim> aims;  // for each mount
    double uncovered = 1;
    double cost = 0;

    void transfer(auto& io) { io(aims, uncovered, cost); }
};

struct Problem {
    std::vector<Mount> mounts;
    std::vector<AssetType> types;
    std::vector<Obstacle> obstacles;
    double radius = 0;       // m: of the region, about the origin, if it has no outline
    geometry::Ring outline;  // anticlockwise
    double inner_radius = 0;
    std::vector<Sector> sectors;
    int times = 1;                          // that each point must be seen
    std::optional<std::size_t> max_assets;  // without it, every mount carries one

    // `prepare` works these out:
    std::vector<View> views;
    std::vector<geometry::Ring> footprints;  // of the obstacles that hide anything; no part of the region
    geometry::Curves region;
    double area = 0;  // m², weighted

    void prepare();

    /// The opening is kept within its limits, and the range is then the most that they allow.
    [[nodiscard]] Aim widest(std::size_t index, std::uint32_t type, double opening, double bearing) const;
    /// The narrowest opening that is of any use, and the widest.
    [[nodiscard]] std::pair<double, double> openings(std::size_t mount, std::uint32_t type) const;

    [[nodiscard]] Fan field_of(std::size_t mount, const Aim& aim) const;
    [[nodiscard]] double cost_of(std::span<const Aim> aims) const;
};

/// Exact. It refers to the problem, and is for one thread at a time.
class Surveyor {
  public:
    explicit Surveyor(const Problem& problem) : problem_(problem) {}

    /// The share of the region's weighted area that is seen too few times.
    double uncovered(std::span<const Aim> aims);
    /// The same, in pieces, from the largest on.
    std::vector<geometry::Gap> blind_areas(std::span<const Aim> aims);
    /// What one mount sees, with chords for arcs.
    std::vector<geometry::Ring> field_rings(std::size_t mount, const Aim& aim);

    /// Of the last call; its time grows with the square of this.
    [[nodiscard]] std::size_t curves() const { return curves_.all.size(); }

  private:
    void draw(std::span<const Aim> aims);

    const Problem& problem_;
    geometry::Curves curves_;
    geometry::Overlay overlay_;
};

}  // namespace deckplan::coverage
