// Applying the list of objectives.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "arrange/objectives/list.hpp"

namespace deckplan::arrange {

/// Calls `visit` with an empty value of each objective's type.
void for_each_objective(auto&& visit) {
    std::apply([&](auto... objectives) { (visit(objectives), ...); }, Objectives{});
}

inline constexpr auto objective_infos =
    std::apply([](auto... objectives) { return std::array{objectives.info...}; }, Objectives{});

static_assert(std::ranges::equal(objective_infos, std::span(every_objective).first(own_objectives), {},
                                 &ObjectiveInfo::objective),
              "the list of objectives must follow the enumeration");

/// The host's too.
ObjectiveInfo about(const Problem& problem, Objective objective);

/// What the problem would need for the objective; null if it has all.
const char* lacking_for(Objective objective, const Problem& problem);

/// Sets the problem's standard `objectives`, and its `worst` values. A zero in `given_worst` stands for the
/// default.
Problem with_objectives(Problem problem, const Scores& given_worst = {});

/// The standard ones, the optional ones of `optimised`, and then the host's.
std::vector<Objective> stored_objectives(const Problem& problem, std::span<const Objective> optimised = {});

/// Takes a condition into the scores, each of which is that of its worst condition.
inline void score_condition(const ConditionTotals& totals, bool is_first, Scores& scores) {
    for_each_objective([&]<class One>(One) {
        if constexpr (requires { One::in_condition(totals); }) {
            double& score = scores[One::info.objective];
            score = is_first ? One::in_condition(totals) : std::max(score, One::in_condition(totals));
        }
    });
}

inline void score_totals(const Problem& problem, const LayoutTotals& totals, Scores& scores) {
    for_each_objective([&]<class One>(One) {
        if constexpr (requires { One::of_totals(problem, totals); }) {
            scores[One::info.objective] = One::of_totals(problem, totals);
        }
    });
}

inline void score_layout(const Problem& problem, std::span<const Placement> layout, Scores& scores) {
    for_each_objective([&]<class One>(One) {
        if constexpr (requires { One::of_layout(problem, layout); }) {
            scores[One::info.objective] = One::of_layout(problem, layout);
        }
    });
}

/// Those of some objectives that need a calculation of their own.
class OptionalObjectives {
  public:
    OptionalObjectives(const Problem& problem, std::span<const Objective> optimised);

    void score(std::span<const Placement> layout, Scores& scores) const;

    std::vector<std::pair<Objective, LayoutScorer>> chosen;
    std::optional<FreeRectangles> free_rectangles;  // if their loss is chosen
};

}  // namespace deckplan::arrange
