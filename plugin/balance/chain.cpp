#include "balance/chain.hpp"

#include <cmath>
#include <utility>

#include "balance/verify.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::balance {
namespace {

struct WalkSettings {
    int calls = 1500;           // of the energy in one relaxation, at most
    int calls_per_object = 10;  // and so many more for each object
    double hope = 3;            // a relaxation ends if so many times its last gain would not be enough
    double least_heat = 0.3;    // the temperature is the usual one times a draw from this
    double most_heat = 3;       // to this
    double heat_under_pressure = 0.015;  // the usual one, in the work of the pressure on one object
    double heat = 0.03;                  // likewise without pressure, in the energy of one object
    double near_lowest = 2;  // temperatures above the lowest energy, within which a layout is hardened
};
constexpr WalkSettings walk_settings;

constexpr double cleared = 1e-16;  // m²: an energy at which no overlap matters

}  // namespace

Chain::Chain(const Problem& problem, const Hops& hops, const std::function<bool()>& stop)
    : problem_(problem), hops_(hops), stop_(stop), energy_(problem) {}

double Chain::relax(Layout& layout, const Aim& aim, double limit) {
    constexpr int glance = 12;  // calls
    const int most_calls =
        walk_settings.calls + walk_settings.calls_per_object * static_cast<int>(problem_.objects.size());
    const double flat = aim.pressure * 1e-3;
    double earlier = infinity;
    return energy_.relax(layout, aim, [&](int calls, double value, double slope) {
        if (slope <= flat || (aim.pressure == 0 && (value < cleared || slope * slope < 1e-7 * value))) {
            return true;
        }
        if (calls % glance != 0) {
            return false;
        }
        const double gained = std::exchange(earlier, value) - value;
        return calls >= most_calls || value - walk_settings.hope * gained > limit || stop_();
    });
}

void Chain::harden(Layout layout) {
    Aim aim = aim_;
    // Under a pressure p the energy over p is less than the cost with no overlap, and nears it as p falls.
    for (double energy = present_energy_; aim.pressure > 1e-8;) {
        if (energy >= cost_to_beat_ * aim.pressure || stop_()) {
            return;
        }
        aim.pressure /= 10;
        energy = relax(layout, aim, cost_to_beat_ * aim.pressure);
        const double its_cost = cost(problem_, problem_.measure(layout), aim);
        if (energy - its_cost * aim.pressure > 30 * aim.pressure * aim.pressure + cleared &&
            aim.pressure < 1e-3 * aim_.pressure) {
            break;  // the overlaps do not go with the pressure
        }
    }
    aim.pressure = 0;
    if (relax(layout, aim, 1e-12) > 1e-12) {
        return;
    }
    Design design{layout, problem_.measure(layout)};
    if (cost(problem_, design.values, aim) < cost_to_beat_ && faults_of(problem_, layout, 1).empty()) {
        cost_to_beat_ = cost(problem_, design.values, aim) * (1 - 1e-9);
        found_ = std::move(design);
    }
}

void Chain::restart(const Layout* layout, const Aim& aim, search::Random& random) {
    aim_ = aim;
    present_ = layout != nullptr ? *layout : hops_.scatter(energy_, random);
    lowest_energy_ = present_energy_ = relax(present_, aim_, infinity);
    lowest_ = present_;
    // A fraction of the energy in the overlaps of one object.
    const auto count = static_cast<double>(problem_.objects.size());
    temperature_ = random.log_uniform(walk_settings.least_heat, walk_settings.most_heat) *
                   (aim_.pressure > 0
                        ? walk_settings.heat_under_pressure * aim_.pressure * problem_.unit / std::sqrt(count)
                        : walk_settings.heat * present_energy_ / count);
    is_fresh_ = true;
    idle_ = 0;
}

double Chain::step(search::Random& random, double limit) {
    ++idle_;
    candidate_ = present_;
    hops_.hop(candidate_, energy_, random);
    return candidate_energy_ = relax(candidate_, aim_, limit);
}

void Chain::keep() {
    const bool is_other = std::abs(candidate_energy_ - present_energy_) > 1e-3 * temperature_;
    std::swap(present_, candidate_);
    present_energy_ = candidate_energy_;
    const bool is_lowest = present_energy_ < lowest_energy_ - 1e-2 * temperature_;
    if (is_lowest) {
        lowest_energy_ = present_energy_;
        lowest_ = present_;
        idle_ = 0;
    }
    // Until there is a cost to beat, hardening is dear.
    if (is_lowest || (is_other && cost_to_beat_ < infinity &&
                      present_energy_ < lowest_energy_ + walk_settings.near_lowest * temperature_)) {
        harden(present_);
    }
}

std::optional<Design> Chain::walk(std::int64_t hops, double cost_to_beat, search::Random& random) {
    cost_to_beat_ = cost_to_beat * (1 - 1e-9);
    found_.reset();
    if (std::exchange(is_fresh_, false)) {
        harden(present_);
    }
    const double temperature = std::max(temperature_, 1e-30);
    const search::Cooling cooling{
        .steps = hops, .hot = temperature, .cold = temperature, .goal = cleared, .poll = 1};
    search::anneal(*this, present_energy_, cooling, random, stop_);
    return std::move(found_);
}

std::pair<Layout, double> Chain::nearest_miss() {
    Layout layout = lowest_;
    Aim aim{};
    const double energy = relax(layout, aim, infinity);
    for (const double weight : {1e-2, 1e-4, 1e-6, 0.0}) {
        aim.on_limits = weight;
        relax(layout, aim, infinity);
    }
    return {layout, energy};
}

}  // namespace deckplan::balance
