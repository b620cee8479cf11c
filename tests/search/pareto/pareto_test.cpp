// Hypervolume, non-dominated sorting and crowding.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <limits>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "catch.hpp"
#include "search/control/random.hpp"
#include "search/pareto/crowding.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/pareto/sorting.hpp"
#include "search/pareto/thinning.hpp"

namespace deckplan::search {
namespace {

using Point = std::vector<double>;
using Indices = std::vector<std::size_t>;

constexpr double nan = std::numeric_limits<double>::quiet_NaN();

Matrix matrix(const std::vector<Point>& rows) {
    Matrix points(0, rows.empty() ? 0 : rows[0].size());
    for (const Point& row : rows) {
        points.append(row);
    }
    return points;
}

/// Coordinates take one of `levels` values in [0, 1), so few levels give many ties and duplicates.
Matrix random_points(std::size_t count, std::size_t dimensions, std::size_t levels, Random& random) {
    Matrix points(count, dimensions);
    for (double& value : points.values()) {
        value = static_cast<double>(random.below(levels)) / static_cast<double>(levels);
    }
    return points;
}

double inclusion_exclusion(const Matrix& points, const Point& reference) {
    double total = 0;
    for (unsigned subset = 1; subset < 1U << points.rows(); ++subset) {
        double box = std::popcount(subset) % 2 == 1 ? 1 : -1;
        for (std::size_t j = 0; j < reference.size(); ++j) {
            double side = infinity;
            for (unsigned left = subset; left != 0; left &= left - 1) {
                side = std::min(side, reference[j] - points[std::countr_zero(left)][j]);
            }
            box *= std::max(side, 0.0);
        }
        total += box;
    }
    return total;
}

/// The points of whole coordinates, none negative, that sum to `sum`.
void add_simplex_lattice(Matrix& points, Point start, int sum) {
    if (start.size() + 1 == points.columns()) {
        start.push_back(sum);
        points.append(start);
        return;
    }
    start.push_back(0);
    for (int value = 0; value <= sum; ++value) {
        start.back() = value;
        add_simplex_lattice(points, start, sum - value);
    }
}

Indices brute_force_ranks(const Matrix& points) {
    Indices order(points.rows());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](std::size_t i) { return std::reduce(points[i].begin(), points[i].end()); });
    const double* values = points.values().data();
    const std::size_t columns = points.columns();
    Indices ranks(points.rows());
    for (const std::size_t b : order) {
        for (std::size_t a = 0; a < order.size(); ++a) {
            bool no_worse = true;
            bool better = false;
            for (std::size_t j = 0; j < columns && no_worse; ++j) {
                no_worse = values[a * columns + j] <= values[b * columns + j];
                better |= values[a * columns + j] < values[b * columns + j];
            }
            if (no_worse && better) {
                ranks[b] = std::max(ranks[b], ranks[a] + 1);
            }
        }
    }
    return ranks;
}

Point numbers(const std::string& text) {
    std::istringstream stream(text);
    return {std::istream_iterator<double>(stream), {}};
}

/// Sets are separated by lines without numbers; "union" joins them all.
Matrix read_point_set(const std::filesystem::path& path, const std::string& set) {
    std::vector<std::vector<Point>> sets(1);
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (const Point point = numbers(line); !point.empty()) {
            sets.back().push_back(point);
        } else if (set != "union" && !sets.back().empty()) {
            sets.emplace_back();
        }
    }
    return matrix(sets.at(set == "union" ? 0 : std::stoul(set)));
}

}  // namespace

TEST_CASE("a simplex lattice dominates its cube less a binomial number of cells") {
    // The unit cells that stay free are those whose coordinates sum to less than n: C(n - 1 + d, d).
    for (const auto& [dimensions, n] : {std::pair{2, 300}, {3, 30}, {4, 12}, {5, 8}, {6, 6}, {8, 3}}) {
        Matrix points(0, dimensions);
        add_simplex_lattice(points, {}, n);
        double free_cells = 1;
        for (int k = 1; k <= dimensions; ++k) {
            free_cells = free_cells * (n - 1 + k) / k;
        }
        CAPTURE(dimensions);
        CHECK(hypervolume(points, Point(dimensions, n + 1)) == std::pow(n + 1, dimensions) - free_cells);
    }
}

TEST_CASE("hypervolume equals inclusion-exclusion, with ties and points beyond the reference") {
    Random random(1);
    for (std::size_t dimensions = 1; dimensions <= 10; ++dimensions) {
        for (const std::size_t levels : {2, 3, 10, 1000000}) {
            for (std::size_t count = 1; count <= 10; ++count) {
                const Matrix points = random_points(count, dimensions, levels, random);
                const Point reference(dimensions, count % 2 == 0 ? 0.9 : 1.0);
                CAPTURE(dimensions, levels, count);
                REQUIRE(hypervolume(points, reference) ==
                        Approx(inclusion_exclusion(points, reference)).epsilon(1e-12).margin(1e-14));
            }
        }
    }
}

