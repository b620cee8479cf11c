#include "present/report/report.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <tbb/parallel_for.h>
#include "deckplan/json.hpp"
#include "present/export/writers.hpp"
#include "present/report/ferry_view.hpp"
#include "present/report/view_parts.hpp"
#include "present/results/condition_tree.hpp"
#include "present/results/select.hpp"
#include "present/results/subject.hpp"
#include "present/scene/arrangement.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_history = 200;  // points of a stage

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

Tree view_of(const std::string& id, const Tree& stage, Kind kind, const geometry::Poll& poll) {
    constexpr std::array kind_names{"arrangement", "ferry", "balance", "coverage"};
    Tree view = Tree::map(
        {{"id", id}, {"kind", kind_names[static_cast<std::size_t>(kind)]}, {"count", design_count(stage)}});
    copy(stage, {"status", "message"}, view);
    if (design_count(stage) == 0) {
        return view;
    }
    view.set("first", default_design(stage));
    const Tree& designs = designs_of(stage);
    copy(designs, {"objectives", "optimised", "hypervolume"}, view);
    if (kind == Kind::arrangement) {
        add_arrangement(stage, poll, view);
    } else if (kind == Kind::ferry) {
        add_ferry(stage, poll, view);
    } else if (kind == Kind::balance) {
        copy(stage, {"container", "objects"}, view);
        copy(designs, {"measures", "rack"}, view);
        copy_rounded(designs, {"x", "y", "z", "rotation"}, 5, view);
    } else {
        copy(stage, {"mounts", "assets", "obstacles", "obstacle_outlines", "region"}, view);
        copy(designs, {"asset", "range", "opening", "bearing", "blind_areas"}, view);
        copy_rounded(designs, {"field_outlines", "blind_outlines"}, 5, view);
    }
    return view;
}

Tree convergence_of(const Tree& stages) {
    Tree all = Tree::list();
    for (std::size_t k = 0; k < stages.keys().size(); ++k) {
        const Tree* history = stages.children()[k].find("history");
        const Tree* score = nullptr;
        for (const char* name : {"score", "optimised_hypervolume", "hypervolume"}) {
            score = score == nullptr && history != nullptr ? history->find(name) : score;
        }
        if (score == nullptr || history->find("seconds") == nullptr) {
            continue;
        }
        const std::size_t size = score->array().shape.at(0);
        // A front of limited size loses a little when it is thinned.
        std::vector<double> best = score->array().numbers();
        std::inclusive_scan(best.begin(), best.end(), best.begin(),
                            [](double a, double b) { return std::max(a, b); });
        std::vector<std::size_t> rows;
        for (std::size_t row = 0; row < size; ++row) {
            if (rows.empty() || row + 1 == size ||
                row >= rows.back() + std::min(size / most_history, rows.back() / 8)) {
                rows.push_back(row);
            }
        }
        all.append(
            Tree::map({{"id", stages.keys()[k]},
                       {"is_score", history->find("score") != nullptr},
                       {"seconds", rounded(rows_of((*history)["seconds"].array(), rows), 6)},
                       {"score", rounded(rows_of(Array{std::move(best), score->array().shape}, rows), 5)}}));
    }
    return all;
}

}  // namespace

std::string write_report(const std::string& title, const Tree& stages, std::span<const std::string> shown,
                         const Tree* sweep, const geometry::Poll& poll) {
    Tree views = Tree::list();
    for (const std::string& id : shown) {
        views.append(view_of(id, stages[id], kind_of(stages[id]).value_or(Kind::arrangement), poll));
        poll();
    }
    if (sweep != nullptr) {
        Tree view = Tree::map({{"id", "cases"}, {"kind", "sweep"}});
        copy(*sweep, {"cases", "variants", "stages"}, view);
        views.append(std::move(view));
    }
    Tree data = Tree::map({{"title", title}, {"convergence", convergence_of(stages)}});
    data.set("views", std::move(views));

    // Each slot is looked for only in the page's own text, in which they come in this order.
    std::string_view rest = page_html;
    std::string page;
    for (const auto& [slot, content] : {std::pair<std::string_view, std::string>("{{title}}", escaped(title)),
                                        {"{{style}}", page_style},
                                        {"{{data}}", write_json(data)},
                                        {"{{script}}", page_script}}) {
        const std::size_t at = rest.find(slot);
        page.append(rest.substr(0, at)).append(content);
        rest.remove_prefix(at + slot.size());
    }
    return page.append(rest);
}

}  // namespace deckplan::present
