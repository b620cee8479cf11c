#include "arrange/annealing/aim.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::arrange {
namespace {

constexpr double knee_share = 0.95;  // of the worst value; beyond it the energy goes on as a straight line
constexpr double tie_breaker = 1e-5;
constexpr double cap_weight = 20;

/// With a mean weight of 1, so that temperatures and penalties keep their meaning.
Aim normalised(Aim aim, std::span<const Objective> optimised) {
    double mean = 0;
    for (const Objective objective : optimised) {
        mean += aim.weights[objective] / static_cast<double>(optimised.size());
    }
    for (const Objective objective : optimised) {
        aim.weights[objective] = std::max(aim.weights[objective] / mean, 10 * tie_breaker);
    }
    return aim;
}

}  // namespace

double Aim::energy(const Problem& problem, const Scores& scores) const {
    double sum = cap_weight * std::max(0.0, scores[Objective::deck_balance] - balance_cap);
    for (const Objective objective : every_objective) {
        const double weight = weights[objective];
        if (weight > 0 && scores[objective] != 0) {
            const double share = scores[objective] / problem.worst[objective];
            sum += weight * (std::max(0.0, share - knee_share) / (1 - knee_share) -
                             std::log(1 - std::min(share, knee_share)));
        }
    }
    return sum;
}

double Aim::slope(const Problem& problem, Objective objective, double value) const {
    const double worst = problem.worst[objective];
    return weights[objective] / (worst - std::min(value, knee_share * worst));
}

double Aim::on_positions() const {
    double most = 0;
    for (const Objective objective : every_objective) {
        if (objective != Objective::vcg && objective != Objective::deck_balance) {
            most = std::max(most, weights[objective]);
        }
    }
    return most;
}

Aim even_aim(const Problem& problem, std::span<const Objective> optimised) {
    Aim aim;
    for (const Objective objective : problem.objectives) {
        aim.weights[objective] = tie_breaker;
    }
    for (const Objective objective : optimised) {
        aim.weights[objective] = 1;
    }
    return aim;
}

Aim varied(Aim aim, std::span<const Objective> optimised, double spread, search::Random& random) {
    for (const Objective objective : optimised) {
        aim.weights[objective] *= std::exp(spread * random.normal());
    }
    return normalised(aim, optimised);
}

Aim extreme(Aim aim, std::span<const Objective> optimised, Objective favoured, search::Random& random) {
    aim.weights[favoured] *= random.log_uniform(5, 2000);
    return normalised(aim, optimised);
}

}  // namespace deckplan::arrange
