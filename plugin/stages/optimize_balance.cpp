#include <fmt/format.h>

#include <numbers>

#include "balance/optimize.hpp"
#include "balance/read_problem.hpp"
#include "balance/verify.hpp"
#include "ship/fields.hpp"
#include "stages/searching.hpp"
#include "stages/stages.hpp"
#include "stages/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

using namespace balance;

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

class OptimizeBalance final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        auto fields = problem_fields();
        fields.push_back(tuning(
            ship::with_default(ship::whole_field("front_size", "The most designs to keep.", 1, 1000), 50)));
        std::ranges::move(budget_fields("Stop after so many rounds."), std::back_inserter(fields));
        return {.summary = "Places objects on racks in a container, compactly and in balance.",
                .gives = "balance layouts",
                .parameters = std::move(fields),
                .merged_by = "merge-fronts"};
    }

  private:
    static search::Budget budget_of(const Call& call, const Problem& problem) {
        return read_budget(call.parameters, {.evaluations = default_evaluations(problem)});
    }

    Validation check(const Call& call) override {
        const Problem problem = read_problem(call.parameters);
        double volume = 0;
        for (const Object& object : problem.objects) {
            volume += object.shape.volume();
        }
        return {.summary = {fmt::format("{} objects of {:.4g} m³ in a {} with {} racks; {:.4g} t in all",
                                        problem.objects.size(), volume,
                                        call.parameters["container"]["shape"].text(),
                                        problem.container.racks.size(), problem.mass),
                            "a search of " + in_words(budget_of(call, problem))},
                .preview = Tree::map({{"problem", picked(call.parameters, problem_fields())}})};
    }

    Tree work(const Call& call) override {
        const Problem problem = read_problem(call.parameters);
        const Outcome outcome =
            optimize(problem, static_cast<std::size_t>(call.parameters["front_size"].integer()),
                     budget_of(call, problem), call.seed, monitor_for_rounds(call));
        Tree result =
            Tree::map({{"problem", picked(call.parameters, problem_fields())},
                       {"container", container_tree(problem.container, call.parameters["container"])},
                       {"objects", objects_table(problem)},
                       {"history", milestones_tree(outcome.history, "hypervolume")}});
        Tree& front = result.set("front", designs_tree(problem, outcome.front));
        front.set("hypervolume", hypervolume_of(problem, outcome.front));
        Tree& reference = front.set("reference", Tree::list());
        for (const Measure objective : problem.objectives) {
            reference.append(problem.reference(objective));
        }
        if (outcome.nearest) {
            const Layout& layout = *outcome.nearest;
            result.set("population",
                       designs_tree(problem, std::array{Design{layout, problem.measure(layout)}}));
            result.set("message", fmt::format("no feasible design; in the one that came nearest:\n  {}",
                                              fmt::join(faults_of(problem, layout, 6), "\n  ")));
        }
        result.set("status", call.host.cancelled()   ? "cancelled"
                             : outcome.front.empty() ? "infeasible"
                                                     : "done");
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_optimize_balance() {
    return std::make_unique<OptimizeBalance>();
}

}  // namespace deckplan::stages
