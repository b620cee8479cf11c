#include "search/control/pace.hpp"

#include <cmath>
#include <limits>

namespace deckplan::search {

Pace::Pace(const Budget& budget, Monitor monitor) : budget_(budget), monitor_(std::move(monitor)) {}

Effort Pace::now() const {
    Effort effort = effort_;
    effort.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    return effort;
}

void Pace::go_until(double share) {
    from_ = std::min(budget_.spent(now()), share);
    until_ = share;
}

double Pace::spent() const {
    const double all = budget_.spent(now());
    return all >= until_ ? 1 : (all - from_) / (until_ - from_);
}

bool Pace::interrupted() const {
    return monitor_.cancelled() || (budget_.seconds && now().seconds >= *budget_.seconds * until_);
}

double Pace::expected() const {
    constexpr double first_guess = 64;
    const double all = budget_.spent(now());
    if (budget_.evaluations && !budget_.seconds && !budget_.generations) {
        return static_cast<double>(*budget_.evaluations) * (until_ - from_);
    }
    if (effort_.evaluations == 0 || all == 0) {
        return first_guess;
    }
    return static_cast<double>(effort_.evaluations) / all * (until_ - from_);
}

std::int64_t Pace::left() const {
    if (!budget_.evaluations) {
        return std::numeric_limits<std::int32_t>::max();
    }
    const double end = std::ceil(static_cast<double>(*budget_.evaluations) * until_);
    return std::max<std::int64_t>(1, static_cast<std::int64_t>(std::min(end, 1e18)) - effort_.evaluations);
}

void Pace::count(std::int64_t evaluations, std::optional<double> score) {
    effort_.evaluations += evaluations;
    ++effort_.generations;
    const Effort effort = now();
    if (score && (history_.empty() || *score > history_.back().score)) {
        history_.push_back({effort, *score});
    }
    monitor_.progress(budget_.spent(effort), {effort, history_.empty() ? 0 : history_.back().score});
}

std::vector<Milestone> Pace::history() const {
    std::vector<Milestone> history = history_;
    if (!history.empty() && history.back().effort.generations < effort_.generations) {
        history.push_back({now(), history.back().score});
    }
    return history;
}

}  // namespace deckplan::search
