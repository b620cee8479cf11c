#include "ship/criteria/wave_loads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace deckplan::ship {
namespace {

double wave_coefficient(double length) {
    if (length < 90) {
        return 0.0856 * length;  // as class rules have it
    }
    return 10.75 -
           std::pow(length < 300 ? (300 - length) / 100 : std::clamp(length - 350, 0.0, 150.0) / 150, 1.5);
}

}  // namespace

Envelope wave_load(const WaveShip& ship, Overload way) {
    const double block = std::max(ship.block, 0.6);
    const double base = wave_coefficient(ship.length) * ship.length * ship.breadth;
    const double f = 190 * block / (110 * (block + 0.7));
    Envelope load;
    double most = 0.3 * base * (block + 0.7);
    if (way < sagging) {
        const double aft = way == positive_shear ? 0.92 * f : 0.92;
        const double fwd = way == positive_shear ? 1 : f;
        load.points = {{0, 0},     {0.2, aft}, {0.3, aft},  {0.4, 0.7},
                       {0.6, 0.7}, {0.7, fwd}, {0.85, fwd}, {1, 0}};
    } else {
        most = base * ship.length * (way == hogging ? 0.19 * block : 0.11 * (block + 0.7));
        load.points = {{0, 0}, {0.4, 1}, {0.65, 1}, {1, 0}};
    }
    for (geometry::Point& point : load.points) {
        point = {ship.aft + point.x * ship.length, point.y * most};
    }
    return load;
}

Envelope left_for_still_water(const Envelope& still_water, const Envelope& total, const Envelope& wave) {
    std::vector<double> corners;
    for (const Envelope* envelope : {&still_water, &total, &wave}) {
        for (const geometry::Point& point : envelope->points) {
            corners.push_back(point.x);
        }
    }
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    // The least of straight lines lies above its chords, so more points only make it less strict.
    constexpr int parts = 4;
    Envelope left;
    for (std::size_t k = 0; k < corners.size(); ++k) {
        for (int part = 0; part < (k + 1 < corners.size() ? parts : 1); ++part) {
            const double x =
                part == 0 ? corners[k] : std::lerp(corners[k], corners[k + 1], 1.0 * part / parts);
            left.points.push_back(
                {x, std::min(Envelope{still_water.points}.at(x), total.at(x) - wave.at(x))});
        }
    }
    left.cap = still_water.cap;
    return left;
}

std::string beyond_wave_scope(const WaveShip& ship, double depth) {
    std::string words;
    const auto note = [&](bool is_beyond, const char* name, double value, const char* range) {
        if (is_beyond) {
            words += fmt::format("{}{} is {:.3g}, not {}", words.empty() ? "" : "; ", name, value, range);
        }
    };
    note(ship.length < 90 || ship.length >= 500, "the length", ship.length, "from 90 to 500 m");
    note(ship.length / ship.breadth <= 5, "L/B", ship.length / ship.breadth, "above 5");
    note(ship.breadth / depth >= 2.5, "B/D", ship.breadth / depth, "below 2.5");
    note(ship.block < 0.6, "the block coefficient", ship.block, "0.6 or more");
    return words;
}

}  // namespace deckplan::ship
