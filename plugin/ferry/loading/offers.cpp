#include "ferry/loading/offers.hpp"

#include <algorithm>

namespace deckplan::ferry {
namespace {

/// In mean lengths: a place so much nearer than the farthest is not on offer yet.
constexpr double farthest_first = 0.75;

}  // namespace

void Offers::begin(const Boarding& state, std::span<const std::uint32_t> fronts,
                   std::optional<std::uint32_t> running, Heed heed) {
    state_ = &state;
    fronts_ = fronts;
    running_ = running;
    heed_ = heed;
    block_states_.resize(state.blocks().blocks().size());
    for (std::size_t k = 0; k < block_states_.size(); ++k) {
        block_states_[k] = state.blocks().is_finished(k) ? BlockState::done : BlockState::waiting;
    }
    round_ = block_states_.empty() ? Round::beside_ramps : Round::blocks;
}

/// Each type that it `takes` is offered its farthest place to port, and the same to starboard.
template <class Takes>
void Offers::add(std::uint32_t deck, Wish wish, std::int32_t block, const Takes& takes) {
    const Stowage& stowage = state_->stowage();
    const double slack = farthest_first * stowage.problem().mean_length;
    const Box within = wish.within;
    const std::size_t first = offers_.size();
    double farthest = infinity;
    for (const std::uint32_t type : fronts_) {
        const double end =
            type == running_ ? infinity : farthest + slack + stowage.problem().traits[type].length;
        wish.within.x1 = std::min(within.x1, end);
        if (const auto port = takes(type) ? stowage.find(type, deck, wish) : std::nullopt) {
            farthest = std::min(farthest, port->x0);
            offers_.push_back({type, deck, *port, block});
        }
    }
    offers_.erase(std::remove_if(offers_.begin() + static_cast<std::ptrdiff_t>(first), offers_.end(),
                                 [&](const Offer& offer) {
                                     return offer.bay.x0 > farthest + slack && offer.type != running_;
                                 }),
                  offers_.end());
    wish.side = Side::starboard;
    for (std::size_t k = first, count = offers_.size(); k < count; ++k) {
        const Offer port = offers_[k];
        wish.within = {stowage.problem().has_place_rules ? port.bay.x0 : within.x0, port.bay.y0, port.bay.x1,
                       within.y1};
        if (const auto bay = stowage.find(port.type, deck, wish); bay && bay->y0 > port.bay.y0 + rounding) {
            offers_.push_back({port.type, deck, *bay, block});
        }
    }
}

void Offers::add_in_block(std::size_t index, bool for_surplus) {
    const Stowage& stowage = state_->stowage();
    const Problem& problem = stowage.problem();
    const BlockProgress& progress = state_->blocks();
    const Block& block = progress.blocks()[index];
    const auto takes = [&](std::uint32_t type) {
        return for_surplus ? problem.types[type].to == block.to && progress.is_surplus(type)
                           : progress.wants(problem, index, type);
    };
    Wish wish{.within = stowage.deck(block.deck).to_frame(block.area),
              .heed = heed_,
              .keeps_ramps_clear = problem.has_internal_ramps};
    if (block.quotas.empty()) {
        if (!for_surplus) {
            add(block.deck, wish, static_cast<std::int32_t>(index), takes);
        }
        return;
    }
    // The quotas fill the block, so a vehicle had better wait than leave a gap for the ship's sake.
    wish.heed = Heed::nothing;
    for (const std::uint32_t type : fronts_) {
        if (const auto bay = takes(type) ? stowage.find(type, block.deck, wish) : std::nullopt;
            bay && stowage.floats(type, block.deck, *bay)) {
            offers_.push_back({type, block.deck, *bay, static_cast<std::int32_t>(index)});
        }
    }
}

/// Those that need a zone or a facility take it when the loading comes by, whatever block it is in.
void Offers::add_particular() {
    const Problem& problem = state_->problem();
    for (const std::uint32_t type : fronts_) {
        for (std::uint32_t deck = 0; problem.traits[type].particular && deck < problem.decks.size(); ++deck) {
            double nearest = -infinity;
            for (const Offer& offer : offers_) {
                nearest =
                    offer.deck == deck && offer.block != no_block ? std::max(nearest, offer.bay.x0) : nearest;
            }
            Wish wish{.heed = heed_, .keeps_ramps_clear = problem.has_internal_ramps};
            wish.within.x1 = nearest + farthest_first * problem.mean_length + problem.traits[type].length;
            if (const auto bay = state_->stowage().find(type, deck, wish)) {
                offers_.push_back({type, deck, *bay, no_block});
            }
        }
    }
}

void Offers::add_newly_open_blocks() {
    const auto blocks = state_->blocks().blocks();
    newly_open_.clear();
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        bool opens = block_states_[k] == BlockState::waiting;
        for (std::size_t ahead = 0; opens && ahead < k; ++ahead) {
            opens = block_states_[ahead] == BlockState::done || !blocks[ahead].is_in_line_with(blocks[k]);
        }
        if (opens) {
            block_states_[k] = BlockState::open;
            newly_open_.push_back(k);
            add_in_block(k, false);
        }
    }
    add_particular();
}

bool Offers::give_up_a_block() {
    const auto first = std::ranges::find(block_states_, BlockState::open);
    if (first == block_states_.end()) {
        return false;
    }
    *first = BlockState::done;
    return true;
}

void Offers::add_in_pockets(std::uint32_t deck, Wish wish) {
    const Stowage& stowage = state_->stowage();
    for (const Box& pocket : stowage.pockets(deck)) {
        for (const std::uint32_t type : fronts_) {
            const double width = stowage.problem().traits[type].width;
            const double overhang = std::clamp(width - pocket.width(), 0.0, width / 3);
            wish.within = {pocket.x0, pocket.y0 - overhang, pocket.x1, pocket.y1 + overhang};
            if (const auto bay = state_->blocks().may_park_outside(stowage.problem(), type)
                                     ? stowage.find(type, deck, wish)
                                     : std::nullopt) {
                offers_.push_back({type, deck, *bay, no_block, true});
            }
        }
    }
}

void Offers::add_on_whole_decks(bool keeps_ramps_clear) {
    const Problem& problem = state_->problem();
    const auto takes = [&](std::uint32_t type) { return state_->blocks().may_park_outside(problem, type); };
    const bool may_shift = problem.shift_cost && state_->stowage().port() + 1 < problem.legs();
    for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
        add(deck, {.heed = heed_, .keeps_ramps_clear = keeps_ramps_clear}, no_block, takes);
        add_in_pockets(deck, {.heed = heed_, .keeps_ramps_clear = keeps_ramps_clear});
        if (may_shift) {
            add(deck, {.heed = heed_, .keeps_ramps_clear = keeps_ramps_clear, .may_shift = true}, no_block,
                takes);
        }
    }
}

std::span<const Offer> Offers::next_round() {
    for (offers_.clear(); offers_.empty() && round_ != Round::none;) {
        switch (round_) {
            case Round::blocks:
                add_newly_open_blocks();
                round_ = Round::surplus;
                break;
            case Round::surplus:
                for (const std::size_t block : newly_open_) {
                    add_in_block(block, true);
                }
                round_ = give_up_a_block() ? Round::blocks : Round::beside_ramps;
                break;
            case Round::beside_ramps:
                if (state_->problem().has_internal_ramps) {
                    add_on_whole_decks(true);
                }
                round_ = Round::anywhere;
                break;
            default:
                add_on_whole_decks(false);
                round_ = Round::none;
        }
    }
    return offers_;
}

}  // namespace deckplan::ferry
