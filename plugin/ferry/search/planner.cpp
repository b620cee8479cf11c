#include "ferry/search/planner.hpp"

#include "ferry/search/annealing.hpp"
#include "ferry/search/one_order.hpp"
#include "ferry/search/packing_first.hpp"
#include "ferry/search/starts.hpp"
#include "ferry/search/variation.hpp"

namespace deckplan::ferry {
namespace {

using search::Random;

/// Shares of the budget. Each phase lasts until that much is spent.
struct PlannerSettings {
    double for_strips = 0.4;       // before general packing goes on from them
    double for_packing = 0.4;      // where the packing comes first
    double for_feeding = 0.85;     // the policy that feeds it
    double for_starts = 0.25;      // where there is a choice of those
    double for_two_starts = 0.45;  // both are annealed
    double before_beams = 0.65;    // the annealing of a voyage with one order of arrival
    double rival_start =
        0.05;  // the most that the second start may be behind, as a share of the first's score
    double policy_share = 0.35;  // of the steps of annealing that change the yard's policy
};
constexpr PlannerSettings planner_settings;

}  // namespace

Planner::Planner(const Problem& problem, const PlannerOptions& options, std::span<const Scenario> scenarios,
                 Pace& pace, Random random, const Stowage* start)
    : problem_(problem),
      options_(options),
      scenarios_(scenarios),
      start_(start),
      policy_is_free_(start == nullptr && !ports_with_policy(problem).empty()),
      pace_(pace),
      random_(random),
      judge_(problem, scenarios, pace, start) {}

bool Planner::has_genes(const VoyagePlan& plans, Gene::Kind kind) const {
    const Plan& plan = plans[judge_.first_port()];
    return !plan.rule && !plan.genes.empty() && plan.genes[0].kind == kind;
}

bool Planner::knows_the_queues() const {
    return scenarios_.size() == 1 || problem_.has_given_queues();
}

VoyagePlan Planner::complete(VoyagePlan plans) {
    plans.resize(problem_.legs());
    for (std::uint32_t port = 0; port < plans.size(); ++port) {
        if (plans[port].policy.lanes.empty()) {
            plans[port].policy = even_policy(problem_, port);
        }
        if (!plans[port].rule && plans[port].genes.empty()) {
            fit_to_method(port, plans[port]);
        }
    }
    add_terms(problem_, false, plans);
    return plans;
}

/// Gives the plan a packing string of the method's kind. General packing starts from strips.
void Planner::fit_to_method(std::uint32_t port, Plan& plan) {
    const auto has = [&](Gene::Kind kind) {
        return !plan.rule && !plan.genes.empty() && plan.genes[0].kind == kind;
    };
    if (options_.method == Method::automatic) {
        plan.genes.clear();
        plan.rule = plan.rule.value_or(weights_from(&TermInfo::start));
    } else if (!has(Gene::Kind::strip) && !(options_.method == Method::general && has(Gene::Kind::ad_hoc))) {
        plan.rule.reset();
        plan.blocks = {};
        plan.genes = random_genes(problem_, port, Gene::Kind::strip, random_);
    }
}

VoyagePlan Planner::for_method(VoyagePlan plans) {
    for (std::uint32_t port = judge_.first_port(); port < plans.size(); ++port) {
        fit_to_method(port, plans[port]);
    }
    add_terms(problem_, false, plans);
    return plans;
}

VoyagePlan Planner::improve(const VoyagePlan& given) {
    if (options_.search == Search::packing_first && policy_is_free_) {
        return packing_first(for_method(given));
    }
    Scored first{given};
    judge_.score(first);
    VoyagePlan start = for_method(given);
    if (options_.method == Method::general && has_genes(start, Gene::Kind::strip)) {
        if ((options_.start.empty() || options_.start[judge_.first_port()].genes.empty()) &&
            policy_is_free_) {
            pace_.go_until(planner_settings.for_strips);
            first = search(start);
            start = first.plans;
        }
        make_ad_hoc(problem_, scenarios_[0], start_, start);
    }
    bool has_choice = false;
    if (options_.method == Method::automatic && start_ == nullptr) {
        const bool is_bound = limits_bind(problem_, scenarios_, start);
        add_terms(problem_, is_bound, start);
        has_choice = is_bound || problem_.hoistable != 0 || problem_.first_port + 1 < problem_.legs();
    }
    if (!has_choice) {
        pace_.go_until(1);
    }
    const Scored best = has_choice ? search_from_best_start(start) : search(start);
    return best.mean >= first.mean ? best.plans : first.plans;
}

Scored Planner::search(const VoyagePlan& start) {
    const Random random = random_.branch(random_.bits());
    if (options_.search == Search::genetic) {
        return evolve_plan(judge_, start, policy_is_free_, options_.genetic, pace_, random);
    }
    if (start[judge_.first_port()].rule && knows_the_queues() && options_.search != Search::annealing) {
        return plan_one_order(start_ != nullptr ? *start_ : Stowage(problem_, choices_of(start)), scenarios_,
                              start, start_ == nullptr && !problem_.has_given_queues(), pace_, random);
    }
    return anneal_plan(judge_, start, policy_is_free_ ? planner_settings.policy_share : 0, pace_, random);
}

Scored Planner::search_from_best_start(const VoyagePlan& given) {
    const bool uses_beams = knows_the_queues() && options_.search == Search::automatic;
    pace_.go_until(planner_settings.for_starts);
    auto starts = best_starts(judge_, given, pace_, random_.branch(4));
    if (starts[0].mean >= judge_.ceiling()) {
        pace_.count(1, starts[0].mean);
        return starts[0];
    }
    if (uses_beams && problem_.has_given_queues()) {
        return search_port_by_port(starts[0], planner_settings.for_starts);
    }
    const auto anneal = [&](Scored& one, double until, std::uint64_t stream) {
        pace_.go_until(until);
        Scored annealed = anneal_plan(judge_, one.plans, policy_is_free_ ? planner_settings.policy_share : 0,
                                      pace_, random_.branch(stream));
        if (annealed.mean > one.mean) {
            one = std::move(annealed);
        }
    };
    if (starts.size() > 1 &&
        starts[1].mean > starts[0].mean - planner_settings.rival_start * std::fmod(starts[0].mean, 1.0)) {
        anneal(starts[0], (planner_settings.for_starts + planner_settings.for_two_starts) / 2, 5);
        anneal(starts[1], planner_settings.for_two_starts, 6);
        std::ranges::stable_sort(starts, std::greater{}, &Scored::mean);
    }
    if (uses_beams) {
        anneal(starts[0], planner_settings.before_beams, 7);
        return search_port_by_port(starts[0], planner_settings.before_beams);
    }
    pace_.go_until(1);
    const Scored best = search(starts[0].plans);
    return best.mean > starts[0].mean ? best : starts[0];
}

/// Beam searches at each port whose queues are known.
Scored Planner::search_port_by_port(Scored best, double from_share) {
    const std::uint32_t ports = problem_.has_given_queues() ? 1 : problem_.legs() - problem_.first_port;
    Decoder decoder(problem_);
    decoder.begin(choices_of(best.plans));
    for (std::uint32_t k = 0; k < ports; ++k) {
        pace_.go_until(std::lerp(from_share, 1.0, static_cast<double>(k + 1) / ports));
        best = plan_one_order(decoder.start(), scenarios_, best.plans, !problem_.has_given_queues(), pace_,
                              random_.branch(8 + k));
        const Plan& plan = best.plans[decoder.port()];
        decoder.line_up(plan.policy, scenarios_[0]);
        decoder.load(plan);
        if (!decoder.sail_on()) {
            break;
        }
    }
    return best;
}

VoyagePlan Planner::packing_first(VoyagePlan plans) {
    Plan& plan = plans[0];
    if (plan.packing.empty()) {
        pace_.go_until(planner_settings.for_packing);
        plan.packing = best_free_packing(problem_, pace_, random_.branch(1));
    }
    pace_.go_until(planner_settings.for_feeding);
    plan.policy = policy_to_feed(problem_, scenarios_, plan, pace_, random_.branch(2));
    // The genes take over where the queues fail the packing.
    pace_.go_until(1);
    return anneal_plan(judge_, plans, 0, pace_, random_.branch(3)).plans;
}

}  // namespace deckplan::ferry
