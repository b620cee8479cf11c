// Wrong types, shapes and struct sizes, failing callbacks and wrong libraries each give a status and a
// message.
#include <array>
#include <cmath>
#include <cstddef>

#include "guest/all_stages.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;
using namespace deckplan::test;

namespace {

template <class Struct>
struct Newer {
    Struct known;
    std::array<char, 64> unknown{"fields of a later version"};
};

Job barge() {
    Job job;
    job.call(deckplan_load_file, DECKPLAN_SOURCE_DIR "/sdk/examples/barge.yaml");
    job.call(deckplan_override, "positions.evaluations=2000", nullptr);
    return job;
}

void require_refusal(const Job& job, deckplan_status status, deckplan_status expected, const char* words) {
    CHECK(status == expected);
    require_in(deckplan_message(job.handle()), words);
}

}  // namespace

TEST_CASE("a library that is no plugin, or one of another major version, is refused by name") {
    const Job job;
    require_refusal(job, deckplan_load_plugin(job.handle(), VERSION_2), DECKPLAN_BAD_INPUT,
                    VERSION_2 "\" is built for version 2 of the stage ABI; this deckplan has version 1");
    require_refusal(job, deckplan_load_plugin(job.handle(), NO_PLUGIN), DECKPLAN_BAD_INPUT,
                    NO_PLUGIN "\" is no plugin");
    require_refusal(job, deckplan_load_plugin(job.handle(), DECKPLAN_SOURCE_DIR "/README.md"),
                    DECKPLAN_BAD_INPUT, "README.md");
}

TEST_CASE("a struct of a later version is read as far as it is known, and one that is too short is refused") {
    const Job job = barge();
    const char* path = "stages/start/with/population";
    Newer<deckplan_node> node{{.size = sizeof node, .kind = DECKPLAN_INTEGER, .integer = 3}};
    for (const std::size_t size : {sizeof node, offsetof(deckplan_node, number)}) {
        node.known.size = static_cast<std::uint32_t>(size);
        job.call(deckplan_set_node, path, &node.known);
        job.call(deckplan_run, nullptr);
        CHECK(job.tree(deckplan_get_node, "stages/start/population/x").array().shape[0] == 3);
    }
    node.known.size = 0;
    require_refusal(job, deckplan_set_node(job.handle(), path, &node.known), DECKPLAN_BAD_CALL, "has size 0");

    Newer<deckplan_plugin> plugin{*deckplan_plugin_entry()};
    const std::array<const char*, 1> no_stages{};
    plugin.known.stages = no_stages.data();
    plugin.known.size = sizeof plugin;
    job.call(deckplan_add_plugin, &plugin.known);
    plugin.known.size = offsetof(deckplan_plugin, run);
    require_refusal(job, deckplan_add_plugin(job.handle(), &plugin.known), DECKPLAN_BAD_INPUT,
                    "leaves a field");

    const deckplan_plugin& own = *deckplan_plugin_entry();
    deckplan_instance* instance = nullptr;
    REQUIRE(own.create("initialize", &instance) == DECKPLAN_OK);
    const LentTree parameters(job.tree(deckplan_get_node, "stages/start/problem"));
    Newer<deckplan_call> call{{.size = sizeof call, .parameters = parameters.node()}};
    const deckplan_node* result = nullptr;
    CHECK(own.run(instance, &call.known, &result) == DECKPLAN_OK);
    call.known.size = offsetof(deckplan_call, inputs);
    call.known.inputs =
        reinterpret_cast<const deckplan_node*>(call.unknown.data());  // past its size, so unread
    CHECK(own.run(instance, &call.known, &result) == DECKPLAN_OK);
    call.known.size = 4;
    CHECK(own.run(instance, &call.known, &result) == DECKPLAN_BAD_CALL);
    require_in(own.message(instance), "its size is not set");
    own.destroy(instance);
}

TEST_CASE("a value of a wrong type or shape is named") {
    const std::array<double, 6> values{0, 5, 1, 60, 5, 1};
    const Job job = barge();
    job.call(deckplan_set_array, "stages/start/with/ship/hull/waterline", values.data(), 2, 3);
    job.call(deckplan_set_text, "stages/start/with/items/2/mass", "heavy");
    require_refusal(job, deckplan_run(job.handle(), nullptr), DECKPLAN_BAD_INPUT, "\"waterline\"");
    require_in(deckplan_message(job.handle()), R"("mass" is "heavy")");
    require_refusal(job, deckplan_set_array(job.handle(), "a", values.data(), std::uint64_t{1} << 63U, 2),
                    DECKPLAN_BAD_CALL, "shape");
}

