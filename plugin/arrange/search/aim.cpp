#include "arrange/search/aim.hpp"

#include <algorithm>
#include <cmath>
#include "arrange/objectives/scoring.hpp"

namespace deckplan::arrange {
namespace {

struct AimSettings {
    double knee_share = 0.95;   // of the worst value; beyond it the energy goes on as a straight line
    double tie_breaker = 1e-5;  // the weight of an objective that is not optimised
    double cap_weight = 20;     // energy for each unit of balance past its cap
    double least_favour = 5;    // a favoured objective's weight grows by a factor from this
    double most_favour = 2000;  // to this
};
constexpr AimSettings aim_settings;

/// With a mean weight of 1, so that temperatures and penalties keep their meaning.
Aim normalised(Aim aim, std::span<const Objective> optimised) {
    double mean = 0;
    for (const Objective objective : optimised) {
        mean += aim.weights[objective] / static_cast<double>(optimised.size());
    }
    for (const Objective objective : optimised) {
        aim.weights[objective] = std::max(aim.weights[objective] / mean, 10 * aim_settings.tie_breaker);
    }
    return aim;
}

}  // namespace

double Aim::energy(const Problem& problem, const Scores& scores) const {
    double sum = aim_settings.cap_weight * std::max(0.0, scores[Objective::deck_balance] - balance_cap);
    for (const Objective objective : every_objective) {
        const double weight = weights[objective];
        if (weight > 0 && scores[objective] != 0) {
            const double share = scores[objective] / problem.worst[objective];
            sum += weight * (std::max(0.0, share - aim_settings.knee_share) / (1 - aim_settings.knee_share) -
                             std::log(1 - std::min(share, aim_settings.knee_share)));
        }
    }
    return sum;
}

double Aim::slope(const Problem& problem, Objective objective, double value) const {
    const double worst = problem.worst[objective];
    return weights[objective] / (worst - std::min(value, aim_settings.knee_share * worst));
}

double Aim::slope_of_box(const Problem& problem, double area, double width) const {
    const double for_length = width > 0 ? slope(problem, Objective::used_length, area / width) / width : 0;
    return slope(problem, Objective::bounding_box, area) + for_length;
}

double Aim::on_positions() const {
    double most = 0;
    for (const Objective objective : every_objective) {
        const auto index = static_cast<std::size_t>(objective);
        if (index >= own_objectives || objective_infos[index].depends_on != DependsOn::decks) {
            most = std::max(most, weights[objective]);
        }
    }
    return most;
}

Aim even_aim(const Problem& problem, std::span<const Objective> optimised) {
    Aim aim;
    for (const Objective objective : problem.objectives) {
        aim.weights[objective] = aim_settings.tie_breaker;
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
    aim.weights[favoured] *= random.log_uniform(aim_settings.least_favour, aim_settings.most_favour);
    return normalised(aim, optimised);
}

}  // namespace deckplan::arrange
