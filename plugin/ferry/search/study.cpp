#include "ferry/search/study.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

#include "ferry/loading/baselines.hpp"
#include "ferry/search/simulation.hpp"
#include "ferry/search/variation.hpp"
#include "ferry/yard/arrivals.hpp"
#include "ferry/yard/notice.hpp"

namespace deckplan::ferry {
namespace {

using search::Random;

struct TradeSettings {
    std::array<double, 5> factors{0, 0.25, 1, 4, 16};  // on the stated cost of a lane change
    std::size_t scenarios = 20;                        // at most
    std::int64_t budget_parts = 3;  // with known queues, each of the others is searched with one part
};
constexpr TradeSettings trade_settings;

enum Stream : std::uint64_t { training_stream, test_stream, search_stream, replan_stream };

/// About the microseconds that the rule takes for one loading.
double cost_of_loading(const Problem& problem) {
    double cost = 0;
    for (const CarDeck& deck : problem.decks) {
        cost += deck.is_plain() ? 0.25 : 0.75;
    }
    return (problem.plans_unloading ? 2 : 1) * cost *
           static_cast<double>(problem.booked * std::min(problem.yard.size(), problem.types.size() + 2));
}

Loader baseline(Method method, const VoyageChoices& choices) {
    return {[method](Decoder& decoder, const Scenario& scenario, std::size_t) -> const Loading& {
                Loading& loading = decoder.line_up({}, scenario);
                method == Method::lanes ? load_in_columns(loading) : load_bottom_left(loading);
                return loading;
            },
            choices};
}

/// These two refer to their arguments.
Loader by_fixed_plan(const VoyagePlan& plans) {
    return {[&](Decoder& decoder, const Scenario& scenario, std::size_t) -> const Loading& {
                decoder.line_up(plans[decoder.port()].policy, scenario);
                return decoder.load(plans[decoder.port()]);
            },
            choices_of(plans), plans[0].packing};
}

/// The packing is searched again at each port, with no knowledge of who comes to the later ones.
Loader by_new_plans(const PlannerOptions& options, std::int64_t evaluations, const VoyagePlan& plans,
                    Random random, const search::Monitor& monitor) {
    Loader loader = by_fixed_plan(plans);
    loader.load = [&, evaluations, random](Decoder& decoder, const Scenario& scenario,
                                           std::size_t index) -> const Loading& {
        const Problem& problem = decoder.start().problem();
        const std::uint32_t port = decoder.port();
        const Random own = port == 0 ? random.branch(index) : random.branch(index).branch(port);
        const Scenario known = as_known_at(problem, scenario, port, own.branch(most_ports));
        Pace pace({.evaluations = evaluations}, {.cancelled = monitor.cancelled});
        const Stowage start = decoder.start();
        decoder.line_up(plans[port].policy, scenario);
        return decoder.load_and_keep(
            Planner(problem, options, {&known, 1}, pace, own, &start).improve(plans)[port]);
    };
    return loader;
}

/// Loads the first scenarios again with other costs of a lane change. `own` has them with the stated one.
std::vector<TradeOff> trade_of(const Problem& problem, const Loader& loader,
                               std::span<const Scenario> scenarios, const Outcomes& own,
                               const search::Monitor& monitor) {
    scenarios =
        scenarios.first(problem.has_given_queues() ? 1 : std::min(own.scenarios, trade_settings.scenarios));
    const auto mean = [&](const std::vector<double>& values) {
        return std::accumulate(values.begin(), values.begin() + std::ssize(scenarios), 0.0) /
               static_cast<double>(scenarios.size());
    };
    std::vector<std::optional<TradeOff>> points(trade_settings.factors.size());
    tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t k) {
        const double factor = trade_settings.factors[k];
        Loader with_other_cost = loader;
        with_other_cost.choices.lane_change_factor = factor;
        const Outcomes other =
            factor == 1 ? Outcomes{} : simulate(problem, scenarios, with_other_cost, monitor.cancelled);
        const Outcomes& outcomes = factor == 1 ? own : other;
        if (outcomes.scenarios >= scenarios.size() && !outcomes.has_stuck()) {
            points[k] = {factor * problem.lane_change_cost, mean(outcomes.lane_changes),
                         mean(outcomes.utilisation)};
        }
    });
    std::vector<TradeOff> trade;
    for (const auto& point : points) {
        if (point) {
            trade.push_back(*point);
        }
    }
    return trade;
}

