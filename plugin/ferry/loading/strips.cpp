#include "ferry/loading/strips.hpp"

#include <algorithm>

namespace deckplan::ferry {

bool skip_to_room(const Boarding& state, Box& rest, std::uint32_t deck, Cut cut) {
    Box places;
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        if (const auto queue = state.queue(lane); !queue.empty()) {
            const Wish wish{.within = rest, .side = side_of(cut), .outermost = !is_row(cut)};
            places = places.joined(state.stowage().find(queue[0].type, deck, wish).value_or(Box{}));
        }
    }
    if (places.length() < 0) {
        return false;
    }
    double Box::*const edge = is_row(cut) ? &Box::x0 : cut == Cut::port ? &Box::y0 : &Box::y1;
    return std::abs(std::exchange(rest.*edge, places.*edge) - places.*edge) > rounding;
}

StripCutter::StripCutter(Loading& loading, Box& rest, std::uint32_t deck, Cut cut, double cap)
    : loading_(loading), rest_(rest), deck_(deck), cut_(cut), free_(rest) {
    if (is_row(cut)) {
        free_.x1 = std::min(rest.x1, rest.x0 + cap);
    } else if (cut == Cut::port) {
        free_.y1 = std::min(rest.y1, rest.y0 + cap);
    } else {
        free_.y0 = std::max(rest.y0, rest.y1 - cap);
    }
}

bool StripCutter::take(std::uint32_t lane) {
    const Boarding& state = loading_.state();
    const auto bay =
        state.stowage().find(state.queue(lane)[0].type, deck_,
                             {.within = free_, .side = side_of(cut_), .outermost = is_row(cut_)});
    if (!bay) {
        return false;
    }
    loading_.board({lane, deck_, *bay});
    if (is_row(cut_)) {
        (cut_ == Cut::row ? free_.y0 : free_.y1) = cut_ == Cut::row ? bay->y1 : bay->y0;
        rest_.x0 = std::max(rest_.x0, bay->x1);
    } else {
        free_.x0 = bay->x1;
        rest_.y0 = cut_ == Cut::port ? std::max(rest_.y0, bay->y1) : rest_.y0;
        rest_.y1 = cut_ == Cut::port ? rest_.y1 : std::min(rest_.y1, bay->y0);
    }
    return true;
}

std::optional<std::uint32_t> nearest_below(const Boarding& state, Cut cut, double cap, double room,
                                           std::span<const std::uint32_t> refused) {
    std::optional<std::uint32_t> best;
    std::pair<double, std::size_t> most{0, 0};
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        const auto queue = state.queue(lane);
        if (queue.empty() || refused[lane] != 0) {
            continue;
        }
        const Traits& traits = state.problem().traits[queue[0].type];
        const std::pair merit{thickness(traits, cut), queue.size()};
        if (merit.first <= cap + rounding && extent(traits, cut) <= room + rounding && merit > most) {
            most = merit;
            best = lane;
        }
    }
    return best;
}

double StripLoader::cap_for(const Boarding& state, const Box& rest, const Gene& gene) {
    const Cut cut = gene.cut;
    const double room = (is_row(cut) ? rest.width() : rest.length()) + rounding;
    const double thickest = (is_row(cut) ? rest.length() : rest.width()) + rounding;
    const auto next = [&](std::uint32_t lane, std::size_t ahead, double left) -> const Traits* {
        const auto queue = state.queue(lane);
        const Traits* one = ahead < queue.size() ? &state.problem().traits[queue[ahead].type] : nullptr;
        const bool fits =
            one != nullptr && one->fits && thickness(*one, cut) <= thickest && extent(*one, cut) <= left;
        return fits ? one : nullptr;
    };

    // The least cap is what the strip needs if it always takes the thinnest.
    double least = 0;
    ahead_.assign(state.lanes(), 0);
    for (double left = room;;) {
        const Traits* thinnest = nullptr;
        std::uint32_t from = 0;
        for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
            const Traits* one = next(lane, ahead_[lane], left);
            if (one != nullptr && (thinnest == nullptr || thickness(*one, cut) < thickness(*thinnest, cut))) {
                thinnest = one;
                from = lane;
            }
        }
        if (thinnest == nullptr) {
            break;
        }
        ++ahead_[from];
        left -= extent(*thinnest, cut);
        least = std::max(least, thickness(*thinnest, cut));
    }

    thicknesses_.clear();
    for (std::uint32_t lane = 0; lane < state.lanes() && least > 0; ++lane) {
        double left = room;
        for (std::size_t ahead = 0; const Traits* one = next(lane, ahead, left); ++ahead) {
            left -= extent(*one, cut);
            if (thickness(*one, cut) >= least) {
                thicknesses_.push_back(thickness(*one, cut));
            }
        }
    }
    if (thicknesses_.empty()) {
        return least;
    }
    const auto rank =
        std::min(static_cast<std::ptrdiff_t>(gene.quantile * static_cast<double>(thicknesses_.size())),
                 std::ssize(thicknesses_) - 1);
    std::ranges::nth_element(thicknesses_, thicknesses_.begin() + rank);
    return thicknesses_[static_cast<std::size_t>(rank)];
}

void StripLoader::fill(Loading& loading, Box& rest, std::uint32_t deck, const Gene& gene) {
    const double cap = cap_for(loading.state(), rest, gene);
    StripCutter strip(loading, rest, deck, gene.cut, cap);
    auto& refused = ahead_;
    std::ranges::fill(refused, 0);
    while (const auto lane = nearest_below(loading.state(), gene.cut, cap, strip.room(), refused)) {
        refused[*lane] = strip.take(*lane) ? 0 : 1;
    }
}

void StripLoader::load(Loading& loading, Box& rest, std::uint32_t deck, const Gene& gene) {
    if (rest.width() < loading.state().stowage().deck(deck).narrowest - rounding) {
        return;
    }
    const std::size_t before = loading.steps().size();
    fill(loading, rest, deck, gene);
    const bool was_refused = std::ranges::count(ahead_, 1U) > 0;
    if (loading.steps().size() == before && was_refused &&
        skip_to_room(loading.state(), rest, deck, gene.cut)) {
        fill(loading, rest, deck, gene);
    }
}

}  // namespace deckplan::ferry
