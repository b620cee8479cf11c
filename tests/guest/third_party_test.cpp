// What another party's stage does to designs never makes an infeasible one count as feasible.
#include <array>

#include "catch.hpp"
#include "deckplan/job.hpp"
#include "deckplan/stage.hpp"
#include "sdk/failure.hpp"

using namespace deckplan;

namespace {

class Meddle final : public Stage {
    [[nodiscard]] Description describe() const override {
        return {.takes = "arrangements",
                .gives = "arrangements",
                .parameters = {{.name = "how", .type = Field::Type::text, .required = true}},
                .passes_on = true};
    }
    Validation validate(const Call& /*call*/) override { return {}; }
    Tree run(const Call& call) override {
        const std::string& how = call.parameters["how"].text();
        if (how == "reject") {
            return Tree::map({{"status", "infeasible"}, {"message", "against the class's rules"}});
        }
        if (how == "widen") {
            Tree problem = call.input()["problem"];
            problem.find("items")->child(0).set("width", 11.0);
            return Tree::map({{"problem", problem}});
        }
        Tree front = call.input()["front"];
        Array x = front["x"].array();
        if (how == "pile") {
            x.values = std::vector(x.numbers().size(), 100.0);
        } else if (how == "shorten") {
            x = {std::vector(2, 1.0), {1, 2}};
        }
        front.set("x", std::move(x));
        return Tree::map({{"front", front}});
    }
};

class Price final : public Stage {
    [[nodiscard]] Description describe() const override {
        return {.takes = "arrangements", .gives = "costs"};
    }
    Validation validate(const Call& /*call*/) override { return {}; }
    Tree run(const Call& /*call*/) override { return Tree::map({{"cost", 0}}); }
};

template <class Made>
std::unique_ptr<Stage> make_other() {
    return std::make_unique<Made>();
}

deckplan_status create_other(const char* stage, deckplan_instance** instance) {
    return make_instance(std::string_view(stage) == "meddle" ? make_other<Meddle> : make_other<Price>,
                         instance);
}

/// The barge, with more stages after its search.
class Extended {
  public:
    explicit Extended(const std::vector<Tree>& stages) {
        static constexpr std::array<const char*, 3> names{"meddle", "price", nullptr};
        static const deckplan_plugin plugin = make_plugin("others", "1", names.data(), create_other);
        job.call(deckplan_add_plugin, &plugin);
        job.call(deckplan_load_file, DECKPLAN_SOURCE_DIR "/sdk/examples/barge.yaml");
        job.call(deckplan_override, "positions.evaluations=2000", nullptr);
        job.listen(DECKPLAN_SERVICE_OUTPUT_FILE, [this](const std::string&, const Tree& file) {
            ++(file["content"].text().find("NOT FEASIBLE") != std::string::npos ? marked_files : files);
        });
        for (std::size_t k = 0; k < stages.size(); ++k) {
            job.call(deckplan_set_node, ("stages/s" + std::to_string(k)).c_str(), LentTree(stages[k]).node());
        }
    }

    [[nodiscard]] std::string run() const {
        deckplan_run(job.handle(), nullptr);
        return at("status").text();
    }
    [[nodiscard]] Tree at(const char* path) const { return job.tree(deckplan_get_node, path); }

    int files = 0;
    int marked_files = 0;  // as not feasible
    Job job;
};

Tree stage_using(const char* use, const Tree& with = Tree::map()) {
    return Tree::map({{"use", use}, {"with", with}});
}

Tree meddling(const char* how) {
    return stage_using("meddle", Tree::map({{"how", how}}));
}

std::vector<Tree> users_of_designs() {
    return {stage_using("select"), stage_using("export", Tree::map({{"file", "plan.csv"}})),
            stage_using("export", Tree::map({{"file", "plan.svg"}}))};
}

}  // namespace

TEST_CASE("designs that a stage rejects, or whose problem it changes, go on only as not feasible") {
    auto next = users_of_designs();
    next.push_back(stage_using("merge-fronts"));
    next.push_back(stage_using("price"));
    for (const char* how : {"reject", "widen"}) {
        for (const Tree& stage : next) {
            Extended barge({meddling(how), stage});
            CHECK(barge.run() == "infeasible");
            CHECK(barge.at("stages/s0/front/x").array().shape == std::vector<std::uint64_t>{0, 4});
            CHECK(barge.files == 0);
            CHECK(barge.marked_files == (stage["use"] == Tree("export") ? 1 : 0));
        }
    }
}

TEST_CASE("a search takes up a problem that a stage has changed") {
    Extended barge(
        {meddling("widen"), stage_using("optimize-positions", Tree::map({{"evaluations", 2000}}))});
    CHECK(barge.run() == "done");
    CHECK(barge.at("stages/s1/items/0/width") == Tree(11.0));
}

TEST_CASE("designs that a stage has spoilt are not chosen, drawn or reported") {
    auto next = users_of_designs();
    next.push_back(stage_using("report"));
    for (const auto& [how, words] : {std::pair("pile", "is in a front, but is not feasible"),
                                     std::pair("shorten", R"(the given "x" is [1, 2]; it must be)")}) {
        for (const Tree& stage : next) {
            Extended barge({meddling(how), stage});
            CHECK(barge.run() == "failed");
            require_in(barge.at("message").text(), words);
            CHECK(barge.files + barge.marked_files == 0);
        }
    }
}

TEST_CASE("a run stays infeasible after a stage that adds no design") {
    for (const Tree& stage : {meddling("copy"), stage_using("price")}) {
        Extended barge({stage});
        CHECK(barge.run() == "done");
        barge.job.call(
            deckplan_override,
            "start.distances=[{from: Engine, to: Generator, max: 1},"
            "{from: Engine, to: Switchboard, max: 0.1}, {from: Generator, to: Switchboard, min: 40}]",
            nullptr);
        CHECK(barge.run() == "infeasible");
        require_in(barge.at("message").text(), "no feasible design");
    }
}
