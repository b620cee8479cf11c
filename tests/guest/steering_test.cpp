// A host edits a job, stops it, and takes it up again.
#include <array>

#include "guest/all_stages.hpp"

using namespace deckplan;
using namespace deckplan::test;

namespace {

Job steered_barge() {
    Job job;
    job.call(deckplan_load_file, DECKPLAN_SOURCE_DIR "/sdk/examples/barge.yaml");
    job.call(deckplan_override, "positions.evaluations=60000", nullptr);
    return job;
}

}  // namespace

TEST_CASE("setting nothing removes a row or a stage") {
    const Job job = steered_barge();
    job.call(deckplan_set_node, "/stages/start/with/items/1", nullptr);
    job.call(deckplan_set_node, "stages/positions", nullptr);
    job.call(deckplan_run, nullptr);
    const Tree stages = stages_of(job);
    CHECK(stages.keys().size() == 1);
    CHECK(stages["start"]["items"].children().size() == 3);
    CHECK(stages["start"]["items"].children()[1]["name"] == Tree("Fuel tank"));
}

TEST_CASE("a host that is content with a live front cancels from there, and keeps it") {
    const Job job = steered_barge();
    const auto enough = [](void*, const char*, const deckplan_node*,
                           const deckplan_node**) -> deckplan_status { return DECKPLAN_CANCELLED; };
    job.call(deckplan_set_service, DECKPLAN_SERVICE_FRONT, +enough, nullptr);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(job.tree(deckplan_get_node, "stages/positions/front/x").array().shape[0] > 0);
}

TEST_CASE("a request to cancel outlasts an answer that did not heed it") {
    const Job job = steered_barge();
    job.call(deckplan_set_node, "stages/live",
             LentTree(Tree::map({{"use", "assess"}, {"from", "start"}})).node());
    job.call(deckplan_prepare, "live");
    job.call(deckplan_set_node, "stages/live", nullptr);
    job.cancel();
    const std::array<double, 16> layout{};
    job.call(deckplan_ask_array, "layout", layout.data(), 4, 4);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_OK);
}

TEST_CASE("a host that keeps checkpoints itself resumes to the same arrays") {
    Job job = steered_barge();
    std::vector<Tree> states;
    job.offer(DECKPLAN_SERVICE_CHECKPOINT_DUE, [](const std::string&, const Tree&) { return Tree(true); });
    job.listen(DECKPLAN_SERVICE_CHECKPOINT,
               [&](const std::string&, const Tree& state) { states.push_back(state); });
    job.call(deckplan_run, nullptr);
    const Tree whole = stages_of(job);
    const std::vector<Tree> all = std::exchange(states, {});
    REQUIRE(all.size() > 1);

    job.offer(DECKPLAN_SERVICE_RESUME,
              [&](const std::string& stage, const Tree&) { return stage == "positions" ? all[0] : Tree(); });
    job.call(deckplan_run, nullptr);
    CHECK(stages_of(job) == whole);
    CHECK(states.size() == all.size() - 1);
}
