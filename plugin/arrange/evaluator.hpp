// The quick calculation that steers a search: from tables, in vector instructions, with no allocation.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "arrange/rules.hpp"
#include "geometry/box_set.hpp"
#include "search/problem.hpp"
#include "ship/load_curve.hpp"

namespace deckplan::arrange {

/// Holds scratch memory, so each thread needs its own.
class Evaluator {
  public:
    explicit Evaluator(const Problem& problem);

    /// Scores only a layout whose items all stand well, and may stop once the violation passes `hopeless`.
    search::Violation evaluate(std::span<const Placement> layout, double hopeless, Scores& scores);

  private:
    void sort_by_deck(std::span<const Placement> layout);
    void score(std::span<const Placement> layout, Scores& scores, search::Violation& violation);

    const Problem& problem_;
    geometry::BoxSet boxes_;                // deck by deck
    std::vector<double> masses_;            // in the same order
    std::vector<std::uint32_t> deck_ends_;  // in `boxes_`
    std::vector<double> footprint_on_deck_;
    std::optional<ship::LoadCurve> curve_;
};

}  // namespace deckplan::arrange
