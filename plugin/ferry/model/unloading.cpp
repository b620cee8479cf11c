#include "ferry/model/unloading.hpp"

#include <algorithm>

namespace deckplan::ferry {
namespace {

enum class Manner : std::uint8_t {
    heedless,  // of the ship's limits
    in_turn,   // as they came on, or the reverse of that where they go back; the first that the limits allow
    level,     // the one that leaves the ship most nearly upright and on an even keel
};

class Unloading {
  public:
    Unloading(const Problem& problem, const Stays& stays, std::uint32_t port)
        : problem_(problem),
          stays_(stays),
          all_(stays.all()),
          is_gone_(all_.size()),
          passed_(all_.size()),
          tilts_(all_.size()) {
        for (std::uint32_t k = 0; k < all_.size(); ++k) {
            if (all_[k].until == port) {
                waiting.push_back(k);
            }
            cargo_ = all_[k].added_to(problem, cargo_);
        }
        std::ranges::sort(waiting, {}, [&](std::uint32_t k) {
            const bool goes_back = problem.way_out(all_[k].deck, port).end == all_[k].came_by;
            return goes_back ? -1 - static_cast<std::int64_t>(k) : k;
        });
    }

    /// Whether all get off.
    bool run(Manner manner) {
        while (!waiting.empty()) {
            if (manner == Manner::level) {
                for (const std::uint32_t k : waiting) {
                    tilts_[k] = is_free(k) ? tilt_without(k) : infinity;
                }
                const auto others = std::ranges::stable_partition(
                    waiting, [&](std::uint32_t k) { return tilts_[k] < infinity; });
                std::ranges::stable_sort(waiting.begin(), others.begin(), {},
                                         [&](std::uint32_t k) { return tilts_[k]; });
            }
            const auto next = std::ranges::find_if(waiting, [&](std::uint32_t k) {
                return is_free(k) && (manner == Manner::heedless || may_go(k));
            });
            if (next == waiting.end()) {
                return false;
            }
            is_gone_[*next] = 1;
            cargo_ = without(*next);
            order.push_back(*next);
            waiting.erase(next);
        }
        return true;
    }

    std::vector<std::uint32_t> waiting;
    std::vector<std::uint32_t> order;

  private:
    [[nodiscard]] ship::MassProperties without(std::uint32_t k) const {
        return all_[k].added_to(problem_, cargo_, -1);
    }

    [[nodiscard]] double tilt_without(std::uint32_t k) const {
        const ship::MassProperties rest = without(k);
        const auto& table = problem_.cargo_table;
        return table ? std::pow(table->share_of_list(rest.moment_y), 2) +
                           std::pow(table->share_of_trim(rest), 2)
                     : 0;
    }

    bool is_free(std::uint32_t k) {
        std::uint32_t& other = passed_[k];
        while (other < all_.size() &&
               (is_gone_[other] != 0 || !stays_.is_in_way(problem_, all_[other], all_[k]))) {
            ++other;
        }
        return other == all_.size() && !stays_.way_of(all_[k]).empty();
    }

    /// It goes at once if it may.
    bool may_go(std::uint32_t k) {
        if (!problem_.table_allows(without(k), problem_.loading_limits)) {
            return false;
        }
        const double mass = problem_.types[all_[k].type].mass;
        if (!problem_.port_judge || mass <= spare_mass_) {
            spare_mass_ -= mass;
            return true;
        }
        rest_.clear();
        for (std::uint32_t other = 0; other < all_.size(); ++other) {
            if (is_gone_[other] == 0 && other != k) {
                rest_.push_back(all_[other].standing(problem_));
            }
        }
        const CargoJudge::Verdict verdict = problem_.port_judge->judge(rest_);
        spare_mass_ = verdict.holds ? verdict.spare_mass : spare_mass_;
        return verdict.holds || rest_.empty();
    }

    const Problem& problem_;
    const Stays& stays_;
    std::span<const Stay> all_;
    std::vector<std::uint8_t> is_gone_;
    std::vector<std::uint32_t> passed_;  // for each, how many of all are known not to be in its way
    std::vector<double> tilts_;
    ship::MassProperties cargo_;
    double spare_mass_ = 0;
    std::vector<Standing> rest_;
};

}  // namespace

std::optional<std::vector<std::uint32_t>> order_of_leaving(const Problem& problem, const Stays& stays,
                                                           std::uint32_t port) {
    for (const Manner manner : {Manner::in_turn, Manner::level}) {
        if (Unloading unloading(problem, stays, port); unloading.run(manner)) {
            return std::move(unloading.order);
        }
        if (!problem.cargo_table) {
            break;
        }
    }
    return std::nullopt;
}

std::vector<std::uint32_t> blocked_in(const Problem& problem, const Stays& stays, std::uint32_t port) {
    Unloading unloading(problem, stays, port);
    unloading.run(Manner::heedless);
    std::ranges::sort(unloading.waiting);
    return std::move(unloading.waiting);
}

}  // namespace deckplan::ferry
