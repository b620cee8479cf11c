#include "present/results/distance_tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arrange/rules/distance.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_distances_told = 30;

}  // namespace

std::pair<double, double> range_of_distances(const arrange::Problem& problem,
                                             const arrange::Relation& relation,
                                             const arrange::Layout& layout) {
    double least = geometry::infinity;
    double greatest = 0;
    for (const std::size_t i : relation.from) {
        double nearest = geometry::infinity;
        for (const std::size_t j : relation.to) {
            if (i != j) {
                const double distance = arrange::distance_between(problem, layout, i, j);
                nearest = std::min(nearest, distance);
                greatest = relation.nearest ? greatest : std::max(greatest, distance);
            }
        }
        least = std::min(least, nearest);
        greatest = nearest < geometry::infinity ? std::max(greatest, nearest) : greatest;
    }
    return {least, greatest};
}

Tree distance_tree(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                   const geometry::Poll& poll) {
    std::vector<double> least;
    std::vector<double> greatest;
    for (const arrange::Design& design : designs) {
        for (const arrange::Relation& relation : problem.relations) {
            poll();
            std::tie(least.emplace_back(), greatest.emplace_back()) =
                range_of_distances(problem, relation, design.layout);
        }
    }
    const std::vector<std::uint64_t> shape{designs.size(), problem.relations.size()};
    return Tree::map({{"least", Array{std::move(least), shape, {"m"}}},
                      {"greatest", Array{std::move(greatest), shape, {"m"}}}});
}

std::vector<std::string> distances_in_words(const Tree& distances, std::span<const Tree> rows) {
    const auto least = distances["least"].array().numbers();
    const auto greatest = distances["greatest"].array().numbers();
    std::vector<std::string> lines;
    for (std::size_t k = 0; k < std::min(rows.size(), most_distances_told); ++k) {
        std::string line =
            fmt::format("{} to {}{}: {:.2f}{} m", in_words(rows[k]["from"]),
                        rows[k]["nearest"].boolean() ? "the nearest " : "", in_words(rows[k]["to"]), least[k],
                        greatest[k] - least[k] >= 0.005 ? fmt::format(" to {:.2f}", greatest[k]) : "");
        for (const char* key : {"min", "max", "weight"}) {
            line += rows[k].find(key) != nullptr ? fmt::format(", {} {:g}", key, rows[k][key].number()) : "";
        }
        lines.push_back(std::move(line));
    }
    if (rows.size() > most_distances_told) {
        lines.push_back(
            fmt::format("{} more distances are in the results.", rows.size() - most_distances_told));
    }
    return lines;
}

}  // namespace deckplan::present
