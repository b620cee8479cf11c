#include "ship/model/limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace deckplan::ship {
namespace {

double kept(Caution caution, double margin) {
    constexpr std::array times{0.0, 1.0, 4.0, -4.0};
    return times[static_cast<std::size_t>(caution)] * margin;
}

void at_least(Limit limit, double value, double bound, double margin, const BreachReport& report) {
    if (!(value >= bound + margin)) {
        report({limit, bound + margin - value, value, bound});
    }
}

/// The angle of the largest lever leaps between two humps of about one height, so this gives the first or the
/// last angle at which the curve is nearly at its highest.
double angle_of_near_peak(const Levers& levers, bool first, double angle) {
    const double nearly = levers.largest_from(0) - 4e-3;
    for (std::size_t k = 0; k < levers.gz.size(); ++k) {
        const double at = std::min(levers.step * static_cast<double>(k), levers.flooding_angle);
        angle = levers.at(at) < nearly ? angle : first ? std::min(angle, at) : std::max(angle, at);
    }
    return angle;
}

CriterionValues cautious_values(const Levers& levers, double gm, Caution caution) {
    CriterionValues values = is_code_values(levers, gm);
    if (caution == Caution::strict || caution == Caution::lenient) {
        values[4] = angle_of_near_peak(levers, caution == Caution::strict, values[4]);
    }
    return values;
}

std::string describe_finding(const Finding& finding) {
    const Requirement& asked = *finding.requirement;
    const bool is_load = asked.unit.starts_with("kN");
    // A value that only just fails must not read as its limit.
    const int digits = std::abs(finding.value - finding.bound) < 1e-3 * std::abs(finding.bound) ? 8 : 4;
    const auto amount = [&](double value) {
        const std::string number =
            is_load && digits == 4 ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
        return asked.unit == "degrees" ? number + "°"
               : asked.unit == "1"     ? number
                                       : fmt::format("{} {}", number, asked.unit);
    };
    return fmt::format("{}{} is {}, but must be {} or {}", finding.words(),
                       is_load && finding.subject.empty() ? fmt::format(" at x = {:.2f} m", finding.x) : "",
                       amount(finding.value), amount(finding.bound),
                       asked.bound == Bound::least ? "more" : "less");
}

}  // namespace

double Envelope::at(double x) const {
    if (points.empty()) {
        return cap;
    }
    const auto next = std::ranges::upper_bound(points, x, {}, &geometry::Point::x);
    if (next == points.begin() || next == points.end()) {
        return std::min(cap, (next == points.end() ? points.back() : points.front()).y);
    }
    const auto last = next - 1;
    return std::min(cap, std::lerp(last->y, next->y, (x - last->x) / (next->x - last->x)));
}

bool Limits::on_strength() const {
    return std::ranges::any_of(strength, &Envelope::binds);
}

double Limits::levers_needed(bool has_openings) const {
    const double for_heel = heel < geometry::infinity ? heel : 0;
    const bool can_flood = has_openings || flooding_angle < 90;
    return is_code || can_flood ? std::max(flooding_angle, for_heel) : for_heel;
}

Breach breach_of(const Finding& finding) {
    // A margin that is no number fails too.
    return {.limit = Limit::finding, .amount = finding.margin < 0 ? -finding.margin : 1, .finding = finding};
}

std::string name_of(const Breach& breach) {
    if (breach.limit == Limit::finding) {
        return std::string(breach.finding.requirement->name);
    }
    constexpr std::array names{"gm",          "gm",      "heel",      "flooding_angle", "",      "trim",
                               "trim_by_bow", "draught", "freeboard", "opening",        "shear", "moment"};
    if (breach.limit == Limit::radius || breach.limit == Limit::capsizing) {
        return breach.limit == Limit::radius ? radius_names[breach.criterion] : "capsizing";
    }
    return std::string(breach.limit == Limit::is_code ? is_code_criteria[breach.criterion].name
                                                      : names[static_cast<std::size_t>(breach.limit)]);
}

