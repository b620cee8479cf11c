// One direction in which to search the front, as a single energy.
#pragma once

#include <span>

#include "arrange/model/problem.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

struct Aim {
    Scores weights;
    double balance_cap = geometry::infinity;  // reaches the parts of a front that no weights favour

    /// −Σ weight·log(1 − score / worst). With equal weights, the least energy is the most hypervolume.
    [[nodiscard]] double energy(const Problem& problem, const Scores& scores) const;

    /// The energy of one more unit of the objective, from `value`.
    [[nodiscard]] double slope(const Problem& problem, Objective objective, double value) const;

    /// Likewise of one more m² of a box around the items, which has this area and keeps its width.
    [[nodiscard]] double slope_of_box(const Problem& problem, double area, double width) const;

    /// The largest weight of an objective that depends on more than the decks.
    [[nodiscard]] double on_positions() const;
};

/// The other standard objectives get so little weight that they only break ties.
Aim even_aim(const Problem& problem, std::span<const Objective> optimised);

/// Each weight changes by a factor whose logarithm has the standard deviation `spread`.
Aim varied(Aim aim, std::span<const Objective> optimised, double spread, search::Random& random);

/// Almost all weight is on one objective.
Aim extreme(Aim aim, std::span<const Objective> optimised, Objective favoured, search::Random& random);

}  // namespace deckplan::arrange
