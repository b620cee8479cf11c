#include <algorithm>

#include "present/report/report.hpp"
#include "present/results/subject.hpp"
#include "schema/fields.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/presenting.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace present;

class Report final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        Description description =
            presenting("Writes one HTML file in which to explore the results.",
                       {schema::with_default(file_field("Its name."), "report.html"),
                        schema::text_field("title", "By default, the ship's name.")},
                       "The one to show. By default, the last arrangement and all other problems.");
        description.several_inputs = true;
        description.default_from = "all";
        return description;
    }

  private:
    Validation check(const Call& call) override {
        file_name(call);
        if (has_results(call)) {
            subjects_of(call, sweep_of(call) != nullptr);
        }
        return {};
    }

    Tree work(const Call& call) override {
        const Tree& stages = stages_of(call);
        auto ids = subjects_of(call, sweep_of(call) != nullptr);
        const auto is_selection = [&](const std::string& id) {
            return stages[id].find("selected") != nullptr;
        };
        if (!std::ranges::all_of(ids, is_selection)) {
            std::erase_if(ids, is_selection);
        }
        const auto is_arrangement = [&](const std::string& id) {
            return kind_of(stages[id]) == Kind::arrangement;
        };
        if (const auto last = std::ranges::find_if(ids.rbegin(), ids.rend(), is_arrangement);
            last != ids.rend()) {
            std::erase_if(
                ids, [&, kept = *last](const std::string& id) { return is_arrangement(id) && id != kept; });
        }
        const Tree* title = call.parameters.find("title");
        return hand_over(call, write_report(title != nullptr ? title->text() : "", stages, ids,
                                            sweep_of(call), stop_if_cancelled(call)));
    }
};

}  // namespace

std::unique_ptr<Stage> make_report() {
    return std::make_unique<Report>();
}

}  // namespace deckplan::stages
