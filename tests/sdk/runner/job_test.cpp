// deckplan.h from a host's side, with stages that are written in C++ and are part of this program.
#include "deckplan/job.hpp"

#include <tbb/global_control.h>

#include <array>
#include <chrono>
#include <set>
#include <thread>

#include "deckplan/stage.hpp"
#include "plan.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;

namespace {

/// Adds `step` to its inputs, and then asks its host's service "hook" for a `reply`.
class Count final : public Stage {
  public:
    [[nodiscard]] Description describe() const override {
        return {.summary = "Counts.",
                .takes = "counts",
                .input_optional = true,
                .several_inputs = true,
                .gives = "counts",
                .parameters = {{.name = "step", .type = Field::Type::integer, .default_value = 1},
                               {.name = "await", .type = Field::Type::text},
                               {.name = "extra"}}};
    }

    Validation validate(const Call& call) override {
        validated_ = true;
        if (total(call) > 100) {
            throw BadInput(call.parameters["step"].location(), "the count passes 100");
        }
        return {.summary = {"up to " + std::to_string(total(call))},
                .preview = Tree::map({{"total", total(call)}})};
    }

    Tree run(const Call& call) override {
        call.host.progress(Tree::map({{"fraction", 0.5}}));
        if (const Tree* service = call.parameters.find("await")) {
            const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
            while (!call.host.cancelled() && call.host.ask(service->text().c_str(), {}) != Tree(true)) {
                if (std::chrono::steady_clock::now() > deadline) {
                    throw std::runtime_error("waited in vain");
                }
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
        }
        return Tree::map({{"status", call.host.cancelled() ? "cancelled" : "done"},
                          {"total", total(call)},
                          {"validated", validated_},
                          {"threads", call.threads},
                          {"reply", call.host.ask("hook", total(call))},
                          {"grid", Array{std::vector<std::int32_t>{1, 2, 3, 4, 5, 6}, {2, 3}}}});
    }

  private:
    static std::int64_t total(const Call& call) {
        std::int64_t sum = call.parameters["step"].integer();
        for (const auto& input : call.inputs.children()) {
            sum += input["total"].integer();
        }
        return sum;
    }

    bool validated_ = false;
};

const deckplan_plugin& counting_plugin() {
    static constexpr std::array<const char*, 2> stages{"count", nullptr};
    static const deckplan_plugin plugin =
        make_plugin("counting", "1", stages.data(), [](const char*, deckplan_instance** made) {
            return make_instance([]() -> std::unique_ptr<Stage> { return std::make_unique<Count>(); }, made);
        });
    return plugin;
}

Job job_for(const std::string& stages) {
    Job job;
    job.call(deckplan_add_plugin, &counting_plugin());
    job.call(deckplan_load_text, ("stages:\n" + stages).c_str(), "plan.yaml");
    return job;
}

Tree result(const Job& job, const char* path) {
    return job.tree(deckplan_get_node, path);
}

/// Offers `function(stage, request, reply)`, which must outlive the run.
template <class Function>
void offer(const Job& job, const char* name, Function& function) {
    const deckplan_service_function call = [](void* context, const char* stage, const deckplan_node* request,
                                              const deckplan_node** reply) -> deckplan_status {
        return (*static_cast<Function*>(context))(stage, request, reply);
    };
    job.call(deckplan_set_service, name, call, &function);
}

}  // namespace

TEST_CASE("stages run after their inputs, wherever they stand, on the instance that validated them") {
    const Job job = job_for(
        "  sum: {use: count, from: [a, b]}\n  a: {use: count, with: {step: 10}}\n  b: {use: count, from: a}");
    CHECK(job.tree(deckplan_check)["stages"]["sum"]["summary"] == Tree::list({"up to 22"}));
    job.call(deckplan_run, nullptr);
    CHECK(result(job, "stages/sum/total") == Tree(22));
    CHECK(result(job, "stages/sum/validated") == Tree(true));
    CHECK(result(job, "status") == Tree("done"));
}

TEST_CASE("a stage is validated against the previews of those before it, and nothing runs on a problem") {
    const Job job =
        job_for("  a: {use: count, with: {step: 60}}\n  b: {use: count, from: a, with: {step: 60}}");
    int calls = 0;
    auto hook = [&](auto...) { return ++calls, DECKPLAN_OK; };
    offer(job, "hook", hook);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_BAD_INPUT);
    CHECK(std::string(deckplan_message(job.handle())) == "plan.yaml:3:35: the count passes 100");
    CHECK(calls == 0);
}

