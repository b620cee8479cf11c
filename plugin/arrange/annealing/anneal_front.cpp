#include "arrange/annealing/anneal_front.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>

#include "arrange/annealing/steer.hpp"
#include "arrange/complete.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t trials_in_a_round = 24;

class Search {
  public:
    Search(const Setting& setting, std::span<const Layout> start, const AnnealingOptions& options,
           AnnealingState state, const search::Monitor& monitor)
        : setting_(setting),
          start_(start),
          options_(options),
          monitor_(monitor),
          budget_(in_evaluations(options.budget)),
          earlier_seconds_(state.history.empty() ? 0 : state.history.back().effort.seconds),
          archive_(setting, options.front_size, start.size(), assessed(std::move(state.front)),
                   assessed(std::move(state.reserve))),

          history_(std::move(state.history)) {}

    Outcome run() {
        if (history_.empty()) {
            std::vector<Member> members;
            for (const Layout& layout : start_) {
                members.push_back({{layout}, even_aim(setting_.problem, setting_.goal.objectives)});
            }
            if (setting_.present && !setting_.goal.decks_fixed) {
                const search::Random random(~options_.seed);
                members.insert(members.begin(),
                               {{complete(setting_.rooms, *setting_.present, random, monitor_.cancelled)},
                                members[0].aim});
            }
            archive_.offer(assessed(std::move(members)));
            record(std::ssize(start_));
        }
        while (!setting_.movable.empty() && budget_.spent(history_.back().effort) < 1 &&
               !monitor_.cancelled()) {
            play_round();
        }
        Outcome outcome = outcome_so_far();
        outcome.history = std::move(history_);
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
        design.assessment = assess(setting_.problem, design.layout);
        setting_.optional.score(design.layout, design.assessment.scores);
        check_fill(setting_.problem, setting_.goal.max_fill,
                   footprint_on_decks(setting_.problem, design.layout),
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
        add_host_terms(setting_.problem, options_.score_layouts, designs);
        return members;
    }

    /// Trials start short, for an early front, and grow with the rounds.
    [[nodiscard]] double work() const {
        const double items = std::clamp(static_cast<double>(setting_.movable.size()), 20.0, 1000.0);
        const bool places_matter = even_aim(setting_.problem, setting_.goal.objectives).on_positions() == 1;
        const auto round = static_cast<double>(history_.size());
        return items * (places_matter ? std::min(20 * round, 5000.0) : 10 * std::sqrt(round));
    }

    [[nodiscard]] std::vector<Plan> plan_round(const search::Random& random) const {
        std::vector<Plan> plans;
        std::int64_t wanted = 0;
        for (std::size_t k = 0; k < trials_in_a_round; ++k) {
            search::Random own = random.branch(k);
            wanted += plans.emplace_back(plan_trial(setting_, archive_, start_, work(), own)).steps;
        }
        std::int64_t left = budget_.evaluations.value_or(0) - history_.back().effort.evaluations;
        for (std::size_t k = 0; budget_.evaluations && k < plans.size() && left < wanted; ++k) {
            const std::int64_t steps = plans[k].steps;
            const double share = static_cast<double>(steps) / static_cast<double>(wanted);
            plans[k].shorten(std::min(steps, static_cast<std::int64_t>(share * static_cast<double>(left))));
            wanted -= steps;
            left -= plans[k].steps;
        }
        std::erase_if(plans, [](const Plan& plan) { return plan.steps == 0; });
        return plans;
    }

    void play_round() {
        const search::Random random = search::Random(options_.seed).branch(history_.size());
        const auto plans = plan_round(random.branch(0));
        std::vector<Polished> found(plans.size());
        const std::function<bool()> stop = [this] { return must_stop(); };
        // Each thread takes the next trial that is free, so that none idles while another has a queue.
        std::atomic<std::size_t> next = 0;
        tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int /*worker*/) {
            for (std::size_t k = next++; k < plans.size() && !must_stop(); k = next++) {
                Trial trial{setting_, plans[k].aim, random.branch(1 + k), stop};
                found[k] = run_trial(trial, plans[k]);
            }
        });
        if (setting_.problem.has_host_terms()) {
            steer(setting_, plans, options_.score_layouts, random.branch(1 + trials_in_a_round), stop, found);
        }

        // Only a design that may enter the archive gets the full calculation.
        std::int64_t evaluations = history_.back().effort.evaluations;
        std::vector<Member> offered;
        for (std::size_t k = 0; k < found.size(); ++k) {
            Polished& one = found[k];
            evaluations += one.steps;
            if (!one.layout.empty() &&
                (archive_.front().empty() || (one.violation.count == 0 && !archive_.covers(one.scores)))) {
                offered.push_back({{std::move(one.layout)}, plans[k].aim});
            }
        }
        archive_.offer(assessed(std::move(offered)));
        record(evaluations);
    }

    [[nodiscard]] Outcome outcome_so_far() const {
        Outcome outcome;
        for (const Member& member : archive_.front()) {
            outcome.population.push_back(member.design);
        }
        outcome.front = front_of(setting_.problem, outcome.population, setting_.goal.objectives);
        for (std::size_t k = 0; k < archive_.reserve().size() && outcome.population.size() < start_.size();
             ++k) {
            outcome.population.push_back(archive_.reserve()[k].design);
        }
        return outcome;
    }

    void record(std::int64_t evaluations) {
        const Outcome outcome = outcome_so_far();
        search::Record& last = history_.emplace_back(record_of(setting_.problem, outcome));
        last.effort = {evaluations / std::ssize(start_) - 1, evaluations, seconds()};
        last.measured_generation = last.effort.generations;
        monitor_.progress(budget_.spent(last.effort), last);
        if (options_.show_front && !outcome.front.empty()) {
            options_.show_front(outcome.front);
        }
        // A round that was cancelled is not the one that an unbroken search would have played.
        if (options_.checkpoint && !monitor_.cancelled() && options_.checkpoint_due()) {
            options_.checkpoint({archive_.front(), archive_.reserve(), history_});
        }
    }

    const Setting& setting_;
    std::span<const Layout> start_;
    const AnnealingOptions& options_;
    const search::Monitor& monitor_;
    search::Budget budget_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double earlier_seconds_;
    Archive archive_;

    std::vector<search::Record> history_;
};

}  // namespace

Outcome anneal_front(const Rooms& rooms, const Goal& goal, std::span<const Layout> start,
                     const AnnealingOptions& options, AnnealingState resume, const search::Monitor& monitor) {
    const Setting setting(rooms, goal);
    return Search(setting, start, options, std::move(resume), monitor).run();
}

}  // namespace deckplan::arrange
