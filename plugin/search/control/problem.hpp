// What a search needs to know of the thing that it optimises.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace deckplan::search {

/// How far a design is from feasible.
struct Violation {
    double amount = 0;       // summed over the constraints; zero exactly when the design is feasible
    std::int64_t count = 0;  // broken constraints

    void operator+=(const Violation& more) { *this = {amount + more.amount, count + more.count}; }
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

}  // namespace deckplan::search
