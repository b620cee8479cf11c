#include "arrange/nesting/separator.hpp"

#include <algorithm>

namespace deckplan::arrange {
namespace {

struct SeparatorSettings {
    float least_growth = 1.2F;  // of a colliding pair's weight in a sweep
    float most_growth = 2;      // for the worst pair
    float decay = 0.9F;         // of any other pair's
    float most_weight = 1e15F;  // which keeps the sums inside a float
    double gain = 0.98;         // the overlap must fall below this share for a sweep to count as progress
    double large_share = 0.75;  // of the area that the items have which count as large
    int partner_tries = 8;      // to find a large item of another shape
};
constexpr SeparatorSettings separator_settings;

}  // namespace

Separator::Separator(const EmptyShip& empty_ship, bool decks_fixed, search::Random& random,
                     std::function<bool()> stop, std::int64_t most_probes)
    : empty_ship_(empty_ship),
      problem_(empty_ship.problem()),
      decks_fixed_(decks_fixed || problem_.ship.decks.size() == 1),
      random_(random),
      stop_(std::move(stop)),
      most_probes_(most_probes),
      crowding_(empty_ship),
      poses_(crowding_, random, frame_, steering),
      contacts_(problem_.items.size()) {
    double area = 0;
    for (std::uint32_t item = 0; item < problem_.items.size(); ++item) {
        if (!problem_.items[item].fixed) {
            large_.push_back(item);
            area += problem_.items[item].area();
        }
    }
    std::ranges::stable_sort(large_, std::greater(),
                             [&](std::size_t item) { return problem_.items[item].area(); });
    for (area *= 1 - separator_settings.large_share;
         large_.size() > 2 && (area -= problem_.items[large_.back()].area()) > 0;) {
        large_.pop_back();
    }
}

Separator::Contact& Separator::contact(std::uint32_t item, std::uint32_t other) {
    const auto found = std::ranges::find(contacts_[item], other, &Contact::other);
    return found != contacts_[item].end() ? *found : contacts_[item].emplace_back(Contact{other});
}

bool Separator::collides(std::uint32_t item) const {
    return std::ranges::any_of(contacts_[item], [](const Contact& one) { return one.badness > 0; });
}

double Separator::overlap() const {
    double sum = 0;
    for (std::uint32_t item = 0; item < contacts_.size(); ++item) {
        for (const Contact& one : contacts_[item]) {
            sum += one.other > item ? one.badness : 0;
        }
    }
    return sum;
}

void Separator::set_down(std::uint32_t item, const Placement& at) {
    const double mass = problem_.items[item].mass;
    steering.imbalance =
        steering.imbalance + geometry::Point{at.x - layout_[item].x, at.y - layout_[item].y} * mass;
    layout_[item] = at;
    crowding_.put(item, at);
    if (problem_.items[item].fixed) {
        return;
    }
    for (Contact& one : contacts_[item]) {
        if (std::exchange(one.badness, 0) > 0 && one.other != crowding_.ship_id()) {
            contact(one.other, item).badness = 0;
        }
    }
    hits_.clear();
    crowding_.lift(item);
    crowding_.cost(item, crowding_.stance_of(item), {at.x, at.y}, at.deck,
                   std::numeric_limits<float>::infinity(), &hits_);
    crowding_.put(item, at);
    for (const auto& [other, badness] : hits_) {
        contact(item, other).badness += badness;
        if (other != crowding_.ship_id()) {
            contact(other, item).badness = badness;
        }
    }
}

void Separator::restore(const Layout& layout) {
    for (const bool fixed : {true, false}) {
        for (std::uint32_t item = 0; item < layout.size(); ++item) {
            if (problem_.items[item].fixed == fixed) {
                set_down(item, layout[item]);
            }
        }
    }
}

bool Separator::load(const Layout& layout, const geometry::Box& frame) {
    frame_ = frame;
    layout_ = layout_.empty() ? layout : layout_;
    Layout inside = layout;
    bool has_room = true;
    Stance spare;
    for (std::uint32_t item = 0; item < layout.size(); ++item) {
        const Item& thing = problem_.items[item];
        Placement& at = inside[item];
        contacts_[item].clear();
        crowding_.lift(item);
        if (thing.fixed) {
            at = thing.present.value_or(at);
            continue;
        }
        const auto take = [&](const Stance& stance, std::uint32_t deck) {
            const geometry::Box range = empty_ship_.bodies().origins(item, stance, deck, frame);
            if (range.length() < 0 || range.width() < 0) {
                return false;
            }
            const auto [x, y] = range.nearest_to({at.x, at.y});
            at = {x, y, deck, stance.rotation};
            return true;
        };
        const auto take_deck = [&](std::uint32_t deck) {
            return (thing.allows(at.rotation) && take(crowding_.stance_at(item, at.rotation, spare), deck)) ||
                   std::ranges::any_of(empty_ship_.bodies().stances(item),
                                       [&](const Stance& stance) { return take(stance, deck); });
        };
        const auto& decks = empty_ship_.decks_for(item);
        has_room &= (std::ranges::binary_search(decks, at.deck) && take_deck(at.deck)) ||
                    (!decks_fixed_ && std::ranges::any_of(decks, take_deck));
    }
    restore(inside);
    return has_room;
}

void Separator::sweep() {
    ++sweeps_;
    order_.clear();
    for (std::uint32_t item = 0; item < layout_.size(); ++item) {
        if (collides(item) && !problem_.items[item].fixed) {
            order_.push_back(item);
        }
    }
    random_.shuffle(std::span(order_));
    for (const std::uint32_t item : order_) {
        if (collides(item) && probes() < most_probes_) {
            for (const Contact& one : contacts_[item]) {
                crowding_.weights[one.other] = one.weight;
            }
            crowding_.lift(item);
            const Placement at = poses_.anywhere(item, layout_[item], !decks_fixed_).at;
            for (const Contact& one : contacts_[item]) {
                crowding_.weights[one.other] = 1;
            }
            set_down(item, at);
        }
    }
}

void Separator::reweigh() {
    const SeparatorSettings& settings = separator_settings;
    float worst = 0;
    for (const auto& contacts : contacts_) {
        for (const Contact& one : contacts) {
            worst = std::max(worst, one.badness);
        }
    }
    for (auto& contacts : contacts_) {
        for (Contact& one : contacts) {
            one.weight *= one.badness > 0
                              ? settings.least_growth +
                                    (settings.most_growth - settings.least_growth) * one.badness / worst
                              : settings.decay;
            one.weight = std::min(one.weight, settings.most_weight);
        }
        std::erase_if(contacts, [](const Contact& one) { return one.weight <= 1; });
    }
}

bool Separator::separate(const Patience& patience) {
    Layout best = layout_;
    double least = overlap();
    for (int strikes = 0; least > 0 && strikes < patience.strikes && !is_spent();) {
        const double before = least;
        for (int idle = 0; idle < patience.sweeps && !is_spent(); ++idle) {
            sweep();
            const double now = overlap();
            if (now == 0) {
                return true;
            }
            if (now < least) {
                idle = now < separator_settings.gain * least ? -1 : idle - 1;
                least = now;
                best = layout_;
            }
            reweigh();
        }
        strikes = least < separator_settings.gain * before ? 0 : strikes + 1;
        restore(best);
    }
    return least == 0;
}

void Separator::disrupt(Layout& layout) {
    const auto any = [&] { return large_[random_.below(large_.size())]; };
    const std::uint32_t one = any();
    for (int tries = 0; tries < separator_settings.partner_tries; ++tries) {
        const std::uint32_t other = any();
        if (problem_.items[one].shape == problem_.items[other].shape ||
            (decks_fixed_ && layout[one].deck != layout[other].deck)) {
            continue;
        }
        std::swap(layout[one], layout[other]);
        std::swap(layout[one].rotation, layout[other].rotation);
        return;
    }
}

}  // namespace deckplan::arrange
