#include "arrange/pressing/presser.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace deckplan::arrange {
namespace {

/// Lengths are in the side of a typical item.
struct PresserSettings {
    double stiffness = 4.5;                // the energy of an overlap of one side, in that of an item's room
    double heat = 0.007;                   // the temperature, as an overlap
    double near = 0.35;                    // the reach of a short move
    double far = 0.5;                      // and of a jump
    double any_item = 0.4;                 // one draw: below this, any item moves
    double neighbour = 0.6;                // below this, one beside a strained item; above it, a strained one
    double exchanges = 0.5;                // one draw: below this, two items change places
    double jumps = 0.65;                   // below this, one jumps
    double turns = 0.73;                   // below this, it turns; above it, it slides
    double like_size = 0.3;                // the share of all items that count as of a size, to either side
    double lies_alike = 0.85;              // the chance that an item lies as the one whose place it takes
    double to_partner = 0.5;               // the chance that a jump is towards an item that must be near
    double least_heed = 0.2;               // of the prices, when patience runs out
    double progress = 0.7;                 // strain must fall to this share for patience to begin anew
    int seating_tries = 6;                 // for an item that has no place
    std::int64_t patience_per_item = 100;  // moves, while a first feasible layout is sought
    std::int64_t relearning = 1500;        // moves between the costly updates of the prices
};
constexpr PresserSettings presser_settings;

constexpr std::int64_t batch = 32;  // moves between looks at the whole

std::int32_t middle_x(const GridBox& box) {
    return (box.x0 + box.x1) / 2;
}

std::int32_t middle_y(const GridBox& box) {
    return (box.y0 + box.y1) / 2;
}

std::int32_t between(std::int32_t low, std::int32_t high, search::Random& random) {
    return low +
           static_cast<std::int32_t>(random.below(static_cast<std::size_t>(std::max(high - low, 0)) + 1));
}

}  // namespace

bool Presser::suits(const Problem& problem) {
    return !problem.has_plan_rules() && !std::ranges::all_of(problem.items, &Item::fixed) &&
           Ties::are_few(problem);
}

Presser::Presser(const BoxModel& model, const PartialLayout& partial, const PressTerms& terms,
                 search::Random& random, std::function<bool()> stop)
    : model_(model),
      terms_(terms),
      random_(random),
      stop_(std::move(stop)),
      soft_(model, partial.layout),
      prices_(model, terms.energy, presser_settings.stiffness * terms.item_energy / model.side,
              terms.max_fill),
      near_(static_cast<std::int32_t>(presser_settings.near * model.side)),
      far_(static_cast<std::int32_t>(presser_settings.far * model.side)),
      heat_(presser_settings.heat * model.side) {
    std::vector<bool> is_left_out(partial.layout.size());
    for (const std::uint32_t item : partial.left_out) {
        is_left_out[item] = true;
    }
    GridBox extent = geometry::no_grid_box;
    for (std::uint32_t item = 0; item < partial.layout.size(); ++item) {
        const Seat wanted = soft_.seats()[item];
        if (const auto settled = is_left_out[item] ? std::nullopt : soft_.settle(item, wanted, 0, random_)) {
            soft_.put(item, settled->seat);
            extent = extent.joined(settled->seat.box);
        }
    }
    for (const std::uint32_t item : model.by_size | std::views::reverse) {
        if (!soft_.is_seated(item) && loaded_) {
            // Near the others, if they are the most.
            soft_.frame = 2 * partial.left_out.size() < model.by_size.size() ? extent : model.bounds;
            const Seat wanted = soft_.seats()[item];
            const bool seated = seat(item, wanted, presser_settings.seating_tries);
            soft_.frame = model.bounds;
            loaded_ = seated || seat(item, wanted, presser_settings.seating_tries);
        }
    }
    judge();
    prices_.reset(soft_.seats());
}

Seat Presser::anywhere(std::uint32_t item, std::uint32_t deck) {
    const bool turned = model_.pieces[item].turns && random_.chance(0.5);
    const std::int32_t x = between(soft_.frame.x0, soft_.frame.x1, random_);
    return {model_.box_at(item, turned, x, between(soft_.frame.y0, soft_.frame.y1, random_)), deck, turned};
}

