// The small linear programme of ballast. A search solves one for most layouts that it tries, so it keeps its
// memory from one to the next.
#pragma once

#include <span>
#include <vector>

namespace deckplan::ship {

/// Minimises costs·x + the sum of weight × what each row lacks, for x within its bounds. So it always has a
/// solution, which keeps all rows if that can be done and the weights are large.
class LinearProgramme {
  public:
    /// The costs are above zero. It refers to all three until it has been solved.
    void start(std::span<const double> costs, std::span<const double> least, std::span<const double> most);

    /// Asks for slopes·x ≥ bound.
    void add_row(std::span<const double> slopes, double bound, double weight);

    /// Sets `x`, and returns the least value.
    double solve(std::span<double> x);

  private:
    /// Row `costs_.size()` of the tableau has the gains, and its last column the values.
    double& cell(std::size_t row, std::size_t column) { return tableau_[row * width_ + column]; }
    void set_up();
    /// False at the optimum.
    bool improve(bool in_order);
    void flip(std::size_t column);
    void pivot(std::size_t row, std::size_t column);

    std::span<const double> costs_;
    std::span<const double> least_;
    std::span<const double> most_;
    std::vector<double> rows_;     // the slopes and then the bound of each, with x counted from its least
    std::vector<double> weights_;  // and then infinity, for the other columns
    std::vector<double> tableau_;
    std::vector<std::size_t> basis_;
    std::size_t width_ = 0;
};

}  // namespace deckplan::ship
