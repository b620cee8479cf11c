// Jobs side by side, cases side by side, and cancelling from outside.
#include <future>
#include <thread>

#include "guest/all_stages.hpp"

using namespace deckplan;
using namespace deckplan::test;

TEST_CASE("eight threads run their own jobs at once, and each gets what one alone gets") {
    const Tree& expected = plain_results();
    std::vector<std::future<Tree>> runs(8);
    for (std::size_t k = 0; k < runs.size(); ++k) {
        runs[k] = std::async(std::launch::async, run_all_stages, std::to_string(k));
    }
    for (auto& run : runs) {
        CHECK(run.get() == expected);
    }
}

TEST_CASE("every search that is cancelled from another thread returns its best so far") {
    const auto [id, found] = GENERATE(table<std::string, std::string>({{"ferry", "training/utilisation"},
                                                                       {"balance", "front/objectives"},
                                                                       {"coverage", "front/objectives"},
                                                                       {"decks", "front/objectives"},
                                                                       {"positions", "front/objectives"}}));
    const std::string stage = id;
    CAPTURE(stage);
    Job job = job_with_all_stages();
    job.call(deckplan_override, (stage + ".evaluations=1000000000000").c_str(), nullptr);
    job.listen(DECKPLAN_SERVICE_PROGRESS, [&](const std::string& from, const Tree&) {
        if (from == stage) {
            std::thread([&] { job.cancel(); }).join();
        }
    });
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(job.tree(deckplan_get_node, ("stages/" + stage + "/status").c_str()) == Tree("cancelled"));
    CHECK(
        job.tree(deckplan_get_node, ("stages/" + stage).append("/").append(found).c_str()).array().shape[0] >
        0);
}

TEST_CASE("a host's callbacks are called one at a time, in a sweep whose cases run side by side") {
    Job job;
    job.call(deckplan_load_file, DECKPLAN_SOURCE_DIR "/sdk/examples/barge.yaml");
    job.call(deckplan_override, "positions.evaluations=3000", nullptr);
    job.call(deckplan_override, "start.host={constraints: [{name: none}]}", nullptr);
    job.call(deckplan_set_node, "sweep/grid/seed", LentTree(Tree::list({1, 2, 3, 4, 5, 6})).node());
    job.call(deckplan_set_option, "checkpoint", "0");
    std::map<std::string, int> calls;  // with no lock
    for (const char* name : {"progress", "front", "stage_status", "case_status"}) {
        job.listen(name, [&calls, name](const std::string&, const Tree&) { ++calls[name]; });
    }
    job.offer("score_layouts", [&](const std::string&, const Tree& layouts) {
        ++calls["score_layouts"];
        const std::uint64_t designs = layouts["x"].array().shape[0];
        return Array{std::vector<double>(designs), {designs}};
    });
    job.call(deckplan_run, "threads-sweep.h5");
    CHECK(calls.size() == 5);
    CHECK(calls["case_status"] == 6);
    CHECK(calls["stage_status"] == 6 * 2 * 2);
    const Tree stored = without_timings(job.tree(deckplan_get_node, "cases/4/stages"));
    job.call(deckplan_run, nullptr);
    CHECK(without_timings(job.tree(deckplan_get_node, "cases/4/stages")) == stored);
    std::filesystem::remove("threads-sweep.h5");
}
