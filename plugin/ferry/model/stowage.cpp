#include "ferry/model/stowage.hpp"

#include <algorithm>

namespace deckplan::ferry {

/// One call of `find`.
class Stowage::Finder {
  public:
    Finder(const Stowage& stowage, std::uint32_t type, std::uint32_t deck, const Wish& wish)
        : stowage_(stowage),
          state_(stowage.decks_[deck]),
          deck_(stowage.problem_->decks[deck]),
          access_(deck_.access(type)),
          traits_(stowage.problem_->traits[type]),
          wish_(wish),
          type_(type),
          index_(deck) {}

    std::optional<Box> run() {
        for (const Stretch& opening : state_.openings) {
            const Box free = wish_.within.cut_to({opening.level, opening.y0, deck_.bounds.x1, opening.y1});
            if (free.length() < traits_.length - rounding || is_too_near(free.x0)) {
                break;
            }
            if (free.width() >= traits_.width - rounding) {
                search(free);
            }
        }
        return best_;
    }

  private:
    [[nodiscard]] bool is_too_near(double level) const {
        return best_ && !wish_.outermost && level > best_->x0 + rounding;
    }

    [[nodiscard]] bool is_better(const Box& bay) const {
        if (!best_) {
            return true;
        }
        const double farther = best_->x0 - bay.x0;
        const double outer = wish_.side == Side::port ? best_->y0 - bay.y0 : bay.y0 - best_->y0;
        const double first = wish_.outermost ? outer : farther;
        return first > rounding || (first >= -rounding && (wish_.outermost ? farther : outer) > rounding);
    }

    void search(const Box& free) {
        const std::size_t slices = access_.slices.size();
        const double thickness = deck_.bounds.length() / static_cast<double>(slices);
        std::size_t slice = 0;
        if (slices > 1) {
            slice = static_cast<std::size_t>(std::max(0.0, (free.x0 - deck_.bounds.x0) / thickness));
        }
        for (; slice < slices; ++slice) {
            const double start = deck_.bounds.x0 + thickness * static_cast<double>(slice);
            if (is_too_near(start) || start + traits_.length > free.x1 + rounding) {
                return;
            }
            for (const Box& room : access_.slices[slice]) {
                if (is_too_near(room.x0)) {
                    break;
                }
                if (const Box part = room.cut_to(free);
                    part.width() >= traits_.width - rounding && part.length() >= traits_.length - rounding) {
                    try_sides(part, room.x1);
                }
            }
        }
    }

    /// Against the side that is wished; or else the other, or in line with the ramp.
    void try_sides(const Box& part, double clear_to) {
        const double port = part.y0;
        const double starboard = std::max(port, part.y1 - traits_.width);
        const double wished = wish_.side == Side::port ? port : starboard;
        if (settles(part, wished, clear_to) || starboard == port) {
            return;
        }
        const double in_line = std::min(std::max(wished, deck_.ramp.low), deck_.ramp.high - traits_.width);
        if (port < in_line && in_line < starboard && settles(part, in_line, clear_to)) {
            return;
        }
        settles(part, wish_.side == Side::port ? starboard : port, clear_to);
    }

    /// Considers the bay with its port side at `y`, and tells whether the rest of `part` is no better.
    bool settles(const Box& part, double y, double clear_to) {
        Box bay{part.x0, y, part.x0 + traits_.length, y + traits_.width};
        if (!is_better(bay)) {
            return true;
        }
        if (traits_.separate) {
            bay = stowage_.separated(type_, index_, bay);
            if (bay.x1 > part.x1 + rounding || !is_better(bay)) {
                return false;
            }
        }
        if ((wish_.heeds_ship && !stowage_.floats(type_, index_, bay)) || !is_reached(bay, clear_to)) {
            return false;
        }
        best_ = bay;
        return bay.x0 == part.x0;
    }

    bool is_reached(const Box& bay, double clear_to) {
        const Approach& approach = deck_.approach(type_);
        if (access_.open || approach.goes_straight_to(bay, state_.tail, clear_to)) {
            return true;
        }
        if (!approach.may_reach(bay)) {
            return false;
        }
        // A place that is cut off stays so, and is asked for again at every turn.
        const CutOff place{type_, bay.x0, bay.y0};
        const auto known = std::ranges::lower_bound(state_.cut_off, place);
        if (known != state_.cut_off.end() && *known == place) {
            return false;
        }
        if (filled_.empty()) {
            filled_.reserve(state_.skyline.size());
            for (const Stretch& stretch : state_.skyline) {
                filled_.push_back({-infinity, stretch.y0, stretch.level, stretch.y1});
            }
        }
        const bool reached = approach.reaches(bay, state_.tail, filled_);
        if (!reached) {
            state_.cut_off.insert(known, place);
        }
        return reached;
    }

