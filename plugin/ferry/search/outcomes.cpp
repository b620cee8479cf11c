#include "ferry/search/outcomes.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "ferry/model/parking_rules.hpp"

namespace deckplan::ferry {
namespace {

/// Why the vehicle at the front of a lane is not loaded.
Fate fate_of_front(const Stowage& stowage, std::uint32_t type) {
    const Problem& problem = stowage.problem();
    const auto has_place = [&](const Wish& wish) {
        for (std::uint32_t deck = 0; deck < problem.decks.size(); ++deck) {
            if (stowage.find(type, deck, wish)) {
                return true;
            }
        }
        return false;
    };
    if (problem.cargo_table && !has_place({}) && has_place({.heed = Heed::nothing})) {
        return Fate::ship_limits;
    }
    const bool has_later_ports = stowage.port() + 1 < problem.legs();
    return has_later_ports && has_place({.heed = Heed::nothing, .may_shift = true}) ? Fate::other_ports
                                                                                    : Fate::no_room;
}

void resize_floating(FloatingArrays& arrays, std::size_t size) {
    for (auto* array : {&arrays.heel, &arrays.trim, &arrays.gm}) {
        array->resize(size, std::numeric_limits<double>::quiet_NaN());
    }
}

void set_floating(FloatingArrays& arrays, std::size_t at, const Floating& floating) {
    if (!arrays.heel.empty()) {
        arrays.heel[at] = floating.heel;
        arrays.trim[at] = floating.trim;
        arrays.gm[at] = floating.gm;
    }
}

}  // namespace

void Outcomes::resize(const Problem& problem, std::size_t count, bool has_packing) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    scenarios = count;
    vehicles = problem.booked;
    const std::size_t size = count * vehicles;
    for (auto* array : {&type, &lane, &order, &deck}) {
        array->resize(size, -1);
    }
    leave_order.resize(problem.plans_unloading ? size : 0, -1);
    fate.resize(size);
    x.resize(size, none);
    y.resize(size, none);
    resize_floating(boarding, problem.ship.hull ? size : 0);
    resize_floating(leaving, problem.ship.hull ? leave_order.size() : 0);
    legs.resize(count * (problem.legs() - problem.first_port));
    ports.resize(legs.size() + count);
    for (auto* array : {&utilisation, &revenue, &carried, &lane_changes}) {
        array->resize(count);
    }
    feedable.resize(has_packing ? count : 0);
    is_stuck.resize(count);
    shifts.resize(count);
    fillings.resize(count);
}

Recorder::Recorder(const Stowage& start, const Scenario& scenario, std::size_t row, Outcomes& outcomes)
    : problem_(start.problem()),
      choices_(start.call().choices),
      scenario_(scenario),
      row_(row),
      first_(row * outcomes.vehicles),
      outcomes_(outcomes) {
    outcomes.shifts[row].clear();
    outcomes.fillings[row].clear();
    for (std::size_t k = 0; k < outcomes.vehicles; ++k) {
        outcomes.type[first_ + k] = static_cast<std::int32_t>(scenario.types[k]);
        outcomes.lane[first_ + k] = k < problem_.parked.size() ? on_board : not_come;
        outcomes.order[first_ + k] = -1;
        set_fate(k, Fate::no_show);
    }
    for (const Stay& stay : parked_stays(problem_)) {
        put_on_board(stay);
    }
}

void Recorder::add_queues(const Queues& queues, const Boarding& state) {
    for (std::size_t k = problem_.parked.size(); k < scenario_.came; ++k) {
        if (problem_.types[scenario_.types[k]].from == state.stowage().port()) {
            outcomes_.lane[first_ + k] = queues.lane_of[k];
            // One that has left its lane had a place, so only the ship's limits can keep it ashore.
            set_fate(k, !problem_.traits[scenario_.types[k]].fits ? Fate::never_fits
                        : queues.lane_of[k] < 0                   ? Fate::turned_away
                                                                  : Fate::ship_limits);
        }
    }
    for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
        const auto queue = state.queue(lane);
        for (const Waiting& waiting : queue) {
            set_fate(waiting.arrival,
                     &waiting == queue.data() ? fate_of_front(state.stowage(), waiting.type) : Fate::stuck);
        }
    }
}

void Recorder::put_on_board(const Stay& stay) {
    const std::size_t at = first_ + stay.vehicle;
    const Standing place = stay.standing(problem_);
    set_fate(stay.vehicle, Fate::loaded);
    outcomes_.order[at] = boarded_++;
    outcomes_.deck[at] = static_cast<std::int32_t>(place.deck);
    outcomes_.x[at] = place.centre.x;
    outcomes_.y[at] = place.centre.y;
}

