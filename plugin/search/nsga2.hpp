// Constrained NSGA-II (Deb, Pratap, Agarwal and Meyarivan 2002) over bounded real genes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "search/budget.hpp"
#include "search/matrix.hpp"
#include "search/monitor.hpp"

namespace deckplan::search {

/// How far a design is from feasible.
struct Violation {
    double amount = 0;       // summed over the constraints; zero exactly when the design is feasible
    std::int64_t count = 0;  // broken constraints
};

/// Evaluates designs on one thread, and so may keep scratch memory.
class Evaluator {
  public:
    virtual ~Evaluator() = default;

    /// Need write `objectives` only for a feasible design, as no other is ranked by them. May stop as
    /// soon as the violation passes `hopeless`: such a design is worse than all that it competes with.
    virtual Violation evaluate(std::span<const double> genes, double hopeless,
                               std::span<double> objectives) = 0;
};

/// A minimisation problem.
struct Problem {
    std::vector<double> lower;  // per gene; may equal its upper bound
    std::vector<double> upper;
    std::size_t objectives = 0;          // how many an evaluator writes
    std::vector<std::size_t> optimised;  // those of them that decide dominance
    /// Worst values of the leading objectives. The history's hypervolume is over these, each divided
    /// by its worst value, against (1, ..., 1). Empty turns the tracking off.
    std::vector<double> reference;
    std::function<std::unique_ptr<Evaluator>()> make_evaluator;  // called from any thread
};

/// The defaults are pymoo's. A gene mutates with probability 1 / genes.
struct Variation {
    double crossover_probability = 0.9;  // per pair of parents; each gene then crosses with probability 1/2
    double crossover_index = 15;         // eta of simulated binary crossover
    double mutation_index = 20;          // eta of polynomial mutation
};

/// All that a search needs to go on exactly as if it had never stopped.
struct Nsga2State {
    Matrix genes;                 // [designs, genes]
    std::vector<Record> history;  // one record a generation, from 0; empty before the search starts
};

struct Nsga2Options {
    std::uint64_t seed = 0;
    Budget budget;  // not empty
    Variation variation;
    /// Asked after each generation; on true, `checkpoint` gets the state.
    std::function<bool()> checkpoint_due = [] { return false; };
    std::function<void(const Nsga2State&)> checkpoint;
};

/// Evolves `start`, keeping its number of designs, in the caller's TBB arena. The result does not depend
/// on the number of threads. On cancellation it returns the last whole generation.
Nsga2State nsga2(const Problem& problem, Nsga2State start, const Nsga2Options& options,
                 const Monitor& monitor);

}  // namespace deckplan::search