TEST_CASE("a stage's seed is the documented hash of the pipeline's seed and its id") {
    // Computed in Python from the formula in docs/concepts/pipelines.md.
    CHECK(runner::stage_seed(1, "start") == 9132506955201070659U);
    CHECK(runner::stage_seed(2, "decks") == 6647200047016581517U);
}

TEST_CASE("independent stages run at the same time") {
    const tbb::global_control two(tbb::global_control::max_allowed_parallelism, 2);
    const Job job = job_for("  a: {use: count, with: {await: both}}\n  b: {use: count, with: {await: both}}");
    std::set<std::string> arrived;
    deckplan_node answer{.size = sizeof(deckplan_node), .kind = DECKPLAN_BOOLEAN};
    auto both = [&](const char* stage, const deckplan_node*, const deckplan_node** reply) {
        arrived.insert(stage);
        answer.integer = arrived.size() == 2 ? 1 : 0;
        *reply = &answer;
        return DECKPLAN_OK;
    };
    offer(job, "both", both);
    job.call(deckplan_set_option, "threads", "64");
    job.call(deckplan_run, nullptr);
    CHECK(result(job, "stages/b/threads") == Tree(2));
}

TEST_CASE("a failing service fails its stage, skips those after it and keeps the others") {
    const Job job = job_for("  a: {use: count}\n  b: {use: count, from: a}\n  c: {use: count, from: b}");
    const LentTree thanks("thanks");
    const LentTree excuse("the drawing is locked");
    deckplan_status reentered = DECKPLAN_OK;
    auto hook = [&](const char*, const deckplan_node* request, const deckplan_node** reply) {
        reentered = deckplan_run(job.handle(), nullptr);
        *reply = request->integer == 1 ? thanks.node() : excuse.node();
        return request->integer == 1 ? DECKPLAN_OK : DECKPLAN_FAILED;
    };
    offer(job, "hook", hook);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_FAILED);
    CHECK(std::string(deckplan_message(job.handle())) ==
          R"(stage "b" failed: the host's service "hook" failed: the drawing is locked)");
    CHECK(reentered == DECKPLAN_BAD_CALL);
    CHECK(result(job, "stages/a/reply") == Tree("thanks"));
    CHECK(result(job, "stages/c/status") == Tree("skipped"));
}

TEST_CASE("a service that runs out of memory gives the run that status") {
    const Job job = job_for("  a: {use: count}");
    auto hook = [](auto...) { return DECKPLAN_OUT_OF_MEMORY; };
    offer(job, "hook", hook);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_OUT_OF_MEMORY);
    CHECK(std::string(deckplan_message(job.handle())) == R"(stage "a" failed: out of memory)");
}

TEST_CASE("cancelling gives the best so far, and is used up by the run that it reaches") {
    const Job job = job_for("  a: {use: count, with: {await: never}}");
    auto progress = [&](auto...) {
        std::thread([&] { deckplan_cancel(job.handle()); }).join();
        return DECKPLAN_OK;
    };
    offer(job, DECKPLAN_SERVICE_PROGRESS, progress);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(result(job, "stages/a/total") == Tree(1));

    auto refuse = [](auto...) { return DECKPLAN_CANCELLED; };
    offer(job, DECKPLAN_SERVICE_PROGRESS, refuse);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(result(job, "stages/a/status") == Tree("cancelled"));

    job.call(deckplan_set_service, DECKPLAN_SERVICE_PROGRESS, nullptr, nullptr);
    job.call(deckplan_set_node, "stages/a/with/await", nullptr);
    deckplan_cancel(job.handle());
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_OK);
}

TEST_CASE("a cancelled run validates no further stage, while a check validates them all") {
    const Job job = job_for("  a: {use: count, with: {step: 101}}");
    job.cancel();
    const deckplan_node* outline = nullptr;
    CHECK(deckplan_check(job.handle(), &outline) == DECKPLAN_BAD_INPUT);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_CANCELLED);
    CHECK(deckplan_run(job.handle(), nullptr) == DECKPLAN_BAD_INPUT);
}

