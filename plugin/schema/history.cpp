#include "schema/history.hpp"

#include <type_traits>

namespace deckplan::schema {
namespace {

using search::Record;

/// Calls `visit(name, unit, field)` for each column of a history; `field(record)` is a reference to its
/// value.
template <class Visit>
void for_each_history_column(Visit visit) {
    visit(
        "generation", "1", [](auto& record) -> auto& { return record.effort.generations; });
    visit(
        "evaluations", "1", [](auto& record) -> auto& { return record.effort.evaluations; });
    visit(
        "seconds", "s", [](auto& record) -> auto& { return record.effort.seconds; });
    visit(
        "hypervolume", "1", [](auto& record) -> auto& { return record.hypervolume; });
    visit(
        "optimised_hypervolume", "1", [](auto& record) -> auto& { return record.optimised_hypervolume; });
    visit(
        "measured_generation", "1", [](auto& record) -> auto& { return record.measured_generation; });
    visit(
        "feasible", "1", [](auto& record) -> auto& { return record.feasible; });
    visit(
        "mean_violations", "1", [](auto& record) -> auto& { return record.mean_violations; });
    visit(
        "least_violations", "1", [](auto& record) -> auto& { return record.least_violations; });
}

}  // namespace

Tree history_tree(const std::vector<Record>& history) {
    Tree tree = Tree::map();
    for_each_history_column([&](const char* name, const char* unit, auto field) {
        std::vector<std::remove_cvref_t<decltype(field(history[0]))>> values;
        values.reserve(history.size());
        for (const Record& record : history) {
            values.push_back(field(record));
        }
        tree.set(name, Array{std::move(values), {history.size()}, {unit}});
    });
    return tree;
}

Tree milestones_tree(std::span<const search::Milestone> history, const char* score_name) {
    std::vector<std::int64_t> generations;
    std::vector<std::int64_t> evaluations;
    std::vector<double> seconds;
    std::vector<double> scores;
    for (const auto& [effort, score] : history) {
        generations.push_back(effort.generations);
        evaluations.push_back(effort.evaluations);
        seconds.push_back(effort.seconds);
        scores.push_back(score);
    }
    return Tree::map({{"generation", Array{generations, {history.size()}, {"1"}}},
                      {"evaluations", Array{evaluations, {history.size()}, {"1"}}},
                      {"seconds", Array{seconds, {history.size()}, {"s"}}},
                      {score_name, Array{scores, {history.size()}, {"1"}}}});
}

}  // namespace deckplan::schema