    const Stowage& stowage_;
    const DeckState& state_;
    const CarDeck& deck_;
    const Access& access_;
    const Traits& traits_;
    const Wish& wish_;
    std::uint32_t type_;
    std::uint32_t index_;
    std::optional<Box> best_;
    std::vector<Box> filled_;
};

Stowage::Stowage(const Problem& problem) : problem_(&problem), decks_(problem.decks.size()) {
    clear();
}

void Stowage::clear() {
    for (std::size_t k = 0; k < decks_.size(); ++k) {
        const CarDeck& deck = problem_->decks[k];
        decks_[k].skyline = deck.profile;
        find_openings(deck.profile, deck.narrowest, decks_[k].openings);
        decks_[k].separate.clear();
        decks_[k].cut_off.clear();
        decks_[k].tail = deck.bounds.x0;
    }
    cargo_ = {};
    stays_sailable_ = false;
}

std::optional<Box> Stowage::find(std::uint32_t type, std::uint32_t deck, const Wish& wish) const {
    if (!problem_->traits[type].fits || problem_->decks[deck].exclusion(type) != Exclusion::none) {
        return std::nullopt;
    }
    return Finder(*this, type, deck, wish).run();
}

Box Stowage::separated(std::uint32_t type, std::uint32_t deck, Box bay) const {
    for (bool moved = true; std::exchange(moved, false);) {
        for (const Parked& other : decks_[deck].separate) {
            const geometry::Point apart = problem_->bay_separation(type, other.type);
            const Box kept{other.bay.x0 - apart.x, other.bay.y0 - apart.y, other.bay.x1 + apart.x,
                           other.bay.y1 + apart.y};
            if (apart.x >= 0 && kept.grown(-rounding).meets(bay)) {
                bay = {kept.x1, bay.y0, kept.x1 + problem_->traits[type].length, bay.y1};
                moved = true;
            }
        }
    }
    return bay;
}

bool Stowage::floats(std::uint32_t type, std::uint32_t deck, const Box& bay) const {
    if (!problem_->cargo_table) {
        return true;
    }
    const ship::Weight weight = weight_of(*problem_, type, deck, bay);
    ship::MassProperties cargo = cargo_;
    cargo.add(weight.mass, weight.lcg, weight.tcg, weight.vcg);
    return problem_->cargo_table->allows(cargo, problem_->loading_limits) &&
           (!stays_sailable_ || problem_->cargo_table->allows(cargo, problem_->ship.limits));
}

void Stowage::park(std::uint32_t type, std::uint32_t deck, const Box& bay) {
    DeckState& state = decks_[deck];
    const double narrowest = problem_->decks[deck].narrowest;
    raise(state.skyline, bay, narrowest, scratch_, [](const Box&) {});
    state.skyline.swap(scratch_);
    scratch_.clear();
    find_openings(state.skyline, narrowest, state.openings);
    state.tail = std::max(state.tail, bay.x1);
    if (problem_->traits[type].separate) {
        state.separate.push_back({type, bay});
    }
    if (problem_->cargo_table) {
        const ship::Weight weight = weight_of(*problem_, type, deck, bay);
        cargo_.add(weight.mass, weight.lcg, weight.tcg, weight.vcg);
    }
}

ship::Weight weight_of(const Problem& problem, std::uint32_t type, std::uint32_t deck, const Box& bay) {
    const VehicleType& vehicle = problem.types[type];
    const CarDeck& car_deck = problem.decks[deck];
    const geometry::Point centre = car_deck.to_ship(bay).centre();
    return {vehicle.mass,
            centre.x,
            centre.y,
            problem.ship.decks[car_deck.index].z + vehicle.vcg,
            centre.x - vehicle.length / 2,
            centre.x + vehicle.length / 2,
            0,
            vehicle.width,
            vehicle.height};
}

}  // namespace deckplan::ferry
