#include "present/results/criteria_tree.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "present/results/per_design.hpp"
#include "ship/ballast/least_ballast.hpp"
#include "ship/criteria/damage.hpp"
#include "ship/criteria/securing.hpp"
#include "ship/criteria/weather.hpp"

namespace deckplan::present {
namespace {

using namespace ship;
using Judged = std::span<const Judgement>;

template <class Things, class Get>
auto mapped(const Things& things, Get get) {
    std::vector<std::decay_t<std::invoke_result_t<Get, decltype(*things.begin())>>> values;
    values.reserve(things.size());
    for (const auto& thing : things) {
        values.push_back(std::invoke(get, thing));
    }
    return values;
}

Array with_columns(Array array, std::vector<std::string> columns) {
    array.units.resize(columns.size(), array.units[0]);
    array.columns = std::move(columns);
    return array;
}

Tree weather_tree(const Ship& ship, Judged designs) {
    struct Shown {
        Weather weather;
        Side lee;
        double largest_heel;
        SideArea windage;
        RollingShip rolling;
    };
    const auto all = mapped(designs, [&](const Judgement& design) {
        const Weather starboard = weather_on(ship, design.state, Side::starboard);
        const Weather port = weather_on(ship, design.state, Side::port);
        const bool port_is_worse = port.area_b - port.area_a < starboard.area_b - starboard.area_a - 1e-6;
        return Shown{port_is_worse ? port : starboard, port_is_worse ? Side::port : Side::starboard,
                     std::max(port.steady_heel, starboard.steady_heel), windage_of(design.state),
                     rolling_ship(ship, design.state)};
    });
    Tree tree = Tree::map();
    const auto add = [&](const char* name, const char* unit, auto get) {
        tree.set(name, per_design(all, unit, get));
    };
    add("steady_heel", "degrees", [](const Shown& one) { return one.largest_heel; });
    add("lee", "1", [](const Shown& one) { return static_cast<int>(one.lee); });
    add("roll", "degrees", [](const Shown& one) { return one.weather.roll; });
    add("period", "s", [](const Shown& one) { return one.rolling.period(); });
    add("windage", "m²", [](const Shown& one) { return one.windage.area; });
    add("windage_height", "m", [](const Shown& one) { return one.windage.height(); });
    add("wind_lever", "m", [](const Shown& one) { return one.weather.wind_lever; });
    add("start_of_a", "degrees", [](const Shown& one) { return one.weather.steady_heel - one.weather.roll; });
    add("gust_heel", "degrees", [](const Shown& one) { return one.weather.gust_heel; });
    add("end_of_b", "degrees", [](const Shown& one) { return one.weather.end_of_b; });
    add("area_a", "m·rad", [](const Shown& one) { return one.weather.area_a; });
    add("area_b", "m·rad", [](const Shown& one) { return one.weather.area_b; });
    for (const Shown& one : all) {
        if (const std::string beyond = one.rolling.beyond_the_tables(); !beyond.empty()) {
            tree.set("warning", "the angle of roll comes from tables for other ships: " + beyond);
            break;
        }
    }
    return tree;
}

/// The ship at rest after damage or with a lift.
struct AtRest {
    const Floated* floated;
    Side side;  // of its list
    FinalWaterline waterline;

