
#include "present/results/merge.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/threaded_stage.hpp"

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
                schema::with_default(
                    schema::whole_field("front_size", "The most designs to keep; the most crowded go first.",
                                        1, 1e5),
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
        return merged_result(call.inputs, static_cast<std::size_t>(call.parameters["front_size"].integer()),
                             call.parameters["final"].boolean());
    }
};

}  // namespace

std::unique_ptr<Stage> make_merge_fronts() {
    return std::make_unique<MergeFronts>();
}

}  // namespace deckplan::stages
