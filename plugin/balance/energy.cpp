#include "balance/energy.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::balance {
namespace {

constexpr double aimed_margin = 2e-8;  // m that all distances are aimed beyond their limits
constexpr double skin = 1;             // in the problem's unit: how much farther apart pairs are listed
constexpr std::size_t wall = ~std::size_t{0};
constexpr double offset_scale = 0.05;  // of the extent: the offset at which its square costs as a length does

double squares_of(std::span<const Phi> terms) {
    return std::accumulate(terms.begin(), terms.end(), 0.0,
                           [](double sum, const Phi& term) { return sum + term.value * term.value; });
}

/// What turns a measure into a length.
double per_measure(const Problem& problem, std::size_t measure) {
    return measure >= j_x && measure <= j_xz ? 1 / (problem.mass * problem.extent) : 1;
}

}  // namespace

double cost(const Problem& problem, const Measures& values, const Aim& aim) {
    double sum = aim.weights[offset] * values[offset] * values[offset] / (offset_scale * problem.extent);
    for (const Measure measure : {size, j_x, j_y, j_z}) {
        sum += aim.weights[measure] * values[measure] * per_measure(problem, measure);
    }
    return sum;
}

Energy::Energy(const Problem& problem)
    : problem_(problem),
      stride_(2 + (problem.has_racks() ? 0 : 1) + (problem.turns ? 1 : 0)),
      by_position_(problem.objects.size()),
      by_angle_(problem.objects.size()) {
    for (std::uint32_t i = 0; i < problem.objects.size(); ++i) {
        bodies_.push_back({&problem.objects[i].shape});
        for (std::uint32_t j = 0; j < i; ++j) {
            if (problem.distance(i, j).most < infinity) {
                tethers_.emplace_back(i, j);
            }
        }
    }
}

void Energy::look_at(const Layout& layout) {
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        bodies_[k].place(layout.poses[k].at, layout.poses[k].angle);
    }
}

std::vector<double> Energy::start(const Layout& layout, const Aim& aim) {
    aim_ = aim;
    look_at(layout);
    list_pairs();
    std::vector<double> x;
    x.reserve(stride_ * bodies_.size() + 1);
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const Pose& pose = layout.poses[k];
        x.insert(x.end(), {pose.at.x, pose.at.y});
        if (!problem_.has_racks()) {
            x.push_back(pose.at.z);
        }
        if (problem_.turns) {
            x.push_back(pose.angle * bodies_[k].shape->reach);
        }
    }
    x.push_back(layout.size);
    return x;
}

void Energy::finish(std::span<const double> x, Layout& layout) const {
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const auto own = x.subspan(k * stride_, stride_);
        Pose& pose = layout.poses[k];
        pose.at = {own[0], own[1], problem_.has_racks() ? pose.at.z : own[2]};
        pose.angle = problem_.turns ? own.back() / bodies_[k].shape->reach : 0;
    }
    layout.size = x.back();
}

double Energy::relax(Layout& layout, const Aim& aim, const search::Enough& enough) {
    auto x = start(layout, aim);
    const double energy = search::descend(std::ref(*this), x, enough);
    finish(x, layout);
    return energy;
}

std::optional<Energy::Pair> Energy::pair_of(const Body& one, const Body& other, std::size_t i,
                                            std::size_t j) const {
    const double balls = one.shape->ball + other.shape->ball;
    double least = problem_.distance(i, j).least;
    if (problem_.has_racks()) {
        // Their heights are settled, so what they lack there must be made up in plan.
        const double gap = height_gap(one, other);
        least += balls;
        if (gap >= least - aimed_margin) {
            return std::nullopt;
        }
        least = gap > 0 ? std::sqrt(least * least - gap * gap) : least;
    }
    least += aimed_margin;
    return Pair{static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j), least,
                one.shape->reach + other.shape->reach +
                    least * (one.corners.empty() || other.corners.empty() ? 1 : 4) -
                    (problem_.has_racks() ? balls : 0)};
}

