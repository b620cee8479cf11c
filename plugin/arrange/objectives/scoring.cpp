#include "arrange/objectives/scoring.hpp"

#include <algorithm>

namespace deckplan::arrange {
namespace {

ShipSize size_of(const Problem& problem) {
    const ship::Ship& ship = problem.ship;
    const double length = ship.hull ? ship.hull->length() : ship.deck_bounds().length();
    const double beam = ship.hull ? ship.hull->beam() : ship.deck_bounds().width();
    double depth = ship.depth;
    if (!ship.hull && !ship.decks.empty()) {
        double tallest = 0;
        for (const Item& item : problem.items) {
            tallest = std::max(tallest, item.solid_height());
        }
        depth = std::ranges::max_element(ship.decks, {}, &ship::Deck::z)->z + tallest;
    }
    return {length, beam, depth};
}

}  // namespace

ObjectiveInfo about(const Problem& problem, Objective objective) {
    const auto index = static_cast<std::size_t>(objective);
    if (index < own_objectives) {
        return objective_infos[index];
    }
    const HostTerm& term = problem.host_objectives.at(index - own_objectives);
    return {.objective = objective, .name = term.name, .unit = term.unit, .optional = true};
}

const char* lacking_for(Objective objective, const Problem& problem) {
    const char* lacking = nullptr;
    for_each_objective([&]<class One>(One) {
        if constexpr (requires { One::lacks(problem); }) {
            lacking = One::info.objective == objective ? One::lacks(problem) : lacking;
        }
    });
    return lacking;
}

Problem with_objectives(Problem problem, const Scores& given_worst) {
    const ShipSize size = size_of(problem);
    for_each_objective([&]<class One>(One) {
        const Objective objective = One::info.objective;
        if (!One::info.optional && lacking_for(objective, problem) == nullptr) {
            problem.objectives.push_back(objective);
        }
        const double value = given_worst[objective] > 0 ? given_worst[objective] : One::worst(problem, size);
        problem.worst[objective] = value > 0 && value < geometry::infinity ? value : 1;
    });
    return problem;
}

std::vector<Objective> stored_objectives(const Problem& problem, std::span<const Objective> optimised) {
    std::vector<Objective> all = problem.objectives;
    std::ranges::copy_if(optimised, std::back_inserter(all), [&](Objective one) {
        return one < Objective::host && about(problem, one).optional;
    });
    for (std::size_t k = 0; k < problem.host_objectives.size(); ++k) {
        all.push_back(host_objective(k));
    }
    return all;
}

OptionalObjectives::OptionalObjectives(const Problem& problem, std::span<const Objective> optimised) {
    for_each_objective([&]<class One>(One) {
        if constexpr (requires { One::prepare(problem); }) {
            if (std::ranges::count(optimised, One::info.objective) > 0) {
                chosen.emplace_back(One::info.objective, One::prepare(problem));
            }
        }
    });
    if (std::ranges::count(optimised, Objective::free_rectangle_loss) > 0) {
        free_rectangles.emplace(problem);
    }
}

void OptionalObjectives::score(std::span<const Placement> layout, Scores& scores) const {
    for (const auto& [objective, scorer] : chosen) {
        scores[objective] = scorer(layout);
    }
}

}  // namespace deckplan::arrange
