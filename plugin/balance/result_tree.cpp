#include "balance/result_tree.hpp"

#include <fmt/format.h>
#include <numbers>

#include "balance/verify.hpp"
#include "schema/history.hpp"

namespace deckplan::balance {
namespace {

Array measures_array(std::span<const Design> designs, std::span<const Measure> columns) {
    std::vector<double> values;
    for (const Design& design : designs) {
        for (const Measure measure : columns) {
            values.push_back(design.values[measure]);
        }
    }
    Array array{std::move(values), {designs.size(), columns.size()}};
    for (const Measure measure : columns) {
        array.columns.emplace_back(measure_infos[measure].name);
        array.units.emplace_back(measure_infos[measure].unit);
    }
    return array;
}

Tree designs_tree(const Problem& problem, std::span<const Design> designs) {
    const auto each = [&](const char* unit, auto value) {
        std::vector<decltype(value(problem.objects[0], Pose{}))> values;
        for (const Design& design : designs) {
            for (std::size_t k = 0; k < problem.objects.size(); ++k) {
                values.push_back(value(problem.objects[k], design.layout.poses[k]));
            }
        }
        return Array{std::move(values), {designs.size(), problem.objects.size()}, {unit}};
    };
    std::vector<Measure> all;
    for (std::size_t k = problem.container.has_free_size() ? 0 : 1; k < offset_x; ++k) {
        all.push_back(static_cast<Measure>(k));
    }
    Tree tree = Tree::map({{"objectives", measures_array(designs, problem.objectives)},
                           {"measures", measures_array(designs, all)}});
    tree.set("x", each("m", [](const Object&, const Pose& pose) { return pose.at.x; }));
    tree.set("y", each("m", [](const Object&, const Pose& pose) { return pose.at.y; }));
    tree.set("z", each("m", [](const Object&, const Pose& pose) { return pose.at.z; }));
    tree.set("rotation", each("degrees", [](const Object& object, const Pose& pose) {
                 const double turns = pose.angle / (2 * std::numbers::pi);
                 return object.shape.is_round() ? 0 : 360 * (turns - std::floor(turns));
             }));
    tree.set("rack", each("1", [](const Object& object, const Pose& pose) {
                 return object.berths.empty() ? -1
                                              : static_cast<std::int32_t>(object.berths[pose.berth].rack);
             }));
    return tree;
}

/// What a drawing needs of each object: its outline about its centroid, or its radius.
Tree objects_table(const Problem& problem) {
    Tree table = Tree::list();
    for (const Object& object : problem.objects) {
        const Shape& shape = object.shape;
        std::vector<std::string> corners;
        for (std::size_t k = 0; k < shape.corners.size() && !shape.is_round(); ++k) {
            corners.push_back(fmt::format("{} {}", shape.corners[k].x, shape.corners[k].y));
        }
        table.append(Tree::map({{"name", object.name},
                                {"shape", shape.ball > 0     ? "sphere"
                                          : shape.is_round() ? "cylinder"
                                                             : "prism"},
                                {"mass", object.mass},
                                {"radius", shape.reach},
                                {"height", 2 * shape.rise()},
                                {"outline", fmt::format("{}", fmt::join(corners, " | "))}}));
    }
    return table;
}

Tree container_tree(const Container& container, const Tree& stated) {
    Tree tree = Tree::map({{"shape", stated["shape"]},
                           {"racks", Tree::list({container.racks.begin(), container.racks.end()})}});
    for (const auto& [key, dimension] : {std::pair("radius", container.radius),
                                         {"top_radius", container.top_radius},
                                         {"length", container.length},
                                         {"width", container.width},
                                         {"height", container.height}}) {
        if (stated.find(key) != nullptr) {
            tree.set(key, dimension.free > 0 ? Tree("free") : Tree(dimension.fixed));
        }
    }
    return tree;
}

}  // namespace

Tree result_tree(const Problem& problem, const Tree& statement, const Outcome& outcome) {
    Tree result = Tree::map({{"problem", statement},
                             {"container", container_tree(problem.container, statement["container"])},
                             {"objects", objects_table(problem)},
                             {"history", schema::milestones_tree(outcome.history, "hypervolume")}});
    Tree& front = result.set("front", designs_tree(problem, outcome.front));
    front.set("hypervolume", hypervolume_of(problem, outcome.front));
    Tree& reference = front.set("reference", Tree::list());
    for (const Measure objective : problem.objectives) {
        reference.append(problem.reference(objective));
    }
    if (outcome.nearest) {
        const Layout& layout = *outcome.nearest;
        result.set("population", designs_tree(problem, std::array{Design{layout, problem.measure(layout)}}));
        result.set("message", fmt::format("no feasible design; in the one that came nearest:\n  {}",
                                          fmt::join(faults_of(problem, layout, 6), "\n  ")));
    }
    return result;
}

}  // namespace deckplan::balance
