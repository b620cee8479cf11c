#include "ferry/search/study.hpp"

#include <algorithm>

#include "ferry/loading/baselines.hpp"
#include "ferry/search/annealing.hpp"
#include "ferry/search/one_order.hpp"
#include "ferry/search/packing_first.hpp"
#include "ferry/search/variation.hpp"
#include "ferry/yard/arrivals.hpp"

namespace deckplan::ferry {
namespace {

using search::Random;

struct StudySettings {
    double for_strips = 0.4;     // of the budget, before general packing goes on from them
    double policy_share = 0.35;  // of the steps of annealing that change the yard's policy
    double for_packing = 0.4;    // of the budget, where the packing comes first
    double for_feeding = 0.85;   // the policy that feeds it is sought until this much is spent
};
constexpr StudySettings study_settings;

enum Stream : std::uint64_t { training_stream, test_stream, search_stream, replan_stream };

/// About the microseconds that the rule takes for one loading.
double cost_of_loading(const Problem& problem) {
    double cost = 0;
    for (const CarDeck& deck : problem.decks) {
        cost += deck.is_plain() ? 0.25 : 0.75;
    }
    return cost *
           static_cast<double>(problem.booked * std::min(problem.yard.size(), problem.types.size() + 2));
}

bool has_genes(const Plan& plan, Gene::Kind kind) {
    return !plan.rule && !plan.genes.empty() && plan.genes[0].kind == kind;
}

/// Finds a plan for some scenarios.
class Planner {
  public:
    Planner(const Problem& problem, const StudyOptions& options, std::span<const Scenario> scenarios,
            bool policy_is_free, Pace& pace, Random random)
        : problem_(problem),
          options_(options),
          scenarios_(scenarios),
          policy_is_free_(policy_is_free),
          pace_(pace),
          random_(random),
          judge_(problem, scenarios, pace) {}

    /// The start, with what it lacks.
    Plan complete(Plan plan) {
        if (plan.policy.lanes.empty()) {
            plan.policy = even_policy(problem_);
        }
        if (!plan.rule && plan.genes.empty()) {
            plan = for_method(std::move(plan));
        }
        return plan;
    }

    /// Never worse on the scenarios than `given`, which is complete, unless the packing comes first.
    Plan improve(const Plan& given) {
        if (options_.search == Search::packing_first && policy_is_free_) {
            return packing_first(for_method(given));
        }
        Scored first{given};
        judge_.score(first);
        Plan start = for_method(given);
        if (options_.method == Method::general && has_genes(start, Gene::Kind::strip)) {
            if (options_.start.genes.empty() && policy_is_free_) {
                pace_.go_until(study_settings.for_strips);
                first = search(start);
                start = first.plan;
            }
            start.genes = as_ad_hoc(problem_, start, scenarios_[0]);
        }
        pace_.go_until(1);
        const Scored best = search(start);
        return best.mean >= first.mean ? best.plan : first.plan;
    }

  private:
    /// The plan with a packing string of the method's kind. General packing starts from strips.
    Plan for_method(Plan plan) {
        if (options_.method == Method::automatic) {
            plan.genes.clear();
            plan.rule = plan.rule.value_or(weights_from(&TermInfo::start));
        } else if (!has_genes(plan, Gene::Kind::strip) &&
                   !(options_.method == Method::general && has_genes(plan, Gene::Kind::ad_hoc))) {
            plan.rule.reset();
            plan.genes = random_genes(problem_, Gene::Kind::strip, random_);
        }
        return plan;
    }

    Scored search(const Plan& start) {
        const Random random = random_.branch(random_.bits());
        if (options_.search == Search::genetic) {
            return evolve_plan(judge_, start, policy_is_free_, options_.genetic, pace_, random);
        }
        if (start.rule && scenarios_.size() == 1 && options_.search != Search::annealing) {
            return plan_one_order(problem_, scenarios_[0], start, policy_is_free_, pace_, random);
        }
        return anneal_plan(judge_, start, policy_is_free_ ? study_settings.policy_share : 0, pace_, random);
    }

