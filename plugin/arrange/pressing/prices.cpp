#include "arrange/pressing/prices.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {
namespace {

struct PriceSettings {
    double least_blend = 0.2;       // the share that a new probe has in the slopes
    double first_on_breach = 0.01;  // what a typical move against a breach gains, in sides of overlap
    double most_on_breach = 1;
    double growth = 1.3;  // of that, with each layout that breaks a limit
    double decay = 0.9;   // and with each that does not
    double overfill = 3;  // sides of overlap, for a typical item's area past `max_fill`
};
constexpr PriceSettings price_settings;

constexpr std::array priced_directly{Objective::vcg, Objective::tcg, Objective::lcg_offset,
                                     Objective::deck_balance};

}  // namespace

Prices::Prices(const BoxModel& model, Energy energy, double unit, double max_fill)
    : model_(model),
      problem_(model.problem),
      energy_(std::move(energy)),
      unit_(unit),
      max_fill_(max_fill),
      sums_(problem_, max_fill),
      bounds_(problem_.ship.deck_bounds()),
      covered_(problem_.ship.decks.size()) {
    for (const Item& item : problem_.items) {
        loads_.push_back({item.mass, item.area()});
    }
    for (const ship::Deck& deck : problem_.ship.decks) {
        levels_.push_back(deck.z);
    }
    heaviest_ =
        *std::ranges::max_element(model.by_size, {}, [&](std::size_t item) { return loads_[item].mass; });
}

geometry::Point Prices::middle(const GridBox& box) const {
    return {model_.origin.x + (box.x0 + box.x1) * model_.step / 2,
            model_.origin.y + (box.y0 + box.y1) * model_.step / 2};
}

double Prices::slope(const Scores& scores, Objective objective) const {
    const double by = 1e-6 * problem_.worst[objective];
    Scores changed = scores;
    changed[objective] += by;
    return (energy_(changed) - energy_(scores)) / (by * unit_);
}

Judged Prices::judge(const Layout& layout, bool relearn) {
    sums_.clear();
    geometry::Box extent;
    geometry::Point moments;
    for (std::size_t item = 0; item < layout.size(); ++item) {
        sums_.add(item, layout[item]);
        extent = extent.joined(problem_.items[item].bounds(layout[item]));
        const geometry::Point centre = problem_.has_shapes
                                           ? problem_.items[item].envelope(layout[item]).centre()
                                           : geometry::Point{layout[item].x, layout[item].y};
        moments = moments + centre * loads_[item].mass;
    }
    Judged judged;
    sums_.judge(extent, true, judged.scores, judged.violation);
    score_layout(problem_, layout, judged.scores);
    judged.energy = energy_(judged.scores);
    imbalance_ = sums_.imbalance();
    correction_ = imbalance_ - moments;

    const bool breaches = judged.violation.count > 0;
    if (relearn || (breaches && on_breaches_ == 0)) {
        const double mass = std::ranges::min_element(problem_.loadings, {}, &Loading::mass)->mass;
        on_imbalance_ = {problem_.ship.hull ? slope(judged.scores, Objective::lcg_offset) / mass : 0,
                         slope(judged.scores, Objective::tcg) / mass};
        on_height_ = slope(judged.scores, Objective::vcg) / mass;
        on_balance_ = slope(judged.scores, Objective::deck_balance) / problem_.footprint;
        on_routing_ = problem_.connections.empty() ? 0 : slope(judged.scores, Objective::routing);
        probe(layout, extent, judged);
    }
    on_breaches_ = breaches ? std::clamp(on_breaches_ * price_settings.growth, price_settings.first_on_breach,
                                         price_settings.most_on_breach)
                            : on_breaches_ * price_settings.decay;
    field_ = objectives_;
    const double weight = on_breaches_ * model_.side;
    for (std::size_t k = 0; k <= bays; ++k) {
        field_.along[k] += weight * breaches_.along[k];
    }
    field_.across += weight * breaches_.across;
    field_.up += weight * breaches_.up + on_height_;

    check_between_items(problem_, layout, adder_to(judged.violation));
    return judged;
}

void Prices::Field::blend(const Field& other, double share) {
    for (std::size_t k = 0; k <= bays; ++k) {
        along[k] = std::lerp(along[k], other.along[k], share);
    }
    across = std::lerp(across, other.across, share);
    up = std::lerp(up, other.up, share);
}

