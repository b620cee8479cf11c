#pragma once

#include <span>

namespace deckplan::search {

/// The defaults are pymoo's.
struct Variation {
    double crossover_probability = 0.9;  // per pair of parents; each gene then crosses with probability 1/2
    double crossover_index = 15;         // eta of simulated binary crossover
    double mutation_index = 20;          // eta of polynomial mutation
    double mutation_probability = 0.9;   // per child; each gene then mutates with min(1/2, 1 / genes)
};

/// The range of each gene. Its two ends may be equal.
struct Bounds {
    std::span<const double> lower;
    std::span<const double> upper;
};

}  // namespace deckplan::search