void add_trade(const Problem& problem, const StudyOptions& options, const Loader& as_tested,
               std::span<const Scenario> scenarios, const search::Monitor& monitor, Study& study) {
    // The steps that were found for known queues are of no use at another cost.
    VoyagePlan plans = study.plans;
    for (Plan& plan : plans) {
        plan.genes.clear();
    }
    const std::int64_t spent = study.history.empty() ? 0 : study.history.back().effort.evaluations;
    const std::int64_t evaluations = std::min(spent, 4 * default_evaluations(problem, options)) /
                                     trade_settings.budget_parts / (problem.legs() - problem.first_port);
    const Loader loader = options.replan_evaluations ? as_tested
                          : study.test.scenarios == 0 &&
                                  (scenarios.size() == 1 || problem.has_given_queues()) && evaluations > 0
                              ? by_new_plans(options.planner, evaluations, plans,
                                             Random(options.seed).branch(replan_stream), monitor)
                              : by_fixed_plan(plans);
    study.trade = trade_of(problem, loader, scenarios, study.judged(), monitor);
}

/// Sets the notices, and tries them on the scenarios.
void add_notices(const Problem& problem, std::span<const Scenario> training,
                 std::span<const Scenario> scenarios, const search::Monitor& monitor, Study& study) {
    VoyagePlan by_hand = study.plans;
    study.notices.resize(by_hand.size());
    for (const std::uint32_t port : ports_with_policy(problem)) {
        by_hand[port].policy = study.notices[port] =
            as_directions(problem, by_hand[port].policy, training, port);
    }
    study.by_notice = simulate(problem, scenarios, by_fixed_plan(by_hand), monitor.cancelled);
}

}  // namespace

std::int64_t default_evaluations(const Problem& problem, const StudyOptions& options) {
    // With given queues, an evaluation is a loading of that one port.
    const std::size_t scenarios = problem.has_given_queues() ? 1 : options.scenarios;
    const double work = problem.has_given_queues() ? 4e5 : scenarios == 1 ? 4e6 : 4e7;
    const double evaluations = work / cost_of_loading(problem) / static_cast<double>(scenarios);
    return static_cast<std::int64_t>(std::clamp(evaluations, scenarios == 1 ? 4.0 : 200.0, 1e5));
}

std::int64_t default_replan_evaluations(const Problem& problem) {
    return static_cast<std::int64_t>(std::clamp(4e4 / cost_of_loading(problem), 16.0, 400.0));
}

Study run_study(const Problem& problem, const StudyOptions& options, const search::Monitor& monitor) {
    const Random random(options.seed);
    const auto training = problem.known && problem.has_one_order()
                              ? std::vector{*problem.known}
                              : draw_scenarios(problem, options.scenarios, random.branch(training_stream));
    Study study;
    Loader for_training = baseline(options.planner.method, choices_of(options.planner.start));
    Loader for_test = for_training;
    Pace pace(options.budget, monitor);
    Pace* replanning = options.replan_evaluations && !options.is_baseline() ? &pace : nullptr;
    if (!options.is_baseline()) {
        Planner planner(problem, options.planner, training, pace, random.branch(search_stream));
        study.plans = planner.complete(options.planner.start);
        if (options.searches()) {
            study.plans = planner.improve(study.plans);
        }
        study.history = pace.history();
        for_training = for_test = by_fixed_plan(study.plans);
    }
    if (replanning != nullptr) {
        for_training = by_new_plans(options.planner, options.replan_evaluations.value_or(1), study.plans,
                                    random.branch(replan_stream).branch(0), monitor);
        for_test = by_new_plans(options.planner, options.replan_evaluations.value_or(1), study.plans,
                                random.branch(replan_stream).branch(1), monitor);
    }
    study.choices = problem.possible(for_training.choices);
    study.training = simulate(problem, training, for_training, monitor.cancelled, replanning);
    const auto test = draw_scenarios(problem, options.test_scenarios, random.branch(test_stream));
    if (!monitor.cancelled()) {
        study.test = simulate(problem, test, for_test, monitor.cancelled, replanning);
    }
    std::span<const Scenario> common = test.empty() ? training : test;
    // Once loading has begun, the list is wanted at once.
    if (problem.lane_change_cost > 0 && options.planner.method == Method::automatic &&
        problem.parked.empty() && !monitor.cancelled()) {
        add_trade(problem, options, for_test, common, monitor, study);
    }
    common = common.first(monitor.cancelled() ? 0 : std::min(common.size(), options.baseline_scenarios));
    study.bottom_left =
        simulate(problem, common, baseline(Method::bottom_left, for_test.choices), monitor.cancelled);
    study.lanes = simulate(problem, common, baseline(Method::lanes, for_test.choices), monitor.cancelled);
    if (!options.is_baseline() && !problem.known) {
        add_notices(problem, training, common, monitor, study);
    }
    return study;
}

}  // namespace deckplan::ferry
