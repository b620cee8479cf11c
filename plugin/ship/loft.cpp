#include "ship/loft.hpp"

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

/// Plates the side between two frames, always taking the lower of their next offsets.
void plate(Shell& shell, std::span<const std::uint32_t> aft, std::span<const std::uint32_t> fwd) {
    shell.add_plank(aft.front(), fwd.front());
    shell.add_plank(fwd.back(), aft.back());
    const auto next_z = [&](std::span<const std::uint32_t> frame) {
        return frame.size() > 1 ? shell[frame[1]].z : geometry::infinity;
    };
    while (aft.size() > 1 || fwd.size() > 1) {
        const bool up_aft = next_z(aft) <= next_z(fwd);
        const bool up_fwd = next_z(fwd) <= next_z(aft);
        if (up_aft && up_fwd) {
            shell.add_panel(aft[0], aft[1], fwd[1], fwd[0]);
        } else {
            shell.add_triangle(aft[0], up_aft ? aft[1] : fwd[1], fwd[0]);
        }
        aft = aft.subspan(up_aft ? 1 : 0);
        fwd = fwd.subspan(up_fwd ? 1 : 0);
    }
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
        plate(shell, frames[k - 1], frames[k]);
    }
    for (std::size_t k = 1; k < frames.front().size(); ++k) {
        shell.add_plank(frames.front()[k], frames.front()[k - 1]);
    }
    for (std::size_t k = 1; k < frames.back().size(); ++k) {
        shell.add_plank(frames.back()[k - 1], frames.back()[k]);
    }
    return shell.take();
}

geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth) {
    std::vector<Station> stations;
    for (const auto& [x, half_breadth] : waterline) {
        stations.push_back({x, {{0, half_breadth}, {depth, half_breadth}}});
    }
    return loft(stations);
}

}  // namespace deckplan::ship
