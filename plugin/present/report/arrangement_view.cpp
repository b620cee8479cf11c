#include "present/report/arrangement_view.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "arrange/io/layout_trees.hpp"
#include "arrange/objectives/scoring.hpp"
#include "present/report/view_parts.hpp"
#include "present/results/condition_tree.hpp"
#include "present/results/own_columns.hpp"
#include "present/results/subject.hpp"
#include "present/scene/arrangement.hpp"

namespace deckplan::present {
namespace {

/// In each item's own axes.
Tree item_shapes(const arrange::Problem& problem) {
    Tree shapes = Tree::list();
    for (const arrange::Item& item : problem.items) {
        Tree shape = Tree::map({{"outline", corners_of(item.outline({}).ring())}});
        Tree& service = shape.set("service", Tree::list());
        for (const geometry::Ring& ring : item.outline({}).service_rings()) {
            service.append(corners_of(ring));
        }
        if (!item.shape.is_box() && !item.shape.is_circle()) {
            shape.set("label_room", corners_of(item.shape.form->pieces[0]));
        }
        shapes.append(std::move(shape));
    }
    return shapes;
}

/// For each design, the rings of each deck's walkable floor.
Tree walkable_floors(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                     const geometry::Poll& poll) {
    std::vector<Tree> floors(problem.access ? designs.size() : 0);
    tbb::parallel_for(std::size_t{0}, floors.size(), [&](std::size_t k) {
        poll();
        schema::Columns rings({{"deck", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
        for (std::uint32_t deck = 0; deck < problem.ship.decks.size(); ++deck) {
            rings.add_rings({static_cast<double>(deck)}, walkable_floor(problem, designs[k].layout, deck));
        }
        floors[k] = rounded(rings.array(), 4);
    });
    return Tree::list(std::move(floors));
}

void add_routes(const arrange::Problem& problem, Tree& view) {
    Tree& routes = view.set("routes", Tree::list());
    for (const Route& route : routes_of(problem)) {
        routes.append(Tree::list({std::size_t{route.from}, std::size_t{route.to}}));
    }
    Tree& points = view.set("points", Tree::list());
    for (const ship::Landmark& point : problem.ship.points) {
        points.append(Tree::map({{"name", point.name}, {"x", point.at.x}, {"y", point.at.y}}));
    }
}

/// The items' tags and groups, and the user's own columns.
void add_descriptions(const Tree& stage, const arrange::Problem& problem, Tree& view) {
    const OwnColumns own(stage);
    Tree described = Tree::list();
    for (std::size_t k = 0; k < problem.items.size(); ++k) {
        const arrange::Item& item = problem.items[k];
        const Tree* group = row_of(stage["problem"]["items"], item.row).find("group");
        Tree cells = Tree::list();
        for (std::size_t column = 0; column < own.headings().size(); ++column) {
            cells.append(own.cell(k, column));
        }
        described.append(Tree::map(
            {{"tag", own.tag(k)}, {"group", group != nullptr ? *group : Tree("")}, {"own", cells}}));
    }
    view.set("described", std::move(described));
    view.set("own_headings", Tree::list({own.headings().begin(), own.headings().end()}));
}

/// Where the items stand now. If that is known of all, its objectives too, in the order of the front's.
void add_present_layout(const Tree& stage, const arrange::Problem& problem, Tree& view) {
    if (!problem.has_present_layout()) {
        return;
    }
    Tree& present = view.set("present", Tree::map({{"places", Tree::list()}}));
    for (const arrange::Item& item : problem.items) {
        const auto& at = item.present;
        present.find("places")->append(at ? Tree::map({{"x", at->x},
                                                       {"y", at->y},
                                                       {"deck", std::size_t{at->deck}},
                                                       {"rotation", at->rotation}})
                                          : Tree());
    }
    if (!std::ranges::all_of(problem.items,
                             [](const arrange::Item& item) { return item.present.has_value(); })) {
        return;
    }
    const arrange::Layout layout = arrange::layout_as_stated(problem);
    arrange::Assessment found = assess(problem, layout);
    Tree values = Tree::list();
    for (const std::string& name : stage["front"]["objectives"].array().columns) {
        const auto info =
            std::ranges::find_if(arrange::objective_infos, [&](const auto& one) { return one.name == name; });
        if (info == arrange::objective_infos.end()) {
            values.append(Tree());  // only the host can work it out
            continue;
        }
        const arrange::Objective objective =
            arrange::every_objective.at(static_cast<std::size_t>(info - arrange::objective_infos.begin()));
        arrange::OptionalObjectives(problem, {&objective, 1}).score(layout, found.scores);
        values.append(found.scores[objective]);
    }
    present.set("objectives", std::move(values));
    present.set("faults", found.violation.count);
}

/// Corners that are near each other are joined, so that a fine hull does not swell the page.
Tree coarse_hull(const ship::Hull& hull) {
    constexpr std::size_t most_fine_triangles = 10'000;
    const geometry::Vector3 size = hull.most() - hull.least();
    const double fineness = hull.mesh().triangles.size() > most_fine_triangles ? 1 : 1e4;
    schema::Columns corners({{"x", "m"}, {"y", "m"}, {"z", "m"}});
    schema::Columns faces({{"a", "1"}, {"b", "1"}, {"c", "1"}});
    std::map<std::array<double, 3>, double> known;
    for (std::size_t k = 0; k < hull.mesh().triangles.size(); ++k) {
        std::vector<double> face;
        for (const geometry::Vector3& p : hull.mesh().corners(k)) {
            const auto [entry, is_new] = known.try_emplace(
                {std::round(fineness * 80 * p.x / size.x), std::round(fineness * 24 * p.y / size.y),
                 std::round(fineness * 16 * p.z / size.z)},
                static_cast<double>(known.size()));
            if (is_new) {
                corners.add({p.x, p.y, p.z});
            }
            face.push_back(entry->second);
        }
        if (face[0] != face[1] && face[1] != face[2] && face[2] != face[0]) {
            faces.add(face);
        }
    }
    return Tree::map({{"corners", rounded(corners.array(), 4)}, {"faces", faces.array()}});
}

void add_hull(const ship::Ship& ship, Tree& view) {
    schema::Columns outlines({{"deck", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    for (std::size_t deck = 0; ship.hull && deck < ship.decks.size(); ++deck) {
        outlines.add_rings({static_cast<double>(deck)},
                           geometry::simplified_inward(ship.section_at(ship.decks[deck].z).rings(), 0.01));
    }
    view.set("hull_outlines", rounded(outlines.array(), 4));
    if (ship.hull) {
        view.set("hull", coarse_hull(*ship.hull));
    }
    if (ship.frames) {
        Tree& stretches = view.set("frames", Tree::list());
        for (const auto& [frame, x, spacing] : ship.frames->stretches) {
            stretches.append(Tree::map({{"frame", frame}, {"x", x}, {"spacing", spacing}}));
        }
    }
}

void add_conditions(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                    const geometry::Poll& poll, Tree& view) {
    Tree& conditions = view.set("conditions", Tree::list());
    for (std::size_t k = 0; k < problem.loadings.size(); ++k) {
        const Tree whole = condition_tree(problem, designs, k, poll, true);
        Tree shown = Tree::map({{"name", problem.ship.conditions[k].name}});
        copy_rounded(
            whole,
            {"displacement", "lcg", "tcg", "vcg", "lcb", "kb", "gm", "draught_aft", "draught_fwd", "heel",
             "flooding_angle", "x", "bay_x", "angle", "shear_min", "shear_max", "moment_min", "moment_max"},
            5, shown);
        copy_rounded(whole, {"shear", "moment", "weight", "buoyancy", "gz_starboard", "gz_port"}, 3, shown);
        if (const Tree* criteria = whole.find("criteria")) {
            copy_rounded(*criteria, {"value", "required"}, 6, shown);
        }
        Tree& ashore = shown.set("ashore", Tree::list());
        for (std::size_t item = 0; item < problem.items.size(); ++item) {
            if (!problem.items[item].is_aboard(k)) {
                ashore.append(item);
            }
        }
        copy(whole, {"limits", "weather", "securing"}, shown);
        copy_rounded(whole, {"fill", "ballast"}, 4, shown);
        Tree& damage = shown.set("damage", Tree::list());
        for (std::size_t index = 0; index < problem.ship.damage.size(); ++index) {
            const Tree& damaged = whole["damage"].children()[index];
            Tree one = Tree::map({{"name", problem.ship.damage[index].name}});
            copy_rounded(damaged,
                         {"gz", "heel", "gm", "draught_aft", "draught_fwd", "freeboard", "range", "max_gz",
                          "opening_margin"},
                         4, one);
            damage.append(std::move(one));
        }
        conditions.append(std::move(shown));
    }
}

}  // namespace

void add_arrangement(const Tree& stage, const geometry::Poll& poll, Tree& view) {
    std::vector<std::size_t> rows(design_count(stage));
    std::iota(rows.begin(), rows.end(), 0);
    const auto [problem, designs] = arrangements_of(stage, rows, poll);
    add_ship(problem.ship, view);
    copy(stage, {"items"}, view);
    view.set("item_shapes", item_shapes(problem));
    view.set("floors", walkable_floors(problem, designs, poll));
    add_routes(problem, view);
    copy_rounded(stage["front"], {"walking_distance"}, 3, view);
    copy(stage["front"], {"deck", "rotation"}, view);
    copy_rounded(stage["front"], {"x", "y"}, 4, view);
    add_descriptions(stage, problem, view);
    add_present_layout(stage, problem, view);
    add_hull(problem.ship, view);
    add_conditions(problem, designs, poll, view);
    add_faults(faults_to_show(stage, problem, designs[0]), view);
}

}  // namespace deckplan::present
