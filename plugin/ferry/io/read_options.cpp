#include "ferry/io/read_options.hpp"

#include <fmt/core.h>

#include "ferry/io/plan_tree.hpp"
#include "schema/budget.hpp"
#include "schema/earlier_stage.hpp"
#include "schema/fields.hpp"

namespace deckplan::ferry {
namespace {

constexpr double most_cells = 2e7;  // scenarios × vehicles

// In the order of their enumerations.
constexpr std::array method_names{"auto", "strips", "general", "lanes", "bottom-left"};
constexpr std::array search_names{"auto", "annealing", "genetic", "packing-first", "none"};

/// The plan that is given, or else that of an earlier run or stage; null if there is none.
const Tree* given_plan(const Tree& parameters, const Tree* earlier) {
    if (const Tree* plan = parameters.find("plan")) {
        return plan;
    }
    if (const Tree* start = parameters.find("start")) {
        return schema::earlier_stage(*start, "a ferry's plan",
                                     [](const Tree& stage) { return stage.find("plan") != nullptr; })
            .find("plan");
    }
    return earlier == nullptr ? nullptr : earlier->find("plan");
}

}  // namespace

std::vector<Field> study_fields() {
    using schema::choice_field;
    using schema::whole_field;
    return {
        choice_field("method",
                     "How to pack. `strips` and `general` are the published decoders; `lanes` and "
                     "`bottom-left` are baselines.",
                     method_names),
        choice_field("search",
                     "How to find the plan. `genetic` is the published Algorithm 1, and `packing-first` "
                     "finds a policy to feed a packing.",
                     search_names),
        whole_field("scenarios",
                    "Orders of arrival that the search sees. By default 100, falling to 25 for 600 vehicles "
                    "or more. A voyage has "
                    "16, or 4 with `queues`.",
                    1, 1e6),
        whole_field("test_scenarios",
                    "Others, that it does not see. By default, 200; with `arrivals`, none. It is not used "
                    "with `queues`.",
                    0, 1e6),
        schema::with_default(whole_field("baseline_scenarios",
                                         "On how many of those the baselines are run too, at most.", 0, 1e6),
                             100),
        {.name = "replan",
         .type = Field::Type::boolean,
         .doc = "Search the packing again for each scenario's queues.",
         .default_value = false},
        whole_field("replan_evaluations",
                    "The budget of each of those searches. By default, one that suits the problem's size.", 1,
                    1e9),
        schema::with_default(whole_field("population", "Of the `genetic` search.", 2, 1e5),
                             GeneticOptions{}.population),
        ferry_plan_field(),
        schema::earlier_stage_field(
            "The plan of an earlier run, in place of `plan`. Vehicles and decks are matched by name.",
            "Whose plan to take. By default, the last that has one."),
    };
}

StudyOptions read_study_options(const Tree& given, const Tree* earlier, const Problem& problem,
                                std::uint64_t seed) {
    const auto count = [&](const char* key, double otherwise) {
        return static_cast<std::size_t>(schema::number_or(given, key, otherwise));
    };
    const double usual_scenarios = problem.has_given_queues() ? 4
                                   : problem.legs() > 1
                                       ? 16
                                       : std::clamp(15000 / static_cast<double>(problem.booked), 25.0, 100.0);
    StudyOptions options{.planner = {.method = schema::chosen<Method>(given["method"], method_names),
                                     .search = schema::chosen<Search>(given["search"], search_names),
                                     .genetic = {.population = count("population", 0)}},
                         .scenarios = problem.has_one_order() ? 1 : count("scenarios", usual_scenarios),
                         .test_scenarios = count("test_scenarios", problem.known ? 0 : 200),
                         .baseline_scenarios = count("baseline_scenarios", 0),
                         .seed = seed};
    if (problem.has_given_queues()) {
        options.test_scenarios = 0;
    }
    if (options.planner.search == Search::packing_first && (problem.legs() > 1 || !problem.parked.empty())) {
        throw BadInput(given["search"].location(),
                       R"("packing-first" is for a single crossing with empty decks; leave "search" out)");
    }
    if (const std::size_t all = options.scenarios + options.test_scenarios;
        static_cast<double>(all * problem.booked) > most_cells) {
        throw BadInput(
            given.location(),
            fmt::format("{} scenarios of {} vehicles are more than the limit of {:.0f} vehicles in all", all,
                        problem.booked, most_cells));
    }
    if (const Tree* plan = given_plan(given, earlier)) {
        options.planner.start = read_ferry_plan(problem, *plan);
    }
    if (given["replan"].boolean()) {
        options.replan_evaluations =
            count("replan_evaluations", static_cast<double>(default_replan_evaluations(problem)));
    }
    options.budget = schema::read_budget(given, {.evaluations = default_evaluations(problem, options)});
    return options;
}

}  // namespace deckplan::ferry
