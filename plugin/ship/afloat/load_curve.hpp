// The girder loads of things that a search moves about, at a cost that does not depend on their length.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "ship/afloat/trim_table.hpp"
#include "ship/strength/girder.hpp"

namespace deckplan::ship {

/// An even load is a step up at its forward end and a step down at its aft end. Each step is noted at the
/// next station aft, and one pass from the bow then gives shear and moment, exact at every station.
class LoadCurve {
  public:
    /// The stations are at equal distances.
    explicit LoadCurve(std::span<const double> stations);

    void clear() { std::ranges::fill(steps_, Step{}); }

    /// A negative mass takes a load away again.
    void add(double x_aft, double x_fwd, double mass) {
        const double load = gravity * mass / (x_fwd - x_aft);
        add_step(x_fwd, load);
        add_step(x_aft, -load);
    }

    /// Valid until the next call.
    const GirderLoads& integrate();

    /// What `integrate` last gave, plus the table's loads. Valid until the next call.
    const GirderLoads& plus(const TrimTable::Reading& reading);

  private:
    /// What the steps in a bay add at its aft station.
    struct Step {
        double load = 0;    // kN/m
        double force = 0;   // kN
        double moment = 0;  // kN·m
    };

    void add_step(double x, double load) {
        const double along = std::max(0.0, x - aft_);
        const auto bay = static_cast<int>(std::min(along * bays_per_metre_, last_bay_));
        const double arm = along - bay * spacing_;
        Step& step = steps_[static_cast<std::size_t>(bay)];
        step.load += load;
        step.force += load * arm;
        step.moment += load * arm * arm / 2;
    }

    double aft_;
    double spacing_;
    double bays_per_metre_;
    double last_bay_;
    std::vector<Step> steps_;
    GirderLoads loads_;
    GirderLoads sum_;
};

/// The largest of abs(moved + the table's moment) over the stations, in vector instructions.
double peak_moment(const GirderLoads& moved, const TrimTable::Reading& reading);

namespace plain {
double peak_moment(const GirderLoads& moved, const TrimTable::Reading& reading,
                   std::size_t first_station = 0);
}

}  // namespace deckplan::ship
