// Objectives and constraints that the host works out, for a batch of layouts at a time.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/description.hpp"
#include "search/control/matrix.hpp"

namespace deckplan::arrange {

/// A row for each layout: the host's objectives, and then its constraints, which are broken above zero.
/// It is called by one thread at a time.
using ScoreLayouts = std::function<search::Matrix(std::span<const Layout* const>)>;

/// The parameter `host`.
Field host_field();
void read_host_terms(const Tree& host, Problem& problem);

/// Takes one such row into an assessment.
void take_host_row(const Problem& problem, std::span<const double> row, Assessment& assessment);

/// Asks the host about those designs that it has not yet seen.
void add_host_terms(const Problem& problem, const ScoreLayouts& score, std::span<Design* const> designs);

/// The same for a whole outcome. A front that was chosen without the host is chosen again.
void add_host_terms(const Problem& problem, const ScoreLayouts& score, std::span<const Objective> optimised,
                    Outcome& outcome);

}  // namespace deckplan::arrange
