// Vehicles going from the fronts of the queues to the decks, in one port.
#pragma once

#include <vector>

#include "ferry/loading/blocks.hpp"
#include "ferry/model/stowage.hpp"

namespace deckplan::ferry {

struct Step {
    std::uint32_t lane = 0;
    std::uint32_t deck = 0;  // among the car decks
    Box bay;                 // in that deck's frame
    std::int32_t block = no_block;

    bool operator==(const Step&) const = default;
};

/// What must hold after every vehicle, besides the limits in port.
enum class Care : std::uint8_t {
    none,
    by_table,  // the limits on each departure, as far as the cargo table knows them
    thorough,  // the ship can finish the voyage
};

/// All that the rest of a loading depends on. It refers to the problem, the queues and the blocks.
class Boarding {
  public:
    Boarding(const Stowage& start, const Queues& queues) : stowage_(start), queues_(&queues) {
        restart(start, nullptr);
    }

    /// With the queues as they are now. `blocks` may be null.
    void restart(const Stowage& start, const BlockPlan* blocks) {
        stowage_ = start;
        blocks_.restart(problem(), blocks, *queues_);
        gone_.assign(queues_->lanes.size(), 0);
        last_lane_ = no_lane;
        care_ = Care::none;
    }

    [[nodiscard]] const Problem& problem() const { return stowage_.problem(); }
    [[nodiscard]] const Stowage& stowage() const { return stowage_; }
    [[nodiscard]] const BlockProgress& blocks() const { return blocks_; }
    [[nodiscard]] std::uint32_t lanes() const { return static_cast<std::uint32_t>(gone_.size()); }
    [[nodiscard]] std::int32_t last_lane() const { return last_lane_; }
    /// What it takes from the worth to call this lane next.
    [[nodiscard]] double cost_of_calling(std::uint32_t lane) const {
        const bool is_change = last_lane_ != no_lane && last_lane_ != static_cast<std::int32_t>(lane);
        return is_change ? problem().lane_change_worth * stowage_.call().choices.lane_change_factor : 0;
    }

    /// Those that still wait in the lane.
    [[nodiscard]] std::span<const Waiting> queue(std::size_t lane) const {
        return std::span(queues_->lanes[lane]).subspan(gone_[lane]);
    }

    /// Whether the ship keeps the limits that the cargo table does not know.
    [[nodiscard]] bool admits(const Step& step) const;
    /// Whether that can be false.
    [[nodiscard]] bool may_refuse() const { return problem().port_judge || care_ == Care::thorough; }
    /// Thorough care is slow, so it admits nothing more once it has refused several steps.
    [[nodiscard]] bool has_given_up() const { return care_ == Care::thorough && refusals_left_ == 0; }

    [[nodiscard]] Care care() const { return care_; }
    void take_care(Care care);

    void board(const Step& step) {
        const Waiting& front = queue(step.lane)[0];
        stowage_.park(front.arrival, front.type, step.deck, step.bay);
        stowage_.charge(cost_of_calling(step.lane));
        blocks_.count(problem(), front.type, step.block);
        last_lane_ = static_cast<std::int32_t>(step.lane);
        ++gone_[step.lane];
    }

  private:
    Stowage stowage_;
    BlockProgress blocks_;
    const Queues* queues_;
    std::vector<std::uint32_t> gone_;  // from each lane
    std::int32_t last_lane_ = no_lane;
    Care care_ = Care::none;
    mutable int refusals_left_ = 0;
};

/// A boarding with its record.
class Loading {
  public:
    /// Of a loading with which the ship can never leave. Only parked vehicles bring that about.
    static constexpr double score_if_stuck = -1e6;

    Loading(const Problem& problem, const Queues& queues) : start_(problem), state_(start_, queues) {}

    /// It counts from the next restart.
    void set_start(const Stowage& start) { start_ = start; }
    void restart(const BlockPlan* blocks = nullptr);
    void board(const Step& step);

    /// Ends the loading: `sailable` becomes steps with which the ship can finish its voyage.
    void settle();

    /// Takes back the steps after which the ship may not sail, and allows no more such. False if there are
    /// none; then the loading is settled.
    bool back_to_sailable();

    [[nodiscard]] const Stowage& start() const { return start_; }
    [[nodiscard]] const Boarding& state() const { return state_; }
    [[nodiscard]] std::span<const Step> steps() const { return steps_; }
    [[nodiscard]] Stowage stowage_after(std::size_t count) const;

    [[nodiscard]] bool can_sail() const { return !stops_.empty(); }
    /// The steps up to the last after which the ship may sail, and the worth of the voyage so far with them.
    [[nodiscard]] std::span<const Step> sailable() const {
        return steps().first(can_sail() ? stops_.back().steps : 0);
    }
    [[nodiscard]] double score() const { return can_sail() ? stops_.back().worth : score_if_stuck; }

    [[nodiscard]] bool has_met_limits() const { return has_met_limits_ || state_.stowage().has_refused(); }

  private:
    /// A point at which the cargo table lets the ship sail.
    struct Stop {
        std::size_t steps;
        double worth;
    };

    void note_stop();
    void go_back(Care care);

    Stowage start_;
    Boarding state_;
    const BlockPlan* blocks_ = nullptr;
    std::vector<Step> steps_;
    std::vector<Stop> stops_;
    bool has_met_limits_ = false;
};

}  // namespace deckplan::ferry