/// At `wanted` or, with `tries`, at the best of so many places on its deck. Failing that, wherever it has
/// room.
bool Presser::seat(std::uint32_t item, Seat wanted, int tries) {
    if (soft_.is_seated(item)) {
        soft_.mask(item, geometry::no_grid_box);
    }
    std::optional<SoftLayout::Settled> best;
    const auto consider = [&](const Seat& seat) {
        const auto settled = soft_.settle(item, seat, far_, random_);
        best = settled && (!best || settled->overlap < best->overlap) ? settled : best;
    };
    for (int k = 0; k < tries && (!best || best->overlap > 0); ++k) {
        consider(anywhere(item, wanted.deck));
    }
    const auto& decks = model_.empty_ship.decks_for(item);
    for (std::size_t k = 0; !best && k <= (terms_.decks_fixed ? 0 : decks.size()); ++k) {
        for (const bool turned : {wanted.turned, model_.pieces[item].turns && !wanted.turned}) {
            consider({model_.box_at(item, turned, middle_x(wanted.box), middle_y(wanted.box)),
                      k == 0 ? wanted.deck : decks[k - 1], turned});
        }
    }
    if (soft_.is_seated(item)) {
        soft_.unmask(item);
    }
    if (best) {
        soft_.put(item, best->seat);
    }
    return best.has_value();
}

bool Presser::confine(const GridBox& frame) {
    soft_.frame = frame;
    const bool all = std::ranges::all_of(model_.by_size, [&](std::uint32_t item) {
        const Seat& now = soft_.seats()[item];
        return now.box.cut_to(frame) == now.box || seat(item, now, 0);
    });
    prices_.reset(soft_.seats());
    return all;
}

void Presser::restore(std::span<const Seat> seats, const GridBox& frame) {
    soft_.frame = frame;
    for (const std::uint32_t item : model_.by_size) {
        if (soft_.seats()[item] != seats[item]) {
            soft_.put(item, seats[item]);
        }
    }
    prices_.reset(soft_.seats());
}

std::uint32_t Presser::choose_item() {
    const double kind = random_.uniform();
    const auto strained = soft_.strained();
    if (strained.empty() || kind < presser_settings.any_item) {
        return model_.by_size[random_.below(model_.by_size.size())];
    }
    const std::uint32_t item = strained[random_.below(strained.size())];
    return kind < presser_settings.neighbour ? soft_.any_neighbour(item, near_, random_) : item;
}

/// By how much a move may raise the energy, by the Metropolis rule.
double Presser::allowance() {
    return -heat_ * std::log(static_cast<float>(1 - random_.uniform()));
}

void Presser::make(std::span<const Prices::Move> moves) {
    prices_.book(moves, soft_.seats());
    for (const auto& [item, to] : moves) {
        soft_.put(item, to);
    }
    ++jostles_.kept;
}

void Presser::try_move(std::uint32_t item, const Seat& wanted, std::int32_t reach) {
    soft_.mask(item, geometry::no_grid_box);
    const auto settled = soft_.settle(item, wanted, reach, random_);
    soft_.unmask(item);
    if (!settled || settled->seat == soft_.seats()[item]) {
        return;
    }
    ++jostles_.possible;
    const std::array<Prices::Move, 1> moves{{{item, settled->seat}}};
    const double spare = allowance() + static_cast<double>(soft_.strain(item) - settled->overlap) -
                         heed_ * prices_.of(moves, soft_.seats());
    if (spare >= 0 && spare >= static_cast<double>(soft_.tension(item, settled->seat))) {
        make(moves);
    }
}

void Presser::try_jump(std::uint32_t item) {
    const auto& decks = model_.empty_ship.decks_for(item);
    Seat wanted =
        anywhere(item, terms_.decks_fixed ? soft_.seats()[item].deck : decks[random_.below(decks.size())]);
    if (const auto ties = soft_.ties().of(item);
        !ties.empty() && random_.chance(presser_settings.to_partner)) {
        const Ties::Tie& tie = ties[random_.below(ties.size())];
        if (tie.most < geometry::grid_size) {
            const GridBox& end = soft_.ties().end_of(tie, soft_.seats());
            const std::int32_t reach = static_cast<std::int32_t>(tie.most) + far_;
            const std::int32_t x = between(end.x0 - reach, end.x1 + reach, random_);
            wanted.box =
                model_.box_at(item, wanted.turned, x, between(end.y0 - reach, end.y1 + reach, random_));
        }
    }
    try_move(item, wanted, far_);
}

