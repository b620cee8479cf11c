#include "arrange/evaluation/screening.hpp"

#include <algorithm>
#include "arrange/model/mass_along.hpp"

namespace deckplan::arrange {

using ship::Caution;

Screening::Screening(const Problem& problem, const Layout& layout) : problem_(problem) {
    constexpr std::size_t few_triangles = 200;
    if (!problem.ship.hull || problem.judged_in_full || problem.masses_vary ||
        (problem.ship.hull->mesh().triangles.size() < few_triangles && !problem.ship.limits.is_code)) {
        return;
    }
    ship::LoadCurve& curve = curve_.emplace(problem.stations);
    std::vector<ship::Weight> weights;
    for (std::size_t i = 0; i < layout.size(); ++i) {
        add_as_weights(problem.items[i], problem.items[i].mass, layout[i], 0, weights);
    }
    for (const ship::Weight& weight : weights) {
        const auto [aft, fwd] = weight.extent();
        if (aft < problem.stations.front() || fwd > problem.stations.back()) {
            curve_.reset();
            return;
        }
        // The curve takes even loads, so a trapezoid goes in as eight steps, which have its moment.
        const double length = std::max(fwd - aft, 1e-4);
        const double skew = fwd - aft < length ? 0 : 12 * ((weight.lcg - aft) / length - 0.5);
        const int steps = std::abs(skew) < 1e-6 ? 1 : 8;
        for (int k = 0; k < steps; ++k) {
            const double middle = (k + 0.5) / steps - 0.5;
            curve.add(aft + length * k / steps, aft + length * (k + 1) / steps,
                      weight.mass / steps * (1 + skew * middle * 64 / 63));
        }
    }
}

template <class Check>
bool Screening::report_unless_in_doubt(Check check, const ship::BreachReport& report) {
    int in_doubt = 0;
    check(Caution::strict, [&](const ship::Breach&) { ++in_doubt; });
    check(Caution::lenient, [&](const ship::Breach&) { --in_doubt; });
    if (in_doubt == 0) {
        check(Caution::none, report);
        was_used_ = true;
    }
    return in_doubt == 0;
}

bool Screening::check_afloat(const Loading& loading, const ship::MassProperties& total,
                             const std::function<const ship::Loaded&()>& on_the_hull,
                             const ship::BreachReport& report) {
    // The angle at which an opening dips has corners between the table's rows.
    if (!curve_ || !loading.table || !problem_.ship.openings.empty()) {
        return false;
    }
    const ship::TrimTable& table = *loading.table;
    const auto reading = table.at(total);
    if (!ship::TrimTable::covers(reading)) {
        return false;
    }
    const auto check = [&](Caution caution, const ship::BreachReport& to) {
        table.check_stability(problem_.ship.limits, reading, total.fluid_vcg(), total.tcg(), to, caution);
        ship::check_trim(problem_.ship.limits, problem_.ship.depth, reading.attitude, caution, to);
    };
    if (report_unless_in_doubt(check, report)) {
        return true;
    }

    // The IS Code's curve to 90° is nearly all of the hull's work, and the doubt is mostly about another
    // limit.
    const auto check_is_code = [&](Caution caution, const ship::BreachReport& to) {
        check(caution, [&](const ship::Breach& breach) {
            if (breach.limit == ship::Limit::is_code) {
                to(breach);
            }
        });
    };
    std::vector<ship::Breach> breaches;
    const ship::BreachReport keep = [&](const ship::Breach& breach) { breaches.push_back(breach); };
    if (!problem_.ship.limits.is_code || !report_unless_in_doubt(check_is_code, keep)) {
        return false;
    }
    ship::Limits others = problem_.ship.limits;
    others.is_code = false;
    on_the_hull().check_afloat(others, keep);
    std::ranges::stable_sort(breaches, {}, &ship::Breach::limit);
    std::ranges::for_each(breaches, report);
    return true;
}

std::optional<double> Screening::check_girder(const Loading& loading, const ship::MassProperties& total,
                                              const ship::BreachReport& report) {
    if (!curve_ || !loading.table) {
        return std::nullopt;
    }
    const auto reading = loading.table->at(total);
    if (!ship::TrimTable::covers(reading)) {
        return std::nullopt;
    }
    curve_->integrate();
    const ship::GirderLoads& loads = curve_->plus(reading);
    const auto check = [&](Caution caution, const ship::BreachReport& to) {
        if (problem_.permissible) {
            problem_.permissible->check(loads, caution, to);
        }
    };
    return report_unless_in_doubt(check, report)
               ? std::optional(ship::largest_moment(loads, problem_.stations))
               : std::nullopt;
}

}  // namespace deckplan::arrange
