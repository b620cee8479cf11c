// Simulated annealing over any state that can undo its last step.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>

#include "search/control/random.hpp"

namespace deckplan::search {

struct Cooling {
    std::int64_t steps = 0;
    double hot = 1;  // the temperature falls geometrically to `cold`
    double cold = 1;
    double goal = -std::numeric_limits<double>::infinity();  // an energy that ends the walk at once
    std::int64_t poll = 64;                                  // steps between asking whether to stop
};

/// How one kind of step has fared.
struct MoveCount {
    std::int64_t tried = 0;
    std::int64_t possible = 0;  // it led to a state that could be judged
    std::int64_t kept = 0;

    void operator+=(const MoveCount& more) {
        *this = {tried + more.tried, possible + more.possible, kept + more.kept};
    }
};

struct Annealed {
    double energy;  // the least met
    MoveCount steps;
};

/// The Metropolis rule: a step from `energy` is kept unless it leads above this.
inline double acceptance_threshold(double energy, double temperature, Random& random) {
    return energy - temperature * std::log(1 - random.uniform());
}

/// Minimises from a state of the given `energy`. A walk has
///   double step(Random&, double limit)  changes the state and returns its energy; anything above `limit`,
///                                       such as infinity, will be undone
///   void keep(), void undo()            settle that step
///   void remember()                     the state is the best so far
template <class Walk>
Annealed anneal(Walk& walk, double energy, const Cooling& cooling, Random& random,
                const std::function<bool()>& stop) {
    const double decay = std::pow(cooling.cold / cooling.hot, 1 / static_cast<double>(cooling.steps + 1));
    double temperature = cooling.hot;
    Annealed best{energy};
    std::int64_t until_poll = cooling.poll;
    walk.remember();
    for (; best.steps.tried < cooling.steps && best.energy > cooling.goal; ++best.steps.tried) {
        if (--until_poll == 0) {
            until_poll = cooling.poll;
            if (stop()) {
                break;
            }
        }
        temperature *= decay;
        const double limit = acceptance_threshold(energy, temperature, random);
        const double next = walk.step(random, limit);
        best.steps.possible += next < std::numeric_limits<double>::infinity() ? 1 : 0;
        if (!(next <= limit)) {
            walk.undo();
            continue;
        }
        walk.keep();
        ++best.steps.kept;
        energy = next;
        if (energy < best.energy) {
            best.energy = energy;
            walk.remember();
        }
    }
    return best;
}

}  // namespace deckplan::search