void Energy::list_pairs() {
    pairs_.clear();
    listed_at_.clear();
    for (std::size_t i = 0; i < bodies_.size(); ++i) {
        const Body& one = bodies_[i];
        listed_at_.push_back({one.at.x, one.at.y});
        for (std::size_t j = 0; j < i; ++j) {
            const Body& other = bodies_[j];
            const double near = one.shape->reach + other.shape->reach + 4 * problem_.distance(i, j).least +
                                skin * problem_.unit;
            const double dx = one.at.x - other.at.x;
            const double dy = one.at.y - other.at.y;
            if (dx * dx + dy * dy < near * near) {
                if (const auto pair = pair_of(one, other, i, j)) {
                    pairs_.push_back(*pair);
                }
            }
        }
    }
}

void Energy::add_pair_terms(const Pair& pair, const Body& one, const Body& other) {
    const bool in_plan = problem_.has_racks();
    if (one.corners.empty() || other.corners.empty()) {
        Phi term = in_plan ? plan_phi(one, other) : phi(one, other);
        term.value -= pair.least;
        if (term.value < 0) {
            terms_.push_back(term);
        }
        return;
    }
    const double lack = in_plan ? -infinity : height_gap(one, other) - pair.least;
    if (lack >= 0) {
        return;
    }
    const std::size_t before = terms_.size();
    add_corner_phis(one, other, pair.least, terms_);
    if (lack * lack < squares_of(std::span(terms_).subspan(before))) {
        terms_.resize(before);
        terms_.push_back({lack, {0, 0, other.at.z < one.at.z ? -1.0 : 1.0}});
    }
}

void Energy::press(std::size_t one, std::size_t other) {
    for (const Phi& term : terms_) {
        energy_ += term.value * term.value;
        by_size_ += 2 * term.value * term.by_size;
        const auto push = [&](std::size_t k, const Vector3& slope) {
            by_position_[k] += slope;
            by_angle_[k] +=
                (term.point.x - bodies_[k].at.x) * slope.y - (term.point.y - bodies_[k].at.y) * slope.x;
        };
        push(other, term.direction * (2 * term.value));
        if (one != wall) {
            push(one, term.direction * (-2 * term.value));
        }
    }
    terms_.clear();
}

void Energy::press_measures(double free_size) {
    const bool size_alone =
        std::all_of(problem_.limits.begin(), problem_.limits.end(),
                    [](double limit) { return limit == infinity; }) &&
        std::all_of(aim_.weights.begin() + 1, aim_.weights.end(), [](double weight) { return weight == 0; });
    if (size_alone) {
        energy_ += aim_.pressure * aim_.weights[size] * free_size;
        by_size_ += aim_.pressure * aim_.weights[size];
        return;
    }
    geometry::Inertia inertia = problem_.container.own;
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const Body& body = bodies_[k];
        inertia.add(problem_.objects[k].mass, body.at, body.shape->spread.turned(body.cosine, body.sine));
    }
    const Measures values = problem_.measure(inertia, free_size);
    energy_ += aim_.pressure * cost(problem_, values, aim_);
    Measures by{};  // the energy's slopes
    for (std::size_t k = 0; k < objective_count; ++k) {
        by[k] =
            aim_.pressure * aim_.weights[k] *
            (k == offset ? 2 * values[offset] / (offset_scale * problem_.extent) : per_measure(problem_, k));
    }
    for (std::size_t k = 0; k < measures; ++k) {
        const double scale = per_measure(problem_, k);
        const double excess =
            scale * std::abs(values[k]) - std::max(0.0, scale * problem_.limits[k] - aimed_margin);
        if (excess > 0) {
            // Each object has only its share in a measure, so that needs more weight than an overlap.
            const double weight = aim_.on_limits * static_cast<double>(bodies_.size());
            energy_ += weight * excess * excess;
            by[k] += std::copysign(2 * weight * excess * scale, values[k]);
        }
    }

    by_size_ += by[size];
    const double radial = values[offset] > 0 ? by[offset] / values[offset] : 0;
    const Vector3 by_centre{by[offset_x] + radial * problem_.aimed.x * values[offset_x],
                            by[offset_y] + radial * problem_.aimed.y * values[offset_y],
                            by[offset_z] + radial * problem_.aimed.z * values[offset_z]};
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const Body& body = bodies_[k];
        const double mass = problem_.objects[k].mass;
        const Vector3 arm = body.at - inertia.centre();
        by_position_[k] += by_centre * (mass / inertia.mass()) +
                           Vector3{2 * arm.x * (by[j_y] + by[j_z]) + by[j_xy] * arm.y + by[j_xz] * arm.z,
                                   2 * arm.y * (by[j_x] + by[j_z]) + by[j_xy] * arm.x + by[j_yz] * arm.z,
                                   2 * arm.z * (by[j_x] + by[j_y]) + by[j_yz] * arm.y + by[j_xz] * arm.x} *
                               mass;
        const geometry::Spread own = body.shape->spread.turned(body.cosine, body.sine);
        by_angle_[k] += mass * (2 * own.xy * (by[j_x] - by[j_y]) + (own.xx - own.yy) * by[j_xy]);
    }
}

