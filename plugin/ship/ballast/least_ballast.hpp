// The least ballast that keeps every limit, with the verdict of the hull itself.
#pragma once

#include "ship/afloat/condition_table.hpp"
#include "ship/afloat/judgement.hpp"

namespace deckplan::ship {

/// If no ballast keeps all limits, the result breaks those that no ballast can keep and, as far as it can, no
/// others. `table` is that of the condition. The curves go as far as needed.
Judgement judge_with_least_ballast(
    const Ship& ship, const Condition& condition, const ConditionTable& table, const Cargo& cargo,
    const geometry::Poll& poll = [] {});

/// t in the ballast tanks.
double ballast_mass(const Ship& ship, std::span<const double> fills);

}  // namespace deckplan::ship
