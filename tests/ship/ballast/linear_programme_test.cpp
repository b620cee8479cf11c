#include "ship/ballast/linear_programme.hpp"

#include "catch.hpp"
#include "search/control/random.hpp"

using namespace deckplan;

TEST_CASE("the linear programme ends at the best crossing of two of its lines") {
    search::Random random(4);
    ship::LinearProgramme programme;
    for (int round = 0; round < 300; ++round) {
        const std::array costs{random.uniform(0.1, 1), random.uniform(0.1, 1)};
        const std::array least{random.uniform(0, 0.3), 0.0};
        const std::array most{random.uniform(0.3, 1), round % 10 == 0 ? 0 : 1.0};
        programme.start(costs, least, most);
        // Each is two slopes, a bound and a weight. The first four are the box.
        std::vector<std::array<double, 4>> lines{
            {1, 0, least[0], 0}, {1, 0, most[0], 0}, {0, 1, least[1], 0}, {0, 1, most[1], 0}};
        for (int row = 0; row < round % 7; ++row) {
            const auto& line =
                lines.emplace_back(std::array{random.uniform(-1, 1), random.uniform(-1, 1),
                                              random.uniform(-0.5, 0.5), random.log_uniform(0.1, 1e5)});
            programme.add_row(std::span(line).first(2), line[2], line[3]);
        }
        const auto value_at = [&](double x, double y) {
            double value = costs[0] * x + costs[1] * y;
            for (const auto& [a, b, bound, weight] : lines) {
                value += weight * std::max(bound - a * x - b * y, 0.0);
            }
            return value;
        };
        double best = 1e99;
        for (const auto& p : lines) {
            for (const auto& q : lines) {
                if (const double cross = p[0] * q[1] - p[1] * q[0]; cross > 1e-9) {
                    best = std::min(
                        best, value_at(std::clamp((p[2] * q[1] - p[1] * q[2]) / cross, least[0], most[0]),
                                       std::clamp((p[0] * q[2] - p[2] * q[0]) / cross, least[1], most[1])));
                }
            }
        }
        std::array<double, 2> x{};
        REQUIRE(programme.solve(x) == Approx(best).margin(1e-5));
        REQUIRE(value_at(x[0], x[1]) == Approx(best).margin(1e-4));
    }
}
