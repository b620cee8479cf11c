#include "ferry/model/stowage.hpp"

#include <algorithm>

#include "ferry/model/parking_rules.hpp"
#include "ferry/model/unloading.hpp"

namespace deckplan::ferry {
namespace {

/// The lowest and the highest level of the skyline beside a box.
std::pair<double, double> levels_under(const Skyline& skyline, const Box& box) {
    std::pair levels{infinity, -infinity};
    for (const Stretch& stretch : skyline) {
        if (std::min(stretch.y1, box.y1) - std::max(stretch.y0, box.y0) > rounding) {
            levels = {std::min(levels.first, stretch.level), std::max(levels.second, stretch.level)};
        }
    }
    return levels;
}

}  // namespace

Stowage::Stowage(const PortCall& call) : call_(call), decks_(call.problem->decks.size()) {
    lay_out_decks();
}

Stowage::Stowage(const Problem& problem, const VoyageChoices& choices)
    : call_{&problem, problem.first_port, problem.possible(choices)}, decks_(problem.decks.size()) {
    stays_.add(call_, parked_stays(problem));
    for (const Stay& stay : stays_.all()) {
        worth_ += problem.traits[stay.type].worth;
    }
    lay_out_decks();
}

/// From the stays, at the start of a port's loading.
void Stowage::lay_out_decks() {
    for (std::size_t k = 0; k < decks_.size(); ++k) {
        DeckState& state = decks_[k];
        state.skyline = deck(k).profile;
        state.tail = deck(k).bounds.x0;
        state.separate.clear();
        state.cut_off.clear();
        state.islands.clear();
        state.pockets.clear();
    }
    std::vector<Stay> farthest_first(stays_.all().begin(), stays_.all().end());
    std::ranges::stable_sort(farthest_first, {},
                             [&](const Stay& stay) { return deck(stay.deck).to_frame(stay.bay).x0; });
    cargoes_.assign(problem().legs() - port(), {});
    for (const Stay& stay : farthest_first) {
        // On a deck with one end, the room ahead of a vehicle was given up when it was parked.
        const bool may_have_room = stay.was_parked || problem().ship.decks[deck(stay.deck).index].exit;
        const Box bay = deck(stay.deck).to_frame(stay.bay);
        add_to_deck(stay, may_have_room && bay.x0 - levels_under(decks_[stay.deck].skyline, bay).second >
                                               problem().mean_length / 2);
        add_to_cargoes(stay);
    }
    for (std::size_t k = 0; k < decks_.size(); ++k) {
        find_openings(decks_[k].skyline, deck(k).narrowest, decks_[k].openings);
    }
    spare_mass_ = 0;
    accepted_ = {};
    restrict_space();
}

void Stowage::add_to_deck(const Stay& stay, bool is_island) {
    DeckState& state = decks_[stay.deck];
    const Box bay = deck(stay.deck).to_frame(stay.bay);
    if (is_island) {
        const Box ahead{deck(stay.deck).bounds.x0, bay.y0, bay.x0, bay.y1};
        const Box near{bay.x0 - problem().mean_length / 2, bay.y0, bay.x0, bay.y1};
        if (std::ranges::none_of(state.islands,
                                 [&](const Box& other) { return other.meets(near.grown(-graze)); })) {
            state.pockets.push_back(ahead);
        }
        state.islands.push_back(bay);
    } else {
        raise(state.skyline, bay, deck(stay.deck).narrowest, scratch_, [](const Box&) {});
        state.skyline.swap(scratch_);
        scratch_.clear();
    }
    state.tail = std::max(state.tail, bay.x1);
    if (problem().traits[stay.type].separate) {
        state.separate.push_back({stay.type, bay});
    }
}

void Stowage::add_to_cargoes(const Stay& stay) {
    for (std::uint32_t leg = port(); problem().cargo_table && leg < problem().types[stay.type].to; ++leg) {
        cargoes_[leg - port()] = stay.added_to(problem(), cargoes_[leg - port()]);
    }
}

void Stowage::restrict_space() {
    if (!problem().has_place_rules) {
        return;
    }
    const std::size_t later_ports = problem().legs() - port();
    for (std::size_t k = 0; k < decks_.size(); ++k) {
        DeckState& state = decks_[k];
        geometry::FreeSpace space({&deck(k).bounds, 1}, deck(k).narrowest);
        for (const Box& island : state.islands) {
            space.occupy(island);
        }
        state.allowed.assign(later_ports > 1 ? later_ports + 1 : 1, space);
        state.is_closed = false;
        state.frontiers.clear();
        state.knows_beside_ramps.reset();
        state.barred_ports.reset();
    }
    for (const Stay& stay : stays_.all()) {
        restrict_space(stay);
    }
}

void Stowage::restrict_space(const Stay& stay) {
    const Problem& all = problem();
    for (std::uint32_t to = port() + 1; to <= all.legs(); ++to) {
        if (to > stay.until) {
            for (const Swath& swath : stays_.way_of(stay)) {
                forbid(swath.deck, to - port(), deck(swath.deck).to_frame(swath.box));
            }
        } else if (to < stay.until) {
            const CarDeck& out = all.way_out(stay.deck, to);
            Box shadow = out.to_frame(stay.bay);
            shadow.x0 = out.bounds.x0;
            forbid(stay.deck, to - port(), deck(stay.deck).to_frame(out.to_ship(shadow)));
        }
    }
    const auto bars = [&](const Passage& passage) {
        return std::ranges::any_of(
            passage.swaths, [&](const Swath& swath) { return swath.is_barred_by(stay.deck, stay.bay); });
    };
    for (std::size_t k = 0; all.has_internal_ramps && k < decks_.size(); ++k) {
        if (!decks_[k].is_closed && bars(all.passage_in(k, port()))) {
            decks_[k].is_closed = true;
            for (DeckState& state : decks_) {
                state.frontiers.clear();
                state.knows_beside_ramps.reset();
            }
        }
        for (std::uint32_t to = port() + 1; to < stay.until; ++to) {
            decks_[k].barred_ports[to] = decks_[k].barred_ports[to] || bars(all.passage_out(k, to));
        }
    }
}

/// What lies ahead of the skyline is of no account, and is treated so as to make few rectangles.
void Stowage::forbid(std::uint32_t deck, std::size_t trip, Box box) {
    const double level = levels_under(decks_[deck].skyline, box).first;
    if (level < box.x1 - rounding) {
        box.x0 = level >= box.x0 ? -infinity : box.x0;
        decks_[deck].allowed[trip].occupy(box);
        decks_[deck].knows_beside_ramps.reset();
    }
}

Box Stowage::separated(std::uint32_t type, std::uint32_t deck, Box bay) const {
    for (bool moved = true; std::exchange(moved, false);) {
        for (const Separate& other : decks_[deck].separate) {
            const geometry::Point apart = problem().bay_separation(type, other.type);
            const Box kept{other.bay.x0 - apart.x, other.bay.y0 - apart.y, other.bay.x1 + apart.x,
                           other.bay.y1 + apart.y};
            if (apart.x >= 0 && kept.grown(-rounding).meets(bay)) {
                bay = {kept.x1, bay.y0, kept.x1 + problem().traits[type].length, bay.y1};
                moved = true;
            }
        }
    }
    return bay;
}

bool Stowage::floats(std::uint32_t type, std::uint32_t deck, const Box& bay) const {
    const Problem& all = problem();
    if (!all.cargo_table) {
        return true;
    }
    const Stay stay = stay_of(0, type, deck, bay);
    bool holds = all.table_allows(stay.added_to(all, cargoes_[0]), all.loading_limits);
    for (std::uint32_t leg = port(); holds && stays_sailable_ && leg < all.types[type].to; ++leg) {
        holds = all.table_allows(stay.added_to(all, cargo(leg)), all.ship.limits);
    }
    return holds;
}

std::vector<Standing> Stowage::standing() const {
    std::vector<Standing> vehicles;
    vehicles.reserve(stays_.all().size() + 1);
    for (const Stay& stay : stays_.all()) {
        vehicles.push_back(stay.standing(problem()));
    }
    return vehicles;
}

bool Stowage::admits(std::uint32_t type, std::uint32_t deck, const Box& bay) const {
    if (problem().port_judge && problem().types[type].mass > spare_mass_) {
        auto vehicles = standing();
        vehicles.push_back(stay_of(0, type, deck, bay).standing(problem()));
        const CargoJudge::Verdict verdict = problem().port_judge->judge(vehicles);
        if (!verdict.holds) {
            has_refused_ = true;
            return false;
        }
        accepted_ = {type, deck, bay, verdict.spare_mass};
    }
    return true;
}

void Stowage::park(std::uint32_t vehicle, std::uint32_t type, std::uint32_t deck, const Box& bay) {
    worth_ += problem().traits[type].worth;
    place(stay_of(vehicle, type, deck, bay));
}

void Stowage::place(Stay stay) {
    const Problem& all = problem();
    DeckState& state = decks_[stay.deck];
    add_to_deck(stay, false);
    find_openings(state.skyline, deck(stay.deck).narrowest, state.openings);
    add_to_cargoes(stay);
    if (!all.has_place_rules && !all.port_judge && !all.sea_judge) {
        return;
    }
    const bool was_judged = accepted_.type == stay.type && accepted_.deck == stay.deck &&
                            accepted_.bay == deck(stay.deck).to_frame(stay.bay);
    spare_mass_ = was_judged ? accepted_.spare_mass : spare_mass_ - all.types[stay.type].mass;
    accepted_ = {};
    stay.facility = facility_for(all, stay, stays_.all());
    if (stays_.add(call_, {&stay, 1})) {
        restrict_space();
    } else if (all.has_place_rules) {
        restrict_space(stays_.all().back());
    }
}

bool Stowage::may_sail() const {
    return std::ranges::all_of(cargoes_, [&](const ship::MassProperties& cargo) {
        return problem().table_allows(cargo, problem().ship.limits);
    });
}

bool Stowage::may_leave_port() const {
    return stays_.all().empty() ||
           (may_sail() && (!problem().sea_judge || problem().sea_judge->judge(standing()).holds));
}

bool Stowage::can_finish() const {
    if (!may_sail() || !may_leave_port()) {
        return false;
    }
    if (!problem().plans_unloading || !may_be_unable_to_finish()) {
        return true;
    }
    for (Stowage rest = *this; !rest.stays_.all().empty();) {
        if (!rest.sail_on() || !rest.may_leave_port()) {
            return false;
        }
    }
    return true;
}

/// On the side that is less heavy, and on its own deck if that has room.
bool Stowage::park_again(const Stay& shifted, std::vector<VehicleMove>* moves) {
    const Side side = cargoes_[0].moment_y > 0 ? Side::starboard : Side::port;
    const auto count = static_cast<std::uint32_t>(decks_.size());
    for (const Wish& wish : {Wish{.side = side, .keeps_ramps_clear = problem().has_internal_ramps},
                             Wish{.side = side, .may_shift = true}}) {
        for (std::uint32_t tried = 0; tried < count; ++tried) {
            const std::uint32_t index = (shifted.deck + tried) % count;
            if (const auto bay = find(shifted.type, index, wish)) {
                place(stay_of(shifted.vehicle, shifted.type, index, *bay));
                if (moves != nullptr) {
                    moves->push_back({stays_.all().back()});
                }
                return true;
            }
        }
    }
    return false;
}

bool Stowage::sail_on(std::vector<VehicleMove>* moves) {
    const Problem& all = problem();
    const std::uint32_t next = port() + 1;
    if (moves != nullptr || may_be_unable_to_finish()) {
        const auto order = order_of_leaving(all, stays_, next);
        if (!order) {
            return false;
        }
        for (std::size_t k = 0; moves != nullptr && k < order->size(); ++k) {
            moves->push_back({stays_.all()[(*order)[k]], false});
        }
    }
    std::vector<Stay> shifted;
    std::ranges::copy_if(stays_.all(), std::back_inserter(shifted), [&](const Stay& stay) {
        return stay.until == next && all.types[stay.type].to > next;
    });
    stays_.remove_those_leaving_at(next);
    call_.port = next;
    stays_sailable_ = false;
    if (next == all.legs()) {
        cargoes_.clear();
        return true;
    }
    lay_out_decks();
    std::ranges::stable_sort(shifted, {}, [&](const Stay& stay) {
        const Traits& traits = all.traits[stay.type];
        return std::tuple(all.turn_of(stay.deck, next, all.types[stay.type].to), -traits.length,
                          -traits.width);
    });
    return std::ranges::all_of(shifted, [&](const Stay& stay) { return park_again(stay, moves); });
}

}  // namespace deckplan::ferry
