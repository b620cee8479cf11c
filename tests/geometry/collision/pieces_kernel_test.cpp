#include "catch.hpp"
#include "geometry/collision/pieces.hpp"
#include "geometry/random_outlines.hpp"
#include "search/vector_targets.hpp"

using namespace deckplan::geometry;

namespace {

Body body_of_regular_pieces(deckplan::search::Random& random) {
    Body body;
    body.size = 1;
    const float clearance = random.chance(0.5) ? 0.3F : 0;
    for (std::size_t left = 1 + random.below(11); left > 0; --left) {
        const Pose pose = deckplan::test::random_pose(random, 1);
        const std::size_t corners = random.chance(0.2) ? 1 : 3 + random.below(6);
        Ring ring;
        for (std::size_t k = 0; k < corners; ++k) {
            ring.push_back(pose(
                Pose::turned(360.0 * static_cast<double>(k) / static_cast<double>(corners))(Point{0.5, 0})));
        }
        body.add(ring, corners == 1 ? 0.4 : 0, random.chance(0.2) ? open_space : clearance);
    }
    return body;
}

}  // namespace

TEST_CASE("the vector kernel on convex pieces matches the plain one") {
    deckplan::test::on_every_vector_target([] {
        deckplan::search::Random random(4);
        std::vector<Body> bodies(20);
        std::vector<float> weights;
        Crowd crowd;
        for (std::uint32_t k = 0; k < bodies.size(); ++k) {
            bodies[k].assign_turned(body_of_regular_pieces(random),
                                    deckplan::test::random_pose(random, 0).ahead);
            crowd.set(k, {&bodies[k], static_cast<float>(random.uniform(0, 30)),
                          static_cast<float>(random.uniform(0, 10)), k});
            weights.push_back(static_cast<float>(random.uniform(1, 9)));
        }
        crowd.clear(3);
        for (int trial = 0; trial < 300; ++trial) {
            const Body body = body_of_regular_pieces(random);
            Probe probe{
                {&body, static_cast<float>(random.uniform(0, 30)), static_cast<float>(random.uniform(0, 10))},
                1e-4F,
                0.02F,
                weights.data(),
                1e15F};
            const float expected = plain::crowding(crowd, probe);
            REQUIRE(crowding(crowd, probe) == Approx(expected).margin(2e-3));
            probe.enough = expected / 2;
            REQUIRE(crowding(crowd, probe) >= probe.enough);
        }
    });
}
