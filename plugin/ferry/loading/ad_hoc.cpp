#include "ferry/loading/ad_hoc.hpp"

#include "ferry/loading/strips.hpp"

namespace deckplan::ferry {
namespace {

/// The places that adjoin `last`, for a bay of these traits.
Wish next_to(const Box& last, const Traits& traits, Cut cut) {
    Wish wish{.side = side_of(cut), .outermost = true};
    if (is_row(cut)) {
        // It must not start so far back that it would leave a hole of its own size beside `last`.
        wish.within.x1 = last.centre().x + traits.length;
        (cut == Cut::row ? wish.within.y0 : wish.within.y1) = cut == Cut::row ? last.y1 : last.y0;
    } else {
        wish.within = {last.x1, last.y0 - traits.width * 0.75, last.x1 + traits.length,
                       last.y1 + traits.width * 0.75};
    }
    return wish;
}

}  // namespace

void load_ad_hoc(Loading& loading, std::uint32_t deck, const Gene& gene,
                 std::vector<std::uint32_t>& scratch) {
    const Boarding& state = loading.state();
    const auto& traits = state.problem().traits;
    const double target = thickness(traits[gene.choice], gene.cut);
    auto& refused = scratch;
    refused.assign(state.lanes(), 0);
    std::optional<Box> last;
    while (const auto lane = nearest_below(state, gene.cut, target, infinity, refused)) {
        const std::uint32_t type = state.queue(*lane)[0].type;
        const Wish wish = last ? next_to(*last, traits[type], gene.cut)
                               : Wish{.side = side_of(gene.cut), .outermost = !is_row(gene.cut)};
        if (const auto bay = state.stowage().find(type, deck, wish)) {
            loading.board({*lane, deck, *bay});
            last = bay;
        } else {
            refused[*lane] = 1;
        }
    }
}

}  // namespace deckplan::ferry
