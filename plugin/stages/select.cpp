#include <fmt/format.h>

#include "present/results/failing.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/presenting.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

class Select final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        Description description =
            presenting("Chooses designs from a front, and hands them on.", selection_fields(),
                       "Whose front to choose from. By default, the last that has one.");
        description.gives = "any";
        return description;
    }

  private:
    Validation check(const Call& call) override {
        return {.preview = has_results(call) ? work(call) : call.input()};
    }

    Tree work(const Call& call) override {
        const std::string id = subjects_of(call).back();
        const Tree& stage = stages_of(call)[id];
        const auto rows = select(stage, call.parameters);
        if (kind_of(stage) == Kind::arrangement && !rows.empty()) {
            arrangements_of(stage, rows, stop_if_cancelled(call));
        }
        Tree result = with_designs(stage, rows);
        result.set("status", rows.empty() ? "infeasible" : "done");
        if (!rows.empty()) {
            result.set("summary",
                       Tree::list({fmt::format("Chosen from {}: {} {}", id,
                                               kind_of(stage) == Kind::ferry ? "scenario" : "design",
                                               fmt::join(rows, ", "))}));
        } else if (failing_count(stage) > 0) {
            result.set("population", stage["population"]);  // so that a later stage can say what is wrong
        } else if (design_count(stage) > 0) {
            result.set("message", fmt::format(R"(none of the {} designs of {} keeps the "limits")",
                                              design_count(stage), in_quotes(id)));
        }
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_select() {
    return std::make_unique<Select>();
}

}  // namespace deckplan::stages
