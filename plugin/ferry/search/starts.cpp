#include "ferry/search/starts.hpp"

#include <algorithm>

#include "ferry/layout/bands.hpp"
#include "ferry/search/column_search.hpp"

namespace deckplan::ferry {
namespace {

constexpr std::size_t probes = 4;
constexpr std::int64_t layout_steps_for_a_loading = 20;

/// Replaces `best` if the plans are better. A start is scored even if the time is up.
void consider(Judge& judge, VoyagePlan plans, Scored& best) {
    if (best.mean < judge.ceiling()) {
        Scored candidate{std::move(plans)};
        judge.score_in_full(candidate, best.scores.empty() ? nullptr : &best);
        if (candidate.mean > best.mean || best.plans.empty()) {
            best = std::move(candidate);
        }
    }
}

/// Also with none of those who stay on board outside the blocks, and with them closing up at each port.
void consider_variants(Judge& judge, VoyagePlan plans, Scored& best) {
    const Problem& problem = judge.problem();
    consider(judge, plans, best);
    if (problem.first_port + 1 == problem.legs()) {
        return;
    }
    if (problem.shift_cost) {
        VoyagePlan closing_up = plans;
        for (Plan& plan : closing_up) {
            plan.closes_up = true;
        }
        consider(judge, std::move(closing_up), best);
    }
    for (std::uint32_t port = problem.first_port; port + 1 < problem.legs(); ++port) {
        plans[port].blocks.outside.assign(problem.legs() + 1, 0);
        plans[port].blocks.outside[port + 1] = infinity;
    }
    consider(judge, std::move(plans), best);
}

/// All decks the other way; then each deck; then each on one leg.
void consider_hoists(Judge& judge, Scored& best) {
    const Problem& problem = judge.problem();
    const auto toggle = [&](Hoists decks, std::uint32_t from, std::uint32_t to) {
        VoyagePlan plans = best.plans;
        for (std::uint32_t leg = from; leg < to; ++leg) {
            plans[leg].hoisted ^= decks;
        }
        if (problem.possible(choices_of(plans)) != problem.possible(choices_of(best.plans))) {
            consider(judge, std::move(plans), best);
        }
    };
    if (problem.hoistable > 1) {
        toggle(problem.hoistable, problem.first_port, problem.legs());
    }
    for (Hoists deck = 1; (deck & problem.hoistable) != 0; deck <<= 1U) {
        toggle(deck, problem.first_port, problem.legs());
        for (std::uint32_t leg = problem.first_port;
             leg < problem.legs() && problem.legs() - problem.first_port > 1; ++leg) {
            toggle(deck, leg, leg + 1);
        }
    }
}

}  // namespace

void add_terms(const Problem& problem, bool limits_bind, VoyagePlan& plans) {
    for (std::uint32_t port = 0; port < plans.size(); ++port) {
        const bool has_later_ports = port + 1 < problem.legs();
        const bool minds_mass = limits_bind || (problem.ship.hull && problem.plans_unloading);
        for (std::size_t term = basic_terms; term < terms; ++term) {
            const bool is_needed = term == lane_change  ? problem.lane_change_cost > 0
                                   : term == shifting   ? has_later_ports && problem.shift_cost > 0
                                   : term == short_trip ? has_later_ports
                                                        : minds_mass;
            if (auto& rule = plans[port].rule; rule && is_needed && (*rule)[term] == 0) {
                (*rule)[term] = term_infos[term].start;
            }
        }
    }
}

bool limits_bind(const Problem& problem, std::span<const Scenario> scenarios, const VoyagePlan& plans) {
    if (!problem.port_judge && !problem.sea_judge) {
        return false;
    }
    Decoder decoder(problem);
    for (const Scenario& scenario : scenarios.first(std::min(scenarios.size(), probes))) {
        decoder.decode(plans, scenario);
    }
    return decoder.has_met_limits();
}

std::vector<Scored> best_starts(Judge& judge, const VoyagePlan& given, Pace& pace, search::Random random) {
    const Problem& problem = judge.problem();
    const bool is_voyage = problem.first_port + 1 < problem.legs();
    const bool has_blocks =
        std::ranges::any_of(given, [](const Plan& plan) { return !plan.blocks.blocks.empty(); });
    std::vector<Scored> starts(1);
    consider(judge, given, starts[0]);
    VoyagePlan plans = given;
    if (has_blocks) {
        for (Plan& plan : plans) {
            plan.blocks = {};
        }
        consider(judge, plans, starts[0]);
    }
    for (std::size_t k = 0; is_voyage && k < sharings.size() && !pace.is_cancelled(); ++k) {
        share_out(problem, sharings[k], plans);
        consider_variants(judge, plans, starts[0]);
    }
    const auto& rule = given[problem.first_port].rule;
    const bool minds_mass = rule && (*rule)[heaviness] != 0;
    for (std::size_t count = 2; !is_voyage && minds_mass && count <= 4; ++count) {
        plans[problem.first_port].blocks = side_by_side(problem, problem.first_port, count);
        consider(judge, plans, starts[0]);
    }
    consider_hoists(judge, starts[0]);
    // A layout knows nothing of parked vehicles, and there is no time for one once the queues stand.
    if ((is_voyage || minds_mass) && problem.parked.empty() && !(has_blocks && problem.has_given_queues()) &&
        starts[0].mean < judge.ceiling() && !pace.is_cancelled()) {
        plans = starts[0].plans;
        for (Plan& plan : plans) {
            plan.closes_up = false;
        }
        const std::size_t loadings = problem.has_given_queues() ? 1 : judge.scenarios();
        lay_out_in_columns(problem, layout_steps_for_a_loading * static_cast<std::int64_t>(loadings), pace,
                           random, plans);
        consider_variants(judge, std::move(plans), starts.emplace_back());
    }
    std::ranges::stable_sort(starts, std::greater{}, &Scored::mean);
    return starts;
}

}  // namespace deckplan::ferry
