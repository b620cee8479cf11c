// The budget of a search that goes in rounds, shared out among its phases.
#pragma once

#include <chrono>
#include <vector>

#include "search/control/monitor.hpp"

namespace deckplan::search {

/// The best score at one moment.
struct Milestone {
    Effort effort;
    double score = 0;
};

class Pace {
  public:
    Pace(const Budget& budget, Monitor monitor);

    /// Starts a phase that lasts until this share of the whole budget is spent.
    void go_until(double share);

    /// Of this phase, from 0 to 1.
    [[nodiscard]] double spent() const;
    [[nodiscard]] bool goes_on() const { return spent() < 1 && !monitor_.cancelled(); }
    [[nodiscard]] bool is_cancelled() const { return monitor_.cancelled(); }
    /// Whether a round must be broken off. Safe on any thread.
    [[nodiscard]] bool interrupted() const;

    /// How many evaluations the whole phase is likely to have, and how many of them are left. The clock has a
    /// say only if the budget is in seconds.
    [[nodiscard]] double expected() const;
    [[nodiscard]] std::int64_t left() const;

    /// Ends a round. `score` is left out in a phase whose scores are not those of the whole search.
    void count(std::int64_t evaluations, std::optional<double> score);

    [[nodiscard]] std::vector<Milestone> history() const;

  private:
    friend class Rounds;
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] Effort now() const;

    Budget budget_;
    Monitor monitor_;
    Clock::time_point start_ = Clock::now();
    Effort effort_;
    double from_ = 0;
    double until_ = 1;
    std::vector<Milestone> history_;
    std::size_t loops_begun_ = 0;
};

}  // namespace deckplan::search
