#include "ship/hull/loft.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ship {
namespace {

using geometry::Vector3;

/// Builds the port side, and mirrors each face as it goes: vertex 2k + 1 is the image of vertex 2k.
class Shell {
  public:
    std::uint32_t add_vertex(const Vector3& port) {
        mesh_.vertices.insert(mesh_.vertices.end(), {port, {port.x, -port.y, port.z}});
        return static_cast<std::uint32_t>(mesh_.vertices.size() - 2);
    }

    [[nodiscard]] Vector3 operator[](std::uint32_t vertex) const { return mesh_.vertices[vertex]; }

    void add_triangle(std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        mesh_.triangles.insert(mesh_.triangles.end(), {{a, b, c}, {a + 1, c + 1, b + 1}});
    }

    /// Either diagonal of a twisted panel would gain or lose volume, so that is fanned from its middle.
    void add_panel(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
        const Shell& at = *this;
        if (std::abs(dot(at[b] - at[a], cross(at[c] - at[a], at[d] - at[a]))) < 1e-9) {
            add_triangle(a, b, c);
            add_triangle(a, c, d);
            return;
        }
        const std::uint32_t middle = add_vertex((at[a] + at[b] + at[c] + at[d]) * 0.25);
        add_triangle(a, b, middle);
        add_triangle(b, c, middle);
        add_triangle(c, d, middle);
        add_triangle(d, a, middle);
    }

    /// Joins an edge of the port side to its image, as bottom, deck and ends do.
    void add_plank(std::uint32_t from, std::uint32_t to) {
        mesh_.triangles.insert(mesh_.triangles.end(), {{from, to, to + 1}, {from, to + 1, from + 1}});
    }

    geometry::Mesh take() { return std::move(mesh_); }

  private:
    geometry::Mesh mesh_;
};

/// Plates between two frames, always taking the one of their next offsets that has the lesser `order`.
void plate(Shell& shell, std::span<const std::uint32_t> aft, std::span<const std::uint32_t> fwd,
           double (*order)(const Vector3&)) {
    const auto next = [&](std::span<const std::uint32_t> frame) {
        return frame.size() > 1 ? order(shell[frame[1]]) : geometry::infinity;
    };
    while (aft.size() > 1 || fwd.size() > 1) {
        const bool up_aft = next(aft) <= next(fwd);
        const bool up_fwd = next(fwd) <= next(aft);
        if (up_aft && up_fwd) {
            shell.add_panel(aft[0], aft[1], fwd[1], fwd[0]);
        } else {
            shell.add_triangle(aft[0], up_aft ? aft[1] : fwd[1], fwd[0]);
        }
        aft = aft.subspan(up_aft ? 1 : 0);
        fwd = fwd.subspan(up_fwd ? 1 : 0);
    }
}

/// Where a frame turns inward into a deck, or into the roof of a tunnel.
std::size_t top_of_side(const Shell& shell, std::span<const std::uint32_t> frame) {
    constexpr double steepest_camber = 0.2;
    std::size_t top = frame.size() - 1;
    for (; top > 0; --top) {
        const Vector3 step = shell[frame[top]] - shell[frame[top - 1]];
        if (std::abs(step.z) > -steepest_camber * step.y) {
            break;
        }
    }
    return top;
}

/// From the keel up the side, and then inward.
void plate_side_and_top(Shell& shell, std::span<const std::uint32_t> aft,
                        std::span<const std::uint32_t> fwd) {
    const std::size_t aft_top = top_of_side(shell, aft);
    const std::size_t fwd_top = top_of_side(shell, fwd);
    plate(shell, aft.first(aft_top + 1), fwd.first(fwd_top + 1),
          [](const Vector3& point) { return point.z; });
    plate(shell, aft.subspan(aft_top), fwd.subspan(fwd_top), [](const Vector3& point) { return -point.y; });
}

/// A section's vertices on either side of its keel, each from there up. Without a tunnel the inner side is
/// the keel alone.
std::array<std::vector<std::uint32_t>, 2> inner_and_outer(const Shell& shell,
                                                          std::span<const std::uint32_t> frame) {
    const auto keel =
        std::ranges::min_element(frame, {}, [&](std::uint32_t vertex) { return shell[vertex].z; });
    return {std::vector(std::make_reverse_iterator(keel + 1), frame.rend()), std::vector(keel, frame.end())};
}

}  // namespace

geometry::Mesh loft(std::span<const Station> stations) {
    Shell shell;
    std::vector<std::vector<std::uint32_t>> frames;
    for (const Station& station : stations) {
        auto& frame = frames.emplace_back();
        for (const Offset& offset : station.offsets) {
            frame.push_back(shell.add_vertex({station.x, offset.half_breadth, offset.z}));
        }
    }
    for (std::size_t k = 1; k < frames.size(); ++k) {
        shell.add_plank(frames[k - 1].front(), frames[k].front());
        shell.add_plank(frames[k].back(), frames[k - 1].back());
        const auto aft = inner_and_outer(shell, frames[k - 1]);
        const auto fwd = inner_and_outer(shell, frames[k]);
        plate_side_and_top(shell, fwd[0], aft[0]);
        plate_side_and_top(shell, aft[1], fwd[1]);
    }
    // Across a tunnel, planks that face opposite ways cancel each other.
    for (std::size_t k = 1; k < frames.front().size(); ++k) {
        shell.add_plank(frames.front()[k], frames.front()[k - 1]);
    }
    for (std::size_t k = 1; k < frames.back().size(); ++k) {
        shell.add_plank(frames.back()[k - 1], frames.back()[k]);
    }
    return shell.take();
}

geometry::Mesh side_by_side(const geometry::Mesh& hull, double spacing) {
    geometry::Mesh both;
    for (const double y : {spacing / 2, -spacing / 2}) {
        geometry::Mesh one = hull;
        for (Vector3& vertex : one.vertices) {
            vertex.y += y;
        }
        geometry::append(both, one);
    }
    return both;
}

geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth) {
    std::vector<Station> stations;
    for (const auto& [x, half_breadth] : waterline) {
        stations.push_back({x, {{0, half_breadth}, {depth, half_breadth}}});
    }
    return loft(stations);
}

}  // namespace deckplan::ship
