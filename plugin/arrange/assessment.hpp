// The full calculation, on the hull itself and with no table. Every stored design passes through it.
#pragma once

#include <functional>
#include <vector>

#include "arrange/rules.hpp"

namespace deckplan::arrange {

struct Assessment {
    Scores scores;
    std::vector<Fault> faults;    // the first thousand
    search::Violation violation;  // of all

    [[nodiscard]] bool feasible() const { return violation.count == 0; }
    void add(const Fault& fault);
};

Assessment assess(const Problem& problem, const Layout& layout);

/// Reports each pair of the items `among` that overlap or lack their clearance.
void check_intersections(const Problem& problem, const Layout& layout, std::vector<std::size_t> among,
                         const std::function<void(const Fault&)>& report);

/// m² of items on each deck.
std::vector<double> footprint_on_decks(const Problem& problem, const Layout& layout);

/// The items as loads on the ship.
std::vector<ship::Weight> weights_of(const Problem& problem, const Layout& layout);

}  // namespace deckplan::arrange
