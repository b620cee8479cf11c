#include "ferry/sailings.hpp"

using namespace deckplan;
using namespace deckplan::ferry;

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
        Loading loading(problem, queues);
        loading.board({0, 0, {first, -2, first + 4, 0}});
        loading.board({0, 0, {second, -2, second + 4, 0}});
        Replay replay(problem, {});
        PortLog log;
        return confirm(loading, queues, replay, log).value_or(0);
    };
    CHECK(confirmed(-10, -6) == 2);
    CHECK_THROWS_AS(confirmed(-10, -6.001), std::logic_error);
    CHECK_THROWS_AS(confirmed(-6, -10), std::logic_error);
    CHECK_THROWS_AS(confirmed(-10, -3.999), std::logic_error);
}
