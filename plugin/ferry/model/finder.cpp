// The search for the place of the next vehicle.
#include <algorithm>

#include "ferry/model/parking_rules.hpp"
#include "ferry/model/stowage.hpp"

namespace deckplan::ferry {

/// One call of `find`.
class Stowage::Finder {
  public:
    Finder(const Stowage& stowage, std::uint32_t type, std::uint32_t deck, const Wish& wish)
        : stowage_(stowage),
          problem_(stowage.problem()),
          state_(stowage.decks_[deck]),
          deck_(stowage.deck(deck)),
          up_(problem_.hoistable != 0 ? stowage.call_.always_up(type) : Hoists{0}),
          access_(deck_.access(type, up_)),
          traits_(problem_.traits[type]),
          wish_(wish),
          type_(type),
          index_(deck) {}

    std::optional<Box> run() {
        if (!problem_.has_place_rules) {
            search_openings(wish_.within);
            return best_;
        }
        Box within = wish_.within;
        Frontier* frontier = wish_.side == Side::port && !wish_.outermost ? &frontier_of_wish() : nullptr;
        within.x0 = frontier != nullptr ? frontier->level : within.x0;
        within.x1 = std::min(within.x1, deck_.bounds.x1);
        if (within.length() < traits_.length - rounding) {
            return std::nullopt;
        }
        for (const Box& rectangle : free_space().rectangles()) {
            const Box window = rectangle.cut_to(within);
            problem_.types[type_].needs.empty() ? search_openings(window) : search_near_facilities(window);
        }
        if (frontier != nullptr) {
            frontier->level = std::min(best_ ? best_->x0 : infinity, held_by_ship_);
            if (frontier->level == infinity && within.x1 < deck_.bounds.x1) {
                frontier->level = within.x1 - traits_.length + 2 * rounding;
            }
        }
        return best_;
    }

  private:
    Frontier& frontier_of_wish() {
        const Box& within = wish_.within;
        const Frontier fresh{
            {type_, within.x0, within.y0, within.y1, wish_.keeps_ramps_clear, wish_.may_shift}, within.x0};
        const auto known = std::ranges::lower_bound(state_.frontiers, fresh.asked, {}, &Frontier::asked);
        return *(known != state_.frontiers.end() && known->asked == fresh.asked
                     ? known
                     : state_.frontiers.insert(known, fresh));
    }

    [[nodiscard]] const geometry::FreeSpace& free_space() const {
        const VehicleType& type = problem_.types[type_];
        const std::size_t trip = type.to - stowage_.port();
        const geometry::FreeSpace* space =
            &state_.allowed[wish_.may_shift ? 0 : std::min(trip, state_.allowed.size() - 1)];
        if (wish_.keeps_ramps_clear) {
            const std::size_t slot = 2 * trip + (wish_.may_shift ? 1 : 0);
            state_.beside_ramps.resize(std::max(state_.beside_ramps.size(), slot + 1));
            if (!state_.knows_beside_ramps[slot]) {
                leave_out_ramps(state_.beside_ramps[slot] = *space);
                state_.knows_beside_ramps.set(slot);
            }
            space = &state_.beside_ramps[slot];
        }
        if (type.dangerous.classes.empty()) {
            return *space;
        }
        leave_out_dangerous_goods(stowage_.free_scratch_ = *space);
        return stowage_.free_scratch_;
    }

    /// Those that others still come by; and those that they may leave by, while this vehicle stays on board.
    void leave_out_ramps(geometry::FreeSpace& space) const {
        const auto leave_out = [&](const Passage& passage) {
            for (const Swath& swath : passage.swaths) {
                if (swath.deck == index_) {
                    space.occupy(deck_.to_frame(swath.box));
                }
            }
        };
        const std::uint32_t port = stowage_.port();
        for (std::uint32_t other = 0; other < problem_.decks.size(); ++other) {
            const Hoists hoist = hoist_of(problem_.ship, problem_.decks[other].index);
            if (stowage_.decks_[other].is_closed || (hoist & stowage_.call_.choices.hoisted[port]) != 0) {
                continue;
            }
            leave_out(problem_.passage_in(other, port));
            for (std::uint32_t call = port + 1; call < problem_.types[type_].to; ++call) {
                leave_out(problem_.passage_out(other, call));
            }
        }
    }

    void leave_out_dangerous_goods(geometry::FreeSpace& space) const {
        constexpr double beyond_the_ship = 1e6;  // m
        const VehicleType& type = problem_.types[type_];
        for (const Stay& other : stowage_.stays_.all()) {
            if (const auto apart = problem_.segregation_of(type_, index_, other.type, other.deck)) {
                const Box body = deck_.to_frame(problem_.types[other.type].body_in(other.bay));
                const double x = std::min(apart->x, beyond_the_ship) - (type.bay_length - type.length) / 2;
                const double y = std::min(apart->y, beyond_the_ship) - (type.bay_width - type.width) / 2;
                space.occupy({body.x0 - x, body.y0 - y, body.x1 + x, body.y1 + y});
            }
        }
    }