void Recorder::add_move(std::uint32_t port, const PortLog::Entry& entry) {
    const Stay& stay = entry.move.stay;
    const VehicleType& type = problem_.types[stay.type];
    const std::size_t at = first_ + stay.vehicle;
    auto& shifts = outcomes_.shifts[row_];
    if (entry.move.boards && type.from == port) {
        put_on_board(stay);
        set_floating(outcomes_.boarding, at, entry.floating);
    } else if (entry.move.boards) {
        Shift& shift = *std::find_if(shifts.rbegin(), shifts.rend(),
                                     [&](const Shift& one) { return one.vehicle == stay.vehicle; });
        shift.order = boarded_++;
        shift.place = stay.standing(problem_);
    } else if (type.to == port) {
        outcomes_.leave_order[at] = left_++;
        set_floating(outcomes_.leaving, at, entry.floating);
    } else {
        shifts.push_back({port, stay.vehicle, left_++});
    }
}

double Recorder::turnaround(std::uint32_t port, const PortLog& log, double lane_changes) const {
    const MoveTimes times = problem_.times.value_or(MoveTimes{});
    const auto on_ramps = [&](const Stay& stay, bool boards) {
        const Passage& passage =
            boards ? problem_.passage_in(stay.deck, port) : problem_.passage_out(stay.deck, port);
        return passage.swaths.empty() ? 0 : times.internal_ramp;
    };
    double seconds = times.berth + lane_changes * times.lane_change;
    for (const auto& [move, floating] : log.moves) {
        seconds += (move.boards ? times.board : times.leave) + on_ramps(move.stay, move.boards);
    }
    if (port > problem_.first_port && port < problem_.legs()) {
        seconds += times.hoist *
                   std::popcount(static_cast<Hoists>(choices_.hoisted[port] ^ choices_.hoisted[port - 1]));
    }
    return seconds;
}

void Recorder::add_port(std::uint32_t port, const PortLog& log) {
    const std::size_t legs = problem_.legs() - problem_.first_port;
    const std::size_t call = port - problem_.first_port;
    double lane_changes = 0;
    std::int32_t last_lane = no_lane;
    for (const PortLog::Entry& entry : log.moves) {
        add_move(port, entry);
        if (entry.move.boards && problem_.types[entry.move.stay.type].from == port) {
            const std::int32_t lane = outcomes_.lane[first_ + entry.move.stay.vehicle];
            lane_changes += last_lane != no_lane && lane != last_lane ? 1 : 0;
            last_lane = lane;
        }
    }
    outcomes_.ports[row_ * (legs + 1) + call] = {lane_changes, turnaround(port, log, lane_changes)};
    if (call < legs) {
        outcomes_.legs[row_ * legs + call] = {0, log.departure, log.largest_moment, log.ballast_mass};
    }
    for (const auto& [move, fills] : log.ballast) {
        for (std::size_t condition = 0; condition < fills.size(); ++condition) {
            for (std::size_t tank = 0; tank < fills[condition].size(); ++tank) {
                if (problem_.ship.tanks[tank].is_ballast) {
                    outcomes_.fillings[row_].push_back({port, move, condition, tank, fills[condition][tank]});
                }
            }
        }
    }
    if (row_ == 0) {
        outcomes_.first_voyage.resize(call);
        outcomes_.first_voyage.push_back(log);
    }
}

void Recorder::finish() {
    const std::size_t legs = problem_.legs() - problem_.first_port;
    std::vector<double> areas(legs);
    double carried = 0;
    double came = 0;
    double revenue = 0;
    for (std::size_t k = 0; k < outcomes_.vehicles; ++k) {
        const VehicleType& type = problem_.types[scenario_.types[k]];
        const bool loaded = outcomes_.order[first_ + k] >= 0;
        for (std::uint32_t leg = std::max(type.from, problem_.first_port); loaded && leg < type.to; ++leg) {
            areas[leg - problem_.first_port] += type.area();
        }
        carried += loaded ? type.area() : 0;
        came += k < scenario_.came ? type.area() : 0;
        revenue += type.fare - (loaded || k >= scenario_.came ? 0 : type.forfeit);
    }
    outcomes_.utilisation[row_] = outcomes_.lane_changes[row_] = 0;
    for (std::size_t leg = 0; leg < legs; ++leg) {
        outcomes_.legs[row_ * legs + leg].utilisation = areas[leg] / problem_.deck_area;
        outcomes_.utilisation[row_] += areas[leg] / problem_.deck_area / static_cast<double>(legs);
        outcomes_.lane_changes[row_] += outcomes_.ports[row_ * (legs + 1) + leg].lane_changes;
    }
    outcomes_.carried[row_] = came > 0 ? carried / came : 1;
    outcomes_.revenue[row_] = revenue;
}

}  // namespace deckplan::ferry
