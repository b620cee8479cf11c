#include "ferry/search/judge.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <cmath>
#include <numeric>

namespace deckplan::ferry {
namespace {

constexpr std::size_t first_heat = 8;  // scenarios, before a plan can be dropped

/// Whether the mean difference so far is more than its standard error below `-allowance`.
bool is_behind(std::span<const double> scores, std::span<const double> rival, double allowance) {
    double sum = 0;
    double squares = 0;
    for (std::size_t k = 0; k < scores.size(); ++k) {
        sum += scores[k] - rival[k];
        squares += (scores[k] - rival[k]) * (scores[k] - rival[k]);
    }
    const auto count = static_cast<double>(scores.size());
    const double mean = sum / count;
    return mean + std::sqrt(std::max(0.0, squares / count - mean * mean) / (count - 1)) < -allowance;
}

}  // namespace

double worth_of_all(const Problem& problem, std::span<const Scenario> scenarios) {
    double all = 0;
    for (const Scenario& scenario : scenarios) {
        for (std::size_t k = 0; k < scenario.came; ++k) {
            all += problem.traits[scenario.types[k]].worth;
        }
    }
    return all / static_cast<double>(scenarios.size());
}

Judge::Judge(const Problem& problem, std::span<const Scenario> scenarios, const Pace& pace,
             const Stowage* start)
    : Judge(problem, scenarios.size(), pace,
            [scenarios, start](Decoder& decoder, const VoyagePlan& plans, std::size_t k) {
                return decoder.decode(plans, scenarios[k], start);
            }) {
    start_ = start;
    ceiling_ = problem.ports.empty() ? infinity : worth_of_all(problem, scenarios) - rounding;
    scores_worth_ = true;
}

Judge::Judge(const Problem& problem, std::size_t scenarios, const Pace& pace, Trial trial)
    : problem_(problem),
      scenarios_(scenarios),
      pace_(pace),
      trial_(std::move(trial)),
      decoders_(std::cref(problem)) {}

void Judge::score(Scored& candidate, const Scored* rival, double allowance) {
    score(candidate, rival, allowance, &Pace::interrupted);
}

void Judge::score_in_full(Scored& candidate, const Scored* rival) {
    score(candidate, rival, 0, &Pace::is_cancelled);
}

void Judge::score(Scored& candidate, const Scored* rival, double allowance, bool (Pace::*stops)() const) {
    auto& scores = candidate.scores;
    scores.resize(scenarios_);
    if (scenarios_ == 1) {
        candidate.mean = scores[0] = trial_(decoders_.local(), candidate.plans, 0);
        return;
    }
    candidate.mean = -infinity;
    std::atomic<bool> whole = true;
    for (std::size_t done = 0; done < scenarios_;) {
        const std::size_t end =
            std::min(scenarios_, rival != nullptr ? std::max(first_heat, 2 * done) : scenarios_);
        tbb::parallel_for(done, end, [&](std::size_t k) {
            if ((pace_.*stops)()) {
                whole = false;
            } else {
                scores[k] = trial_(decoders_.local(), candidate.plans, k);
            }
        });
        done = end;
        if (!whole || (done < scenarios_ && rival != nullptr &&
                       is_behind(std::span(scores).first(done), rival->scores, allowance))) {
            return;
        }
    }
    candidate.mean = std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(scenarios_);
}

}  // namespace deckplan::ferry
