#include <cmath>

#include "balance/energy.hpp"
#include "balance/verify.hpp"
#include "catch.hpp"
#include "search/control/random.hpp"

using namespace deckplan;
using namespace deckplan::balance;
using search::Random;

namespace {

Shape random_shape(Random& random) {
    const double radius = random.uniform(0.4, 1.2);
    const double height = random.uniform(0.5, 2);
    switch (random.below(4)) {
        case 0:
            return Shape::sphere(radius);
        case 1:
            return Shape::cylinder(radius, height);
        case 2:
            return Shape::prism(geometry::ring_of({0, 0, 2 * radius, random.uniform(0.3, 2)}), height);
        default:
            geometry::Ring ring;
            double angle = 0;
            while (angle < 5) {
                ring.push_back({3 + radius * std::cos(angle), 0.7 * radius * std::sin(angle) - 1});
                angle += random.uniform(0.6, 2);
            }
            return Shape::prism(ring, height);
    }
}

Pose random_pose(Random& random, double range) {
    return {{random.uniform(-range, range), random.uniform(-range, range), random.uniform(0, range)},
            random.uniform(0, 7)};
}

Body body_at(const Shape& shape, const Pose& pose) {
    Body body{&shape};
    body.place(pose.at, pose.angle);
    return body;
}

/// With one size or more free, to be taken at about 4.
Container random_container(Random& random) {
    const auto dimension = [&](double fixed) {
        return random.chance(0.5) ? Dimension{0, 1} : Dimension{fixed};
    };
    return {static_cast<Container::Form>(random.below(5)),
            {0, 1},
            dimension(1.5),
            {0, 1},
            dimension(6),
            dimension(5)};
}

bool contains(const Shape& shape, const Vector3& p) {
    if (shape.ball > 0) {
        return dot(p, p) < shape.ball * shape.ball;
    }
    bool inside = !shape.is_round() || std::hypot(p.x, p.y) < shape.disc;
    for (std::size_t k = 0; k < shape.corners.size() && !shape.is_round(); ++k) {
        const Point a = shape.corners[k];
        const Point b = shape.corners[(k + 1) % shape.corners.size()];
        inside = inside && (b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x);
    }
    return inside;
}

}  // namespace

TEST_CASE("the phi-function of two objects has the sign of an overlap test, and is their distance") {
    Random random(1);
    int overlaps = 0;
    for (int trial = 0; trial < 4000; ++trial) {
        const Shape one = random_shape(random);
        const Shape other = random_shape(random);
        const Pose a = random_pose(random, 2);
        const Pose b = random_pose(random, 2);
        const double value = phi(body_at(one, a), body_at(other, b)).value;
        const double apart = distance_apart(one, a, other, b);
        REQUIRE(std::abs(std::max(value, 0.0) - apart) < 2e-6);
        overlaps += value < 0 ? 1 : 0;
        if (!one.is_round() && !other.is_round() && height_gap(body_at(one, a), body_at(other, b)) < 0) {
            std::vector<Phi> terms;
            add_corner_phis(body_at(one, a), body_at(other, b), 0, terms);
            REQUIRE(terms.empty() == (apart > 0));
        }
    }
    CHECK(overlaps > 500);
    CHECK(overlaps < 3500);
}

TEST_CASE("the phi-function of an object and a container has the sign of a containment test") {
    Random random(2);
    int inside = 0;
    for (int trial = 0; trial < 4000; ++trial) {
        const Container container = random_container(random);
        const Shape shape = random_shape(random);
        const Pose pose = random_pose(random, 2.5);
        const double least = random.chance(0.5) ? 0 : 0.2;
        std::vector<Phi> terms;
        add_wall_phis(container, 4, body_at(shape, pose), least, terms);
        REQUIRE(terms.empty() == is_inside(container, 4, shape, pose, least));
        inside += terms.empty() ? 1 : 0;
    }
    CHECK(inside > 500);
    CHECK(inside < 3500);
}

