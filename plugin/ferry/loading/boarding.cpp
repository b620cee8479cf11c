#include "ferry/loading/boarding.hpp"

namespace deckplan::ferry {

void Loading::restart(const BlockPlan* blocks) {
    has_met_limits_ = has_met_limits();
    blocks_ = blocks;
    state_.restart(start_, blocks);
    steps_.clear();
    stops_.clear();
    care_ = Care::none;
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
    state_.take_care(care_ = care);
}

bool Loading::back_to_sailable() {
    if (care_ == Care::thorough) {
        return false;
    }
    const bool is_whole = sailable().size() == steps_.size();
    if (is_whole || care_ != Care::none) {
        settle();
    }
    if (!can_sail() || sailable().size() == steps_.size()) {
        return false;
    }
    go_back(is_whole || care_ != Care::none ? Care::thorough : Care::by_table);
    return true;
}

}  // namespace deckplan::ferry
