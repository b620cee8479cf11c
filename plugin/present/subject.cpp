#include "present/subject.hpp"

#include <fmt/format.h>

#include <cmath>

#include "arrange/read_items.hpp"
#include "arrange/read_problem.hpp"
#include "deckplan/conform.hpp"
#include "ship/read_ship.hpp"

namespace deckplan::present {
namespace {

Tree conformed(const Tree& given, const std::vector<Field>& fields) {
    Conformed checked = conform(given, fields, {.owner = "the problem", .noun = "key", .path = "problem"});
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    return std::move(checked.tree);
}

arrange::Layout layout_of(const Tree& stage, const arrange::Problem& problem, std::size_t design) {
    const auto row = [&](const char* name) {
        const Tree& whole = stage["front"][name];
        if (whole.array().shape != std::vector<std::uint64_t>{design_count(stage), problem.items.size()}) {
            throw BadInput(
                whole.location(),
                fmt::format(R"(the front's "{}" is [{}]; it must be [{} designs, {} items])", name,
                            fmt::join(whole.array().shape, ", "), design_count(stage), problem.items.size()));
        }
        return Grid(rows_of(whole.array(), {&design, 1}));
    };
    const Grid x = row("x");
    const Grid y = row("y");
    const Grid deck = row("deck");
    const Grid rotation = row("rotation");
    arrange::Layout layout;
    for (std::size_t k = 0; k < problem.items.size(); ++k) {
        if (!(std::abs(x(0, k)) < 1e6 && std::abs(y(0, k)) < 1e6) ||
            deck.index(0, k) >= problem.ship.decks.size()) {
            throw BadInput(stage.location(), fmt::format("design {} is damaged: it puts {} nowhere on board",
                                                         design, in_quotes(problem.items[k].name)));
        }
        layout.push_back({x(0, k), y(0, k), static_cast<std::uint32_t>(deck.index(0, k)),
                          arrange::read_rotation(rotation(0, k), stage.location())});
    }
    return layout;
}

}  // namespace

std::optional<Kind> kind_of(const Tree& stage) {
    const auto has = [&](const char* one, const char* other) {
        return stage.find(one) != nullptr && stage.find(other) != nullptr;
    };
    if (has("vehicles", "training")) {
        return Kind::ferry;
    }
    if (has("items", "front")) {
        return Kind::arrangement;
    }
    if (has("container", "front")) {
        return Kind::balance;
    }
    return has("mounts", "front") ? std::optional(Kind::coverage) : std::nullopt;
}

const Tree& designs_of(const Tree& stage) {
    return stage[kind_of(stage) != Kind::ferry   ? "front"
                 : stage.find("test") != nullptr ? "test"
                                                 : "training"];
}

bool is_infeasible(const Tree& stage) {
    return stage.find("status") != nullptr && stage["status"] == Tree("infeasible");
}

std::size_t design_count(const Tree& stage) {
    const char* one_each = kind_of(stage) == Kind::ferry ? "utilisation" : "objectives";
    return is_infeasible(stage) ? 0 : designs_of(stage)[one_each].array().shape.at(0);
}

Arrangements arrangements_of(const Tree& stage, std::span<const std::size_t> rows,
                             const geometry::Poll& poll) {
    Arrangements found{arrange::read_problem(conformed(stage["problem"], arrange::problem_fields()),
                                             {.tables = false, .poll = poll})};
    std::vector<arrange::Layout> layouts;
    for (const std::size_t row : rows) {
        layouts.push_back(layout_of(stage, found.problem, row));
    }
    found.designs = arrange::assess_every(found.problem, std::move(layouts), poll);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        if (!found.designs[k].assessment.feasible()) {
            const auto heading = fmt::format(
                R"(design {} is in a front, but is not feasible; if a stage has moved items, follow it with "evaluate":)",
                rows[k]);
            throw BadInput(stage.location(),
                           arrange::list_faults(found.problem, found.designs[k], heading, 12));
        }
    }
    return found;
}

ship::Ship ship_of(const Tree& stage, const geometry::Poll& poll) {
    return ship::read_ship(
        conformed(Tree::map({{"ship", stage["problem"]["ship"]}}), {ship::ship_field()})["ship"], poll);
}

const Tree& row_of(const Tree& table, std::size_t row) {
    if (row >= table.children().size()) {
        throw BadInput(table.location(),
                       fmt::format("the results are damaged: they refer to row {} of a table of {}", row,
                                   table.children().size()));
    }
    return table.children()[row];
}

void add_deck_plans(const ship::Ship& ship, Tree& result) {
    Tree decks = Tree::list();
    Columns outlines({{"deck", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    Columns keep_outs({{"deck", "1"}, {"area", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    Columns headroom = keep_outs;
    for (const ship::Deck& deck : ship.decks) {
        const auto index = static_cast<double>(decks.children().size());
        const auto add = [&](Columns& columns, const auto& areas) {
            for (std::size_t k = 0; k < areas.size(); ++k) {
                columns.add_rings({index, static_cast<double>(k)},
                                  geometry::intersection(areas[k].region.rings(), deck.outline.rings()));
            }
        };
        outlines.add_rings({index}, deck.outline.rings());
        add(keep_outs, deck.keep_outs);
        add(headroom, deck.headroom);
        decks.append(Tree::map({{"name", deck.name}, {"z", deck.z}}));
    }
    result.set("decks", std::move(decks));
    result.set("deck_outlines", outlines.array());
    result.set("keep_out_outlines", keep_outs.array());
    result.set("headroom_outlines", headroom.array());
}

}  // namespace deckplan::present