    Plan packing_first(Plan plan) {
        if (plan.packing.empty()) {
            pace_.go_until(study_settings.for_packing);
            plan.packing = best_free_packing(problem_, pace_, random_.branch(1));
        }
        pace_.go_until(study_settings.for_feeding);
        plan.policy = policy_to_feed(problem_, scenarios_, plan, pace_, random_.branch(2));
        // The genes take over where the queues fail the packing.
        pace_.go_until(1);
        return anneal_plan(judge_, plan, 0, pace_, random_.branch(3)).plan;
    }

    const Problem& problem_;
    const StudyOptions& options_;
    std::span<const Scenario> scenarios_;
    bool policy_is_free_;
    Pace& pace_;
    Random random_;
    Judge judge_;
};

Loader baseline(Method method) {
    return [method](Decoder& decoder, const Scenario& scenario, std::size_t) -> const Loading& {
        Loading& loading = decoder.line_up({}, scenario);
        method == Method::lanes ? load_in_columns(loading) : load_bottom_left(loading);
        return loading;
    };
}

/// It refers to its arguments.
Loader by_plan(const Problem& problem, const StudyOptions& options, const Plan& plan, Random random,
               const search::Monitor& monitor) {
    return [&, random](Decoder& decoder, const Scenario& scenario, std::size_t index) -> const Loading& {
        if (!options.replan_evaluations) {
            return decoder.decode(plan, scenario);
        }
        Pace pace({.evaluations = options.replan_evaluations}, {.cancelled = monitor.cancelled});
        return decoder.decode(
            Planner(problem, options, {&scenario, 1}, false, pace, random.branch(index)).improve(plan),
            scenario);
    };
}

}  // namespace

std::int64_t default_evaluations(const Problem& problem, const StudyOptions& options) {
    const double work = problem.has_given_queues() ? 4e5 : options.scenarios == 1 ? 4e6 : 4e7;
    const double evaluations = work / cost_of_loading(problem) / static_cast<double>(options.scenarios);
    return static_cast<std::int64_t>(std::clamp(evaluations, options.scenarios == 1 ? 4.0 : 200.0, 1e5));
}

std::int64_t default_replan_evaluations(const Problem& problem) {
    return static_cast<std::int64_t>(std::clamp(4e4 / cost_of_loading(problem), 16.0, 400.0));
}

Study run_study(const Problem& problem, const StudyOptions& options, const search::Monitor& monitor) {
    const Random random(options.seed);
    const auto training = problem.known
                              ? std::vector{*problem.known}
                              : draw_scenarios(problem, options.scenarios, random.branch(training_stream));
    Study study;
    Loader for_training = baseline(options.method);
    Loader for_test = for_training;
    std::span<const Strip> packing;
    Pace pace(options.budget, monitor);
    Pace* replanning = options.replan_evaluations && !options.is_baseline() ? &pace : nullptr;
    if (!options.is_baseline()) {
        Planner planner(problem, options, training, !problem.has_given_queues(), pace,
                        random.branch(search_stream));
        Plan& plan = study.plan.emplace(planner.complete(options.start));
        if (options.searches()) {
            plan = planner.improve(plan);
        }
        study.history = pace.history();
        packing = plan.packing;
        for_training = by_plan(problem, options, plan, random.branch(replan_stream).branch(0), monitor);
        for_test = by_plan(problem, options, plan, random.branch(replan_stream).branch(1), monitor);
    }
    study.training = simulate(problem, training, for_training, packing, monitor.cancelled, replanning);
    const auto test = draw_scenarios(problem, options.test_scenarios, random.branch(test_stream));
    if (!monitor.cancelled()) {
        study.test = simulate(problem, test, for_test, packing, monitor.cancelled, replanning);
    }
    std::span<const Scenario> common = test.empty() ? training : test;
    common = common.first(monitor.cancelled() ? 0 : std::min(common.size(), options.baseline_scenarios));
    study.bottom_left = simulate(problem, common, baseline(Method::bottom_left), {}, monitor.cancelled);
    study.lanes = simulate(problem, common, baseline(Method::lanes), {}, monitor.cancelled);
    return study;
}

}  // namespace deckplan::ferry
