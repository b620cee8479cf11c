// What becomes of every vehicle in each of some scenarios.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "ferry/loading/decoder.hpp"
#include "ferry/loading/feeding.hpp"
#include "search/control/pace.hpp"

namespace deckplan::ferry {

enum class Fate : std::uint8_t { loaded, no_room, stuck, turned_away, never_fits, ship_limits, no_show };

struct FateInfo {
    const char* name;
    const char* words;
};

inline constexpr std::array<FateInfo, 7> fate_infos{{
    {"loaded", "loaded"},
    {"no_room", "no room is left on board"},
    {"stuck", "stuck behind another in its lane"},
    {"turned_away", "no lane of the yard has room"},
    {"never_fits", "it fits on no deck"},
    {"ship_limits", "the ship would pass its limits"},
    {"no_show", "it has not come"},
}};

struct Outcomes {
    std::size_t scenarios = 0;
    std::size_t vehicles = 0;
    // [scenarios, vehicles], in order of arrival. One that is not loaded has -1 or NaN from `order` on.
    std::vector<std::int32_t> type;
    std::vector<std::int32_t> lane;
    std::vector<std::uint8_t> fate;
    std::vector<std::int32_t> order;
    std::vector<std::int32_t> deck;
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> heel;  // once it is parked; these three are empty without a hull
    std::vector<double> trim;
    std::vector<double> gm;
    // [scenarios]
    std::vector<double> utilisation;
    std::vector<double> revenue;
    std::vector<std::uint8_t> feedable;  // a Feed::Verdict; empty without a packing

    void transfer(auto& io) {
        io(type, lane, fate, order, deck, x, y, heel, trim, gm, utilisation, revenue, feedable);
    }
};

/// Lines up and loads one scenario, given with its index, in the decoder.
using Loader = std::function<const Loading&(Decoder&, const Scenario&, std::size_t)>;

/// Every loading is confirmed. Once `cancelled`, only the first few scenarios are kept; at least one.
/// A loader that searches is slow enough for checkpoints, which go through `pace`.
Outcomes simulate(const Problem& problem, std::span<const Scenario> scenarios, const Loader& loader,
                  std::span<const Strip> packing, const std::function<bool()>& cancelled,
                  search::Pace* pace = nullptr);

}  // namespace deckplan::ferry
