// A condition's limits as a search sees them: by the tables, with caution, and with the ballast that they ask
// for.
#pragma once

#include "ship/afloat/table_judge.hpp"
#include "ship/ballast/linear_programme.hpp"

namespace deckplan::ship {

/// The ballast of a typical layout, and how the margins change with it there. Moving items changes those
/// slopes little, so they serve for every layout.
struct BallastGuide {
    BallastGuide() = default;
    /// `typical` has girder loads.
    BallastGuide(const Ship& ship, const ConditionTable& table, const CargoSums& typical);

    std::vector<double> fills;
    std::vector<double> slopes;  // [findings, free tanks]
};

/// It refers to all that it is given, and serves one thread. What it finds depends on the cargo alone.
class QuickJudge {
  public:
    QuickJudge(const Ship& ship, const ConditionTable& table, const BallastGuide& guide);

    struct Verdict {
        double lack = 0;  // the sum of what the findings lack
        int failures = 0;
        double ballast = 0;  // t
    };

    /// With limits on strength, the cargo has its girder loads.
    Verdict judge(const CargoSums& cargo);

    /// Of the last call, as are the next three.
    [[nodiscard]] const Findings& findings() const { return judge_.findings(); }
    [[nodiscard]] const std::vector<double>& fills() const { return fills_; }  // of the table's free tanks
    [[nodiscard]] const State& state() const { return judge_.state(); }
    double largest_moment(const GirderLoads& cargo_loads) { return judge_.largest_moment(cargo_loads); }

  private:
    Verdict verdict_at_fills(const CargoSums& cargo);
    /// Moves the fills to where the guide's slopes say that the last findings hold. False if they stay.
    bool correct_fills();
    double solve_programme();

    TableJudge judge_;
    const BallastGuide* guide_;
    LinearProgramme programme_;
    // For each free tank:
    std::vector<double> costs_;
    std::vector<double> least_;
    std::vector<double> most_;
    std::vector<double> fills_;
    std::vector<double> next_;
    std::vector<double> best_;
};

}  // namespace deckplan::ship
