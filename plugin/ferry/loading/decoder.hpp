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

    /// Puts the ship where the plan starts.
    void begin(const VoyageChoices& choices);
    /// Or in any port, ready to load.
    void begin(const Stowage& stowage);
    [[nodiscard]] const Stowage& start() const { return loading_.start(); }
    [[nodiscard]] std::uint32_t port() const { return start().port(); }

    /// Forms the queues of the port, and gives a loading that has not begun.
    Loading& line_up(const Policy& policy, const Scenario& scenario);
    /// The same with queues that are given.
    Loading& line_up(Queues queues);

    /// Loads the queues from the start; the plan's policy has no say. The loading refers to the plan.
    const Loading& load(const Plan& plan);

    /// The same for a plan that does not outlive the loading.
    const Loading& load_and_keep(Plan plan) { return load(kept_ = std::move(plan)); }

    /// Goes on by the rule, from where the loading is.
    void load_rest(const Weights& weights);

    /// Takes what has been loaded to the next port, and begins there. False if that is the last, or the ship
    /// cannot sail.
    bool sail_on();

    /// Sails with what has been loaded, and loads at all later ports. Returns the score of the whole voyage.
    double load_later_ports(const VoyagePlan& plans, const Scenario& scenario);

    /// The score of a whole voyage, from `start` if that is given.
    double decode(const VoyagePlan& plans, const Scenario& scenario, const Stowage* start = nullptr);

    /// Whether the ship's limits, beyond those of the cargo table, have changed any loading so far.
    [[nodiscard]] bool has_met_limits() const { return loading_.has_met_limits(); }
    [[nodiscard]] const Queues& queues() const { return queues_; }
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  private:
    void follow(std::span<const Strip> packing);
    bool express(const Gene& gene, const Plan& plan);
    bool take_move(const Weights& weights, std::size_t rank);

    const Problem& problem_;
    Queues queues_;
    Loading loading_;
    std::optional<VoyageChoices> begun_with_;  // while the ship is still where the plan starts
    Plan kept_;
    StripLoader strips_;
    Rule rule_;
    std::vector<Box> rests_;  // of each deck, after its guillotine cuts
    std::vector<Run> runs_;
    std::vector<std::uint32_t> scratch_;
};

}  // namespace deckplan::ferry
