#include <tbb/global_control.h>

#include <atomic>

#include "stages/stage_under_test.hpp"

using namespace deckplan;
using test::StageUnderTest;

namespace {

Tree barge_parameters(double length = 60) {
    Tree items = Tree::list();
    for (int k = 0; k < 14; ++k) {
        items.append(Tree::map({{"name", "Item"},
                                {"length", 3 + k % 5},
                                {"width", 2 + 0.3 * k},
                                {"mass", 40 + 7 * k},
                                {"vcg", 1}}));
    }
    const Tree hull =
        Tree::map({{"waterline", Array{std::vector<double>{0, 6, length, 6}, {2, 2}, {"m"}}}, {"depth", 6}});
    const Tree decks =
        Tree::list({Tree::map({{"name", "Hold"}, {"z", 0}}), Tree::map({{"name", "Main"}, {"z", 3}})});
    return Tree::map(
        {{"ship", Tree::map({{"hull", hull}, {"decks", decks}})}, {"items", items}, {"population", 31}});
}

Tree without_history_seconds(Tree result) {
    result.find("history")->set("seconds", {});
    return result;
}

/// The searching stages, each with parameters for a short run.
std::pair<const char*, Tree> any_search() {
    const char* name = GENERATE("optimize-decks", "optimize-positions");
    return {name, GENERATE(Tree::map({{"method", "nsga2"}, {"generations", 60}}),
                           Tree::map({{"method", "auto"}, {"evaluations", 60'000}}))};
}

}  // namespace

TEST_CASE("the same seed gives the same arrays on 1, 2 and 5 threads, and another seed does not") {
    const tbb::global_control five(tbb::global_control::max_allowed_parallelism, 5);
    const auto search = any_search();
    const auto run = [&](std::uint32_t threads, std::uint64_t seed) {
        StageUnderTest start("initialize");
        StageUnderTest stage(search.first);
        start.threads = stage.threads = threads;
        start.seed = stage.seed = seed;
        return without_history_seconds(stage.run(search.second, start.run(barge_parameters())));
    };
    const Tree expected = run(1, 1);
    CHECK(expected["status"].text() == "done");
    CHECK((run(2, 1) == expected));
    CHECK((run(5, 1) == expected));
    CHECK_FALSE((run(1, 2) == expected));
}

TEST_CASE("a search that resumes from a checkpoint ends as one that never stopped") {
    const auto search = any_search();
    const Tree start = StageUnderTest("initialize").run(barge_parameters());
    StageUnderTest whole(search.first);
    std::vector<Tree> states;
    whole.offer(DECKPLAN_SERVICE_CHECKPOINT_DUE, [](const Tree&, Tree& reply) {
        reply = true;
        return DECKPLAN_OK;
    });
    whole.offer(DECKPLAN_SERVICE_CHECKPOINT, [&](const Tree& state, Tree&) {
        states.push_back(state);
        return DECKPLAN_OK;
    });
    const Tree expected = without_history_seconds(whole.run(search.second, start));
    REQUIRE(states.size() > 2);
    CHECK(
        (without_history_seconds(
             StageUnderTest(search.first).run(search.second, start, states[states.size() / 2])) == expected));
}

TEST_CASE("a cancelled search returns its best so far") {
    const auto search = any_search();
    StageUnderTest stage(search.first);
    std::atomic<bool> reported = false;
    stage.offer(DECKPLAN_SERVICE_PROGRESS, [&](const Tree& report, Tree&) {
        reported = report["hypervolume"].number() > 0;
        return DECKPLAN_OK;
    });
    stage.offer(DECKPLAN_SERVICE_CANCELLED,
                [&](const Tree&, Tree&) { return reported ? DECKPLAN_CANCELLED : DECKPLAN_OK; });
    const Tree result = stage.run(Tree::map({{"method", search.second["method"]}, {"seconds", 1e6}}),
                                  StageUnderTest("initialize").run(barge_parameters()));
    CHECK(result["status"].text() == "cancelled");
    CHECK(result["front"]["x"].array().shape[0] > 0);
}

TEST_CASE("an instance that is given another ship does not use the one that it has prepared") {
    StageUnderTest reused("initialize");
    const Tree first = reused.run(barge_parameters(60));
    CHECK((reused.run(barge_parameters(45)) == StageUnderTest("initialize").run(barge_parameters(45))));
    CHECK_THROWS_WITH(reused.run(barge_parameters(5)), Catch::Matchers::Matches(".*sinks.*"));
    CHECK((reused.run(barge_parameters(60)) == first));
}

TEST_CASE("a population that does not suit the problem is refused") {
    Tree start = StageUnderTest("initialize").run(barge_parameters());
    const auto replacing = [&](const char* name, double value, std::uint64_t items) {
        Tree changed = start;
        changed.find("population")
            ->set(name, Array{std::vector<double>(31 * items, value), {31, items}, {"1"}});
        return StageUnderTest("optimize-positions").run(Tree::map(), changed);
    };
    CHECK_THROWS_WITH(replacing("deck", 2, 14), Catch::Matchers::Matches(".*no deck with the index 2.*"));
    CHECK_THROWS_WITH(replacing("rotation", 45, 14), Catch::Matchers::Matches(".*multiple of 90.*"));
    CHECK_THROWS_WITH(replacing("y", NAN, 14), Catch::Matchers::Matches(".*finite.*"));
    CHECK_THROWS_WITH(replacing("y", 0, 13), Catch::Matchers::Matches(".*14 items.*"));
}