TEST_CASE("only points strictly below the reference add hypervolume") {
    const Point reference{4, 4, 4};
    CHECK(hypervolume(Matrix(), reference) == 0);
    CHECK(hypervolume(matrix({{4, 0, 0}, {0, 5, 0}, {nan, 0, 0}, {0, 0, infinity}}), reference) == 0);
    CHECK(hypervolume(matrix({{1, 2, 3}, {1, 2, 3}, {2, 2, 3}, {4, 0, 0}}), reference) == 6);
    CHECK_THROWS_AS(hypervolume(matrix({{1, 2}}), reference), std::invalid_argument);
}

TEST_CASE("a constant objective scales the hypervolume") {
    CHECK(hypervolume(matrix({{1, 1, 2, 2}, {1, 2, 2, 1}}), Point{4, 4, 4, 4}) == 3 * 2 * 8);
}

TEST_CASE("hypervolume matches the 125 values of the multi-objective test suite") {
    const char* outside = std::getenv("DECKPLAN_OUTSIDE_DATA");
    if (outside == nullptr) {
        WARN("skipped: DECKPLAN_OUTSIDE_DATA is not set");
        return;
    }
    const auto folder = std::filesystem::path(outside) / "hypervolume";
    std::ifstream table(folder / "expected.tsv");
    std::string line;
    std::getline(table, line);
    int cases = 0;
    for (std::string file, set; table >> file >> set && std::getline(table, line); ++cases) {
        Point reference = numbers(line);
        const double expected = reference.back();
        reference.pop_back();
        CAPTURE(file, set);
        CHECK(hypervolume(read_point_set(folder / file, set), reference) == Approx(expected).epsilon(1e-12));
    }
    CHECK(cases == 125);
}

TEST_CASE("sorting matches brute force, with ties and across blocks") {
    Random random(2);
    for (const std::size_t dimensions : {1, 2, 3, 4, 6}) {
        for (const std::size_t levels : {2, 8, 1 << 20}) {
            for (const int count : {0, 1, 2, 65, 300, dimensions == 3 ? 2100 : 10}) {
                const Matrix points = random_points(count, dimensions, levels, random);
                CAPTURE(dimensions, levels, count);
                REQUIRE(front_ranks(points) == brute_force_ranks(points));
            }
        }
    }
}

TEST_CASE("a point of a 20,000-point grid lies in the front given by its distance from the corner") {
    Matrix points(0, 2);
    Indices expected;
    for (std::size_t x = 200; x-- > 0;) {
        for (std::size_t y = 0; y < 100; ++y) {
            points.append(std::array{static_cast<double>(x), static_cast<double>(y)});
            expected.push_back(x + y);
        }
    }
    CHECK(front_ranks(points) == expected);
}

TEST_CASE("the first front keeps equal points, and treats NaN as the worst value") {
    CHECK(non_dominated(matrix({{2, 2}, {1, 2}, {2, 1}, {1, 2}, {nan, 1}, {nan, 0}})) == Indices{1, 2, 3, 5});
    CHECK(non_dominated(Matrix()).empty());
    CHECK(non_dominated(Matrix(2, 0)) == Indices{0, 1});
}

TEST_CASE("crowding sums the neighbours' gaps within a front, and ignores an objective without range") {
    // Points 0 to 3 are one front, and point 4 is another.
    const std::vector<Order> orders{{{0, 0}, {1, 1}, {2, 4}, {3, 2}, {4, 3}},
                                    {{0, 3}, {2, 2}, {5, 1}, {6, 4}, {10, 0}},
                                    {{7, 1}, {7, 0}, {7, 3}, {7, 2}, {7, 4}}};
    const std::vector<std::uint32_t> ranks{0, 0, 0, 0, 1};
    Point distances(5, nan);
    Crowding().measure(orders, ranks, 2, distances);
    CHECK(distances == Point{infinity, 0.75 + 0.8, 0.75 + 0.5, infinity, infinity});
}

TEST_CASE("thinning drops the points that brute force finds to hold the least, but no objective's best") {
    Random random(GENERATE(range(0, 10)));
    std::vector<Point> points(20);
    for (Point& point : points) {
        point = {random.uniform(), random.uniform(), random.uniform(), random.uniform()};
        const double sum = std::reduce(point.begin(), point.end());
        std::ranges::transform(point, point.begin(), [&](double value) { return value / sum; });
    }
    std::vector<Point> offered = points;
    offered.insert(offered.end(), {points[3], {0.99, 0.99, 0.99, 0.99}});

    while (points.size() > 8) {
        std::pair<double, std::vector<Point>> best;
        for (std::size_t k = 0; k < points.size(); ++k) {
            auto others = points;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
            const bool extreme = std::ranges::any_of(Indices{0, 1, 2, 3}, [&](std::size_t j) {
                return std::ranges::all_of(others,
                                           [&](const Point& other) { return points[k][j] < other[j]; });
            });
            best = extreme ? best : std::max(best, {hypervolume(matrix(others), Point(4, 1)), others});
        }
        points = best.second;
    }
    std::vector<Point> kept;
    for (const std::size_t row : thin(matrix(offered), 8, 0)) {
        kept.push_back(offered[row]);
    }
    CHECK(kept == points);
}

}  // namespace deckplan::search