    /// The vehicle must touch one of three rectangles that lie within the reach of a facility.
    void search_near_facilities(const Box& window) {
        constexpr std::array<geometry::Point, 3> corners{{{0.96, 0.28}, {0.7071, 0.7071}, {0.28, 0.96}}};
        const VehicleType& type = problem_.types[type_];
        for (std::size_t k = 0; k < problem_.facilities.size(); ++k) {
            if (!is_free_for(problem_, k, type_, index_, stowage_.stays_.all())) {
                continue;
            }
            const Facility& facility = problem_.facilities[k];
            for (const geometry::Point& corner : corners) {
                search_openings(window.cut_to(deck_.to_frame(
                    Box::around(facility.at, 2 * corner.x * facility.reach + type.length + type.bay_length,
                                2 * corner.y * facility.reach + type.width + type.bay_width))));
            }
        }
    }

    void search_openings(const Box& window) {
        if (window.width() < traits_.width - rounding) {
            return;
        }
        for (const Stretch& opening : state_.openings) {
            const Box free = window.cut_to({opening.level, opening.y0, deck_.bounds.x1, opening.y1});
            if (free.length() < traits_.length - rounding || is_too_near(free.x0)) {
                break;
            }
            if (free.width() >= traits_.width - rounding) {
                search(free);
            }
        }
    }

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
        const bool floats = wish_.heed == Heed::nothing || stowage_.floats(type_, index_, bay);
        if (floats && (!is_reached(bay, clear_to) || (problem_.plans_unloading && !is_left(bay)))) {
            return false;
        }
        if (!floats || (wish_.heed == Heed::all_limits && !stowage_.admits(type_, index_, bay))) {
            held_by_ship_ = std::min(held_by_ship_, bay.x0);
            return false;
        }
        best_ = bay;
        return bay.x0 == part.x0;
    }

    /// A place that is cut off stays so, and is asked for again at every turn.
    template <class Test>
    bool unless_cut_off(const Box& bay, const Test& test) {
        const CutOff place{type_, bay.x0, bay.y0};
        const auto known = std::ranges::lower_bound(state_.cut_off, place);
        if (known != state_.cut_off.end() && *known == place) {
            return false;
        }
        const bool passes = test();
        if (!passes) {
            state_.cut_off.insert(known, place);
        }
        return passes;
    }

    bool is_reached(const Box& bay, double clear_to) {
        const Approach& approach = deck_.approach(type_, up_);
        const Box behind = Box{bay.x0, bay.y0, infinity, bay.y1}.grown(-graze);
        if (std::ranges::none_of(state_.islands, [&](const Box& island) { return island.meets(behind); }) &&
            (access_.open || approach.goes_straight_to(bay, state_.tail, clear_to))) {
            return true;
        }
        return approach.may_reach(bay) && unless_cut_off(bay, [&] {
                   if (filled_.empty()) {
                       filled_.reserve(state_.skyline.size() + state_.islands.size());
                       for (const Stretch& stretch : state_.skyline) {
                           filled_.push_back({-infinity, stretch.y0, stretch.level, stretch.y1});
                       }
                       filled_.insert(filled_.end(), state_.islands.begin(), state_.islands.end());
                   }
                   return approach.reaches(bay, state_.tail, filled_);
               });
    }

    /// Whether it can get off at its port. By the end that it came in by, it always can. Straight on, nobody
    /// who stays longer is in its way, as the allowed space sees to that.
    bool is_left(const Box& bay) {
        const std::uint32_t to = problem_.types[type_].to;
        const CarDeck& out = problem_.way_out(index_, to);
        if (out.end == deck_.end || out.access(type_, up_).open) {
            return true;
        }
        const Approach& approach = out.approach(type_, up_);
        const Box seen = out.to_frame(deck_.to_ship(bay));
        if (wish_.may_shift) {
            return approach.reaches(seen, -infinity, {});
        }
        return approach.may_reach(seen) && (approach.is_in_line(seen) || unless_cut_off(bay, [&] {
                                                const Obstacles staying =
                                                    stowage_.stays_.obstacles(out, index_, to);
                                                return approach.reaches(seen, staying.tail, staying.boxes);
                                            }));
    }

    const Stowage& stowage_;
    const Problem& problem_;
    const DeckState& state_;
    const CarDeck& deck_;
    Hoists up_;
    const Access& access_;
    const Traits& traits_;
    const Wish& wish_;
    std::uint32_t type_;
    std::uint32_t index_;
    std::optional<Box> best_;
    double held_by_ship_ = infinity;  // the farthest place that the limits have refused
    std::vector<Box> filled_;
};

std::optional<Box> Stowage::find(std::uint32_t type, std::uint32_t deck, const Wish& wish) const {
    if (!problem().traits[type].fits || problem().decks[deck].exclusion(type) != Exclusion::none ||
        (problem().has_place_rules && !is_open_to(type, deck, wish))) {
        return std::nullopt;
    }
    return Finder(*this, type, deck, wish).run();
}

bool Stowage::is_open_to(std::uint32_t type, std::uint32_t deck, const Wish& wish) const {
    const Problem& all = problem();
    const std::uint32_t to = all.types[type].to;
    return !decks_[deck].is_closed && (decks_[deck].barred_ports[to] == 0 || wish.may_shift) &&
           (all.hoistable == 0 || (hoist_of(all.ship, all.decks[deck].index) & call_.ever_up(type)) == 0) &&
           all.passage_in(deck, port()).lets_through(type) && all.passage_out(deck, to).lets_through(type);
}

}  // namespace deckplan::ferry
