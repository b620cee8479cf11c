#include "ferry/loading/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "ferry/model/parking_rules.hpp"
#include "ship/ballast/least_ballast.hpp"

namespace deckplan::ferry {
namespace {

/// m of KG: a table is not wrong by so much about a criterion on the GZ curve.
constexpr double beyond_doubt = 0.02;

void apply(const VehicleMove& move, std::vector<Stay>& aboard) {
    if (move.boards) {
        aboard.push_back(move.stay);
    } else {
        std::erase_if(aboard, [&](const Stay& stay) { return stay.vehicle == move.stay.vehicle; });
    }
}

}  // namespace

Replay::Replay(const Problem& problem, const VoyageChoices& choices)
    : call_{&problem, problem.first_port, problem.possible(choices)},
      aboard_(parked_stays(problem)),
      ballasted_(problem.ship.chooses_ballast ? problem.ship.conditions : std::vector<ship::Condition>()) {
    for (const Stay& stay : aboard_) {
        cargo_ = stay.added_to(problem, cargo_);
    }
}

/// A vehicle that leaves is no longer among those on board.
bool Replay::has_way(const Stay& vehicle, bool boards) const {
    const Problem& all = problem();
    const std::uint32_t port = call_.port;
    const CarDeck& end = boards ? all.way_in(vehicle.deck, port) : all.way_out(vehicle.deck, port);
    const Passage& passage =
        boards ? all.passage_in(vehicle.deck, port) : all.passage_out(vehicle.deck, port);
    Obstacles others;
    others.boxes.reserve(aboard_.size());
    for (const Stay& other : aboard_) {
        const Box box = other.seen_by(all, vehicle.was_parked);
        if (std::ranges::any_of(passage.swaths,
                                [&](const Swath& swath) { return swath.is_barred_by(other.deck, box); })) {
            return false;
        }
        if (other.deck == vehicle.deck) {
            // A way out that grazes one vehicle may have another parked against its other side.
            others.add(end.to_frame(boards ? box : box.grown(-graze / 2)));
        }
    }
    const Hoists up = call_.choices.hoisted[boards ? port : port - 1];
    const Box own = end.to_frame(vehicle.seen_by(all, true));
    return passage.lets_through(vehicle.type) &&
           (vehicle.was_parked
                ? end.approach_between(end.access(vehicle.type, up).walls, own.length(), own.width())
                      .reaches(own, others.tail, others.boxes)
                : end.approach(vehicle.type, up).reaches(own, others.tail, others.boxes));
}

void Replay::check_and_apply(const VehicleMove& move) {
    const char* rule = nullptr;
    if (move.boards) {
        Stay stay = move.stay;
        rule = broken_parking_rule(call_, stay, aboard_);
        rule = rule != nullptr || has_way(stay, true) ? rule : "cannot reach its place";
        stay.facility = facility_for(problem(), stay, aboard_);
        aboard_.push_back(stay);
    } else {
        apply(move, aboard_);
        rule = has_way(move.stay, false) ? nullptr : "is blocked in";
    }
    cargo_ = move.stay.added_to(problem(), cargo_, move.boards ? 1 : -1);
    if (rule != nullptr) {
        throw std::logic_error(
            fmt::format(R"(a loading was made in which "{}" {}; this is a fault in deckplan)",
                        problem().types[move.stay.type].name, rule));
    }
}

std::vector<Standing> Replay::standing_after(std::span<const VehicleMove> moves) const {
    std::vector<Stay> aboard = aboard_;
    for (const VehicleMove& move : moves) {
        apply(move, aboard);
    }
    std::vector<Standing> standing(aboard.size());
    std::ranges::transform(aboard, standing.begin(),
                           [&](const Stay& stay) { return stay.standing(problem()); });
    return standing;
}

Floating Replay::screened(const ship::Ship& ship, const CargoJudge* judge,
                          std::span<const ship::Condition> conditions) const {
    Floating floating = float_with(ship, conditions, cargo_);
    if (!floating.within_limits || judge == nullptr) {
        return floating;
    }
    const auto standing = standing_after({});
    if (judge->curve_margin(standing, conditions) < beyond_doubt) {
        floating.within_limits =
            first_breach(ship, conditions, cargo_of(ship, problem().types, standing)).empty();
    } else if (ship.limits.on_strength()) {
        floating.within_limits =
            bending_with(ship, conditions, weights_of(ship, problem().types, standing)).within_limits;
    }
    return floating;
}

void Replay::set_ballast(Fills fills, PortLog* log) {
    if (std::ranges::equal(fills, ballasted_, {}, {}, &ship::Condition::fills)) {
        return;
    }
    ballasted_ = conditions_with(problem().ship, fills);
    if (log != nullptr) {
        log->ballast.push_back({log->moves.size(), std::move(fills)});
    }
}

/// So that the pumps run seldom, it takes the ballast of the latest coming move that also serves now.
Floating Replay::with_other_ballast(std::span<const VehicleMove> coming, PortLog& log) {
    const Problem& all = problem();
    Floating floating;
    const auto serves = [&](const Fills& fills) {
        floating = screened(all.ship_in_port(), all.port_judge.get(), conditions_with(all.ship, fills));
        if (floating.within_limits) {
            set_ballast(fills, &log);
        }
        return floating.within_limits;
    };
    Fills fills;
    for (std::size_t ahead = coming.size();; ahead = ahead * 2 / 3) {
        all.port_judge->judge(standing_after(coming.first(ahead)), &fills);
        if (serves(fills)) {
            return floating;
        }
        if (ahead == 0) {
            serves(all.port_judge->least_ballast(standing_after({})));
            return floating;
        }
    }
}

std::size_t Replay::make(std::span<const VehicleMove> moves, PortLog& log) {
    const Problem& all = problem();
    for (std::size_t k = 0; k < moves.size(); ++k) {
        check_and_apply(moves[k]);
        Floating floating;
        if (all.ship.hull) {
            floating = screened(all.ship_in_port(), all.port_judge.get(), conditions());
        }
        if (!floating.within_limits && all.ship.chooses_ballast) {
            floating = with_other_ballast(moves.subspan(k + 1), log);
        }
        if (!floating.within_limits) {
            return k;
        }
        log.moves.push_back({moves[k], floating});
    }
    return moves.size();
}

bool Replay::departs(PortLog* log) {
    const Problem& all = problem();
    const ship::Ship& ship = all.ship;
    if (!ship.hull) {
        return true;
    }
    const auto standing = standing_after({});
    const auto holds = [&](std::span<const ship::Condition> with) {
        if (log == nullptr && all.sea_judge) {
            return screened(ship, all.sea_judge.get(), with).within_limits;
        }
        return first_breach(ship, with, cargo_of(ship, all.types, standing)).empty() &&
               (!ship.chooses_ballast || float_with(ship, with, cargo_).within_limits);
    };
    if (ship.chooses_ballast) {
        Fills fills;
        all.sea_judge->judge(standing, &fills);
        if (!holds(conditions_with(ship, fills))) {
            fills = all.sea_judge->least_ballast(standing);
            if (!holds(conditions_with(ship, fills))) {
                return false;
            }
        }
        set_ballast(std::move(fills), log);
    } else if (!holds(conditions())) {
        return false;
    }
    if (log != nullptr) {
        log->departure = float_with(ship, conditions().first(1), cargo_);
        log->largest_moment =
            bending_with(ship, conditions().first(1), weights_of(ship, all.types, standing)).largest_moment;
        log->ballast_mass = ship::ballast_mass(ship, conditions()[0].fills);
    }
    return true;
}

}  // namespace deckplan::ferry
