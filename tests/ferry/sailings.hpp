#pragma once

#include <cmath>
#include <stdexcept>

#include "catch.hpp"
#include "ferry/loading/confirm.hpp"
#include "ferry/loading/decoder.hpp"
#include "ferry/loading/feeding.hpp"
#include "ferry/search/statistics.hpp"
#include "search/control/random.hpp"

namespace deckplan::ferry {

inline VehicleType vehicle(double length, double width, std::uint32_t count) {
    return {.count = count, .length = length, .width = width, .bay_length = length, .bay_width = width};
}

inline Problem on_rectangle(double length, double width, std::vector<VehicleType> types, std::size_t lanes) {
    Sailing sailing{.types = std::move(types), .yard = std::vector<YardLane>(lanes)};
    sailing.ship.decks.emplace_back("Deck", 0, geometry::Region(geometry::ring_of({0, 0, length, width})));
    return Problem(std::move(sailing));
}

inline Queues queues_of(const std::vector<std::vector<std::uint32_t>>& lanes) {
    Queues queues;
    std::uint32_t arrival = 0;
    for (const auto& types : lanes) {
        auto& lane = queues.lanes.emplace_back();
        for (const std::uint32_t type : types) {
            lane.push_back({type, arrival++, 0});
        }
    }
    return queues;
}

/// Tries every way to give each vehicle a strip, or none.
inline bool feeds_by_brute_force(const Queues& queues, const std::vector<Strip>& packing) {
    const std::size_t ways = packing.size() + 1;
    double codes = 1;
    for (const auto& lane : queues.lanes) {
        codes *= std::pow(ways, lane.size());
    }
    for (std::size_t code = 0; code < static_cast<std::size_t>(codes); ++code) {
        auto needs = packing;
        bool holds = true;
        std::size_t rest = code;
        for (const auto& lane : queues.lanes) {
            std::size_t last = 0;
            for (const Waiting& waiting : lane) {
                const std::size_t strip = rest % ways;
                rest /= ways;
                holds = holds && strip >= last &&
                        (strip == packing.size() || needs[strip].counts[waiting.type]-- > 0);
                last = strip;
            }
        }
        if (holds && size_of(needs) == 0) {
            return true;
        }
    }
    return false;
}

}  // namespace deckplan::ferry
