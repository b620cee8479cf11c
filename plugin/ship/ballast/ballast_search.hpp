// The least ballast that keeps every limit, by the tables.
//
// A slack tank has a free surface that an empty or a full one has not, so the search branches on those three
// states. In each branch the limits are nearly linear in the fills, and a few linear programmes settle them.
#pragma once

#include "ship/afloat/table_judge.hpp"
#include "ship/ballast/linear_programme.hpp"

namespace deckplan::ship {

/// Each free tank's mass, as a share of that of all.
std::vector<double> ballast_costs(const ConditionTable& table);

/// What a metre of broken limits costs, against 1 for all the ballast.
inline constexpr double price_of_a_breach = 1e5;

/// It refers to the judge and the cargo.
class BallastSearch {
  public:
    struct Found {
        std::vector<double> fills;
        double cost = geometry::infinity;  // of the ballast, its slack tanks and its breaches
        double lack = 0;                   // of the findings, by their weights
    };

    BallastSearch(TableJudge& judge, const CargoSums& cargo);

    /// The best that it finds in a bounded number of branches, or near `known` fills.
    Found search(std::vector<double> known = {});
    /// Near `fills`, with the same tanks empty, full and slack.
    Found settle(std::vector<double> fills);

    /// With their offsets. The liquids of `frozen` tanks do not run.
    std::vector<double> margins_at(std::span<const double> fills, std::span<const std::uint8_t> frozen);
    /// How the margins `here` change with each fill, as [findings, tanks].
    std::vector<double> slopes_at(std::vector<double> fills, std::span<const std::uint8_t> frozen,
                                  std::span<const double> here);

    // For each finding:
    std::vector<double> offsets;  // added to its margin
    std::vector<double> weights;  // of what it lacks

  private:
    struct Branch {
        std::vector<double> least;
        std::vector<double> most;
        std::vector<std::uint8_t> frozen;  // where it is not yet decided

        void decide(std::size_t tank, double fill);
    };

    [[nodiscard]] Branch undecided() const;
    Found solve(const Branch& branch, std::vector<double> fills);
    void explore(const Branch& branch, const Found& relaxed);

    TableJudge& judge_;
    const CargoSums& cargo_;
    std::vector<double> costs_;
    LinearProgramme programme_;
    Found best_;
    int branches_left_ = 0;
};

}  // namespace deckplan::ship