std::string describe(const Breach& breach) {
    const double value = breach.value;
    const double bound = breach.bound;
    switch (breach.limit) {
        case Limit::gm:
            return fmt::format("GM is {:.3f} m, but must be {:g} m or more", value, bound);
        case Limit::level_gm:
            return fmt::format("GM on an even keel is {:.3f} m, but must not be negative", value);
        case Limit::heel:
            return fmt::format("the ship heels more than {:g}°: at that angle its GZ is {:.3f} m", bound,
                               value);
        case Limit::flooding:
            return fmt::format("the ship heels to its flooding angle of {:.1f}°, where water comes in",
                               bound);
        case Limit::is_code: {
            const Criterion& criterion = is_code_criteria[breach.criterion];
            return fmt::format("{} is {:.4g} {}, but the IS Code asks for {:g}", criterion.words, value,
                               criterion.unit, bound);
        }
        case Limit::trim:
        case Limit::trim_by_bow:
            return fmt::format("the trim is {:.3f} m by the {}, but may be {:g} m at most", std::abs(value),
                               value > 0 ? "bow" : "stern", bound);
        case Limit::draught:
            return fmt::format("the draught at one end is {:.3f} m, but must be {:g} m or more", value,
                               bound);
        case Limit::freeboard:
            return fmt::format("the freeboard at one end is {:.3f} m, but must be {:g} m or more", value,
                               bound);
        case Limit::opening:
            return fmt::format("the hole in the hull at x = {:.2f} m is {:.3f} m under water", breach.x,
                               -value);
        case Limit::radius:
            return fmt::format(R"("{}" is {:.3f} m, but must be {:g} m or {})", name_of(breach), value, bound,
                               value < bound ? "more" : "less");
        case Limit::capsizing:
            return R"(the ship capsizes, as its GZ is nowhere positive; give it a limit on "heel", which the search keeps)";
        case Limit::finding:
            return describe_finding(breach.finding);
        case Limit::shear:
            return fmt::format("the shear at x = {:.2f} m is {:.0f} kN, but {:.0f} kN is permissible",
                               breach.x, value, bound);
        default:
            return fmt::format("the {} moment at x = {:.2f} m is {:.0f} kN·m, but {:.0f} kN·m is permissible",
                               value > 0 ? "hogging" : "sagging", breach.x, std::abs(value), std::abs(bound));
    }
}

void check_stability(const Limits& limits, double kg, double km, double level_km, const BothSides& levers,
                     Caution caution, const BreachReport& report) {
    at_least(Limit::gm, km - kg, limits.gm, kept(caution, 1e-3), report);
    if (km - kg >= limits.gm && limits.gm >= 0) {
        at_least(Limit::level_gm, level_km - kg, 0, 0, report);
    }
    const Levers& listing = levers.towards_list;
    if (listing.flooding_angle < 90 && listing.flooding_angle > 0) {
        // Upright is left out, as a ship that lolls has no lever there either.
        const double lever = listing.largest_from(std::min(listing.step, listing.flooding_angle));
        if (!(lever >= kept(caution, 2e-4) - 1e-9)) {
            report({Limit::flooding, std::max(-lever, 1e-4), lever, listing.flooding_angle});
        }
    }
    if (limits.heel < geometry::infinity) {
        const double lever = listing.at(limits.heel * (1 - kept(caution, 0.02)));
        const double doubt = caution == Caution::tables ? 0 : kept(caution, 2e-4);
        if (!(lever >= doubt - 1e-9)) {
            report({Limit::heel, -lever, lever, limits.heel});
        }
    }
    if (limits.is_code) {
        const CriterionValues values = worse_of(cautious_values(listing, km - kg, caution),
                                                cautious_values(levers.away, km - kg, caution));
        for (std::size_t k = 0; k < values.size(); ++k) {
            const double required = is_code_criteria[k].required;
            const double lack = required + kept(caution, is_code_criteria[k].caution) - values[k];
            if (!(lack <= 0)) {
                report({Limit::is_code, lack * is_code_criteria[k].scale, values[k], required, 0, k});
            }
        }
    }
}

void check_trim(const Limits& limits, double depth, const Attitude& attitude, Caution caution,
                const BreachReport& report) {
    const double margin = kept(caution, 1e-3);
    const double trim = attitude.draught_fwd - attitude.draught_aft;
    if (const double excess = std::abs(trim) + std::min(margin, limits.trim / 10) - limits.trim;
        !(excess <= 0)) {
        report({Limit::trim, excess, trim, limits.trim});
    }
    if (const double excess = trim + margin - limits.trim_by_bow; excess > 1e-9) {
        report({Limit::trim_by_bow, excess, trim, limits.trim_by_bow});
    }
    at_least(Limit::draught, std::min(attitude.draught_aft, attitude.draught_fwd), limits.draught, margin,
             report);
    at_least(Limit::freeboard, depth - std::max(attitude.draught_aft, attitude.draught_fwd), limits.freeboard,
             margin, report);
    if (attitude.opening_height < margin) {
        report({Limit::opening, margin - attitude.opening_height, attitude.opening_height, 0,
                attitude.opening_x});
    }
}

