#include "arrange/screening.hpp"

#include <algorithm>

namespace deckplan::arrange {

using ship::Caution;

Screening::Screening(const Problem& problem, const Layout& layout) : problem_(problem) {
    constexpr std::size_t few_triangles = 200;
    if (!problem.ship.hull ||
        (problem.ship.hull->mesh().triangles.size() < few_triangles && !problem.ship.limits.is_code)) {
        return;
    }
    ship::LoadCurve& curve = curve_.emplace(problem.stations);
    for (std::size_t i = 0; i < layout.size(); ++i) {
        const geometry::Box box = problem.items[i].footprint(layout[i]);
        if (box.x0 < problem.stations.front() || box.x1 > problem.stations.back()) {
            curve_.reset();
            return;
        }
        curve.add(box.x0, box.x1, problem.items[i].mass);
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
    if (!curve_ || !loading.table || !loading.table->covers(total.lcg())) {
        return false;
    }
    const ship::TrimTable& table = *loading.table;
    const auto reading = table.at(total.lcg());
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
    if (!curve_ || !loading.table || !loading.table->covers(total.lcg())) {
        return std::nullopt;
    }
    curve_->integrate();
    const ship::GirderLoads& loads = curve_->plus(loading.table->at(total.lcg()));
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
