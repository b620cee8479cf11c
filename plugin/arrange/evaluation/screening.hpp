// A ship's limits by its tables, for a layout that is so far from each limit that the hull would agree.
#pragma once

#include <functional>
#include <optional>

#include "arrange/model/problem.hpp"
#include "ship/afloat/load_curve.hpp"
#include "ship/afloat/loading.hpp"

namespace deckplan::arrange {

class Screening {
  public:
    Screening(const Problem& problem, const Layout& layout);

    // These stand in for those of ship::Loaded. In doubt they report nothing, and give false or none.
    // The first turns to the hull for a doubt that needs no whole GZ curve.
    bool check_afloat(const Loading& loading, const ship::MassProperties& total,
                      const std::function<const ship::Loaded&()>& on_the_hull,
                      const ship::BreachReport& report);
    std::optional<double> check_girder(const Loading& loading, const ship::MassProperties& total,
                                       const ship::BreachReport& report);

    [[nodiscard]] bool was_used() const { return was_used_; }

  private:
    template <class Check>
    bool report_unless_in_doubt(Check check, const ship::BreachReport& report);

    const Problem& problem_;
    std::optional<ship::LoadCurve> curve_;  // none where the hull itself is quick enough, or must be used
    bool was_used_ = false;
};

}  // namespace deckplan::arrange
