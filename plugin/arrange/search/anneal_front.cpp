#include "arrange/search/anneal_front.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>

#include "arrange/construct/complete.hpp"
#include "arrange/evaluation/checks.hpp"
#include "arrange/moves/mover.hpp"
#include "arrange/search/host_guided.hpp"

namespace deckplan::arrange {
namespace {

struct RoundSettings {
    std::size_t trials = 24;     // in a round
    double least_items = 20.0;   // a trial's work grows with the items, from so many
    double most_items = 1000.0;  // to so many
    double first_steps = 7;      // for each item and the root of the rounds so far
    double with_rules = 4;   // times as many, if distances, shapes or rules of the plan make most moves fail
    double few_items = 100;  // otherwise, more items than these need more steps each
    double with_many = 2.5;  // up to so many times
    double steps_for_one = 20;   // with one objective: for each item and each round so far
    double most_steps = 5000.0;  // for each item
    // A search that only nests has few and long trials.
    std::size_t nesting_trials =
        4;                        // unless the budget is in seconds alone; there is then one for each thread
    double first_nesting = 0.3;   // of the budget, for the round in which each starts afresh
    double later_nesting = 0.05;  // for each round after that
    double longest_seconds = 20;  // of a round
    double most_nesting_steps = 1e7;  // of a trial
};
constexpr RoundSettings round_settings;

/// All that the search needs to go on exactly as if it had never stopped.
struct AnnealingState {
    std::vector<Member> front;
    std::vector<Member> reserve;
    std::vector<search::Record> history;  // one record a round; empty before the search starts
    std::vector<search::MoveCount> moves = std::vector<search::MoveCount>(counted_moves().size());
    Experience experience;

    void transfer(auto& io) { io(front, reserve, history, moves, experience); }

    [[nodiscard]] bool suits(const Problem& problem) const {
        const auto is_on_board = [&](const Placement& at) { return at.deck < problem.ship.decks.size(); };
        const auto fits = [&](const Member& member) {
            return member.design.layout.size() == problem.items.size() &&
                   std::ranges::all_of(member.design.layout, is_on_board);
        };
        return std::ranges::all_of(front, fits) && std::ranges::all_of(reserve, fits) &&
               moves.size() == counted_moves().size() &&
               (history.empty() || !front.empty() || !reserve.empty());
    }
};

class Search {
  public:
    Search(const Context& context, std::span<const Layout> start, const AnnealingOptions& options,
           AnnealingState state, const search::Monitor& monitor)
        : context_(context),
          start_(start),
          options_(options),
          monitor_(monitor),
          budget_(in_evaluations(options.budget)),
          earlier_seconds_(state.history.empty() ? 0 : state.history.back().effort.seconds),
          archive_(context, options.front_size, start.size(), assessed(std::move(state.front)),
                   assessed(std::move(state.reserve))),
          history_(std::move(state.history)),
          moves_(std::move(state.moves)),
          experience_(std::move(state.experience)) {}

    Outcome run() {
        if (history_.empty()) {
            std::vector<Member> members;
            for (const Layout& layout : start_) {
                members.push_back({{layout}, even_aim(context_.problem, context_.goal.objectives)});
            }
            if (context_.present && !context_.goal.decks_fixed) {
                const search::Random random(~options_.seed);
                members.insert(
                    members.begin(),
                    {{complete(context_.empty_ship, *context_.present, random, monitor_.cancelled)},
                     members[0].aim});
            }
            archive_.offer(assessed(std::move(members)));
            record(std::ssize(start_));
        }
        while (!context_.movable.empty() && budget_.spent(history_.back().effort) < 1 &&
               !monitor_.cancelled()) {
            play_round();
        }
        Outcome outcome = outcome_so_far();
        outcome.history = std::move(history_);
        outcome.moves = std::move(moves_);
        return outcome;
    }

  private:
    [[nodiscard]] search::Budget in_evaluations(search::Budget budget) const {
        if (budget.generations) {
            constexpr std::int64_t endless = std::int64_t{1} << 40;
            const std::int64_t evaluations =
                (std::min(*budget.generations, endless) + 1) * std::ssize(start_);
            budget.evaluations = std::min(evaluations, budget.evaluations.value_or(evaluations));
            budget.generations.reset();
        }
        return budget;
    }

    [[nodiscard]] double seconds() const {
        return earlier_seconds_ +
               std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
    }

    [[nodiscard]] bool must_stop() const {
        return (budget_.seconds && seconds() >= *budget_.seconds) || monitor_.cancelled();
    }

