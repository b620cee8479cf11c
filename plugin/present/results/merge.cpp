#include "present/results/merge.hpp"

#include <algorithm>

#include "arrange/model/objective.hpp"
#include "arrange/objectives/scoring.hpp"
#include "geometry/shapes/box.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"
#include "schema/columns.hpp"
#include "search/pareto/hypervolume.hpp"
#include "search/pareto/sorting.hpp"

namespace deckplan::present {
namespace {

[[noreturn]] void refuse(const std::string& id, const std::string& key, const Tree& where) {
    throw BadInput(where.location(), "stage " + in_quotes(id) + " differs from the first in its " +
                                         in_quotes(key) + "; only fronts of one problem can be merged");
}

/// False if `more` is of another kind. `designs` are those of `whole`.
bool append(Array& whole, const Array& more, std::size_t designs) {
    if (whole.values.index() != more.values.index() || whole.columns != more.columns || whole.shape.empty() ||
        whole.shape.size() != more.shape.size() ||
        !std::equal(whole.shape.begin() + 1, whole.shape.end(), more.shape.begin() + 1)) {
        return false;
    }
    std::visit(
        [&]<class Values>(Values& values) {
            const std::size_t first = values.size();
            values.insert(values.end(), std::get<Values>(more.values).begin(),
                          std::get<Values>(more.values).end());
            for (std::size_t k = first; is_keyed_by_design(whole) && k < values.size();
                 k += whole.columns.size()) {
                values[k] += static_cast<Values::value_type>(designs);
            }
        },
        whole.values);
    whole.shape[0] += more.shape[0];
    return true;
}

Tree all_designs(const Tree& stages) {
    std::vector<Tree> fronts;
    for (const Tree& stage : stages.children()) {
        fronts.push_back(is_infeasible(stage) ? front_with(stage["front"], {}) : stage["front"]);
    }
    const Tree& first = fronts[0];
    Tree all = Tree::map();
    for (const std::string& key : first.keys()) {
        const bool is_array = first[key].kind() == Tree::Kind::array;
        Array whole = is_array ? first[key].array() : Array{};
        std::size_t designs = first["objectives"].array().shape.at(0);
        for (std::size_t k = 1; k < stages.keys().size() && !key.ends_with("hypervolume"); ++k) {
            const Tree& front = fronts[k];
            const Tree* more = front.find(key);
            if (more == nullptr ||
                !(is_array ? append(whole, more->array(), designs) : *more == first[key])) {
                refuse(stages.keys()[k], "front/" + key, front);
            }
            designs += front["objectives"].array().shape.at(0);
        }
        all.add(key, is_array ? Tree(std::move(whole)) : first[key]);
    }
    return all;
}

/// The objectives whose names `counts`, each divided by its reference.
template <class Counts>
search::Matrix points_of(const Tree& front, Counts counts) {
    const Grid values(front["objectives"]);
    const auto& names = front["objectives"].array().columns;
    const auto reference = front.children_of("reference");
    std::vector<std::size_t> columns;
    for (std::size_t k = 0; k < names.size(); ++k) {
        if (counts(names[k])) {
            columns.push_back(k);
        }
    }
    search::Matrix points(values.rows(), columns.size());
    for (std::size_t row = 0; row < points.rows(); ++row) {
        for (std::size_t k = 0; k < columns.size(); ++k) {
            points[row][k] = values(row, columns[k]) /
                             (columns[k] < reference.size() ? reference[columns[k]].number() : 1);
        }
    }
    return points;
}

search::Matrix optimised_points(const Tree& front) {
    const auto optimised = front.children_of("optimised");
    return points_of(front, [&](const std::string& name) {
        return optimised.empty() || std::ranges::count(optimised, Tree(name)) > 0;
    });
}

/// Keeps those with the most room between their neighbours, summed over the objectives.
void keep_least_crowded(const search::Matrix& points, std::size_t most, std::vector<std::size_t>& rows) {
    std::vector<double> room(points.rows());
    for (std::size_t column = 0; column < points.columns(); ++column) {
        const auto value = [&](std::size_t row) { return points[row][column]; };
        std::ranges::stable_sort(rows, {}, value);
        const double range = std::max(value(rows.back()) - value(rows.front()), 1e-300);
        room[rows.front()] = geometry::infinity;
        for (std::size_t k = 1; k < rows.size(); ++k) {
            room[rows[k]] += (value(rows[std::min(k + 1, rows.size() - 1)]) - value(rows[k - 1])) / range;
        }
    }
    std::ranges::stable_sort(rows, std::greater(), [&](std::size_t row) { return room[row]; });
    rows.resize(most);
}

}  // namespace

void require_one_problem(const Tree& stages) {
    const Tree& first = stages.children()[0];
    for (std::size_t k = 1; k < stages.keys().size(); ++k) {
        for (const char* key : {"problem", "container", "objects", "mounts", "assets", "obstacles",
                                "obstacle_outlines", "region"}) {
            const Tree* own = stages.children()[k].find(key);
            if (const Tree* wanted = first.find(key);
                wanted != nullptr && own != nullptr && *own != *wanted) {
                refuse(stages.keys()[k], key, *own);
            }
        }
    }
}

Tree merged_front(const Tree& stages, std::size_t most) {
    const Tree all = all_designs(stages);
    const search::Matrix points = optimised_points(all);
    const auto ascending = [&](std::size_t one, std::size_t other) {
        return std::ranges::lexicographical_compare(points[one], points[other]);
    };
    std::vector<std::size_t> rows = search::non_dominated(points);
    std::ranges::stable_sort(rows, ascending);
    const auto repeats =
        std::ranges::unique(rows, [&](std::size_t one, std::size_t other) { return !ascending(one, other); });
    rows.erase(repeats.begin(), repeats.end());
    if (rows.size() > most) {
        keep_least_crowded(points, most, rows);
        std::ranges::sort(rows, ascending);
    }
    return front_with(all, rows);
}

void measure_front(Tree& front, bool is_arrangement) {
    const auto volume_of = [](const search::Matrix& points) {
        return search::hypervolume(points, std::vector(points.columns(), 1.0));
    };
    if (!is_arrangement) {
        front.set("hypervolume", volume_of(optimised_points(front)));
        return;
    }
    const search::Matrix standard = points_of(front, [](const std::string& name) {
        return std::ranges::any_of(arrange::objective_infos,
                                   [&](const auto& one) { return one.name == name && !one.optional; });
    });
    front.set("hypervolume", volume_of(standard));
    if (standard.columns() < front["objectives"].array().columns.size()) {
        front.set("optimised_hypervolume", volume_of(optimised_points(front)));
    }
}

Tree merged_result(const Tree& results, std::size_t front_size, bool is_final) {
    Tree front = merged_front(results, front_size);
    const Tree& first = results.children()[0];
    const bool is_empty = front["objectives"].array().shape.at(0) == 0;
    Tree result = Tree::map({{"status", is_empty ? "infeasible" : "done"}});
    const Tree scene = with_designs(first, {});
    for (const std::string& key : scene.keys()) {
        if (key != "status" && key != "selected" && key != "assignments" && (key != "message" || is_empty)) {
            result.add(key, scene[key]);
        }
    }
    // A later search starts from the population.
    const Tree* population = first.find("population");
    result.set("population", is_empty && population != nullptr ? *population : front);
    if (is_final) {
        measure_front(front, kind_of(first) == Kind::arrangement);
    }
    result.set("front", std::move(front));
    return result;
}

}  // namespace deckplan::present