TEST_CASE("setters make the maps and lists on their way, and a refused one changes nothing") {
    const Job job = job_for("");
    job.call(deckplan_set_text, "stages/1/use", "count");
    job.call(deckplan_set_number, "stages/1/with/extra/rows/0/mass", 2.5);
    job.call(deckplan_set_integer, "stages/1/with/extra/rows/1", 7);
    require_in(failure_of([&] { job.call(deckplan_set_integer, "stages/1/with/extra/new/3", 1); }),
               "an index from 0 to 0");
    job.call(deckplan_set_text, "stages/1/with/step", "many");
    CHECK(failure_of([&] { job.call(deckplan_check, nullptr); }) ==
          R"(stages/1/with/step: "step" is "many"; it must be a whole number)");
    job.call(deckplan_override, "1.step=4", nullptr);
    job.call(deckplan_run, nullptr);
    CHECK(result(job, "pipeline/stages/1/with") ==
          Tree::map(
              {{"step", 4}, {"extra", Tree::map({{"rows", Tree::list({Tree::map({{"mass", 2.5}}), 7})}})}}));
}

TEST_CASE("results are read by path, and a wrong path, kind or size is a status") {
    const Job job = job_for("  a: {use: count}");
    double number = -1;
    CHECK(deckplan_get_number(job.handle(), "stages/a/total", &number) == DECKPLAN_NOT_FOUND);
    job.call(deckplan_run, nullptr);
    job.call(deckplan_get_number, "/stages/a/total", &number);
    CHECK(number == 1);
    CHECK(deckplan_get_number(job.handle(), "stages/z/total", &number) == DECKPLAN_NOT_FOUND);
    CHECK(deckplan_get_number(job.handle(), "stages/a/use", &number) == DECKPLAN_BAD_CALL);
    CHECK(number == 0);

    std::array<double, 6> grid{};
    std::array<std::uint64_t, 2> shape{};
    CHECK(deckplan_get_array(job.handle(), "stages/a/grid", grid.data(), 5, nullptr, nullptr) ==
          DECKPLAN_BAD_CALL);
    job.call(deckplan_get_array, "stages/a/grid", grid.data(), 6, shape.data(), &shape[1]);
    CHECK(grid == std::array<double, 6>{1, 2, 3, 4, 5, 6});
    CHECK(shape == std::array<std::uint64_t, 2>{2, 3});
}

TEST_CASE("a plugin of another major version, or with a stage that is taken, is refused") {
    const Job job = job_for("");
    deckplan_plugin other = counting_plugin();
    require_in(failure_of([&] { job.call(deckplan_add_plugin, &other); }),
               R"(and so has the plugin "counting")");
    other.abi_major = 2;
    require_in(failure_of([&] { job.call(deckplan_add_plugin, &other); }), "version 2 of the stage ABI");
}

TEST_CASE("a host that calls a plugin itself gets the same checks and defaults") {
    const deckplan_plugin& plugin = counting_plugin();
    deckplan_instance* instance = nullptr;
    REQUIRE(plugin.create("count", &instance) == DECKPLAN_OK);
    deckplan_call call{.size = sizeof(deckplan_call)};
    const deckplan_node* answer = nullptr;
    CHECK(plugin.run(instance, &call, &answer) == DECKPLAN_OK);
    CHECK(copy_tree(answer)["total"] == Tree(1));

    const LentTree misspelt(Tree::map({{"stepp", 2}}));
    call.parameters = misspelt.node();
    CHECK(plugin.validate(instance, &call, &answer) == DECKPLAN_OK);
    CHECK(
        copy_tree(answer)["problems"] ==
        Tree::list({Tree::map({{"severity", "error"},
                               {"text", R"(this stage has no parameter "stepp"; did you mean "step"?)"}})}));
    CHECK(plugin.run(instance, &call, &answer) == DECKPLAN_BAD_INPUT);
    CHECK(answer == nullptr);
    require_in(plugin.message(instance), "stepp: this stage has no parameter");
    plugin.destroy(instance);
}
