#include "search/evolution/history.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "search/pareto/hypervolume.hpp"

namespace deckplan::search {
namespace {

// Both costs are rough nanoseconds on one core; only their ratio matters.

/// A generous fit to the times of `hypervolume` on spherical fronts, which are its slowest.
double hypervolume_cost(double points, double dimensions) {
    const double sorting = 1000 + 250 * points;
    if (dimensions <= 3) {
        return sorting;
    }
    return sorting + 10 * points * points * std::pow(std::log2(points + 1), dimensions - 4);
}

/// What the search itself spends on a design, even if the evaluator takes no time.
double evaluation_cost(const Problem& problem) {
    return 400 + 3 * static_cast<double>(problem.lower.size());
}

bool measurement_is_due(const Problem& problem, const Population& population, std::int64_t evaluations) {
    constexpr double share = 0.03;  // of the run, at most
    const double allowance = share * static_cast<double>(evaluations) * evaluation_cost(problem);

    const std::span<const Design> members = population.members();
    const auto in_front = [&](std::size_t member) { return population.ranking().in_first_front(member); };
    double points = 0;
    std::size_t sample = 0;
    for (std::size_t member = 0; member < members.size(); ++member) {
        if (in_front(member)) {
            ++points;
            sample = member;
        }
    }
    double varying = 0;
    for (std::size_t j = 0; j < problem.reference.size(); ++j) {
        for (std::size_t member = 0; member < members.size(); ++member) {
            if (in_front(member) && members[member].objectives[j] != members[sample].objectives[j]) {
                ++varying;
                break;
            }
        }
    }
    return hypervolume_cost(points, varying) <= allowance;
}

}  // namespace

void measure_hypervolume(const Problem& problem, const Population& population, Record& record) {
    const std::size_t dimensions = problem.reference.size();
    Matrix front(0, dimensions);
    std::vector<double> point(dimensions);
    for (std::size_t member = 0; member < population.members().size(); ++member) {
        if (population.ranking().in_first_front(member)) {
            for (std::size_t j = 0; j < dimensions; ++j) {
                point[j] = population.members()[member].objectives[j] / problem.reference[j];
            }
            front.append(point);
        }
    }
    record.hypervolume = hypervolume(front, std::vector<double>(dimensions, 1.0));
    record.optimised_hypervolume = record.hypervolume;
    record.measured_generation = record.effort.generations;
}

Record next_record(const Problem& problem, const Population& population, const Effort& effort,
                   std::span<const Record> history) {
    Record record{.effort = effort, .least_violations = std::numeric_limits<std::int64_t>::max()};
    std::int64_t violations = 0;
    for (const Design& member : population.members()) {
        record.feasible += member.violation.amount == 0 ? 1 : 0;
        record.least_violations = std::min(record.least_violations, member.violation.count);
        violations += member.violation.count;
    }
    record.mean_violations =
        static_cast<double>(violations) / static_cast<double>(population.members().size());
    if (problem.reference.empty()) {
        return record;
    }

    if (!history.empty()) {
        record.hypervolume = record.optimised_hypervolume = history.back().hypervolume;
        record.measured_generation = history.back().measured_generation;
        const Effort& then = history[static_cast<std::size_t>(record.measured_generation)].effort;
        if (!measurement_is_due(problem, population, effort.evaluations - then.evaluations)) {
            return record;
        }
    }
    measure_hypervolume(problem, population, record);
    return record;
}

}  // namespace deckplan::search
