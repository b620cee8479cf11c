#include "ferry/loading/boarding.hpp"

namespace deckplan::ferry {

bool Boarding::admits(const Step& step) const {
    const Waiting& front = queue(step.lane)[0];
    if (has_given_up() || !stowage_.admits(front.type, step.deck, step.bay)) {
        return false;
    }
    if (care_ != Care::thorough) {
        return true;
    }
    Stowage next = stowage_;
    next.park(front.arrival, front.type, step.deck, step.bay);
    const bool finishes = next.can_finish();
    refusals_left_ -= finishes ? 0 : 1;
    return finishes;
}

void Boarding::take_care(Care care) {
    constexpr int most_refusals = 12;
    care_ = care;
    refusals_left_ = most_refusals;
    stowage_.stay_sailable();
}

void Loading::restart(const BlockPlan* blocks) {
    has_met_limits_ = has_met_limits();
    blocks_ = blocks;
    state_.restart(start_, blocks);
    steps_.clear();
    stops_.clear();
    note_stop();
}

void Loading::note_stop() {
    if (state_.stowage().may_sail()) {
        stops_.push_back({steps_.size(), state_.stowage().worth()});
    }
}

void Loading::board(const Step& step) {
    state_.board(step);
    steps_.push_back(step);
    note_stop();
}

Stowage Loading::stowage_after(std::size_t count) const {
    if (count == steps_.size()) {
        return state_.stowage();
    }
    Boarding earlier = state_;
    earlier.restart(start_, nullptr);
    for (const Step& step : steps().first(count)) {
        earlier.board(step);
    }
    return earlier.stowage();
}

// It goes back by ever longer strides, and then closes in between the stop that holds and the one that fails.
void Loading::settle() {
    if (!can_sail() || !state_.stowage().may_be_unable_to_finish()) {
        return;
    }
    const auto holds = [&](std::size_t stop) {
        return stops_[stop].steps == steps_.size() ? state_.stowage().can_finish()
                                                   : stowage_after(stops_[stop].steps).can_finish();
    };
    std::size_t bad = stops_.size();
    std::size_t good = bad - 1;
    for (std::size_t stride = 1; !holds(good); stride *= 2) {
        has_met_limits_ = true;
        if (good == 0) {
            stops_.clear();
            return;
        }
        bad = std::exchange(good, good - std::min(good, stride));
    }
    while (good + 1 < bad) {
        const std::size_t middle = (good + bad) / 2;
        (holds(middle) ? good : bad) = middle;
    }
    stops_.resize(good + 1);
}

void Loading::go_back(Care care) {
    has_met_limits_ = has_met_limits();
    steps_.resize(stops_.back().steps);
    state_.restart(start_, blocks_);
    for (const Step& step : steps_) {
        state_.board(step);
    }
    state_.take_care(care);
}

bool Loading::back_to_sailable() {
    if (state_.care() == Care::thorough) {
        return false;
    }
    const bool table_is_content = sailable().size() == steps_.size() || state_.care() == Care::by_table;
    if (table_is_content) {
        settle();
    }
    if (!can_sail() || sailable().size() == steps_.size()) {
        return false;
    }
    go_back(table_is_content ? Care::thorough : Care::by_table);
    return true;
}

}  // namespace deckplan::ferry
