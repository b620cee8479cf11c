#include <cmath>
#include <stdexcept>

#include "catch.hpp"
#include "ferry/confirm.hpp"
#include "ferry/decoder.hpp"
#include "ferry/feeding.hpp"
#include "ferry/statistics.hpp"
#include "search/random.hpp"

using namespace deckplan;
using namespace deckplan::ferry;

namespace {

VehicleType vehicle(double length, double width, std::uint32_t count) {
    return {.count = count, .length = length, .width = width, .bay_length = length, .bay_width = width};
}

Problem on_rectangle(double length, double width, std::vector<VehicleType> types, std::size_t lanes) {
    Sailing sailing{.types = std::move(types), .yard = std::vector<YardLane>(lanes)};
    sailing.ship.decks.emplace_back("Deck", 0, geometry::Region(geometry::ring_of({0, 0, length, width})));
    return Problem(std::move(sailing));
}

Queues queues_of(const std::vector<std::vector<std::uint32_t>>& lanes) {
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
bool feeds_by_brute_force(const Queues& queues, const std::vector<Strip>& packing) {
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

}  // namespace

TEST_CASE("queues feed a packing exactly when some assignment to strips does") {
    search::Random random(5);
    int fed = 0;
    for (int trial = 0; trial < 150; ++trial) {
        std::vector<std::vector<std::uint32_t>> lanes(2 + random.below(2));
        std::vector<Strip> packing(2, {.counts = {0, 0, 0}});
        for (int k = 0; k < 6; ++k) {
            const auto type = static_cast<std::uint32_t>(random.below(3));
            lanes[random.below(lanes.size())].push_back(type);
            packing[random.below(2)].counts[type] += random.chance(0.85) ? 1 : 0;
        }
        const Queues queues = queues_of(lanes);
        const bool expected = feeds_by_brute_force(queues, packing);
        CHECK(feed(queues, packing, 1000).verdict == (expected ? Feed::Verdict::yes : Feed::Verdict::no));
        fed += expected ? 1 : 0;
    }
    CHECK(fed > 30);
    CHECK(fed < 120);
}

TEST_CASE("a vehicle that must shift by d needs d / max_shift of free length") {
    // The ramp is as wide as the vehicle, at x = 30. It is clear of the ramp's sides with its nose at 25.
    const auto walls =
        std::make_shared<const std::vector<Box>>(std::vector<Box>{{30, 2, 30, 20}, {0, 0, 40, 0}});
    const Approach approach(walls, {0, 0, 30, 2}, 5, 2, 0.25);
    const auto bay = [](double x, double y) { return Box{x, y, x + 5, y + 2}; };
    CHECK(approach.reaches(bay(13, 3), 0, {}));
    CHECK_FALSE(approach.reaches(bay(13.01, 3), 0, {}));

    // One parked on the way holds the shift back until it is passed.
    const std::vector parked{Box{20, 2, 25, 4}};
    CHECK(approach.reaches(bay(3, 3), 25, parked));
    CHECK_FALSE(approach.reaches(bay(3.01, 3), 25, parked));
}

TEST_CASE("a place behind a gap that is too narrow cannot be reached") {
    const auto walls =
        std::make_shared<const std::vector<Box>>(std::vector<Box>{{0, 0, 40, 0}, {0, 6, 40, 6}});
    const Approach approach(walls, {0, 0, 30, 6}, 5, 2, infinity);
    const auto reaches_past = [&](double gap) {
        return approach.reaches({0, 0, 5, 2}, 15, std::vector{Box{10, 0, 15, 2}, Box{10, 2 + gap, 15, 6}});
    };
    CHECK(reaches_past(2));
    CHECK_FALSE(reaches_past(1.999));
}

TEST_CASE("a strip takes the fronts nearest its cap from below, and is cut at the thickest") {
    const Problem problem = on_rectangle(10, 6, {vehicle(3, 2, 3), vehicle(4, 2, 2), vehicle(6, 2, 1)}, 3);
    Decoder decoder(problem);
    const auto lanes_called = [&](double quantile) {
        decoder.line_up(queues_of({{0, 0, 0}, {1, 1}, {2}}));
        const auto steps = decoder.load({.genes = {{.quantile = quantile}}}).steps();
        return std::pair(std::vector{steps[0].lane, steps[1].lane, steps[2].lane},
                         steps[3].bay.x0 - steps[0].bay.x0);
    };
    using Lanes = std::vector<std::uint32_t>;
    CHECK(lanes_called(0) == std::pair(Lanes{0, 0, 0}, 3.0));
    CHECK(lanes_called(0.6) == std::pair(Lanes{1, 1, 0}, 4.0));
    CHECK(lanes_called(1) == std::pair(Lanes{2, 1, 1}, 6.0));
}

TEST_CASE("ad hoc strips slide up where a guillotine cut would leave a gap") {
    const Problem problem = on_rectangle(9, 4, {vehicle(3, 2, 3), vehicle(6, 2, 1)}, 2);
    Decoder decoder(problem);
    decoder.line_up(queues_of({{0, 0, 0}, {1}}));
    const auto steps = decoder.load({.genes = {{.kind = Gene::Kind::ad_hoc, .choice = 1}}}).steps();
    REQUIRE(steps.size() == 4);
    CHECK(steps[2].bay == Box{-6, -2, -3, 0});
}

TEST_CASE("a loading that overlaps, or parks behind a wall of vehicles, is not confirmed") {
    const Problem problem = on_rectangle(10, 2, {vehicle(4, 2, 2)}, 1);
    const Queues queues = queues_of({{0, 0}});
    const auto confirmed = [&](double first, double second) {
        return confirm(
                   problem, queues,
                   std::vector<Step>{{0, 0, {first, -2, first + 4, 0}}, {0, 0, {second, -2, second + 4, 0}}})
            .size();
    };
    CHECK(confirmed(-10, -6) == 2);
    CHECK_THROWS_AS(confirmed(-10, -6.001), std::logic_error);
    CHECK_THROWS_AS(confirmed(-6, -10), std::logic_error);
    CHECK_THROWS_AS(confirmed(-10, -3.999), std::logic_error);
}

TEST_CASE("the interval of a mean has the published points of Student's t") {
    for (const auto& [count, t] : {std::pair(2, 12.706), {8, 2.365}, {30, 2.045}, {120, 1.980}}) {
        std::vector<double> values(static_cast<std::size_t>(count / 2), 1.0);
        values.resize(static_cast<std::size_t>(count), 3.0);
        const Spread spread = spread_of(values);
        CHECK(spread.worst == 1);
        CHECK(std::abs((spread.high - 2) * std::sqrt(count - 1) - t) < 1e-3);
    }
}
