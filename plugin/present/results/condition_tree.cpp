#include "present/results/condition_tree.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "present/results/criteria_tree.hpp"
#include "present/results/per_design.hpp"
#include "ship/afloat/loading.hpp"
#include "ship/criteria/wave_loads.hpp"

namespace deckplan::present {
namespace {

using namespace ship;

constexpr std::size_t even_station_count = 201;
constexpr std::size_t bay_count = 100;
constexpr double last_angle = 90;

struct Report {
    MassProperties total;
    Flotation upright;
    Attitude attitude;
    double gm = 0;
    GirderLoads loads;
    HeelCurve starboard;
    HeelCurve port;
    Side side = Side::starboard;  // of the list; the worse one, if the ship is upright
    std::vector<double> criteria;
    std::vector<double> weight;  // t/m, in each bay
    std::vector<double> buoyancy;

    [[nodiscard]] const HeelCurve& curve() const { return side == Side::port ? port : starboard; }
};

/// The least share of its requirement that a criterion of the curve reaches.
double weakest_share(const CriterionValues& values) {
    double share = geometry::infinity;
    for (std::size_t k = 0; k + 1 < values.size(); ++k) {
        share = std::min(share, values[k] / is_code_criteria[k].required);
    }
    return share;
}

/// All designs share their stations. For one design these have every corner of its curves too.
std::vector<double> stations_for(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                                 std::size_t condition) {
    auto stations = even_stations(problem.stations.front(), problem.stations.back(), even_station_count);
    for (const Envelope& envelope : problem.ship.limits.strength) {
        for (const geometry::Point& corner : envelope.points) {
            stations.push_back(corner.x);
        }
    }
    if (designs.size() == 1) {
        return with_breaks(stations, weights_on_board(problem, designs[0].layout, condition));
    }
    return with_breaks(stations, problem.ship.conditions[condition].weights);
}

Report report_of(const Ship& ship, const Judgement& judged, std::span<const double> stations) {
    const Floated& intact = judged.state.intact();
    const auto loads_at = [&](std::span<const double> places) {
        return closed_girder_loads(*ship.hull, judged.upright, judged.weights, places);
    };
    const auto curve_to = [&](Side side) {
        return HeelCurve{intact.to(side).gz, intact.to(side).flooding_angle};
    };
    const MassProperties& total = intact.total;
    Report report{total,
                  judged.upright,
                  attitude_of(ship, judged.upright),
                  intact.gm(),
                  loads_at(stations),
                  curve_to(Side::starboard),
                  curve_to(Side::port),
                  side_of_list(judged.upright, {total.lcg(), total.tcg(), total.vcg()})};
    const CriterionValues to_starboard = is_code_values(Loaded::levers_of(report.starboard), report.gm);
    const CriterionValues to_port = is_code_values(Loaded::levers_of(report.port), report.gm);
    if (std::abs(report.port.gz[0]) < 1e-6 && weakest_share(to_port) < weakest_share(to_starboard) - 1e-3) {
        report.side = Side::port;
    }
    const CriterionValues values = worse_of(to_starboard, to_port);
    report.criteria.assign(values.begin(), values.end());
    // The slope of the shear is the weight less the buoyancy.
    const auto ends = even_stations(stations.front(), stations.back(), bay_count + 1);
    const auto net = loads_at(ends).shear;
    const auto lift = girder_loads(*ship.hull, judged.upright.water, {}, ends).shear;
    for (std::size_t k = 0; k < bay_count; ++k) {
        const double per_tonne = gravity * (ends[k + 1] - ends[k]);
        report.buoyancy.push_back((lift[k] - lift[k + 1]) / per_tonne);
        report.weight.push_back((net[k + 1] - net[k]) / per_tonne + report.buoyancy.back());
    }
    return report;
}

Tree is_code_tree(std::span<const Report> reports) {
    const auto named = [](Array array) {
        array.units.clear();
        for (const Criterion& criterion : is_code_criteria) {
            array.columns.emplace_back(criterion.name);
            array.units.emplace_back(criterion.unit);
        }
        return array;
    };
    std::vector<double> required(is_code_criteria.size());
    std::ranges::transform(is_code_criteria, required.begin(), &Criterion::required);
    const auto margins = [&](const Report& report) {
        auto margin = report.criteria;
        std::ranges::transform(margin, required, margin.begin(), std::minus());
        return margin;
    };
    return Tree::map({{"value", named(per_design(reports, "", [](const Report& r) { return r.criteria; }))},
                      {"margin", named(per_design(reports, "", margins))},
                      {"required", named(axis(required, ""))}});
}

void add_permissible(const Limits& limits, std::span<const double> stations, Tree& tree) {
    for (std::size_t way = 0; way < overloads; ++way) {
        const auto add = [&](const std::string& name, const Envelope& envelope) {
            std::vector<double> values(stations.size());
            std::ranges::transform(stations, values.begin(),
                                   [&](double x) { return overload_signs[way] * envelope.at(x); });
            tree.set(name, axis(std::move(values), way < sagging ? "kN" : "kN·m"));
        };
        if (limits.strength[way].binds()) {
            add(overload_names[way], limits.strength[way]);
        }
        if (const auto& wave = limits.service.wave) {
            add(std::string("wave_") + overload_names[way], wave_load(*wave, static_cast<Overload>(way)));
        }
    }
}

}  // namespace

Tree condition_tree(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                    std::size_t condition, const geometry::Poll& poll, bool always_with_limits) {
    const auto stations =
        problem.ship.hull ? stations_for(problem, designs, condition) : std::vector<double>();
    std::vector<Report> reports(designs.size());
    std::vector<Judgement> judged(designs.size());
    tbb::parallel_for(std::size_t{0}, designs.size(), [&](std::size_t k) {
        poll();
        if (problem.ship.hull) {
            judged[k] = judge_condition(problem, designs[k].layout, condition, poll);
            reports[k] = report_of(problem.ship, judged[k], stations);
        } else {
            reports[k] = {sum_of(weights_on_board(problem, designs[k].layout, condition))};
        }
    });

    Tree tree = Tree::map();
    const auto add = [&](const char* name, const char* unit, auto get) {
        tree.set(name, per_design(reports, unit, get));
    };
    add("displacement", "t", [](const Report& r) { return r.total.mass; });
    add("lcg", "m", [](const Report& r) { return r.total.lcg(); });
    add("tcg", "m", [](const Report& r) { return r.total.tcg(); });
    add("vcg", "m", [](const Report& r) { return r.total.vcg(); });
    add("free_surface_correction", "m", [](const Report& r) { return r.total.free_surface / r.total.mass; });
    if (!problem.ship.hull) {
        return tree;
    }
    add("volume", "m³", [](const Report& r) { return r.upright.immersion.volume; });
    add("waterplane_area", "m²", [](const Report& r) { return r.upright.immersion.waterplane_area; });
    add("lcb", "m", [](const Report& r) { return r.upright.lcb(); });
    add("lcf", "m", [](const Report& r) { return r.upright.immersion.flotation.x; });
    add("kb", "m", [](const Report& r) { return r.upright.kb(); });
    add("km", "m", [](const Report& r) { return r.attitude.km; });
    add("gm", "m", [](const Report& r) { return r.gm; });
    add("draught_aft", "m", [](const Report& r) { return r.attitude.draught_aft; });
    add("draught_fwd", "m", [](const Report& r) { return r.attitude.draught_fwd; });
    add("trim", "m", [](const Report& r) { return r.attitude.draught_fwd - r.attitude.draught_aft; });
    add("heel", "degrees", [](const Report& r) {
        return (r.side == Side::port ? -1 : 1) * Loaded::levers_of(r.curve()).angle_of_rest();
    });
    tree.set("x", axis(stations, "m"));
    add("shear", "kN", [](const Report& r) { return r.loads.shear; });
    add("moment", "kN·m", [](const Report& r) { return r.loads.moment; });
    const double half_bay = (stations.back() - stations.front()) / (2 * bay_count);
    tree.set("bay_x",
             axis(even_stations(stations.front() + half_bay, stations.back() - half_bay, bay_count), "m"));
    add("weight", "t/m", [](const Report& r) { return r.weight; });
    add("buoyancy", "t/m", [](const Report& r) { return r.buoyancy; });
    add_permissible(problem.ship.limits, stations, tree);
    tree.set("angle", axis(even_stations(0, last_angle, reports[0].port.gz.size()), "degrees"));
    add("gz", "m", [](const Report& r) { return r.curve().gz; });
    add("gz_starboard", "m", [](const Report& r) { return r.starboard.gz; });
    add("gz_port", "m", [](const Report& r) { return r.port.gz; });
    add("flooding_angle", "degrees",
        [](const Report& r) { return std::min(r.starboard.flooding_angle, r.port.flooding_angle); });
    tree.set("criteria", is_code_tree(reports));
    if (problem.judged_in_full || problem.ship.limits.service.wave || always_with_limits) {
        tree.set("limits", limits_tree(judged));
    }
    add_criteria(problem.ship, judged, tree);
    return tree;
}

std::vector<std::string> condition_in_words(const Tree& condition, const std::string& name,
                                            bool asks_is_code) {
    const auto first = [&](const char* key) { return condition[key].array().numbers()[0]; };
    std::vector<std::string> lines{
        name.empty() ? "Loading condition" : fmt::format(R"(Condition "{}")", name),
        fmt::format("  displacement {:.1f} t; LCG {:.3f}, TCG {:.3f}, VCG {:.3f} m", first("displacement"),
                    first("lcg"), first("tcg"), first("vcg"))};
    if (condition.find("gm") == nullptr) {
        return lines;
    }
    lines.push_back(fmt::format("  draught {:.3f} m aft and {:.3f} m forward; heel {:.2f}° to {}",
                                first("draught_aft"), first("draught_fwd"), std::abs(first("heel")),
                                first("heel") < 0 ? "port" : "starboard"));
    lines.push_back(fmt::format("  KB {:.3f}, KM {:.3f}, free-surface correction {:.3f}, GM {:.3f} m",
                                first("kb"), first("km"), first("free_surface_correction"), first("gm")));
    const auto x = condition["x"].array().numbers();
    for (const char* key : {"shear", "moment"}) {
        const auto values = condition[key].array().numbers();
        const auto row = std::span(values).first(x.size());
        const auto peak = std::ranges::max_element(row, {}, [](double value) { return std::abs(value); });
        lines.push_back(fmt::format("  largest {} {:.0f} {} at x = {:.1f} m", key, *peak,
                                    condition[key].array().units[0],
                                    x[static_cast<std::size_t>(peak - row.begin())]));
    }
    if (first("flooding_angle") < last_angle) {
        lines.push_back(
            fmt::format("  the GZ curve ends at the flooding angle of {:.1f}°", first("flooding_angle")));
    }
    lines.push_back(fmt::format("  {:24}{:>9}{:>10}{:>9}", "IS Code 2008", "value", "required", "margin"));
    const auto values = condition["criteria"]["value"].array().numbers();
    for (std::size_t k = 0; k < is_code_criteria.size(); ++k) {
        const Criterion& criterion = is_code_criteria[k];
        lines.push_back(fmt::format("  {:16}{:8}{:9.3f}{:10.3f}{:9.3f}  {}", criterion.name, criterion.unit,
                                    values[k], criterion.required, values[k] - criterion.required,
                                    values[k] < criterion.required
                                        ? (asks_is_code ? "fails" : "short, but not required")
                                        : "passes"));
    }
    std::ranges::move(criteria_in_words(condition), std::back_inserter(lines));
    return lines;
}

}  // namespace deckplan::present
