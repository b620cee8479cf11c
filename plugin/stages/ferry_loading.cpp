#include <fmt/core.h>

#include "ferry/io/read_options.hpp"
#include "ferry/io/read_sailing.hpp"
#include "ferry/io/study_tree.hpp"
#include "ferry/io/words.hpp"
#include "schema/budget.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace ferry;

constexpr const char* loadings = "ferry loadings";

StudyOptions read_options(const Call& call, const Problem& problem) {
    return read_study_options(call.parameters, call.inputs.children().empty() ? nullptr : &call.input(),
                              problem, call.seed);
}

class FerryLoading final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto fields = sailing_fields();
        std::ranges::move(study_fields(), std::back_inserter(fields));
        std::ranges::move(schema::budget_fields(
                              "Stop after so many generations of `genetic`, or rounds of another search."),
                          std::back_inserter(fields));
        return {.summary =
                    "Finds a yard policy and a way to load a vehicle ferry, for one crossing or a voyage, "
                    "whoever comes first; or a "
                    "loading list for given queues.",
                .takes = loadings,
                .input_optional = true,
                .gives = loadings,
                .parameters = std::move(fields)};
    }

  private:
    Validation check(const Call& call) override {
        const Problem& problem = prepare(call);
        const StudyOptions options = read_options(call, problem);
        Validation validation = sailing_in_words(problem, statement_);
        if (const Tree* asked = call.parameters.find("test_scenarios");
            asked != nullptr && asked->integer() > 0 && options.test_scenarios == 0) {
            validation.warnings.push_back(
                {asked->location(), R"("test_scenarios" is not used, as the "queues" are known)"});
        }
        validation.summary.push_back(fmt::format("{} lanes; {} training and {} test scenarios",
                                                 problem.yard.size(), options.scenarios,
                                                 options.test_scenarios));
        if (options.searches()) {
            validation.summary.back() += "; a search of " + schema::budget_in_words(options.budget);
        }
        return validation;
    }

    Tree work(const Call& call) override {
        const Problem& problem = prepare(call);
        Study study = run_study(problem, read_options(call, problem), monitor_for(call, false));
        const bool is_stuck = study.is_stuck();
        Tree result = ferry_study_tree(problem, statement_, std::move(study));
        result.set("status", is_stuck ? "infeasible" : call.host.cancelled() ? "cancelled" : "done");
        return result;
    }

    const Problem& prepare(const Call& call) {
        Tree statement = schema::picked(call.parameters, sailing_fields());
        if (!problem_ || statement != statement_) {
            const auto poll = stop_if_cancelled(call);
            problem_ = std::make_unique<Problem>(read_sailing(call.parameters, poll), poll);
            statement_ = std::move(statement);
        }
        return *problem_;
    }

    Tree statement_;
    std::unique_ptr<Problem> problem_;
};

}  // namespace

std::unique_ptr<Stage> make_ferry_loading() {
    return std::make_unique<FerryLoading>();
}

}  // namespace deckplan::stages
