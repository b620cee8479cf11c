// Layouts as genes for NSGA-II: the x of every item, then their y, their rotations and their decks.
#pragma once

#include <span>
#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "arrange/objectives/scoring.hpp"
#include "search/control/matrix.hpp"
#include "search/control/problem.hpp"
#include "search/control/random.hpp"

namespace deckplan::arrange {

class PositionProblem {
  public:
    /// With `decks_fixed` there are no deck genes, and each design has one of the assignments of `start`.
    /// If those differ, a last gene says which.
    PositionProblem(const EmptyShip& empty_ship, std::span<const Layout> start, bool decks_fixed,
                    std::span<const Objective> optimised, search::Random random);

    // The evaluators refer to this object.
    PositionProblem(const PositionProblem&) = delete;
    PositionProblem& operator=(const PositionProblem&) = delete;

    [[nodiscard]] const search::Problem& search_problem() const { return search_problem_; }
    [[nodiscard]] const search::Matrix& start_genes() const { return start_genes_; }

    void decode(std::span<const double> genes, Layout& layout) const;

  private:
    void set_bounds();
    void encode(std::span<const Layout> start, std::span<const std::size_t> assignment_of,
                search::Random& random);

    const EmptyShip& empty_ship_;
    OptionalObjectives optional_;
    std::vector<Objective> columns_;
    std::vector<Assignment> assignments_;                         // empty when the decks are free
    std::vector<std::pair<std::size_t, double>> kept_rotations_;  // of the items that may not turn
    std::vector<std::size_t> with_own_angles_;  // the items whose gene is more than 0 or 90 degrees
    search::Problem search_problem_;
    search::Matrix start_genes_;
};

}  // namespace deckplan::arrange
