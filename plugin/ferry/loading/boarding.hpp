// Vehicles going from the fronts of the queues to the decks.
#pragma once

#include <vector>

#include "ferry/model/stowage.hpp"
#include "ferry/yard/yard.hpp"

namespace deckplan::ferry {

struct Step {
    std::uint32_t lane = 0;
    std::uint32_t deck = 0;  // among the car decks
    Box bay;                 // in that deck's frame

    bool operator==(const Step&) const = default;
};

/// All that the rest of a loading depends on. It refers to the problem and the queues.
class Boarding {
  public:
    Boarding(const Problem& problem, const Queues& queues) : stowage_(problem), queues_(&queues) {
        restart();
    }

    /// With empty decks, and the queues as they are now.
    void restart() {
        stowage_.clear();
        gone_.assign(queues_->lanes.size(), 0);
        worth_ = 0;
    }

    [[nodiscard]] const Problem& problem() const { return stowage_.problem(); }
    [[nodiscard]] const Stowage& stowage() const { return stowage_; }
    [[nodiscard]] std::uint32_t lanes() const { return static_cast<std::uint32_t>(gone_.size()); }
    [[nodiscard]] double worth() const { return worth_; }

    /// Those that still wait in the lane.
    [[nodiscard]] std::span<const Waiting> queue(std::size_t lane) const {
        return std::span(queues_->lanes[lane]).subspan(gone_[lane]);
    }

    [[nodiscard]] bool may_sail() const {
        const auto& table = problem().cargo_table;
        return !table || table->allows(stowage_.cargo(), problem().ship.limits);
    }

    void stay_sailable() { stowage_.stay_sailable(); }

    void board(const Step& step) {
        const std::uint32_t type = queue(step.lane)[0].type;
        stowage_.park(type, step.deck, step.bay);
        worth_ += problem().traits[type].worth;
        ++gone_[step.lane];
    }

  private:
    Stowage stowage_;
    const Queues* queues_;
    std::vector<std::uint32_t> gone_;  // from each lane
    double worth_ = 0;
};

/// A boarding with its record.
class Loading {
  public:
    Loading(const Problem& problem, const Queues& queues) : state_(problem, queues) {}

    void restart() {
        state_.restart();
        steps_.clear();
        sailable_ = 0;
        score_ = 0;
    }

    void board(const Step& step) {
        state_.board(step);
        steps_.push_back(step);
        if (state_.may_sail()) {
            sailable_ = steps_.size();
            score_ = state_.worth();
        }
    }

    /// Takes back the steps after which the ship may not sail, and allows no more such; false if there are
    /// none.
    bool back_to_sailable() {
        if (sailable_ == steps_.size()) {
            return false;
        }
        steps_.resize(sailable_);
        state_.restart();
        for (const Step& step : steps_) {
            state_.board(step);
        }
        state_.stay_sailable();
        return true;
    }

    [[nodiscard]] const Boarding& state() const { return state_; }
    [[nodiscard]] std::span<const Step> steps() const { return steps_; }
    /// The steps up to the last after which the ship may sail, and their worth.
    [[nodiscard]] std::span<const Step> sailable() const { return steps().first(sailable_); }
    [[nodiscard]] double score() const { return score_; }

  private:
    Boarding state_;
    std::vector<Step> steps_;
    std::size_t sailable_ = 0;
    double score_ = 0;
};

}  // namespace deckplan::ferry
