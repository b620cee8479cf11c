// The full calculation, on the hull itself and with no table. Every stored design passes through it.
#pragma once

#include <functional>
#include <vector>

#include "arrange/rules.hpp"

namespace deckplan::arrange {

struct Assessment {
    Scores scores;
    std::vector<Fault> faults;    // the ship's, and the first `most_listed` of items
    search::Violation violation;  // of all
    std::size_t most_listed = 0;
    bool has_host_s_word = false;  // its objectives and constraints are among the above

    [[nodiscard]] bool feasible() const { return violation.count == 0; }
    void add(const Fault& fault);
};

class Screening;

/// With a `screening` of the layout, a table stands in for the hull wherever the verdict is beyond doubt.
/// That is for display only: no such assessment is stored as a design.
Assessment assess(const Problem& problem, const Layout& layout, std::size_t most_listed = 50,
                  Screening* screening = nullptr);

/// Reports each pair of the items `among` that overlap or lack their clearance.
void check_intersections(const Problem& problem, const Layout& layout, std::vector<std::size_t> among,
                         const std::function<void(const Fault&)>& report);

/// m² of items on each deck.
std::vector<double> footprint_on_decks(const Problem& problem, const Layout& layout);

/// The condition's fixed weights, and the items.
std::vector<ship::Weight> weights_on_board(const Problem& problem, const Layout& layout,
                                           std::size_t condition);

}  // namespace deckplan::arrange
