// The searches that go in rounds resume from any checkpoint as if they had never stopped.
#include <chrono>
#include <thread>

#include "guest/all_stages.hpp"
#include "sdk/failure.hpp"
#include "stages/stage_under_test.hpp"

using namespace deckplan;
using namespace deckplan::test;

TEST_CASE("every search in rounds resumes from early, middle and late checkpoints to the same result") {
    const auto [id, changes] = GENERATE(table<std::string, std::vector<std::string>>({
        {"ferry", {"evaluations=60"}},
        {"ferry", {"evaluations=6000", "method=strips"}},
        {"ferry", {"evaluations=60", "method=general"}},
        {"ferry", {"evaluations=150", "search=genetic", "population=4"}},
        {"ferry", {"evaluations=80", "search=packing-first", "method=strips"}},
        {"ferry", {"evaluations=60", "scenarios=1"}},
        {"ferry", {"replan=true", "replan_evaluations=4", "test_scenarios=40"}},
        {"ferry",
         {"evaluations=400", "ports=[A, B, C]", "vehicles.0.from=A", "vehicles.0.to=C", "vehicles.1.from=B",
          "vehicles.1.to=C", "shift_cost=1", "lane_change_cost=1"}},
        {"balance", {"evaluations=4000", "objectives=[size, j_x]", "objects.0.count=5"}},
        {"coverage", {"evaluations=9000", "max_assets=2"}},
        {"coverage", {"method=chc", "variant=eshelman", "population=8", "runs=2", "evaluations=500"}},
    }));
    CAPTURE(id, changes);
    const Job job = job_with_all_stages();
    job.call(deckplan_override, "ferry.vehicles.0.count=45", nullptr);
    for (const std::string& change : changes) {
        job.call(deckplan_override, std::string(id).append(".").append(change).c_str(), nullptr);
    }
    job.call(deckplan_run, nullptr);
    const Tree planned = job.tree(deckplan_get_node, ("pipeline/stages/" + id).c_str());

    std::vector<Tree> states;
    StageUnderTest stage(planned["use"].text().c_str());
    stage.offer(DECKPLAN_SERVICE_CHECKPOINT_DUE,
                [](const Tree&, Tree& reply) { return reply = true, DECKPLAN_OK; });
    stage.offer(DECKPLAN_SERVICE_CHECKPOINT,
                [&](const Tree& state, Tree&) { return states.push_back(state), DECKPLAN_OK; });
    const Tree whole = without_timings(stage.run(planned["with"]));
    const std::vector<Tree> all = std::exchange(states, {});
    REQUIRE(all.size() >= 3);
    for (std::size_t k = 0; k <= 3; ++k) {
        const std::size_t from = (all.size() - 1) * k / 3;
        CAPTURE(from, all.size());
        CHECK(without_timings(stage.run(planned["with"], {}, all[from])) == whole);
        CHECK(std::exchange(states, {}).size() <= all.size() - from + 1);  // it has not started afresh
    }

    Tree damaged = all[0];
    damaged.find("loops")->child(0) = Tree::bytes("something else");
    require_in(failure_of([&] { stage.run(planned["with"], {}, damaged); }), "the resume state is damaged");
}

TEST_CASE("a cancelled coverage search outlines the first designs, and keeps the aims of all") {
    const Job job = job_with_all_stages();
    job.call(deckplan_override, "coverage.max_assets=2", nullptr);
    job.call(deckplan_run, nullptr);
    Tree parameters = job.tree(deckplan_get_node, "pipeline/stages/coverage/with");
    Tree& mounts = parameters.set("mounts", Tree::list());
    for (int k = 0; k < 8; ++k) {
        mounts.append(Tree::map({{"name", std::to_string(k)}, {"x", k}, {"y", k % 3}}));
    }
    parameters.set("max_assets", 8);
    parameters.set("evaluations", 1'000'000);

    StageUnderTest stage("optimize-coverage");
    stage.threads = 1;
    int rounds = 0;
    stage.offer(DECKPLAN_SERVICE_CHECKPOINT_DUE,
                [](const Tree&, Tree& reply) { return reply = true, DECKPLAN_OK; });
    stage.offer(DECKPLAN_SERVICE_CHECKPOINT, [&](const Tree&, Tree&) { return ++rounds, DECKPLAN_OK; });
    stage.offer(DECKPLAN_SERVICE_CANCELLED, [&](const Tree&, Tree&) {
        if (rounds < 4) {
            return DECKPLAN_OK;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(30));  // uses up the grace
        return DECKPLAN_CANCELLED;
    });
    const Tree result = stage.run(parameters);

    CHECK(result["status"] == Tree("cancelled"));
    const auto front = result["front"]["objectives"].array().numbers();
    const auto all = result["population"]["objectives"].array().numbers();
    REQUIRE(front.size() < all.size());
    CHECK(front == std::vector(all.begin(), all.begin() + std::ssize(front)));
    std::vector<double> blind(front.size() / 2);
    const auto areas = result["front"]["blind_areas"].array().numbers();
    for (std::size_t row = 0; row < areas.size(); row += 7) {
        blind.at(static_cast<std::size_t>(areas[row])) += areas[row + 2];
    }
    for (std::size_t design = 0; design < blind.size(); ++design) {
        CHECK(std::abs(blind[design] - front[2 * design]) < 1e-8);
    }
}
