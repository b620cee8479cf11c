#include "ferry/search/one_order.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ferry/search/beam.hpp"
#include "ferry/search/variation.hpp"

namespace deckplan::ferry {
namespace {

struct AttemptSettings {
    double keeps_start = 0.4;       // the chance that an attempt keeps the first steps of its parent
    double another_change = 0.5;    // the chance of one more change to the policy
    double changes_weights = 0.7;   // the chance that the weights change with it
    double small_budget = 2000;     // evaluations, below which a round has few attempts
    std::int64_t few = 2;           // attempts in such a round
    std::int64_t many = 8;          // and in any other
    double first_width = 0.4;       // of a beam, in roots of the budget
    double widening = 4;            // the last width over the first
    double fixed_policy_width = 2;  // of every beam, if the policy is given
    double width_for_runs = 0.7;    // the same if lane changes cost, when more attempts do better
};
constexpr AttemptSettings attempt_settings;

constexpr std::size_t pool_size = 8;
constexpr double most_links = 1e6;  // of one beam, which bounds its memory

struct Attempt {
    Policy policy;
    Weights weights{};
    Packed packed;

    void transfer(auto& io) { io(policy, weights, packed.steps, packed.score); }
};

/// What all attempts share.
struct Task {
    const Stowage& start;
    std::span<const Scenario> scenarios;
    const VoyagePlan& plans;
    bool policy_is_free;

    [[nodiscard]] const Problem& problem() const { return start.problem(); }

    Loading& line_up(Decoder& decoder, const Attempt& attempt, const Scenario& scenario,
                     std::size_t steps_kept, std::span<const Step> steps) const {
        decoder.begin(start);
        Loading& loading = decoder.line_up(attempt.policy, scenario);
        loading.restart(&plans[start.port()].blocks);
        for (const Step& step : steps.first(steps_kept)) {
            loading.board(step);
        }
        return loading;
    }

