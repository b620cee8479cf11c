#include "arrange/search/archive.hpp"

#include <algorithm>

#include "search/pareto/exposure.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/pareto/thinning.hpp"

namespace deckplan::arrange {
namespace {

/// A design that holds less than this share of the volume differs from its neighbours only by rounding.
constexpr double negligible = 1e-9;

/// Keeps the order of values, but brings those past the worst back inside it, so that they still count.
double squashed(double share) {
    constexpr double knee = 0.99;
    return share <= knee ? share : 1 - (1 - knee) * (1 - knee) / (1 - 2 * knee + share);
}

double volume_of(const search::Matrix& points) {
    return search::hypervolume(points, std::vector(points.columns(), 1.0));
}

}  // namespace

Archive::Archive(const Context& context, std::size_t front_size, std::size_t reserve_size,
                 std::vector<Member> front, std::vector<Member> reserve)
    : context_(context),
      front_size_(front_size),
      reserve_size_(reserve_size),
      front_(std::move(front)),
      reserve_(std::move(reserve)),
      points_(0, context.goal.objectives.size()) {
    for (const Member& member : front_) {
        points_.append(point_of(member.design.assessment.scores));
    }
    volume_ = volume_of(points_);
}

std::vector<double> Archive::point_of(const Scores& scores) const {
    std::vector<double> point;
    point.reserve(context_.goal.objectives.size());
    for (const Objective objective : context_.goal.objectives) {
        point.push_back(squashed(scores[objective] / context_.problem.worst[objective]));
    }
    return point;
}

bool Archive::covers(const Scores& scores) const {
    const auto point = point_of(scores);
    for (std::size_t row = 0; row < points_.rows(); ++row) {
        if (std::ranges::equal(points_[row], point,
                               [](double kept, double value) { return kept <= value + 1e-13; })) {
            return true;
        }
    }
    return false;
}

double Archive::gain(const Scores& scores) const {
    return search::added_volume(points_, point_of(scores));
}

void Archive::offer(std::vector<Member> offered) {
    std::vector<Member> others;
    std::vector<Member> contenders = std::move(front_);
    const std::size_t known = contenders.size();
    search::Matrix points = points_;
    for (Member& member : offered) {
        if (member.design.assessment.feasible()) {
            points.append(point_of(member.design.assessment.scores));
        }
        (member.design.assessment.feasible() ? contenders : others).push_back(std::move(member));
    }

    std::vector<bool> kept(contenders.size());
    std::fill_n(kept.begin(), known, true);
    if (contenders.size() > known) {
        const auto rows = search::thin(points, front_size_, negligible * volume_);
        search::Matrix thinned(0, points.columns());
        for (const std::size_t row : rows) {
            thinned.append(points[row]);
        }
        // Thinning is greedy, so it can end below the front that there was.
        if (const double volume = volume_of(thinned); volume >= volume_) {
            volume_ = volume;
            points_ = std::move(thinned);
            kept.assign(kept.size(), false);
            for (const std::size_t row : rows) {
                kept[row] = true;
            }
        }
    }
    front_.clear();
    for (std::size_t row = 0; row < contenders.size(); ++row) {
        (kept[row] ? front_ : others).push_back(std::move(contenders[row]));
    }

    std::ranges::move(reserve_, std::back_inserter(others));
    std::ranges::stable_sort(others, {},
                             [](const Member& one) { return one.design.assessment.violation.amount; });
    others.resize(std::min(others.size(), reserve_size_));
    reserve_ = std::move(others);
}

}  // namespace deckplan::arrange
