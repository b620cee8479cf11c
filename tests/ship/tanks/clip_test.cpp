#include "geometry/mesh/clip.hpp"

#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::geometry;

namespace {

double volume_in(const Mesh& mesh) {
    return volume_of(mesh.triangles, mesh.vertices);
}

}  // namespace

TEST_CASE("a box cuts from a prism what the polygons share") {
    // Its plan has a waist, so that the cuts through it are not convex.
    const Mesh prism = ship::wall_sided_mesh(Ring{{0, 5}, {4, 1}, {9, 6}, {12, 0}}, 4);
    const Ring plan{{0, -5}, {4, -1}, {9, -6}, {12, 0}, {9, 6}, {4, 1}, {0, 5}};
    search::Random random(2);
    for (int round = 0; round < 40; ++round) {
        const Box box{random.uniform(-1, 3), random.uniform(-6, 3), random.uniform(8, 13),
                      random.uniform(3.5, 7)};
        const double floor = round % 2 == 0 ? 0 : random.uniform(0, 3);
        const Mesh part = clipped(prism, {{box.x0, box.y0, floor}, {box.x1, box.y1, 3.5}});
        const double area = Region(intersection(std::array{plan}, std::array{ring_of(box)})).area();
        REQUIRE(volume_in(part) == Approx(area * (3.5 - floor)).epsilon(1e-5));
        REQUIRE(Region(plan_view(part)).area() == Approx(area).epsilon(1e-5));
        REQUIRE(common_volume(part, prism) == Approx(volume_in(part)).epsilon(0.02));
    }
}

TEST_CASE("two diamonds share a smaller one") {
    const Mesh one = ship::wall_sided_mesh(Ring{{0, 0}, {4, 4}, {8, 0}}, 3);
    const Mesh other = ship::wall_sided_mesh(Ring{{2, 0}, {6, 4}, {10, 0}}, 2);
    REQUIRE(volume_in(common_part(one, other, [] {})) == Approx(18 * 2));
    REQUIRE(Region(side_view(one)).area() == Approx(8 * 3));
}
