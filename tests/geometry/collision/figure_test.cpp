#include "geometry/collision/figure.hpp"

#include "catch.hpp"
#include "geometry/collision/pieces.hpp"
#include "geometry/random_outlines.hpp"
#include "geometry/shapes/convex_pieces.hpp"

using namespace deckplan::geometry;
using deckplan::search::Random;
using deckplan::test::random_pose;
using deckplan::test::random_star;

namespace {

/// By Clipper, which shares no code with the figures.
double common_area(const Ring& a, const Ring& b) {
    double area = 0;
    for (const Ring& ring : intersection({&a, 1}, {&b, 1})) {
        area += signed_area(ring);
    }
    return area;
}

double distance_by_samples(const Ring& a, const Ring& b) {
    double least = infinity;
    for (const auto& [corners, edges] : {std::pair(a, b), std::pair(b, a)}) {
        for (std::size_t k = 0; k < edges.size(); ++k) {
            for (int step = 0; step < 200; ++step) {
                const Point on_edge = edges[k] + (edges[(k + 1) % edges.size()] - edges[k]) * (step / 200.0);
                for (const Point& corner : corners) {
                    least = std::min(least, norm(corner - on_edge));
                }
            }
        }
    }
    return least;
}

}  // namespace

TEST_CASE("outlines collide exactly where they share an area, for the verdict and for the kernel") {
    Random random(1);
    int collisions = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        const Ring a = random_star(random, 3 + random.below(30));
        const Ring b = random_star(random, 3 + random.below(12));
        const Pose pose = random_pose(random, 3);
        const bool collide = common_area(a, pose(b)) > 0;
        collisions += collide ? 1 : 0;
        REQUIRE((shortfall({a}, {b, 0, pose}, 0) > 0) == collide);
        REQUIRE((intrusion({b, 0, pose}, Region(a), 0) > 0) == collide);

        std::array<Body, 2> bodies;
        for (const auto& [ring, body] : {std::pair(a, bodies.data()), std::pair(pose(b), &bodies[1])}) {
            body->size = 1;
            for (const Ring& piece : convex_pieces(ring, piece_corners)) {
                body->add(piece, 0, 0);
            }
        }
        Crowd crowd;
        crowd.set(0, {bodies.data()});
        const float weight = 1;
        REQUIRE((crowding(crowd, {{&bodies[1]}, 1e-6F, 0.02F, &weight, 1e15F}) > 0) == collide);
    }
    CHECK(collisions > 500);
    CHECK(collisions < 2500);
}

TEST_CASE("a clearance is the shortest distance") {
    Random random(2);
    for (int trial = 0; trial < 150; ++trial) {
        const Ring a = random_star(random, 3 + random.below(25));
        const Ring b = random_star(random, 3 + random.below(6));
        const Pose pose = random_pose(random, 5);
        const double distance = distance_between({a}, {b, 0, pose});
        REQUIRE(distance ==
                Approx(common_area(a, pose(b)) > 0 ? 0 : distance_by_samples(a, pose(b))).margin(0.01));
        if (distance > 1e-3) {
            REQUIRE(shortfall({a}, {b, 0, pose}, distance) == 0);
            REQUIRE(shortfall({a}, {b, 0, pose}, distance + 2e-6) > 0);
            REQUIRE(intrusion({b, 0, pose}, Region(a), distance + 0.1) == Approx(0.1));
        }
    }
}

TEST_CASE("an outline is in a region exactly where all of its area is") {
    Random random(3);
    const Region deck(difference(std::array{ring_of({-6, -4, 6, 4})},
                                 std::array{ring_of({0, 0, 0.2, 0.1}), Ring{{2, 5}, {3, 1}, {4, 5}}}));
    for (int trial = 0; trial < 1000; ++trial) {
        const Ring ring = random_star(random, 3 + random.below(10));
        const Pose pose = random_pose(random, 5);
        REQUIRE((protrusion({ring, 0, pose}, deck, 0) > 0) ==
                !difference(std::array{pose(ring)}, deck.rings()).empty());
    }
}

TEST_CASE("shapes may touch, but not coincide or hold each other") {
    const Ring ell{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}};
    const Ring square = ring_of({0, 0, 3, 3});
    const Ring dot(1);
    CHECK(shortfall({ell}, {square, 0, {{1, 1}}}, 0) == 0);
    CHECK(shortfall({ell}, {square, 0, {{1 - 5e-7, 1}}}, 0) == 0);
    CHECK(shortfall({ell}, {square, 0, {{1 - 2e-6, 1}}}, 0) > 0);
    CHECK(shortfall({ell}, {ell}, 0) > 0);
    CHECK(shortfall({square}, {dot, 0.5, {{1.5, 1.5}}}, 0) == Approx(2).margin(1e-5));
    CHECK(shortfall({dot, 9}, {square}, 0) > 0);
    CHECK(shortfall({ell}, {dot, 1, {{2, 2}}}, 0) == 0);
    CHECK(shortfall({dot, 2}, {dot, 3, {{3, 4}}}, 0) == 0);
    CHECK(shortfall({dot, 2}, {dot, 3, {{3, 4}}}, 0.25) == Approx(0.25));
    CHECK(protrusion({ell}, Region(ell), 0) == 0);
    CHECK(intrusion({ell}, Region(ell), 0) > 0);
    CHECK(protrusion({dot, 1.5, {{1.5, 1.5}}}, Region(square), 0) == 0);
}
