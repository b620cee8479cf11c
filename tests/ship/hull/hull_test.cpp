#include "ship/barge.hpp"
#include "ship/hull/loft.hpp"

using namespace deckplan;
using namespace deckplan::ship;

namespace {

/// A Wigley hull of 100 x 10 x 6 m, with `count` stations of `count` offsets.
geometry::Mesh wigley_mesh(std::size_t count) {
    std::vector<Station> stations;
    for (const double x : even_stations(0, 100, count)) {
        Station& station = stations.emplace_back(Station{x});
        for (const double z : even_stations(0, 6, count)) {
            station.offsets.push_back({z, 5 * (1 - std::pow(x / 50 - 1, 2)) * (1 - std::pow(z / 6 - 1, 2))});
        }
    }
    return loft(stations);
}

void require_as_plain(const Hull& hull, const WaterPlane& water) {
    const Immersion found = hull.immerse(water);
    const Immersion expected = plain::immerse(hull, water);
    const auto near = [](double value, double margin) { return Approx(value).epsilon(1e-10).margin(margin); };
    REQUIRE(found.volume == near(expected.volume, 1e-8));
    REQUIRE(found.waterplane_area == near(expected.waterplane_area, 1e-8));
    REQUIRE(norm(found.centre - expected.centre) * expected.volume < 1e-6);
    REQUIRE(norm(found.flotation - expected.flotation) * expected.waterplane_area < 1e-6);
    REQUIRE(found.transverse_inertia == near(expected.transverse_inertia, 1e-6));
    REQUIRE(found.longitudinal_inertia == near(expected.longitudinal_inertia, 1e-5));
}

}  // namespace

TEST_CASE("a Wigley hull displaces 4/9 of its box") {
    const Hull hull(wigley_mesh(41));
    CHECK(hull.volume() == Approx(4.0 / 9 * 6000).epsilon(1e-3));
    CHECK(hull.immerse({.level = 7}).volume == Approx(hull.volume()).epsilon(1e-12));
}

TEST_CASE("a hull's tree gives the immersion that every triangle in turn gives") {
    const std::size_t count = GENERATE(3U, 4U, 9U, 25U);
    const geometry::Mesh mesh = wigley_mesh(count);
    const Hull hull(GENERATE(false, true) ? side_by_side(mesh, 14) : mesh);
    test::on_every_vector_target([&] {
        search::Random random(3);
        for (int round = 0; round < 40; ++round) {
            const Vector3 up = normalised(
                Vector3{random.uniform(-0.2, 0.2), random.uniform(-1, 1), random.uniform(-0.2, 1)});
            require_as_plain(hull, {up, dot(up, {50, random.uniform(-9, 9), random.uniform(-1, 7)})});
        }
        // These surfaces pass through corners, and along the keel and the deck.
        for (const double level : even_stations(0, 6, count)) {
            require_as_plain(hull, {.level = level});
        }
    });
}
