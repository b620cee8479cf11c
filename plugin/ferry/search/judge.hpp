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
    Plan plan;
    std::vector<double> scores;  // for each scenario
    double mean = -infinity;

    void transfer(auto& io) { io(plan, scores, mean); }
};

class Judge {
  public:
    /// The score of a plan on one scenario; more is better.
    using Trial = std::function<double(Decoder&, const Plan&, std::size_t scenario)>;

    /// By the worth of what is loaded. It refers to its arguments.
    Judge(const Problem& problem, std::span<const Scenario> scenarios, const Pace& pace);
    /// By some other measure.
    Judge(const Problem& problem, std::size_t scenarios, const Pace& pace, Trial trial);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] std::size_t scenarios() const { return scenarios_; }
    [[nodiscard]] bool scores_worth() const { return scores_worth_; }

    /// Fills in the scores. The mean is minus infinity if the search is interrupted, or once the plan is
    /// plainly worse than `rival` by more than `allowance`. Safe on any thread.
    void score(Scored& candidate, const Scored* rival = nullptr, double allowance = 0);

  private:
    const Problem& problem_;
    std::size_t scenarios_;
    const Pace& pace_;
    Trial trial_;
    bool scores_worth_ = false;
    tbb::enumerable_thread_specific<Decoder> decoders_;
};

}  // namespace deckplan::ferry
