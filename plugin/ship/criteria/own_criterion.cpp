#include "ship/criteria/own_criterion.hpp"

#include <algorithm>

#include "ship/criteria/residual_levers.hpp"

namespace deckplan::ship {
namespace {

/// In the order of the measures.
constexpr std::array<Requirement, measure_names.size()> own_requirements{{
    {"criterion", "m·rad", "the area of the criterion", Bound::least, 7, 4e-3},
    {"criterion", "m", "the largest lever of the criterion", Bound::least, 2, 4e-3},
    {"criterion", "degrees", "the angle of the largest lever of the criterion", Bound::least, 0.05, 0.025},
    {"criterion", "degrees", "the heel of the criterion", Bound::most, 1, 1e-3},
    {"criterion", "degrees", "the range of the criterion", Bound::least, 0.02, 6e-3},
}};

}  // namespace

void judge_own_criterion(const OwnCriterion& criterion, const Floated& intact, Findings& findings) {
    using Measure = OwnCriterion::Measure;
    const Requirement& asked = own_requirements[static_cast<std::size_t>(criterion.measure)];
    for (const Side side : both_sides) {
        const ResidualLevers levers(
            intact, side, {criterion.lever + criterion.moment / intact.total.mass, criterion.cosine});
        if (criterion.measure == Measure::heel) {
            add_angle_of_rest(asked, levers, criterion.bound, findings, criterion.name);
            continue;
        }
        const double rest = levers.rest();
        const double from = criterion.from.value_or(rest);
        const double to = std::min(criterion.to, intact.to(side).flooding_angle);
        double value = 0;
        if (criterion.measure == Measure::area) {
            value = levers.area(from, std::min(to, levers.end_of_range(rest)));
        } else if (criterion.measure == Measure::range) {
            value = levers.end_of_range(rest) - rest;
        } else if (from <= to) {
            const ResidualLevers::Point peak = levers.largest(from, to);
            value = criterion.measure == Measure::lever ? peak.lever : peak.angle;
        }
        findings.add(asked, value, criterion.bound, criterion.name);
    }
}

}  // namespace deckplan::ship