TEST_CASE("a prepared stage refuses a wrong layout, and leaves no earlier answer to be mistaken for it") {
    const Job job = barge();
    std::array<double, 16> layout{20, 0, 0, 0, 10, 0, 0, 0, 34, 0, 0, 0, 27, 0, 90, 1};
    const auto ask = [&](std::uint64_t rows, std::uint64_t columns) {
        return deckplan_ask_array(job.handle(), "layout", layout.data(), rows, columns);
    };
    require_refusal(job, ask(4, 4), DECKPLAN_BAD_CALL, "call deckplan_prepare first");
    require_refusal(job, deckplan_prepare(job.handle(), "live"), DECKPLAN_NOT_FOUND, "no stage \"live\"");
    job.call(deckplan_set_node, "stages/live",
             LentTree(Tree::map({{"use", "assess"}, {"from", "start"}})).node());
    job.call(deckplan_prepare, "live");
    REQUIRE(ask(4, 4) == DECKPLAN_OK);
    CHECK(job.tree(deckplan_get_node, "answer/feasible") == Tree(true));

    require_refusal(job, ask(2, 8), DECKPLAN_BAD_INPUT, "must have 4 rows");
    std::int64_t feasible = 1;
    require_refusal(job, deckplan_get_integer(job.handle(), "answer/feasible", &feasible), DECKPLAN_NOT_FOUND,
                    "the last deckplan_ask failed");
    const auto ask_with = [&](Tree given) {
        return deckplan_ask(job.handle(), LentTree(Tree::map({{"layout", std::move(given)}})).node());
    };
    Array labelled{std::vector(layout.begin(), layout.end()), {4, 4}, {"ft"}};
    require_refusal(job, ask_with(labelled), DECKPLAN_BAD_INPUT, R"(is in "ft" where it must be in "m")");
    labelled.units = {"m", "m", "degrees", "1"};
    labelled.columns = {"y", "x", "rotation", "deck"};
    require_refusal(job, ask_with(labelled), DECKPLAN_BAD_INPUT, "they must be x, y, rotation, deck");
    std::swap(labelled.columns[0], labelled.columns[1]);
    CHECK(ask_with(labelled) == DECKPLAN_OK);
    require_refusal(job, ask_with(Tree::list(std::vector(4, Tree::list({1, 1, true, {}})))),
                    DECKPLAN_BAD_INPUT, "row 0, for \"Engine\"");
    layout[15] = 2;
    require_refusal(job, ask(4, 4), DECKPLAN_BAD_INPUT, "no deck with the index 2");
    layout[4] = NAN;
    require_refusal(job, ask(4, 4), DECKPLAN_BAD_INPUT, "row 1, for \"Generator\"");
}

TEST_CASE("a callback that fails, or gives what cannot be used, fails its stage with the reason") {
    Job job = barge();
    job.call(deckplan_override, "start.host={constraints: [{name: access}]}", nullptr);
    require_refusal(job, deckplan_run(job.handle(), nullptr), DECKPLAN_BAD_INPUT,
                    "offers no service \"score_layouts\"");
    const auto run_with = [&](const std::function<Tree(std::uint64_t)>& reply) {
        job.offer(DECKPLAN_SERVICE_SCORE_LAYOUTS, [&](const std::string&, const Tree& layouts) {
            return reply(layouts["x"].array().shape[0]);
        });
        return deckplan_run(job.handle(), nullptr);
    };
    require_refusal(job, run_with([](auto) -> Tree { throw std::runtime_error("the model is locked"); }),
                    DECKPLAN_FAILED, "\"score_layouts\" failed: the model is locked");
    require_refusal(job, run_with([](auto) { return Tree(); }), DECKPLAN_FAILED,
                    "an array of [20 designs, 1 terms]");
    require_refusal(job, run_with([](auto rows) {
                        return Tree(Array{std::vector<double>(2 * rows), {rows, 2}});
                    }),
                    DECKPLAN_FAILED, "an array of [20 designs, 1 terms]");
    require_refusal(job, run_with([](auto rows) {
                        return Tree(Array{std::vector<double>(rows, NAN), {rows}});
                    }),
                    DECKPLAN_FAILED, "gave nan for \"access\"");
}

TEST_CASE("a run that is refused leaves no earlier results to be mistaken for its own") {
    const Job job = barge();
    job.call(deckplan_run, nullptr);
    require_refusal(job, deckplan_run(job.handle(), ""), DECKPLAN_BAD_INPUT, "cannot write");
    const char* status = nullptr;
    CHECK(deckplan_get_text(job.handle(), "status", &status) == DECKPLAN_NOT_FOUND);
}
