#include "present/report/ferry_view.hpp"

#include <algorithm>
#include <numeric>

#include "present/report/view_parts.hpp"
#include "present/results/subject.hpp"
#include "present/scene/ferry.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_scenarios = 12;  // that can be played

/// For each deck, its ramps and facilities.
Tree fittings_of(const ship::Ship& ship, const Tree& statement) {
    Tree decks = Tree::list();
    for (std::size_t deck = 0; deck < ship.decks.size(); ++deck) {
        Tree shapes = Tree::list();
        for (const Figure& figure : car_deck_figures(ship, statement, deck)) {
            Tree shape = Tree::map({{"kind", info(figure.role).name}, {"name", figure.name}});
            if (figure.rings.empty()) {
                shape.set("centre", Tree::list({figure.centre.x, figure.centre.y}));
                shape.set("radius", figure.radius);
            } else {
                shape.set("rings", Tree::list({corners_of(figure.rings[0])}));
            }
            shapes.append(std::move(shape));
        }
        decks.append(std::move(shapes));
    }
    return decks;
}

Tree spreads_of(const Tree& stage) {
    Tree spreads = Tree::map();
    const Tree no_baselines = Tree::map();
    for (const Tree* owner :
         {&stage, stage.find("baselines") != nullptr ? &stage["baselines"] : &no_baselines}) {
        for (const char* name : {"test", "training", "notice", "bottom-left", "lanes"}) {
            if (const Tree* outcomes = owner->find(name);
                outcomes != nullptr && outcomes->find("statistics") != nullptr) {
                Tree& spread = spreads.set(name, Tree::map());
                copy(*outcomes, {"statistics", "left_behind_chance"}, spread);
                copy_rounded(*outcomes, {"utilisation"}, 4, spread);
            }
        }
    }
    return spreads;
}

/// From the worst to the best, at even steps.
std::vector<std::size_t> scenarios_to_play(const Tree& outcomes) {
    const Grid use(outcomes["utilisation"]);
    std::vector<std::size_t> ranked(use.rows());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::stable_sort(ranked, {}, [&](std::size_t row) { return use(row); });
    std::vector<std::size_t> rows(std::min(ranked.size(), most_scenarios));
    for (std::size_t k = 0; k < rows.size(); ++k) {
        rows[k] = ranked[k * (ranked.size() - 1) / std::max<std::size_t>(rows.size() - 1, 1)];
    }
    return rows;
}

/// The rows of each array that has one for each scenario, and of a table whose first column is the scenario.
void copy_scenarios(const Tree& from, std::span<const std::size_t> rows, Tree& to) {
    for (std::size_t k = 0; k < from.keys().size(); ++k) {
        const std::string& key = from.keys()[k];
        const Tree& value = from.children()[k];
        if (key == "legs" || key == "ports") {
            copy_scenarios(value, rows, to.set("at_" + key, Tree::map()));
        } else if (key == "shifts") {
            const Grid table(value);
            std::vector<std::size_t> own;
            for (std::size_t row = 0; row < table.rows(); ++row) {
                if (std::ranges::count(rows, table.index(row, 0)) > 0) {
                    own.push_back(row);
                }
            }
            to.set(key, rows_of(value.array(), own));
        } else if (value.kind() == Tree::Kind::array && key != "left_behind_chance" && key != "fillings") {
            const Array part = rows_of(value.array(), rows);
            to.set(key,
                   std::holds_alternative<std::vector<double>>(part.values) ? rounded(part, 5) : Tree(part));
        }
    }
}

}  // namespace

void add_ferry(const Tree& stage, const geometry::Poll& poll, Tree& view) {
    const ship::Ship ship = ship_of(stage, poll);
    add_ship(ship, view);
    view.set("fittings", fittings_of(ship, stage["problem"]));
    copy(stage,
         {"vehicles", "reasons", "bounds", "ports", "hoisted", "loading_list", "runs", "notice",
          "lane_change_trade"},
         view);
    copy(stage["problem"], {"lane_change_cost"}, view);
    view.set("first_port", legs_of(stage).at(0).index);
    Tree& colours = view.set("port_colours", Tree::list());
    for (std::size_t port = 0; port < stage.children_of("ports").size(); ++port) {
        const auto [red, green, blue] = colour_of_port(std::max<std::size_t>(port, 1)).rgb;
        colours.append(Tree::list({red, green, blue}));
    }
    const Tree* policy = stage.find("plan") != nullptr ? stage["plan"].find("policy") : nullptr;
    view.set("lanes", policy != nullptr && stage["problem"].find("queues") == nullptr ? (*policy)["lanes"]
                                                                                      : Tree::list());
    view.set("spreads", spreads_of(stage));
    const auto rows = scenarios_to_play(designs_of(stage));
    view.set("scenarios", Tree::list({rows.begin(), rows.end()}));
    copy_scenarios(designs_of(stage), rows, view);
}

}  // namespace deckplan::present
