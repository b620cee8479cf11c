// The limits of a ship that is judged in full, for a layout that a search changes item by item.
#pragma once

#include <vector>

#include "arrange/evaluation/mass_sums.hpp"
#include "arrange/objectives/objective.hpp"
#include "search/control/problem.hpp"

namespace deckplan::arrange {

class FullLimits {
  public:
    /// The problem has its tables.
    explicit FullLimits(const Problem& problem);

    void clear();
    void place(std::size_t index, const Placement& at);
    void take_off(std::size_t index);

    /// Adds what the condition breaks to `violation`. `loads` are those of `sums`; they are null only if
    /// there are no limits on strength, and no largest moment is wanted.
    ConditionTotals judge(std::size_t condition, const MassSums& sums, const ship::GirderLoads* loads,
                          search::Violation& violation);

  private:
    /// An item's part in the side view.
    struct Seen {
        geometry::Box side;
        double roof_moment = 0;
        bool is_exposed = false;
    };

    const ship::Exposure& exposure_in(std::size_t condition);

    const Problem& problem_;
    std::vector<ship::QuickJudge> judges_;   // for each condition
    std::vector<Seen> seen_;                 // for each item, if windage counts
    std::vector<ship::Exposure> exposures_;  // for each condition, or one for all
    std::vector<bool> is_known_;             // of those
    std::vector<std::uint32_t> secured_items_;
    std::vector<Placement> places_;  // of all items, but kept only for those
    std::vector<ship::Secured> secured_;
    std::vector<geometry::Box> boxes_;
    ship::ExposureTable::Scratch scratch_;
};

}  // namespace deckplan::arrange