    [[nodiscard]] Scored scored(VoyagePlan with) const {
        Scored result{std::move(with)};
        Decoder decoder(problem());
        for (const Scenario& scenario : scenarios) {
            result.scores.push_back(decoder.decode(result.plans, scenario, &start));
        }
        result.mean = std::accumulate(result.scores.begin(), result.scores.end(), 0.0) /
                      static_cast<double>(scenarios.size());
        return result;
    }
};

/// The score of the whole voyage, where a beam cannot know it.
double score_of_voyage(const Task& task, const Attempt& attempt) {
    const auto& steps = attempt.packed.steps;
    const bool is_last = task.start.port() + 1 == task.problem().legs();
    // Long runs often end a beam with more list than the ship may sail with, which the rule can mend.
    const bool is_final = is_last && task.problem().lane_change_cost == 0;
    if (is_final && !task.problem().sea_judge && !task.problem().plans_unloading) {
        return attempt.packed.score;
    }
    Decoder decoder(task.problem());
    double sum = 0;
    for (const Scenario& scenario : task.scenarios) {
        const Loading& loading = task.line_up(decoder, attempt, scenario, steps.size(), steps);
        if (is_final && loading.state().stowage().can_finish()) {
            return attempt.packed.score;
        }
        decoder.load_rest(attempt.weights);
        sum += decoder.load_later_ports(task.plans, scenario);
    }
    return sum / static_cast<double>(task.scenarios.size());
}

/// The genes that make the rule take the attempt's steps.
std::vector<Gene> genes_of(const Task& task, const Attempt& attempt) {
    Decoder decoder(task.problem());
    Loading& loading = task.line_up(decoder, attempt, task.scenarios[0], 0, {});
    Rule rule;
    std::vector<Gene> genes;
    for (const Step& step : attempt.packed.steps) {
        const auto moves = rule.ranked_moves(loading.state(), attempt.weights);
        const auto rank = std::ranges::find(moves, step, &Move::step) - moves.begin();
        if (rank == std::ssize(moves)) {
            break;  // it was made with other weights, which can change what the limits leave on offer
        }
        genes.push_back({.kind = Gene::Kind::single, .choice = static_cast<std::uint32_t>(rank)});
        loading.board(step);
    }
    return genes;
}

/// Another attempt like `parent`: with another policy, other weights, or another end to its loading.
Attempt vary(const Task& task, const Attempt& parent, double width, const Pace& pace, search::Random random) {
    const Problem& problem = task.problem();
    const bool policy_is_free = task.policy_is_free;
    Attempt attempt{parent.policy, parent.weights};
    const auto& steps = parent.packed.steps;
    std::size_t kept = 0;
    if (!steps.empty()) {
        if (random.chance(attempt_settings.keeps_start)) {
            kept = random.below(steps.size() * 3 / 4 + 1);
        } else if (policy_is_free) {
            do {
                mutate(problem, task.start.port(), attempt.policy, random);
            } while (random.chance(attempt_settings.another_change));
        }
        if (random.chance(attempt_settings.changes_weights) || kept > 0 || !policy_is_free) {
            mutate(attempt.weights, random);
        }
    }
    Decoder decoder(problem);
    const Loading& loading = task.line_up(decoder, attempt, task.scenarios[0], kept, steps);
    // A shorter search is wider, for the same effort.
    const double share = kept > 0 ? 1 - static_cast<double>(kept) / static_cast<double>(steps.size()) : 1;
    attempt.packed = beam_search(loading, attempt.weights, static_cast<std::size_t>(width / share),
                                 [&] { return pace.interrupted(); });
    attempt.packed.score = score_of_voyage(task, attempt);
    return attempt;
}

}  // namespace

Scored plan_one_order(const Stowage& start, std::span<const Scenario> scenarios, const VoyagePlan& plans,
                      bool policy_is_free, Pace& pace, search::Random random) {
    const Problem& problem = start.problem();
    const Plan& given = plans[start.port()];
    const Task task{start, scenarios, plans, policy_is_free};
    Scored first = task.scored(plans);
    pace.count(1, first.mean);
    if (problem.booked_at[start.port()] == 0) {
        return first;
    }
    const double all = worth_of_all(problem, scenarios);
    const Weights weights = given.rule.value_or(weights_from(&TermInfo::start));

    Weights for_beams = weights_from(&TermInfo::lookahead, weights);
    for_beams[lane_change] = weights[lane_change] != 0 ? term_infos[lane_change].lookahead : 0;

    std::vector<Attempt> pool{{given.policy, for_beams, {.score = Loading::score_if_stuck}}};
    std::vector<Attempt> attempts;
    const auto best_score = [&] { return std::max(first.mean, pool[0].packed.score); };
    std::uint64_t round = 0;
    search::Rounds rounds(pace, [&](search::Transfer& io) { io(round, pool); });
    for (; rounds.go_on(pace.goes_on() && best_score() < all - rounding); ++round) {
        const std::int64_t count = std::min<std::int64_t>(
            pace.expected() < attempt_settings.small_budget ? attempt_settings.few : attempt_settings.many,
            pace.left());
        // Many narrow beams try policies at first; then fewer and wider ones make the most of the best.
        const double wanted =
            std::sqrt(pace.expected()) *
            (policy_is_free ? attempt_settings.first_width * std::pow(attempt_settings.widening, pace.spent())
             : problem.lane_change_cost > 0 ? attempt_settings.width_for_runs
                                            : attempt_settings.fixed_policy_width);
        const auto width = std::clamp<std::int64_t>(
            static_cast<std::int64_t>(std::min(wanted, most_links / static_cast<double>(problem.booked))), 1,
            pace.left() / count);
        attempts.resize(static_cast<std::size_t>(count));
        tbb::parallel_for(std::size_t{0}, attempts.size(), [&](std::size_t k) {
            search::Random own = random.branch(round).branch(k);
            Attempt parent = pool[std::min(own.below(pool.size()), own.below(pool.size()))];
            if (round == 0 && k > 0) {
                parent.weights = weights;
                parent.policy =
                    policy_is_free && k > 1 ? random_policy(problem, start.port(), own) : parent.policy;
            }
            attempts[k] = vary(task, parent, static_cast<double>(width), pace, own);
        });
        // The newer of two that are as good goes on, so that the search drifts.
        pool.insert(pool.begin(), attempts.begin(), attempts.end());
        std::ranges::stable_sort(pool, std::greater{},
                                 [](const Attempt& one) { return std::round(one.packed.score / rounding); });
        const auto repeats = std::ranges::unique(pool, [](const Attempt& a, const Attempt& b) {
            return std::abs(a.packed.score - b.packed.score) < rounding;
        });
        pool.resize(std::min(pool_size, pool.size() - repeats.size()));
        pace.count(count * width, best_score());
    }
    if (pool[0].packed.score <= first.mean) {
        return first;
    }
    VoyagePlan found = plans;
    Plan& plan = found[start.port()];
    plan.policy = pool[0].policy;
    plan.packing.clear();
    plan.genes = genes_of(task, pool[0]);
    plan.rule = pool[0].weights;
    Scored best = task.scored(std::move(found));
    return best.mean >= first.mean ? best : first;
}

}  // namespace deckplan::ferry
