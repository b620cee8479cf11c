// The places that are on offer to the fronts of the queues.
#pragma once

#include <span>
#include <vector>

#include "ferry/loading/boarding.hpp"

namespace deckplan::ferry {

struct Offer {
    std::uint32_t type;
    std::uint32_t deck;
    Box bay;
    std::int32_t block;
    bool is_in_pocket = false;  // which is lost once the way past is filled
};

/// They come in rounds, and a round counts only if those before it have nothing of use. The blocks come
/// first, each once those ahead of it are finished or given up. Then come the whole decks, at first with
/// their internal ramps clear.
class Offers {
  public:
    /// `fronts` are the distinct types at the fronts. `running` is offered a place however near the ramp that
    /// is. It refers to its arguments.
    void begin(const Boarding& state, std::span<const std::uint32_t> fronts,
               std::optional<std::uint32_t> running, Heed heed);

    /// None once there are no more rounds.
    std::span<const Offer> next_round();

  private:
    enum class Round : std::uint8_t { blocks, surplus, beside_ramps, anywhere, none };
    enum class BlockState : std::uint8_t { waiting, open, done };

    template <class Takes>
    void add(std::uint32_t deck, Wish wish, std::int32_t block, const Takes& takes);
    void add_in_block(std::size_t index, bool for_surplus);
    void add_particular();
    void add_newly_open_blocks();
    bool give_up_a_block();
    void add_in_pockets(std::uint32_t deck, Wish wish);
    void add_on_whole_decks(bool keeps_ramps_clear);

    const Boarding* state_ = nullptr;
    std::span<const std::uint32_t> fronts_;
    std::optional<std::uint32_t> running_;
    Heed heed_ = Heed::cargo_table;
    Round round_ = Round::none;
    std::vector<BlockState> block_states_;
    std::vector<std::size_t> newly_open_;
    std::vector<Offer> offers_;
};

}  // namespace deckplan::ferry
