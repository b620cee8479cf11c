// The full calculation, on the hull itself and with no table. Every stored design passes through it.
#pragma once

#include <vector>

#include "arrange/rules/rule.hpp"
#include "search/control/problem.hpp"
#include "ship/afloat/judgement.hpp"

namespace deckplan::arrange {

struct Assessment {
    Scores scores;
    std::vector<Fault> faults;    // the ship's, and the first `most_listed` of items
    search::Violation violation;  // of all
    std::size_t most_listed = 0;
    bool has_host_terms = false;  // its objectives and constraints are among the above

    [[nodiscard]] bool feasible() const { return violation.count == 0; }
    void add(const Fault& fault);
};

class Screening;

/// With a `screening` of the layout, a table stands in for the hull wherever the verdict is beyond doubt.
/// That is for display only: no such assessment is stored as a design.
Assessment assess(const Problem& problem, const Layout& layout, std::size_t most_listed = 50,
                  Screening* screening = nullptr);

/// m² of items on each deck.
std::vector<double> footprint_on_decks(const Problem& problem, const Layout& layout);

/// Every limit of one condition of a ship with a hull; with the least ballast, if that is chosen. Its curves
/// are whole.
ship::Judgement judge_condition(
    const Problem& problem, const Layout& layout, std::size_t condition, const geometry::Poll& poll = [] {});

/// The condition's fixed weights, and the items.
std::vector<ship::Weight> weights_on_board(const Problem& problem, const Layout& layout,
                                           std::size_t condition);

}  // namespace deckplan::arrange
