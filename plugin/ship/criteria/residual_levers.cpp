#include "ship/criteria/residual_levers.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace deckplan::ship {

double ResidualLevers::falling_lever(int index) const {
    return heeling_.upright * std::pow(std::cos(index * lee_.step * std::numbers::pi / 180), heeling_.cosine);
}

int ResidualLevers::index_before(double angle) const {
    return static_cast<int>(std::clamp<double>(angle * per_degree_ + last_, 0, 2 * last_ - 1)) - last_;
}

double ResidualLevers::at(double angle) const {
    const int index = index_before(angle);
    const double before = point(index);
    return before + (point(index + 1) - before) * std::clamp(angle * per_degree_ - index, 0.0, 1.0);
}

double ResidualLevers::area(double from, double to, bool absolute) const {
    if (!(to > from)) {
        return 0;
    }
    const auto counted = [&](double lever) { return absolute ? std::abs(lever) : lever; };
    Point last{from, counted(at(from))};
    double twice = 0;
    const auto go_to = [&](const Point& next) {
        twice += (last.lever + next.lever) * (next.angle - last.angle);
        last = next;
    };
    for (int index = index_before(from) + 1, end = index_before(to); index <= end; ++index) {
        go_to({index * lee_.step, counted(point(index))});
    }
    go_to({to, counted(at(to))});
    return twice * std::numbers::pi / 360;
}

double ResidualLevers::rest() const {
    // With no lever upright it goes to the lee, so that it finds its angle of loll there.
    const int way = point(0) > 1e-9 ? -1 : 1;
    double before = std::min(way * point(0), 0.0);
    for (int k = 1; k <= last_; ++k) {
        const double lever = way * point(way * k);
        if (lever > 0) {
            return way * lee_.step * (k - 1 + before / (before - lever));
        }
        before = lever;
    }
    return way * lee_.step * last_;
}

double ResidualLevers::end_of_range(double from) const {
    const int end = index_before(lee_.flooding_angle) + 1;
    Point last{from, std::max(at(from), 0.0)};
    for (int index = index_before(from + 1e-6) + 1; index <= end; ++index) {
        const Point next{index * lee_.step, point(index)};
        if (next.lever < 0) {
            const double share = last.lever / (last.lever - next.lever);
            return std::min(std::lerp(last.angle, next.angle, share), lee_.flooding_angle);
        }
        last = next;
    }
    return std::min(last_ * lee_.step, lee_.flooding_angle);
}

ResidualLevers::Point ResidualLevers::largest(double from, double to) const {
    Point best{to, at(to)};
    if (const double first = at(from); from < to && first > best.lever) {
        best = {from, first};
    }
    for (int index = index_before(from) + 1, end = index_before(to); index <= end; ++index) {
        if (const double lever = point(index); lever > best.lever) {
            // The angle is that of the vertex of the parabola through the point and its neighbours.
            const double bend = 2 * lever - point(index - 1) - point(index + 1);
            const double shift = bend > 0 ? (point(index + 1) - point(index - 1)) / (2 * bend) : 0;
            best = {std::clamp((index + std::clamp(shift, -0.5, 0.5)) * lee_.step, from, to), lever};
        }
    }
    return best;
}

double add_angle_of_rest(const Requirement& asked, const ResidualLevers& levers, double bound,
                         Findings& findings, std::string_view subject) {
    const double rest = levers.rest();
    const double lever = levers.at(bound);
    // The curve may have come back below zero at the bound, or never have left zero before it.
    const bool agrees = (lever >= -1e-9) == (rest <= bound + 1e-6);
    findings.add_heel(asked, rest, bound, agrees ? lever : (bound - rest) * 1e-3, subject);
    return rest;
}

}  // namespace deckplan::ship