TEST_CASE("the energy's gradient matches finite differences") {
    Random random(3);
    for (int trial = 0; trial < 150; ++trial) {
        Problem problem{.container = random_container(random), .target = {0.3, 0, 1}, .aimed = {1, 1, 1}};
        problem.container.racks.resize(random.below(2));
        problem.container.own.add_with_moments(2, {0, 0, 1}, {3, 4, 5});
        Layout layout{.size = random.uniform(3, 4)};
        for (int k = 0; k < 6; ++k) {
            problem.objects.push_back(
                {.shape = random_shape(random), .mass = random.uniform(1, 5), .wall_distance = 0.1});
            layout.poses.push_back(random_pose(random, 2));
        }
        problem.distances.assign(36, {random.chance(0.5) ? 0 : 0.2, 1.5});
        for (double& limit : problem.limits) {
            limit = random.chance(0.5) ? infinity : 0.01;
        }
        problem.prepare();
        Energy energy(problem);
        auto x = energy.start(layout, {{0.3, 0.2, 0.1, 0.25, 0.15}, 0.7});
        std::vector<double> gradient(x.size());
        std::vector<double> unused(x.size());
        energy(x, gradient);
        for (std::size_t k = 0; k < x.size(); ++k) {
            constexpr double step = 1e-6;
            x[k] += step;
            const double above = energy(x, unused);
            x[k] -= 2 * step;
            const double below = energy(x, unused);
            x[k] += step;
            REQUIRE(std::abs((above - below) / (2 * step) - gradient[k]) <
                    1e-5 * (1 + std::abs(gradient[k])));
        }
    }
}

TEST_CASE("moments and products of inertia match an integration over the bodies") {
    Random random(4);
    for (int trial = 0; trial < 4; ++trial) {
        Problem problem;
        Layout layout;
        std::vector<std::pair<double, Vector3>> grains;
        for (int k = 0; k < 3; ++k) {
            const Object& object = problem.objects.emplace_back(
                Object{.shape = random_shape(random), .mass = random.uniform(1, 5)});
            const Pose& pose = layout.poses.emplace_back(random_pose(random, 0.5));
            std::vector<Vector3> points;
            for (int n = 1; n < 250000; ++n) {
                // The additive sequence of the root of x⁴ = x + 1 fills a cube evenly.
                const auto along = [&](int power) {
                    return 2 * std::fmod(n / std::pow(1.2207440846057595, power), 1.0) - 1;
                };
                const Vector3 p{along(1) * object.shape.reach, along(2) * object.shape.reach,
                                along(3) * object.shape.rise()};
                if (contains(object.shape, p)) {
                    const double c = std::cos(pose.angle);
                    const double s = std::sin(pose.angle);
                    points.push_back(pose.at + Vector3{c * p.x - s * p.y, s * p.x + c * p.y, p.z});
                }
            }
            for (const Vector3& point : points) {
                grains.emplace_back(object.mass / static_cast<double>(points.size()), point);
            }
        }
        double mass = 0;
        Vector3 centre;
        for (const auto& [m, p] : grains) {
            mass += m;
            centre += p * m;
        }
        Measures sums{};
        for (const auto& [m, point] : grains) {
            const Vector3 p = point - centre * (1 / mass);
            sums[j_x] += m * (p.y * p.y + p.z * p.z);
            sums[j_y] += m * (p.x * p.x + p.z * p.z);
            sums[j_z] += m * (p.x * p.x + p.y * p.y);
            sums[j_xy] += m * p.x * p.y;
            sums[j_yz] += m * p.y * p.z;
            sums[j_xz] += m * p.x * p.z;
        }
        const Measures values = problem.measure(layout);
        for (std::size_t k = j_x; k <= j_xz; ++k) {
            CHECK(std::abs(values[k] - sums[k]) < 0.005 * sums[j_z]);
        }
    }
}
