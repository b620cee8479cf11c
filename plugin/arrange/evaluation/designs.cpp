#include "arrange/evaluation/designs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/pareto/hypervolume.hpp"
#include "search/pareto/sorting.hpp"

namespace deckplan::arrange {
namespace {

std::vector<double> values_of(const Design& design, std::span<const Objective> objectives) {
    std::vector<double> values;
    for (const Objective objective : objectives) {
        values.push_back(design.assessment.scores[objective]);
    }
    return values;
}

}  // namespace

std::vector<Design> assess_all(const Problem& problem, std::vector<Layout> layouts,
                               const search::Monitor& monitor, std::size_t most_listed) {
    std::vector<Design> designs(layouts.size());
    designs.resize(search::within_grace(designs.size(), monitor, [&](std::size_t k) {
        designs[k].assessment = assess(problem, layouts[k], most_listed);
        designs[k].layout = std::move(layouts[k]);
    }));
    return designs;
}

std::vector<Design> assess_every(const Problem& problem, std::vector<Layout> layouts,
                                 const geometry::Poll& poll, std::size_t most_listed) {
    const auto never = [&] {
        poll();
        return false;
    };
    return assess_all(problem, std::move(layouts), {.out_of_grace = never}, most_listed);
}

std::vector<Design> front_of(const Problem& problem, std::span<const Design> designs,
                             std::span<const Objective> optimised) {
    struct Candidate {
        std::vector<double> optimised;
        std::vector<double> all;  // breaks ties
        const Design* design;
    };
    std::vector<Candidate> candidates;
    for (const Design& design : designs) {
        if (design.assessment.feasible()) {
            candidates.push_back(
                {values_of(design, optimised), values_of(design, problem.objectives), &design});
        }
    }
    std::ranges::stable_sort(candidates, {},
                             [](const Candidate& one) { return std::tie(one.optimised, one.all); });
    const auto repeats = std::ranges::unique(candidates, {}, &Candidate::optimised);
    candidates.erase(repeats.begin(), repeats.end());

    search::Matrix points(0, optimised.size());
    for (const Candidate& candidate : candidates) {
        points.append(candidate.optimised);
    }
    std::vector<Design> front;
    for (const std::size_t k : search::non_dominated(points)) {
        front.push_back(*candidates[k].design);
    }
    return front;
}

double hypervolume_of(const Problem& problem, std::span<const Design> front,
                      std::span<const Objective> over) {
    search::Matrix points(front.size(), over.size());
    for (std::size_t k = 0; k < front.size(); ++k) {
        for (std::size_t column = 0; column < points.columns(); ++column) {
            points[k][column] = front[k].assessment.scores[over[column]] / problem.worst[over[column]];
        }
    }
    return search::hypervolume(points, std::vector(points.columns(), 1.0));
}

search::Record record_of(const Problem& problem, const Outcome& outcome) {
    search::Record record{.effort = {.evaluations = std::ssize(outcome.population)},
                          .hypervolume = hypervolume_of(problem, outcome.front, problem.objectives),
                          .least_violations = outcome.population.front().assessment.violation.count};
    for (const Design& design : outcome.population) {
        const std::int64_t count = design.assessment.violation.count;
        record.feasible += count == 0 ? 1 : 0;
        record.mean_violations += static_cast<double>(count);
        record.least_violations = std::min(record.least_violations, count);
    }
    record.optimised_hypervolume = record.hypervolume;
    record.mean_violations /= static_cast<double>(outcome.population.size());
    return record;
}

std::string list_faults(const Problem& problem, const Design& design, std::string heading, std::size_t most) {
    auto faults = design.assessment.faults;
    std::ranges::stable_sort(faults, std::greater(), [](const Fault& fault) {
        return std::pair(fault.item == nothing, fault.amount);
    });
    faults.resize(std::min(faults.size(), most));
    for (const Fault& fault : faults) {
        heading += "\n  " + describe(problem, design.layout, fault);
    }
    const std::int64_t more = design.assessment.violation.count - std::ssize(faults);
    return more > 0 ? fmt::format("{}\n  and {} more", heading, more) : heading;
}

std::string explain_infeasible(const Problem& problem, std::span<const Design> designs) {
    const auto best = std::ranges::min_element(
        designs, {}, [](const Design& design) { return design.assessment.violation.amount; });
    return list_faults(problem, *best, "no feasible design; in the least infeasible one:", 12);
}

}  // namespace deckplan::arrange
