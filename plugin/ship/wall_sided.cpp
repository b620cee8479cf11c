#include "ship/wall_sided.hpp"

namespace deckplan::ship {

geometry::Mesh wall_sided_mesh(std::span<const geometry::Point> waterline, double depth) {
    geometry::Mesh mesh;
    for (const auto& [x, half_breadth] : waterline) {
        mesh.vertices.insert(mesh.vertices.end(), {{x, -half_breadth, 0},
                                                   {x, half_breadth, 0},
                                                   {x, half_breadth, depth},
                                                   {x, -half_breadth, depth}});
    }
    const auto add_quad = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
        mesh.triangles.insert(mesh.triangles.end(), {{a, b, c}, {a, c, d}});
    };
    const auto last = static_cast<std::uint32_t>(mesh.vertices.size() - 4);
    for (std::uint32_t aft = 0; aft < last; aft += 4) {
        for (std::uint32_t corner = 0; corner < 4; ++corner) {
            const std::uint32_t next = (corner + 1) % 4;
            add_quad(aft + corner, aft + next, aft + 4 + next, aft + 4 + corner);
        }
    }
    add_quad(3, 2, 1, 0);
    add_quad(last, last + 1, last + 2, last + 3);
    return mesh;
}

}  // namespace deckplan::ship