    void assess_in_full(Design& design) const {
        design.assessment = assess(context_.problem, design.layout);
        context_.optional.score(design.layout, design.assessment.scores);
        check_fill(context_.problem, context_.goal.max_fill,
                   footprint_on_decks(context_.problem, design.layout),
                   [&](const Fault& fault) { design.assessment.add(fault); });
    }

    [[nodiscard]] std::vector<Member> assessed(std::vector<Member> members) const {
        members.resize(search::within_grace(members.size(), monitor_,
                                            [&](std::size_t k) { assess_in_full(members[k].design); }));
        std::vector<Design*> designs;
        designs.reserve(members.size());
        for (Member& member : members) {
            designs.push_back(&member.design);
        }
        add_host_terms(context_.problem, options_.score_layouts, designs);
        return members;
    }

    /// Trials start short, for an early front, and grow with the rounds.
    [[nodiscard]] double work() const {
        const double items = std::clamp(static_cast<double>(context_.movable.size()),
                                        round_settings.least_items, round_settings.most_items);
        const bool places_matter = even_aim(context_.problem, context_.goal.objectives).on_positions() == 1;
        const auto round = static_cast<double>(history_.size());
        const Problem& problem = context_.problem;
        const bool is_hard =
            places_matter && (!problem.relations.empty() || problem.has_plan_rules() || problem.has_shapes);
        const double many = std::clamp(items / round_settings.few_items, 1.0, round_settings.with_many);
        const double effort = is_hard ? round_settings.with_rules : places_matter ? many : 1;
        // A front is best served by many short trials, and one best design by long ones.
        const double steps = places_matter && context_.goal.objectives.size() == 1
                                 ? round_settings.steps_for_one * round
                                 : round_settings.first_steps * effort * std::sqrt(round);
        return items * std::min(steps, round_settings.most_steps);
    }

    [[nodiscard]] double nesting_share() const {
        return history_.size() == 1 ? round_settings.first_nesting : round_settings.later_nesting;
    }

    [[nodiscard]] std::vector<TrialPlan> plan_trials(const search::Random& random) const {
        const bool nests = context_.only_nests();
        // Such a budget never repeats, so it may as well suit the machine.
        const std::size_t count = !nests ? round_settings.trials
                                  : budget_.evaluations
                                      ? round_settings.nesting_trials
                                      : static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
        const double share = budget_.evaluations ? static_cast<double>(*budget_.evaluations) *
                                                       nesting_share() / static_cast<double>(count)
                                                 : geometry::infinity;
        const auto steps =
            static_cast<std::int64_t>(std::clamp(share, 1.0, round_settings.most_nesting_steps));
        std::vector<TrialPlan> plans(count);
        tbb::parallel_for(std::size_t{0}, count, [&](std::size_t k) {
            search::Random own = random.branch(k);
            plans[k] =
                nests ? plan_nesting(context_, archive_, start_, steps,
                                     history_.size() == 1 ? -1 : budget_.spent(history_.back().effort), own)
                      : plan_trial(context_, archive_, experience_, start_, work(), own);
        });
        // The slow ones go first, so that the threads end the round together.
        std::ranges::stable_partition(plans, &TrialPlan::afresh);
        return plans;
    }

    [[nodiscard]] std::vector<TrialPlan> plan_round(const search::Random& random) const {
        std::vector<TrialPlan> plans = plan_trials(random);
        std::int64_t wanted = 0;
        for (const TrialPlan& plan : plans) {
            wanted += plan.steps;
        }
        std::int64_t left = budget_.evaluations.value_or(0) - history_.back().effort.evaluations;
        for (std::size_t k = 0; budget_.evaluations && k < plans.size() && left < wanted; ++k) {
            const std::int64_t steps = plans[k].steps;
            const double share = static_cast<double>(steps) / static_cast<double>(wanted);
            plans[k].shorten(std::min(steps, static_cast<std::int64_t>(share * static_cast<double>(left))));
            wanted -= steps;
            left -= plans[k].steps;
        }
        std::erase_if(plans, [](const TrialPlan& plan) { return plan.steps == 0; });
        return plans;
    }

