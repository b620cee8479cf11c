#include <fmt/core.h>

#include "ferry/read_sailing.hpp"
#include "ship/fields.hpp"
#include "stages/earlier_stage.hpp"
#include "stages/ferry_plans.hpp"
#include "stages/ferry_trees.hpp"
#include "stages/ferry_words.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace ferry;

constexpr const char* loadings = "ferry loadings";
constexpr double most_cells = 2e7;  // scenarios × vehicles

// In the order of their enumerations.
constexpr std::array method_names{"auto", "strips", "general", "lanes", "bottom-left"};
constexpr std::array search_names{"auto", "annealing", "genetic", "packing-first", "none"};

std::vector<Field> study_fields() {
    using ship::choice_field;
    using ship::whole_field;
    return {
        choice_field("method",
                     "How to pack. `strips` and `general` are the published decoders; `lanes` and "
                     "`bottom-left` are baselines.",
                     method_names),
        choice_field("search",
                     "How to find the plan. `genetic` is the published Algorithm 1, and `packing-first` "
                     "finds a policy to feed a packing.",
                     search_names),
        whole_field(
            "scenarios",
            "Orders of arrival that the search sees. By default 100, falling to 25 for 600 vehicles or more.",
            1, 1e6),
        whole_field("test_scenarios",
                    "Others, that it does not see. By default, 200; with `arrivals` or `queues`, none.", 0,
                    1e6),
        ship::with_default(whole_field("baseline_scenarios",
                                       "On how many of those the baselines are run too, at most.", 0, 1e6),
                           100),
        {.name = "replan",
         .type = Field::Type::boolean,
         .doc = "Search the packing again for each scenario's queues.",
         .default_value = false},
        whole_field("replan_evaluations",
                    "The budget of each of those searches. By default, one that suits the problem's size.", 1,
                    1e9),
        ship::with_default(whole_field("population", "Of the `genetic` search.", 2, 1e5),
                           GeneticOptions{}.population),
        ferry_plan_field(),
        earlier_stage_field(
            "The plan of an earlier run, in place of `plan`. Vehicles and decks are matched by name.",
            "Whose plan to take. By default, the last that has one."),
    };
}

/// The plan that is given, or else that of an earlier run or stage; null if there is none.
const Tree* given_plan(const Call& call) {
    if (const Tree* plan = call.parameters.find("plan")) {
        return plan;
    }
    if (const Tree* start = call.parameters.find("start")) {
        return earlier_stage(*start, "a ferry's plan",
                             [](const Tree& stage) { return stage.find("plan") != nullptr; })
            .find("plan");
    }
    return call.inputs.children().empty() ? nullptr : call.input().find("plan");
}

StudyOptions read_options(const Call& call, const Problem& problem) {
    const Tree& given = call.parameters;
    const auto count = [&](const char* key, double otherwise) {
        return static_cast<std::size_t>(ship::number_or(given, key, otherwise));
    };
    StudyOptions options{
        .method = ship::chosen<Method>(given["method"], method_names),
        .search = ship::chosen<Search>(given["search"], search_names),
        .genetic = {.population = count("population", 0)},
        .scenarios =
            problem.known
                ? 1
                : count("scenarios", std::clamp(15000 / static_cast<double>(problem.booked), 25.0, 100.0)),
        .test_scenarios = count("test_scenarios", problem.known ? 0 : 200),
        .baseline_scenarios = count("baseline_scenarios", 0),
        .seed = call.seed};
    if (problem.has_given_queues() && options.test_scenarios > 0) {
        throw BadInput(given["test_scenarios"].location(),
                       R"(with "queues" there is no yard policy to test; leave "test_scenarios" out)");
    }
    if (const std::size_t all = options.scenarios + options.test_scenarios;
        static_cast<double>(all * problem.booked) > most_cells) {
        throw BadInput(
            given.location(),
            fmt::format("{} scenarios of {} vehicles are more than the limit of {:.0f} vehicles in all", all,
                        problem.booked, most_cells));
    }
    if (const Tree* plan = given_plan(call)) {
        options.start = read_ferry_plan(problem, *plan);
    }
    if (given["replan"].boolean()) {
        options.replan_evaluations =
            count("replan_evaluations", static_cast<double>(default_replan_evaluations(problem)));
    }
    options.budget = read_budget(given, {.evaluations = default_evaluations(problem, options)});
    return options;
}

class FerryLoading final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto fields = sailing_fields();
        std::ranges::move(study_fields(), std::back_inserter(fields));
        std::ranges::move(
            budget_fields("Stop after so many generations of `genetic`, or rounds of another search."),
            std::back_inserter(fields));
        return {.summary =
                    "Finds a yard policy and a way to load a vehicle ferry, whoever comes first; or a "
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
        validation.summary.push_back(fmt::format("{} lanes; {} training and {} test scenarios",
                                                 problem.yard.size(), options.scenarios,
                                                 options.test_scenarios));
        if (options.searches()) {
            validation.summary.back() += "; a search of " + in_words(options.budget);
        }
        return validation;
    }

    Tree work(const Call& call) override {
        const Problem& problem = prepare(call);
        Tree result = ferry_study_tree(
            problem, statement_, run_study(problem, read_options(call, problem), monitor_for_rounds(call)));
        result.set("status", call.host.cancelled() ? "cancelled" : "done");
        return result;
    }

    const Problem& prepare(const Call& call) {
        Tree statement = picked(call.parameters, sailing_fields());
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
