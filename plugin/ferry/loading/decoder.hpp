// From a plan and a scenario to a loading.
#pragma once

#include "ferry/loading/rule.hpp"
#include "ferry/loading/strips.hpp"

namespace deckplan::ferry {

/// It keeps its memory from call to call, so each thread has its own.
class Decoder {
  public:
    /// The vehicles that one gene loaded: those before step `end`, from where the last run ended.
    struct Run {
        Gene gene;  // with the deck that it used
        std::size_t end;
    };

    explicit Decoder(const Problem& problem) : problem_(problem), loading_(problem, queues_) {}
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    ~Decoder() = default;

    /// Forms the queues, and gives a loading that has not begun.
    Loading& line_up(const Policy& policy, const Scenario& scenario);
    /// The same with queues that are given.
    Loading& line_up(Queues queues);

    /// Loads the queues from the start; the plan's policy has no say.
    const Loading& load(const Plan& plan);

    const Loading& decode(const Plan& plan, const Scenario& scenario) {
        queues_.form(problem_, plan.policy, scenario);
        return load(plan);
    }

    [[nodiscard]] const Queues& queues() const { return queues_; }
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  private:
    void follow(std::span<const Strip> packing);
    bool express(const Gene& gene, const Plan& plan);
    bool take_move(const Weights& weights, std::size_t rank);

    const Problem& problem_;
    Queues queues_;
    Loading loading_;
    StripLoader strips_;
    Rule rule_;
    std::vector<Box> rests_;  // of each deck, after its guillotine cuts
    std::vector<Run> runs_;
    std::vector<std::uint32_t> scratch_;
};

}  // namespace deckplan::ferry
