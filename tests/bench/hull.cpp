#include <chrono>
#include <cmath>

#include "arrange/construct/initialize.hpp"
#include "arrange/evaluation/assessment.hpp"
#include "arrange/evaluation/evaluator.hpp"
#include "arrange/paper_ship.hpp"

using namespace deckplan;

namespace {

template <class Work>
double seconds(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The paper's ship with round bilges, fine ends and flare, in about 100,000 triangles.
ship::Ship faired_ship() {
    std::vector<ship::Station> stations;
    for (int i = 0; i <= 160; ++i) {
        const double along = i / 80.0 - 1;
        stations.push_back({59.05 * (along + 1), {}});
        for (int k = 0; k <= 80; ++k) {
            const double up = k / 80.0;
            const double waterline = 1 - (along < 0 ? 0.4 : 1) * std::pow(std::abs(along), 4 + 3 * up);
            stations.back().offsets.push_back({10 * up, 8.55 * waterline * (1 - 0.2 * std::pow(1 - up, 6))});
        }
    }
    ship::Ship ship = test::paper_ship();
    ship.hull = std::make_shared<ship::Hull>(ship::loft(stations));
    for (ship::Deck& deck : ship.decks) {
        deck = {deck.name, deck.z, ship.section_at(deck.z)};
    }
    return ship;
}

}  // namespace

/// Writes the triangles, and the seconds to prepare the problem, to evaluate a feasible layout, and to assess
/// one.
extern "C" void bench_evaluation(int faired, double* figures) {
    ship::Ship ship = faired != 0 ? faired_ship() : test::paper_ship();
    ship.buoyancy = ship::Buoyancy::trimmed;
    figures[0] = static_cast<double>(ship.hull->mesh().triangles.size());
    std::unique_ptr<arrange::Problem> problem;
    figures[1] = seconds([&] { problem = std::make_unique<arrange::Problem>(ship, test::paper_items()); });
    const auto layouts = arrange::initialize(arrange::EmptyShip(*problem), arrange::Start::automatic,
                                             std::vector<arrange::Assignment>(20), search::Random(1), {});
    arrange::Evaluator evaluator(*problem);
    arrange::Scores scores;
    constexpr std::size_t evaluations = 10'000;
    figures[2] = seconds([&] {
                     for (std::size_t k = 0; k < evaluations; ++k) {
                         evaluator.evaluate(layouts[k % layouts.size()], geometry::infinity, scores);
                     }
                 }) /
                 evaluations;
    figures[3] = seconds([&] { arrange::assess(*problem, layouts[0]); });
}

/// GZ from 0° to 60° in steps of 5°, for a closed mesh of separate triangles. Returns the seconds, from the
/// search for the upright flotation on.
extern "C" double bench_levers(const double* corners, std::size_t triangles, const double* load,
                               double* levers) {
    geometry::Mesh mesh;
    for (std::uint32_t k = 0; k < 3 * triangles; ++k, corners += 3) {
        mesh.vertices.push_back({corners[0], corners[1], corners[2]});
        if (k % 3 == 0) {
            mesh.triangles.push_back({k, k + 1, k + 2});
        }
    }
    const ship::Hull hull(std::move(mesh));
    return seconds([&] {
        const auto upright = ship::float_trimmed(hull, ship::float_level(hull, load[0]), load[1], load[2]);
        std::ranges::copy(
            ship::heel_curve(hull, {}, upright, {load[1], 0, load[2]}, ship::Side::starboard, 5, 13).gz,
            levers);
    });
}