    void play_round() {
        const search::Random random = search::Random(options_.seed).branch(history_.size());
        const auto plans = plan_round(random.branch(0));
        std::vector<Polished> found(plans.size());
        const std::function<bool()> stop = [this] { return must_stop(); };
        const double round_ends =
            context_.only_nests() && budget_.seconds
                ? seconds() + std::min(*budget_.seconds * nesting_share(), round_settings.longest_seconds)
                : geometry::infinity;
        // Each thread takes the next trial that is free, so that none idles while another has a queue.
        std::atomic<std::size_t> next = 0;
        tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int /*worker*/) {
            for (std::size_t k = next++; k < plans.size() && !must_stop(); k = next++) {
                Trial trial{context_, plans[k].aim, random.branch(1 + k), stop};
                trial.is_late = [&] { return round_ends < geometry::infinity && seconds() >= round_ends; };
                found[k] = run_trial(trial, plans[k]);
            }
        });
        if (context_.problem.has_host_terms()) {
            guide_by_host(context_, plans, options_.score_layouts, random.branch(1 + round_settings.trials),
                          stop, found);
        }

        // Only a design that may enter the archive gets the full calculation.
        std::vector<double> gains(plans.size());
        std::vector<std::uint8_t> may_enter(plans.size());
        tbb::parallel_for(std::size_t{0}, plans.size(), [&](std::size_t k) {
            const Polished& one = found[k];
            const bool is_new =
                !one.layout.empty() && one.violation.count == 0 && !archive_.covers(one.scores);
            may_enter[k] =
                static_cast<std::uint8_t>(is_new || (!one.layout.empty() && archive_.front().empty()));
            gains[k] = is_new ? archive_.gain(one.scores) : 0;
        });
        experience_.book(plans, gains);
        std::int64_t evaluations = history_.back().effort.evaluations;
        std::vector<Member> offered;
        for (std::size_t k = 0; k < found.size(); ++k) {
            evaluations += found[k].steps;
            count_moves(found[k]);
            if (may_enter[k] != 0) {
                offered.push_back({{std::move(found[k].layout)}, plans[k].aim});
            }
        }
        archive_.offer(assessed(std::move(offered)));
        record(evaluations);
    }

    void count_moves(const Polished& trial) {
        for (std::size_t k = 0; k < trial.moves.size(); ++k) {
            moves_[k] += trial.moves[k];
        }
        moves_[moves_.size() - 4] += trial.assigning;
        moves_[moves_.size() - 3] += trial.packing;
        moves_[moves_.size() - 2] += trial.squeezing;
        moves_.back() += trial.pressing;
    }

    [[nodiscard]] Outcome outcome_so_far() const {
        Outcome outcome;
        for (const Member& member : archive_.front()) {
            outcome.population.push_back(member.design);
        }
        outcome.front = front_of(context_.problem, outcome.population, context_.goal.objectives);
        for (std::size_t k = 0; k < archive_.reserve().size() && outcome.population.size() < start_.size();
             ++k) {
            outcome.population.push_back(archive_.reserve()[k].design);
        }
        return outcome;
    }

    void record(std::int64_t evaluations) {
        const Outcome outcome = outcome_so_far();
        search::Record& last = history_.emplace_back(record_of(context_.problem, outcome));
        last.effort = {evaluations / std::ssize(start_) - 1, evaluations, seconds()};
        last.measured_generation = last.effort.generations;
        if (context_.goal.objectives != context_.problem.objectives) {
            last.optimised_hypervolume =
                hypervolume_of(context_.problem, outcome.front, context_.goal.objectives);
        }
        monitor_.progress(budget_.spent(last.effort), last);
        if (options_.show_front && !outcome.front.empty()) {
            options_.show_front(outcome.front);
        }
        // A round that was cancelled is not the one that an unbroken search would have played.
        if (!monitor_.cancelled() && monitor_.checkpoints.is_due()) {
            AnnealingState state{archive_.front(), archive_.reserve(), history_, moves_, experience_};
            monitor_.checkpoints.store(state);
        }
    }

    const Context& context_;
    std::span<const Layout> start_;
    const AnnealingOptions& options_;
    const search::Monitor& monitor_;
    search::Budget budget_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double earlier_seconds_;
    Archive archive_;
    std::vector<search::Record> history_;
    std::vector<search::MoveCount> moves_;
    Experience experience_;
};

}  // namespace

std::vector<std::string> counted_moves() {
    const auto listed = move_names();
    std::vector<std::string> names(listed.begin(), listed.end());
    names.insert(names.end(), {"change_deck", "reorder", "squeeze", "press"});
    return names;
}

Outcome anneal_front(const EmptyShip& empty_ship, const Goal& goal, std::span<const Layout> start,
                     const AnnealingOptions& options, const search::Monitor& monitor) {
    const Context context(empty_ship, goal);
    AnnealingState state;
    monitor.checkpoints.restore(state);
    if (!state.suits(context.problem)) {
        throw BadInput({}, "the resume state is not that of this problem");
    }
    return Search(context, start, options, std::move(state), monitor).run();
}

}  // namespace deckplan::arrange