void Presser::try_exchange(std::uint32_t item) {
    const auto count = static_cast<std::int32_t>(model_.by_size.size());
    const auto rank = static_cast<std::int32_t>(model_.pieces[item].rank);
    const std::int32_t window = 2 + static_cast<std::int32_t>(presser_settings.like_size * count);
    const auto draw = [&] {
        return model_.by_size[static_cast<std::size_t>(
            between(std::max(rank - window, 0), std::min(rank + window, count - 1), random_))];
    };
    const auto seats = soft_.seats();
    std::uint32_t other = draw();
    for (int k = 0; terms_.decks_fixed && seats[other].deck != seats[item].deck && k < 8; ++k) {
        other = draw();
    }
    if (other == item || (terms_.decks_fixed && seats[other].deck != seats[item].deck)) {
        return;
    }
    const auto in_place_of = [&](std::uint32_t mover, const Seat& seat) {
        const BoxModel::Piece& piece = model_.pieces[mover];
        const bool differs =
            (piece.sides[0][0] > piece.sides[0][1]) != (seat.box.length() > seat.box.width());
        const bool turned = piece.turns && differs == random_.chance(presser_settings.lies_alike);
        return Prices::Move{
            mover, {model_.box_at(mover, turned, middle_x(seat.box), middle_y(seat.box)), seat.deck, turned}};
    };
    std::array moves{in_place_of(item, seats[other]), in_place_of(other, seats[item])};
    const std::int32_t clearance = model_.pieces[item].clearance;
    const std::int32_t shared = seats[item].deck == seats[other].deck
                                    ? geometry::overlap(seats[item].box, seats[other].box,
                                                        std::max(clearance, model_.pieces[other].clearance))
                                    : 0;
    const double relief =
        allowance() + static_cast<double>(soft_.strain(item) + soft_.strain(other) - shared);

    // The cheap tests come first: the price of about these places, and then one item's overlap.
    const double spare = relief - heed_ * prices_.of(moves, seats);
    if (spare < 0) {
        return;
    }
    soft_.mask(item, geometry::no_grid_box);
    soft_.mask(other, geometry::no_grid_box);
    if (model_.pieces[other].rank > model_.pieces[item].rank) {
        std::swap(moves[0], moves[1]);
    }
    const auto first = soft_.settle(moves[0].item, moves[0].to, near_, random_);
    std::optional<SoftLayout::Settled> second;
    if (first && first->overlap <= spare) {
        soft_.mask(moves[1].item, first->seat.box, model_.pieces[moves[0].item].clearance);
        second = soft_.settle(moves[1].item, moves[1].to, near_, random_);
    }
    soft_.unmask(item);
    soft_.unmask(other);
    if (!first || !second || first->overlap + second->overlap > spare) {
        return;
    }
    ++jostles_.possible;
    moves[0].to = first->seat;
    moves[1].to = second->seat;
    const std::int64_t strain = first->overlap + second->overlap + soft_.tension(moves[0].item, moves[0].to) +
                                soft_.tension(moves[1].item, moves[1].to);
    if (static_cast<double>(strain) + heed_ * prices_.of(moves, seats) <= relief) {
        make(moves);
    }
}

void Presser::jostle() {
    ++jostles_.tried;
    const std::uint32_t item = choose_item();
    const double kind = random_.uniform();
    if (kind < presser_settings.exchanges) {
        try_exchange(item);
    } else if (kind < presser_settings.jumps) {
        try_jump(item);
    } else {
        const Seat& now = soft_.seats()[item];
        const bool turned = now.turned != (kind < presser_settings.turns && model_.pieces[item].turns);
        try_move(item, {model_.box_at(item, turned, middle_x(now.box), middle_y(now.box)), now.deck, turned},
                 near_);
    }
}

bool Presser::part(std::int64_t least, std::int64_t patience) {
    const std::int64_t earliest = jostles_.tried + least;
    std::int64_t since = jostles_.tried;
    double lowest = geometry::infinity;
    heed_ = 1;
    while (!soft_.strained().empty() || jostles_.tried < earliest) {
        if (is_spent()) {
            return soft_.strained().empty();
        }
        jostle();
        if (jostles_.tried % batch != 0) {
            continue;
        }
        stopped_ = jostles_.tried % (32 * batch) == 0 && stop_();
        // Summing the strain takes as long as there are strained items, so it is done less often when they
        // are many.
        if (jostles_.tried % (batch * (1 + std::ssize(soft_.strained()) / batch)) == 0) {
            const auto strain = static_cast<double>(soft_.total_strain());
            if (strain < presser_settings.progress * lowest || jostles_.tried < earliest) {
                lowest = strain;
                since = jostles_.tried;
            }
        }
        const double waited = static_cast<double>(jostles_.tried - since) / static_cast<double>(patience);
        heed_ = std::min(heed_, std::lerp(1.0, presser_settings.least_heed, waited));
        if (waited >= 1) {
            return soft_.strained().empty();
        }
    }
    return true;
}

Judged Presser::judge() {
    soft_.copy_to(layout_);
    const bool relearn = jostles_.tried >= relearn_at_;
    relearn_at_ = relearn ? jostles_.tried + presser_settings.relearning : relearn_at_;
    const Judged judged = prices_.judge(layout_, relearn);
    if (model_.problem.has_shapes && judged.violation.count > 0 && soft_.strained().empty()) {
        soft_.shorten_ties(layout_);
    }
    return judged;
}

bool Presser::make_feasible() {
    const std::int64_t items = std::max<std::int64_t>(std::ssize(model_.by_size), 30);
    for (std::int64_t least = 0; loaded_; least = items) {
        const bool parted = part(least, presser_settings.patience_per_item * items);
        if (judge().violation.count == 0 && parted) {
            return true;
        }
        if (is_spent()) {
            break;
        }
    }
    return false;
}

}  // namespace deckplan::arrange
