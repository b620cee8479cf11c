#include "ferry/loading/blocks.hpp"

namespace deckplan::ferry {

void BlockProgress::restart(const Problem& problem, const BlockPlan* plan, const Queues& queues) {
    blocks_ = plan != nullptr ? std::span(plan->blocks) : std::span<const Block>();
    outside_ = plan != nullptr ? plan->outside : std::vector<double>();
    first_quota_.clear();
    left_.clear();
    if (blocks_.empty()) {
        return;
    }
    waiting_.assign(problem.types.size(), 0);
    wanted_.assign(problem.types.size(), 0);
    waiting_for_.assign(problem.legs() + 1, 0);
    for (const Block& block : blocks_) {
        first_quota_.push_back(static_cast<std::uint32_t>(left_.size()));
        for (const Quota& quota : block.quotas) {
            left_.push_back(quota.count);
            wanted_[quota.type] += quota.count;
        }
    }
    for (const auto& lane : queues.lanes) {
        for (const Waiting& vehicle : lane) {
            ++waiting_[vehicle.type];
            ++waiting_for_[problem.types[vehicle.type].to];
        }
    }
}

bool BlockProgress::wants(const Problem& problem, std::size_t block, std::uint32_t type) const {
    const auto& quotas = blocks_[block].quotas;
    for (std::size_t k = 0; k < quotas.size(); ++k) {
        if (quotas[k].type == type && left_[first_quota_[block] + k] > 0) {
            return true;
        }
    }
    return quotas.empty() && problem.types[type].to == blocks_[block].to;
}

bool BlockProgress::is_finished(std::size_t block) const {
    const auto& quotas = blocks_[block].quotas;
    for (std::size_t k = 0; k < quotas.size(); ++k) {
        if (left_[first_quota_[block] + k] > 0 && waiting_[quotas[k].type] > 0) {
            return false;
        }
    }
    return !quotas.empty() || waiting_for_[blocks_[block].to] == 0;
}

void BlockProgress::count(const Problem& problem, std::uint32_t type, std::int32_t block) {
    if (block == no_block && !outside_.empty()) {
        outside_[problem.types[type].to] -= problem.types[type].bay_area();
    }
    if (blocks_.empty()) {
        return;
    }
    --waiting_[type];
    --waiting_for_[problem.types[type].to];
    const auto index = static_cast<std::size_t>(block);
    for (std::size_t k = 0; block != no_block && k < blocks_[index].quotas.size(); ++k) {
        if (std::uint32_t& left = left_[first_quota_[index] + k];
            blocks_[index].quotas[k].type == type && left > 0) {
            --left;
            --wanted_[type];
            return;
        }
    }
}

}  // namespace deckplan::ferry
