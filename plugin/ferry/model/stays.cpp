#include "ferry/model/stays.hpp"

#include <algorithm>
#include <optional>

namespace deckplan::ferry {
namespace {

/// From the bay straight out over the end of the deck, in its frame.
Box straight_way(const CarDeck& end, const Box& bay) {
    return {bay.x0, bay.y0, end.bounds.x1 + bay.length(), bay.y1};
}

}  // namespace

bool Stays::meets_way(const Problem& problem, const Stay& other, const Stay& of) const {
    const Box box = other.seen_by(problem, of.was_parked);
    return std::ranges::any_of(way_of(of),
                               [&](const Swath& swath) { return swath.is_barred_by(other.deck, box); });
}

Obstacles Stays::obstacles(const CarDeck& end, std::uint32_t deck, std::uint32_t port) const {
    Obstacles staying;
    for (const Stay& stay : stays_) {
        if (stay.deck == deck && stay.until > port) {
            staying.add(end.to_frame(stay.bay));
        }
    }
    return staying;
}

int Stays::shifts_for(const Problem& problem, const Stay& stay) const {
    const std::uint32_t to = problem.types[stay.type].to;
    const CarDeck& out = problem.way_out(stay.deck, to);
    const Swath ahead{stay.deck, out.to_ship(straight_way(out, out.to_frame(stay.bay)))};
    bool is_shifted = false;
    int others = 0;
    for (const Stay& other : stays_) {
        is_shifted = is_shifted || (other.until < to && is_in_way(problem, stay, other));
        others += other.until > to && ahead.is_barred_by(other.deck, other.bay) ? 1 : 0;
    }
    return others + (is_shifted ? 1 : 0);
}

std::uint32_t Stays::last_port_in_place(const PortCall& call, const Stay& stay) const {
    const CarDeck& in = call.problem->way_in(stay.deck, call.port);
    const Box own = in.to_frame(stay.bay);
    const Swath ahead{stay.deck, in.to_ship({in.bounds.x0, own.y0, own.x0, own.y1})};
    std::uint32_t port = stay.until;
    for (const Stay& other : stays_) {
        if (other.until < port &&
            (is_in_way(*call.problem, stay, other) ||
             (call.choices.closes_up[other.until] && ahead.is_barred_by(other.deck, other.bay)))) {
            port = other.until;
        }
    }
    return port;
}

void Stays::leave_at(const Problem& problem, Stay& stay, std::uint32_t port) {
    if (port < stay.until) {
        shifts_ += stay.until == problem.types[stay.type].to ? 1 : 0;
        stay.until = port;
        is_simple_ = false;
    }
}

void Stays::find_way(const PortCall& call, Stay& stay) {
    const Problem& problem = *call.problem;
    const VehicleType& type = problem.types[stay.type];
    const CarDeck& out = problem.way_out(stay.deck, stay.until);
    const Hoists up = call.always_up(stay.type);
    std::optional<Approach> without_gaps;
    const Approach& approach = stay.was_parked
                                   ? without_gaps.emplace(out.approach_between(
                                         out.access(stay.type, up).walls, type.length, type.width))
                                   : out.approach(stay.type, up);
    const Box own = out.to_frame(stay.seen_by(problem, true));
    const Swath straight{stay.deck, out.to_ship(straight_way(out, own))};
    const auto bars = [&](const Stay& other) {
        return other.until > stay.until &&
               straight.is_barred_by(other.deck, other.seen_by(problem, stay.was_parked));
    };
    stay.first_swath = stay.end_swath = static_cast<std::uint32_t>(swaths_.size());
    if (((!stay.was_parked && out.access(stay.type, up).open) || approach.is_in_line(own)) &&
        std::ranges::none_of(stays_, bars)) {
        swaths_.push_back(straight);
    } else {
        std::vector<Box> way;
        const auto passes = [&](const auto& counts) {
            Obstacles others;
            for (const Stay& other : stays_) {
                if (other.deck == stay.deck && &other != &stay && counts(other)) {
                    others.add(out.to_frame(other.seen_by(problem, stay.was_parked)));
                }
            }
            return approach.add_way(own, others.tail, others.boxes, way);
        };
        // The way that it came by passes everyone. Another must pass those that stay longer, or else they are
        // shifted.
        is_simple_ = false;
        if (!(out.end == stay.came_by && passes([](const Stay&) { return true; })) &&
            !passes([&](const Stay& other) { return other.until > stay.until; }) &&
            !passes([](const Stay&) { return false; })) {
            return;
        }
        for (const Box& box : way) {
            swaths_.push_back({stay.deck, out.to_ship(box)});
        }
    }
    const Passage& passage = problem.passage_out(stay.deck, stay.until);
    if (passage.lets_through(stay.type)) {
        swaths_.insert(swaths_.end(), passage.swaths.begin(), passage.swaths.end());
        stay.end_swath = static_cast<std::uint32_t>(swaths_.size());
    }
    stay.way_bounds = {};
    for (const Swath& swath : way_of(stay)) {
        stay.way_bounds = stay.way_bounds.joined(swath.box.grown(-graze));
    }
}

/// Shifts all that would stay in the way of a vehicle, and all in theirs. True if there are any.
bool Stays::clear_way(const PortCall& call, std::size_t index) {
    bool has_shifted = false;
    for (std::vector waiting{index}; !waiting.empty();) {
        const Stay& leaving = stays_[waiting.back()];
        waiting.pop_back();
        for (std::size_t k = 0; k < stays_.size(); ++k) {
            if (Stay& other = stays_[k];
                other.until > leaving.until && is_in_way(*call.problem, other, leaving)) {
                leave_at(*call.problem, other, leaving.until);
                find_way(call, other);
                waiting.push_back(k);
                has_shifted = true;
            }
        }
    }
    return has_shifted;
}

bool Stays::add(const PortCall& call, std::span<const Stay> added) {
    const Problem& problem = *call.problem;
    const std::size_t first = stays_.size();
    for (Stay stay : added) {
        stay.until = problem.types[stay.type].to;
        stay.first_swath = stay.end_swath = 0;
        if (problem.shift_cost && !stay.was_parked) {
            leave_at(problem, stay, last_port_in_place(call, stay));
        }
        is_simple_ &= !stay.was_parked;
        stays_.push_back(stay);
    }
    for (std::size_t k = first; problem.plans_unloading && k < stays_.size(); ++k) {
        find_way(call, stays_[k]);
    }
    bool has_shifted = false;
    for (std::size_t k = first; problem.shift_cost && k < stays_.size(); ++k) {
        has_shifted |= clear_way(call, k);
    }
    return has_shifted;
}

void Stays::remove_those_leaving_at(std::uint32_t port) {
    std::erase_if(stays_, [&](const Stay& stay) { return stay.until == port; });
    std::vector<Swath> kept;
    for (Stay& stay : stays_) {
        const auto way = way_of(stay);
        stay.first_swath = static_cast<std::uint32_t>(kept.size());
        kept.insert(kept.end(), way.begin(), way.end());
        stay.end_swath = static_cast<std::uint32_t>(kept.size());
    }
    swaths_ = std::move(kept);
    is_simple_ |= stays_.empty();
}

}  // namespace deckplan::ferry
