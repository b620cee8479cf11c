#include "coverage/result_tree.hpp"

#include <fmt/core.h>

#include "coverage/optimize.hpp"
#include "schema/columns.hpp"

namespace deckplan::coverage {
namespace {

using schema::Columns;

double bearing_of(Point point) {
    return wrapped(-std::atan2(point.y, point.x)) / radians_per_degree;
}

Tree designs_tree(const Problem& problem, std::span<const Design> designs) {
    Columns objectives({{"uncovered", "1"}, {"cost", "currency"}});
    for (const Design& design : designs) {
        objectives.add({design.uncovered, design.cost});
    }
    const auto each = [&]<class Value>(Value Aim::*field, const char* unit) {
        std::vector<Value> values;
        for (const Design& design : designs) {
            std::ranges::transform(design.aims, std::back_inserter(values), field);
        }
        return Array{std::move(values), {designs.size(), problem.mounts.size()}, {unit}};
    };
    return Tree::map({{"objectives", objectives.array()},
                      {"asset", each(&Aim::type, "1")},
                      {"range", each(&Aim::range, "m")},
                      {"opening", each(&Aim::opening, "degrees")},
                      {"bearing", each(&Aim::bearing, "degrees")}});
}

/// What the mounts of a design miss, and what each of them sees.
struct Areas {
    std::vector<geometry::Gap> blind;
    std::vector<std::vector<geometry::Ring>> fields;
};

Areas areas_of(const Problem& problem, const Design& design) {
    Surveyor surveyor(problem);
    Areas areas{.blind = surveyor.blind_areas(design.aims)};
    for (std::size_t mount = 0; mount < problem.mounts.size(); ++mount) {
        areas.fields.push_back(surveyor.field_rings(mount, design.aims[mount]));
    }
    return areas;
}

void add_areas(const Problem& problem, std::span<const Areas> designs, Tree& front) {
    Columns areas({{"design", "1"},
                   {"area", "m²"},
                   {"share", "1"},
                   {"bearing", "degrees"},
                   {"distance", "m"},
                   {"x", "m"},
                   {"y", "m"}});
    Columns blind({{"design", "1"}, {"blind_area", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    Columns fields({{"design", "1"}, {"mount", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    double row = 0;
    for (std::size_t k = 0; k < designs.size(); ++k) {
        const auto design = static_cast<double>(k);
        for (const geometry::Gap& gap : designs[k].blind) {
            const Point at = gap.centroid;
            areas.add({design, gap.area, gap.weighted / problem.area, bearing_of(at), std::hypot(at.x, at.y),
                       at.x, at.y});
            blind.add_rings({design, row++}, gap.rings);
        }
        for (std::size_t mount = 0; mount < problem.mounts.size(); ++mount) {
            fields.add_rings({design, static_cast<double>(mount)}, designs[k].fields[mount]);
        }
    }
    front.set("blind_areas", areas.array());
    front.set("blind_outlines", blind.array());
    front.set("field_outlines", fields.array());
}

Tree scene_tree(const Problem& problem) {
    Tree mounts = Tree::list();
    for (const Mount& mount : problem.mounts) {
        mounts.append(
            Tree::map({{"name", mount.name}, {"x", mount.at.x}, {"y", mount.at.y}, {"z", mount.z}}));
    }
    Tree assets = Tree::list();
    for (const AssetType& type : problem.types) {
        assets.append(Tree::map({{"name", type.name}, {"cost", type.cost}}));
    }
    Tree obstacles = Tree::list();
    Columns outlines({{"obstacle", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    for (const Obstacle& obstacle : problem.obstacles) {
        outlines.add_rings({static_cast<double>(obstacles.children().size())}, {&obstacle.outline, 1});
        obstacles.append(Tree::map({{"name", obstacle.name}, {"height", obstacle.top}}));
    }
    Columns region({{"ring", "1"}, {"x", "m"}, {"y", "m"}});
    region.add_rings({}, {&problem.outline, 1});
    return Tree::map({{"mounts", mounts},
                      {"assets", assets},
                      {"obstacles", obstacles},
                      {"obstacle_outlines", outlines.array()},
                      {"region", Tree::map({{"radius", problem.radius},
                                            {"inner_radius", problem.inner_radius},
                                            {"outline", region.array()},
                                            {"weighted_area", problem.area},
                                            {"times", problem.times}})}});
}

}  // namespace

Tree coverage_tree(const Problem& problem, std::span<const Design> found, const search::Monitor& monitor) {
    std::vector<Areas> areas(found.size());
    areas.resize(search::within_grace(found.size(), monitor,
                                      [&](std::size_t k) { areas[k] = areas_of(problem, found[k]); }));
    const auto designs = found.first(areas.size());
    Tree front = designs_tree(problem, designs);
    front.set("hypervolume", hypervolume_of(problem, designs));
    front.set("reference", Tree::list({1.0, cost_reference(problem)}));
    if (!problem.max_assets) {
        front.set("optimised", Tree::list({"uncovered"}));
    }
    add_areas(problem, areas, front);
    const auto& gaps = areas[0].blind;
    Tree summary = Tree::list(
        {fmt::format("Design 0 covers {:.3f}%, and has {} blind {}", 100 * (1 - designs[0].uncovered),
                     gaps.size(), gaps.size() == 1 ? "area" : "areas")});
    for (const geometry::Gap& gap : std::span(gaps).first(std::min<std::size_t>(gaps.size(), 5))) {
        summary.append(fmt::format("{:>12.4g} m² at bearing {:03.0f}°, {:.1f} m out", gap.area,
                                   bearing_of(gap.centroid), std::hypot(gap.centroid.x, gap.centroid.y)));
    }
    Tree result = scene_tree(problem);
    result.set("front", std::move(front));
    if (designs.size() < found.size()) {
        result.set("population", designs_tree(problem, found));
        summary.append(
            fmt::format(R"(Cancelled: the front has the first {} of the {} designs in "population")",
                        designs.size(), found.size()));
    }
    result.set("summary", std::move(summary));
    return result;
}

void add_evolution(const Problem& problem, const Evolution& evolution, Tree& result) {
    const std::size_t runs = evolution.bests.size();
    result.set("population", designs_tree(problem, evolution.bests));
    result.set("fitness", Array{evolution.fitness,
                                {evolution.fitness.size() / (3 * runs), runs, 3},
                                {"1", "1", "1"},
                                {"min", "mean", "max"}});
    double mean = 0;
    for (const Design& best : evolution.bests) {
        mean += (1 - best.uncovered) / static_cast<double>(runs);
    }
    result.find("summary")->append(
        fmt::format("The best of each of {} runs cover {:.2f}% on average", runs, 100 * mean));
}

}  // namespace deckplan::coverage