    /// No number, for a ship that is lost.
    [[nodiscard]] double unless_lost(double value) const {
        return floated->upright.reserve < 0 ? NAN : value;
    }
    [[nodiscard]] double heel() const { return static_cast<int>(side) * waterline.heel; }
    [[nodiscard]] double draught(std::vector<double> Heeled::*end) const {
        return at_heel(*floated, end, side, waterline.heel);
    }
};

/// m from the final waterline up to each named opening.
std::vector<double> opening_margins(const Ship& ship, const AtRest& rest) {
    const double heel = rest.heel() * std::numbers::pi / 180;
    const double aft = rest.draught(&Heeled::draught_aft);
    const double slope = (rest.draught(&Heeled::draught_fwd) - aft) / ship.length();
    const Vector3 up = normalised(Vector3{-slope * std::cos(heel), std::sin(heel), std::cos(heel)});
    return mapped(std::span(ship.openings).first(ship.opening_names.size()), [&](const Vector3& opening) {
        return rest.unless_lost(dot(up, opening - Vector3{ship.aft_perpendicular, 0, aft}));
    });
}

Tree case_tree(const Ship& ship, Judged designs, std::size_t index) {
    const auto all = mapped(designs, [&](const Judgement& design) {
        const Floated& floated = design.state.cases[index];
        const Side side = floated.to(Side::port).gz[0] < -1e-9 && floated.upright.reserve >= 0
                              ? Side::port
                              : Side::starboard;
        return AtRest{&floated, side, final_waterline(floated, side)};
    });
    Tree tree =
        Tree::map({{"angle", axis(even_stations(0, 90, all[0].floated->sides[0].gz.size()), "degrees")}});
    const auto add = [&](const char* name, const char* unit, auto get) {
        tree.set(name, per_design(all, unit, [&](const AtRest& one) { return one.unless_lost(get(one)); }));
    };
    tree.set("gz", per_design(all, "m", [](const AtRest& one) {
                 return mapped(one.floated->to(one.side).gz,
                               [&](double lever) { return one.unless_lost(lever); });
             }));
    add("heel", "degrees", [](const AtRest& one) { return one.heel(); });
    add("gm", "m", [](const AtRest& one) { return one.floated->gm(); });
    add("draught_aft", "m", [](const AtRest& one) { return one.draught(&Heeled::draught_aft); });
    add("draught_fwd", "m", [](const AtRest& one) { return one.draught(&Heeled::draught_fwd); });
    add("freeboard", "m", [](const AtRest& one) { return one.waterline.freeboard; });
    add("range", "degrees", [](const AtRest& one) { return one.waterline.range; });
    add("max_gz", "m", [](const AtRest& one) { return one.waterline.largest_gz; });
    if (!ship.opening_names.empty()) {
        tree.set(
            "opening_margin",
            with_columns(per_design(all, "m", [&](const AtRest& one) { return opening_margins(ship, one); }),
                         ship.opening_names));
    }
    return tree;
}

Tree securing_tree(const Ship& ship, Judged designs) {
    const auto names =
        mapped(designs[0].state.secured, [](const Secured& item) { return std::string(item.name); });
    Tree tree = Tree::map();
    for (const auto& [direction, axis] :
         {std::pair{"x", &Vector3::x}, {"y", &Vector3::y}, {"z", &Vector3::z}}) {
        const auto add = [&, suffix = direction, along = axis](const char* name, const char* unit,
                                                               Vector3 SecuringLoads::*kind) {
            tree.set(fmt::format("{}_{}", name, suffix),
                     with_columns(per_design(designs, unit,
                                             [&](const Judgement& design) {
                                                 const SeagoingShip at_sea =
                                                     seagoing_ship(ship, design.state.intact());
                                                 return mapped(
                                                     design.state.secured, [&](const Secured& item) {
                                                         return securing_loads(at_sea, item).*kind.*along;
                                                     });
                                             }),
                                  names));
        };
        add("acceleration", "m/s²", &SecuringLoads::acceleration);
        add("force", "kN", &SecuringLoads::force);
    }
    return tree;
}

double first_in(const Tree& group, const char* key, std::size_t column = 0) {
    return group[key].array().numbers()[column];
}

void add_cases_in_words(const Tree& condition, const char* key, const char* lead,
                        std::vector<std::string>& lines) {
    const auto cases = condition.children_of(key);
    for (std::size_t k = 0; k < cases.size(); ++k) {
        const Tree& one = cases[k];
        const double heel = first_in(one, "heel");
        lines.push_back(fmt::format("  {} {}: ", lead, in_quotes(condition[key].keys()[k])));
        lines.back() +=
            std::isnan(heel)
                ? "the ship is lost"
                : fmt::format("draught {:.3f} m aft and {:.3f} m forward; heel {:.2f}° to {}; GM {:.3f} m",
                              first_in(one, "draught_aft"), first_in(one, "draught_fwd"), std::abs(heel),
                              heel < 0 ? "port" : "starboard", first_in(one, "gm"));
    }
}

}  // namespace

Tree limits_tree(Judged designs) {
    const auto all = mapped(designs, [](const Judgement& design) { return design.findings.worst(); });
    const auto of = [&](auto get) {
        return with_columns(
            per_design(all, "1", [&](const std::vector<Finding>& row) { return mapped(row, get); }),
            mapped(all[0], &Finding::label));
    };
    const auto in_units = [&](Array array) {
        array.units = mapped(all[0], [](const Finding& one) { return std::string(one.requirement->unit); });
        return array;
    };
    return Tree::map({{"value", in_units(of(&Finding::value))},
                      {"bound", in_units(of(&Finding::bound))},
                      {"margin", in_units(of(&Finding::room))},
                      {"holds", of([](const Finding& one) { return one.fails() ? 0.0 : 1.0; })}});
}

void add_criteria(const Ship& ship, Judged designs, Tree& condition) {
    if (!ship.tanks.empty()) {
        condition.set("fill",
                      with_columns(per_design(designs, "1", [](const Judgement& one) { return one.fills; }),
                                   mapped(ship.tanks, &Tank::name)));
        condition.set("ballast", per_design(designs, "t", [&](const Judgement& one) {
                          return ballast_mass(ship, one.fills);
                      }));
    }
    if (ship.limits.service.weather) {
        condition.set("weather", weather_tree(ship, designs));
    }
    const auto add_cases = [&](const char* key, const auto& cases, std::size_t first) {
        Tree group = Tree::map();
        for (std::size_t k = 0; k < cases.size(); ++k) {
            group.set(cases[k].name, case_tree(ship, designs, first + k));
        }
        if (!cases.empty()) {
            condition.set(key, std::move(group));
        }
    };
    add_cases("damage", ship.damage, 1);
    add_cases("lifting", ship.limits.service.lifts, 1 + ship.damage.size());
    if (!designs[0].state.secured.empty()) {
        condition.set("securing", securing_tree(ship, designs));
    }
}

std::vector<std::string> criteria_in_words(const Tree& condition) {
    std::vector<std::string> lines;
    if (const Tree* fill = condition.find("fill")) {
        lines.push_back(fmt::format("  {:.2f} t of ballast", first_in(condition, "ballast")));
        for (std::size_t k = 0; k < fill->array().columns.size(); ++k) {
            if (const double share = first_in(condition, "fill", k); share > 0) {
                lines.push_back(fmt::format("  tank {} is {:.1f}% full", in_quotes(fill->array().columns[k]),
                                            100 * share));
            }
        }
    }
    if (const Tree* weather = condition.find("weather")) {
        lines.push_back(fmt::format(
            "  the wind meets {:.1f} m²; its lever is {:.4f} m, and the ship rolls {:.1f}° to windward",
            first_in(*weather, "windage"), first_in(*weather, "wind_lever"), first_in(*weather, "roll")));
        if (const Tree* warning = weather->find("warning")) {
            lines.push_back("  warning: " + warning->text());
        }
    }
    add_cases_in_words(condition, "damage", "after the damage", lines);
    add_cases_in_words(condition, "lifting", "before any counter-ballast in the lift", lines);
    if (const Tree* securing = condition.find("securing")) {
        const auto& names = (*securing)["force_x"].array().columns;
        for (std::size_t k = 0; k < names.size(); ++k) {
            lines.push_back(
                fmt::format("  {} must be secured against {:.0f} kN along the ship, {:.0f} kN across and "
                            "{:.0f} kN upright",
                            in_quotes(names[k]), first_in(*securing, "force_x", k),
                            first_in(*securing, "force_y", k), first_in(*securing, "force_z", k)));
        }
    }
    if (const Tree* limits = condition.find("limits")) {
        const Array& values = (*limits)["value"].array();
        lines.push_back(fmt::format("  {:40}{:>12}{:>12}{:>12}", "Limits", "value", "bound", "margin"));
        for (std::size_t k = 0; k < values.columns.size(); ++k) {
            const int decimals = values.units[k].starts_with("kN") || values.units[k] == "1" ? 0 : 3;
            const auto cell = [&](const char* key) {
                return fmt::format("{:12.{}f}", first_in(*limits, key, k), decimals);
            };
            lines.push_back(fmt::format("  {:31} {:8}{}{}{}  {}", values.columns[k],
                                        values.units[k] == "1" ? "" : values.units[k], cell("value"),
                                        cell("bound"), cell("margin"),
                                        first_in(*limits, "holds", k) > 0 ? "passes" : "fails"));
        }
    }
    return lines;
}

}  // namespace deckplan::present