/// Takes the heaviest item along the ship, across it and up, and sees what changes.
void Prices::probe(const Layout& layout, const geometry::Box& extent, const Judged& judged) {
    const Placement home = layout[heaviest_];
    const double mass = loads_[heaviest_].mass;
    if (mass <= 0) {
        return;
    }
    const auto change_at = [&](const Placement& at) {
        sums_.add(heaviest_, at);
        Scores scores = judged.scores;
        search::Violation violation;
        sums_.judge(extent, true, scores, violation);
        sums_.add(heaviest_, at, -1);
        for (const Objective objective : priced_directly) {
            scores[objective] = judged.scores[objective];
        }
        return std::pair((energy_(scores) - judged.energy) / (unit_ * mass),
                         violation.amount - judged.violation.amount);
    };
    sums_.add(heaviest_, home, -1);
    Field objectives;
    Field breaches;
    for (std::size_t k = 0; k <= bays; ++k) {
        Placement at = home;
        at.x = std::lerp(bounds_.x0, bounds_.x1, static_cast<double>(k) / bays);
        std::tie(objectives.along[k], breaches.along[k]) = change_at(at);
    }
    objectives_.blend(objectives, std::max(price_settings.least_blend, 1.0 / ++probes_));
    if (judged.violation.count == 0) {
        return;
    }

    const double side = model_.side * model_.step;
    breaches.across = (change_at({home.x, home.y + side, home.deck, home.rotation}).second -
                       change_at({home.x, home.y - side, home.deck, home.rotation}).second) /
                      (2 * side);
    const auto [lowest, highest] = std::ranges::minmax_element(levels_);
    const auto on_deck = [&](auto level) {
        return change_at({home.x, home.y, static_cast<std::uint32_t>(level - levels_.begin()), home.rotation})
            .second;
    };
    const double rise = *highest - *lowest;
    breaches.up = rise > 0 ? (on_deck(highest) - on_deck(lowest)) / rise : 0;
    const auto [least, most] = std::ranges::minmax(breaches.along);
    const double typical =
        (most - least + std::abs(breaches.across) * bounds_.width() + std::abs(breaches.up) * rise) / 3 *
        problem_.item_mass / static_cast<double>(layout.size());
    if (typical > 0) {
        Field scaled;
        scaled.blend(breaches, 1 / typical);
        breaches_.blend(scaled, on_breaches_ < price_settings.first_on_breach ? 1 : 0.5);
    }
}

void Prices::reset(std::span<const Seat> seats) {
    imbalance_ = correction_;
    std::ranges::fill(covered_, 0);
    for (std::size_t item = 0; item < seats.size(); ++item) {
        imbalance_ = imbalance_ + middle(seats[item].box) * loads_[item].mass;
        covered_[seats[item].deck] += loads_[item].area;
    }
}

double Prices::along(double x) const {
    const double position = std::clamp((x - bounds_.x0) * (bays / bounds_.length()), 0.0, bays - 1e-9);
    const auto bay = static_cast<std::size_t>(static_cast<int>(position));
    return field_.along[bay] +
           (position - static_cast<int>(position)) * (field_.along[bay + 1] - field_.along[bay]);
}

double Prices::of_deck(std::size_t deck, double added) const {
    const double off = covered_[deck] - problem_.shares[deck];
    double cost = on_balance_ * (std::abs(off + added) - std::abs(off));
    if (max_fill_ < geometry::infinity) {
        const double excess = covered_[deck] - max_fill_ * problem_.ship.decks[deck].usable.area();
        cost += price_settings.overfill * (std::max(0.0, excess + added) - std::max(0.0, excess)) /
                (model_.side * model_.step * model_.step);
    }
    return cost;
}

double Prices::of_links(const Move& move, std::span<const Seat> seats) const {
    const auto end_at = [&](const Seat& seat) {
        const geometry::Point point = middle(seat.box);
        return geometry::Vector3{point.x, point.y, levels_[seat.deck]};
    };
    const geometry::Vector3 from = end_at(seats[move.item]);
    const geometry::Vector3 to = end_at(move.to);
    double longer = 0;
    for (const Link& link : problem_.links[move.item]) {
        const geometry::Vector3 end =
            link.end < seats.size() ? end_at(seats[link.end]) : problem_.end_at({}, link.end - seats.size());
        longer += link.cost * (route_length(to, end) - route_length(from, end));
    }
    return on_routing_ * longer;
}

double Prices::of(std::span<const Move> moves, std::span<const Seat> seats) const {
    geometry::Point imbalance = imbalance_;
    double cost = 0;
    for (const Move& move : moves) {
        const Seat& seat = seats[move.item];
        const double mass = loads_[move.item].mass;
        const geometry::Point from = middle(seat.box);
        const geometry::Point to = middle(move.to.box);
        imbalance = imbalance + (to - from) * mass;
        cost += mass * (along(to.x) - along(from.x) + field_.across * (to.y - from.y) +
                        field_.up * (levels_[move.to.deck] - levels_[seat.deck]));
        cost += on_routing_ > 0 ? of_links(move, seats) : 0;
    }
    if (const std::uint32_t from = seats[moves[0].item].deck; from != moves[0].to.deck) {
        const double area = loads_[moves[0].item].area - (moves.size() > 1 ? loads_[moves[1].item].area : 0);
        cost += of_deck(from, -area) + of_deck(moves[0].to.deck, area);
    }
    return cost + on_imbalance_.x * (std::abs(imbalance.x) - std::abs(imbalance_.x)) +
           on_imbalance_.y * (std::abs(imbalance.y) - std::abs(imbalance_.y));
}

void Prices::book(std::span<const Move> moves, std::span<const Seat> seats) {
    for (const auto& [item, to] : moves) {
        imbalance_ = imbalance_ + (middle(to.box) - middle(seats[item].box)) * loads_[item].mass;
        covered_[seats[item].deck] -= loads_[item].area;
        covered_[to.deck] += loads_[item].area;
    }
}

}  // namespace deckplan::arrange
