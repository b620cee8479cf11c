#include <algorithm>

#include "present/merge.hpp"
#include "present/select.hpp"
#include "present/subject.hpp"
#include "ship/fields.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

class MergeFronts final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        return {
            .summary = "Joins the fronts of several searches for one problem. A sweep uses it for its cases.",
            .takes = "any",
            .several_inputs = true,
            .gives = "any",
            .parameters = {
                ship::with_default(
                    ship::whole_field("front_size", "The most designs to keep; the most crowded go first.", 1,
                                      1e5),
                    1000),
                {.name = "final",
                 .type = Field::Type::boolean,
                 .doc = "False leaves out the hypervolume, when more is to be merged.",
                 .default_value = true}}};
    }

  private:
    Validation check(const Call& call) override {
        require_one_problem(call.inputs);
        return {.preview = call.input()};
    }

    Tree work(const Call& call) override {
        require_one_problem(call.inputs);
        Tree front =
            merged_front(call.inputs, static_cast<std::size_t>(call.parameters["front_size"].integer()));
        const Tree& first = call.input();
        const bool is_empty = front["objectives"].array().shape.at(0) == 0;
        Tree result = Tree::map({{"status", is_empty ? "infeasible" : "done"}});
        const Tree scene = with_designs(first, {});
        for (const std::string& key : scene.keys()) {
            if (key != "status" && key != "selected" && key != "assignments" &&
                (key != "message" || is_empty)) {
                result.add(key, scene[key]);
            }
        }
        // A later search starts from the population.
        const Tree* population = first.find("population");
        result.set("population", is_empty && population != nullptr ? *population : front);
        if (call.parameters["final"].boolean()) {
            measure_front(front, kind_of(first) == Kind::arrangement);
        }
        result.set("front", std::move(front));
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_merge_fronts() {
    return std::make_unique<MergeFronts>();
}

}  // namespace deckplan::stages
