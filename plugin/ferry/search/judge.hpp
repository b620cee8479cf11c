// Scores plans on the training scenarios.
#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <functional>
#include <vector>

#include "ferry/loading/decoder.hpp"
#include "search/control/rounds.hpp"

namespace deckplan::ferry {

using search::Pace;

struct Scored {
    VoyagePlan plans;
    std::vector<double> scores;  // for each scenario
    double mean = -infinity;

    void transfer(auto& io) { io(plans, scores, mean); }
};

/// The mean worth of all who come in the scenarios.
double worth_of_all(const Problem& problem, std::span<const Scenario> scenarios);

class Judge {
  public:
    /// The score of a plan on one scenario; more is better.
    using Trial = std::function<double(Decoder&, const VoyagePlan&, std::size_t scenario)>;

    /// By the worth of what is loaded, from `start` on if that is given. It refers to its arguments.
    Judge(const Problem& problem, std::span<const Scenario> scenarios, const Pace& pace,
          const Stowage* start = nullptr);
    /// By some other measure.
    Judge(const Problem& problem, std::size_t scenarios, const Pace& pace, Trial trial);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] std::size_t scenarios() const { return scenarios_; }
    [[nodiscard]] std::uint32_t first_port() const {
        return start_ != nullptr ? start_->port() : problem_.first_port;
    }
    /// Whether the plans have a say in the `VoyageChoices`.
    [[nodiscard]] bool takes_choices() const { return start_ == nullptr; }
    /// A mean that ends the search for a voyage, as all who come are then carried.
    [[nodiscard]] double ceiling() const { return ceiling_; }
    [[nodiscard]] bool scores_worth() const { return scores_worth_; }

    /// Fills in the scores. The mean is minus infinity if the search is interrupted, or once the plan is
    /// plainly worse than `rival` by more than `allowance`. Safe on any thread.
    void score(Scored& candidate, const Scored* rival = nullptr, double allowance = 0);
    /// The same, but only a cancel interrupts it.
    void score_in_full(Scored& candidate, const Scored* rival);

  private:
    void score(Scored& candidate, const Scored* rival, double allowance, bool (Pace::*stops)() const);

    const Problem& problem_;
    std::size_t scenarios_;
    const Pace& pace_;
    Trial trial_;
    const Stowage* start_ = nullptr;
    double ceiling_ = infinity;
    bool scores_worth_ = false;
    tbb::enumerable_thread_specific<Decoder> decoders_;
};

}  // namespace deckplan::ferry