double Energy::operator()(std::span<const double> x, std::span<double> gradient) {
    const double free_size = x.back();
    double moved = 0;
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const auto own = x.subspan(k * stride_, stride_);
        Body& body = bodies_[k];
        body.place({own[0], own[1], problem_.has_racks() ? body.at.z : own[2]},
                   own.back() / body.shape->reach);
        const Point way{own[0] - listed_at_[k].x, own[1] - listed_at_[k].y};
        moved = std::max(moved, way.x * way.x + way.y * way.y);
        by_position_[k] = {};
        by_angle_[k] = 0;
    }
    if (4 * moved > skin * skin * problem_.unit * problem_.unit) {
        list_pairs();
    }
    energy_ = 0;
    by_size_ = 0;
    for (const Pair& pair : pairs_) {
        const Body& one = bodies_[pair.one];
        const Body& other = bodies_[pair.other];
        const double dx = one.at.x - other.at.x;
        const double dy = one.at.y - other.at.y;
        if (dx * dx + dy * dy < pair.reach * pair.reach) {
            add_pair_terms(pair, one, other);
            press(pair.one, pair.other);
        }
    }
    for (const auto& [i, j] : tethers_) {
        const Phi apart = phi(bodies_[i], bodies_[j]);
        if (const double spare = problem_.distance(i, j).most - aimed_margin - apart.value; spare < 0) {
            terms_.push_back({spare, apart.direction * -1, apart.point});
            press(i, j);
        }
    }
    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        add_wall_phis(problem_.container, free_size, bodies_[k],
                      problem_.objects[k].wall_distance + aimed_margin, terms_);
        press(wall, k);
    }
    press_measures(free_size);

    for (std::size_t k = 0; k < bodies_.size(); ++k) {
        const auto own = gradient.subspan(k * stride_, stride_);
        own[0] = by_position_[k].x;
        own[1] = by_position_[k].y;
        if (!problem_.has_racks()) {
            own[2] = by_position_[k].z;
        }
        if (problem_.turns) {
            own.back() = bodies_[k].corners.empty() ? 0 : by_angle_[k] / bodies_[k].shape->reach;
        }
    }
    gradient.back() = problem_.container.has_free_size() ? by_size_ : 0;
    return energy_;
}

double Energy::crowding(std::size_t object, const Pose& pose, double free_size, double cutoff) {
    visitor_.shape = bodies_[object].shape;
    visitor_.corners.clear();
    visitor_.place(pose.at, pose.angle);
    add_wall_phis(problem_.container, free_size, visitor_, problem_.objects[object].wall_distance, terms_);
    double sum = 0;
    for (std::size_t k = 0; k <= bodies_.size() && sum < cutoff; ++k) {
        if (k < bodies_.size() && k != object) {
            const Body& other = bodies_[k];
            const double near =
                visitor_.shape->reach + other.shape->reach + problem_.distance(object, k).least;
            if (std::abs(other.at.x - pose.at.x) < near && std::abs(other.at.y - pose.at.y) < near) {
                if (const auto pair = pair_of(visitor_, other, object, k)) {
                    add_pair_terms(*pair, visitor_, other);
                }
            }
        }
        sum += squares_of(terms_);
        terms_.clear();
    }
    terms_.clear();
    return sum;
}

}  // namespace deckplan::balance