void check_radii(const Limits& limits, const geometry::Vector3& radii, Caution caution,
                 const BreachReport& report) {
    const std::array values{radii.x, radii.y, radii.z};
    for (std::size_t k = 0; k < values.size(); ++k) {
        const auto [least, most] = limits.radii[k];
        const double margin = kept(caution, 1e-5);
        if (const double excess = values[k] + margin - most; excess > 0) {
            report({Limit::radius, excess, values[k], most, 0, k});
        } else if (const double lack = least + margin - values[k]; lack > 0 && least > 0) {
            report({Limit::radius, lack, values[k], least, 0, k});
        }
    }
}

Permissible::Permissible(const Limits& limits, std::span<const double> stations)
    : stations_(stations.begin(), stations.end()) {
    for (std::size_t way = 0; way < overloads; ++way) {
        for (const double x : stations) {
            per_limit_[way].push_back(overload_signs[way] / limits.strength[way].at(x));
        }
    }
}

void Permissible::check(const GirderLoads& loads, Caution caution, const BreachReport& report) const {
    // A table misses the corners of the shear curve that lie between its stations.
    Breach shear{Limit::shear};
    Breach moment{Limit::moment};
    const double shear_allowed = 1 - kept(caution, 0.02);
    const double moment_allowed = 1 - kept(caution, 0.003);
    const auto reaches = [&](const std::vector<double>& values, std::size_t negative, double share) {
        double peak = 0;
        for (std::size_t k = 0; k < values.size(); ++k) {
            peak = std::max(
                peak, std::max(values[k] * per_limit_[negative][k], values[k] * per_limit_[negative + 1][k]));
        }
        return peak > share;
    };
    // Most layouts of a search are well inside the limits, which a pass without branches shows.
    if (caution == Caution::tables && !reaches(loads.shear, negative_shear, shear_allowed) &&
        !reaches(loads.moment, sagging, 0.95)) {
        return;
    }
    const auto consider = [&](Breach& worst, double allowed, std::size_t negative, std::size_t k, double x,
                              double value) {
        const double per_limit = per_limit_[value < 0 ? negative : negative + 1][k];
        if (const double excess = value * per_limit - allowed; excess > worst.amount) {
            worst = {worst.limit, excess, value, 1 / per_limit, x};
        }
    };
    for (std::size_t k = 0; k < stations_.size(); ++k) {
        consider(shear, shear_allowed, negative_shear, k, stations_[k], loads.shear[k]);
        consider(moment, moment_allowed, sagging, k, stations_[k], loads.moment[k]);
        if (const auto peak = peak_after(loads, stations_, k)) {
            consider(moment, moment_allowed, sagging, k, peak->x, peak->moment);
            consider(moment, moment_allowed, sagging, k + 1, peak->x, peak->moment);
        }
    }
    for (const Breach& worst : {shear, moment}) {
        if (worst.amount > 0) {
            report(worst);
        }
    }
}

std::array<std::array<Permissible::Peak, Permissible::stretches>, overloads> Permissible::peaks(
    const GirderLoads& loads) const {
    std::array<std::array<Peak, stretches>, overloads> found;
    for (auto& along : found) {
        along.fill({.share = -geometry::infinity});
    }
    const double per_metre = stretches / (stations_.back() - stations_.front());
    for (std::size_t k = 0; k < stations_.size(); ++k) {
        const auto stretch =
            std::min(static_cast<std::size_t>((stations_[k] - stations_.front()) * per_metre), stretches - 1);
        const auto consider = [&](std::size_t way, std::size_t station, double x, double value) {
            if (const double share = value * per_limit_[way][station]; share > found[way][stretch].share) {
                found[way][stretch] = {share, value, 1 / per_limit_[way][station], x};
            }
        };
        for (std::size_t way = 0; way < overloads; ++way) {
            consider(way, k, stations_[k], way < sagging ? loads.shear[k] : loads.moment[k]);
        }
        if (const auto peak = peak_after(loads, stations_, k)) {
            for (const std::size_t station : {k, k + 1}) {
                consider(peak->moment < 0 ? sagging : hogging, station, peak->x, peak->moment);
            }
        }
    }
    return found;
}

}  // namespace deckplan::ship
