// Parts of the decks that are kept for the vehicles to one port.
#pragma once

#include <span>
#include <vector>

#include "ferry/yard/yard.hpp"

namespace deckplan::ferry {

struct Quota {
    std::uint32_t type;
    std::uint32_t count;
};

struct Block {
    std::uint32_t deck = 0;  // among the car decks
    std::uint32_t to = 1;
    Box area;                   // in the ship's axes
    std::vector<Quota> quotas;  // the very vehicles that it is for; with none, any for its port

    /// Then the one that is listed first is filled first.
    [[nodiscard]] bool is_in_line_with(const Block& other) const {
        return deck == other.deck &&
               std::min(area.y1, other.area.y1) - std::max(area.y0, other.area.y0) > geometry::touch;
    }

    void transfer(auto& io) { io(deck, to, area, quotas); }
};

struct BlockPlan {
    std::vector<Block> blocks;
    /// For each port, the m² of bays that vehicles for it may take outside the blocks; empty for no limit.
    /// This keeps room for those who board later.
    std::vector<double> outside;

    void transfer(auto& io) { io(blocks, outside); }
};

inline constexpr std::int32_t no_block = -1;

/// How far the blocks of a port are filled. It refers to the plan.
class BlockProgress {
  public:
    /// `plan` may be null.
    void restart(const Problem& problem, const BlockPlan* plan, const Queues& queues);

    [[nodiscard]] std::span<const Block> blocks() const { return blocks_; }

    [[nodiscard]] bool wants(const Problem& problem, std::size_t block, std::uint32_t type) const;
    /// Nobody that it wants is waiting.
    [[nodiscard]] bool is_finished(std::size_t block) const;
    /// More of the type are waiting than all quotas want.
    [[nodiscard]] bool is_surplus(std::uint32_t type) const { return waiting_[type] > wanted_[type]; }
    [[nodiscard]] bool may_park_outside(const Problem& problem, std::uint32_t type) const {
        return outside_.empty() ||
               problem.types[type].bay_area() <= outside_[problem.types[type].to] + rounding;
    }

    void count(const Problem& problem, std::uint32_t type, std::int32_t block);

  private:
    std::span<const Block> blocks_;
    std::vector<std::uint32_t> first_quota_;  // of each block, in `left_`
    std::vector<std::uint32_t> left_;         // of each quota
    std::vector<std::uint32_t> waiting_;      // of each type, as is the next
    std::vector<std::uint32_t> wanted_;
    std::vector<std::uint32_t> waiting_for_;  // each port
    std::vector<double> outside_;
};

}  // namespace deckplan::ferry
