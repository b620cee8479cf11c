#include "present/scene/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "arrange/io/read_items.hpp"
#include "present/results/subject.hpp"

namespace deckplan::present {
namespace {

/// Of the columns, it has those that some row has.
Table table_of(const char* name, std::vector<std::string> columns, std::span<const Tree> rows) {
    std::erase_if(columns, [&](const std::string& column) {
        return !rows.empty() &&
               std::ranges::none_of(rows, [&](const Tree& row) { return row.find(column) != nullptr; });
    });
    Table table{name};
    table.rows.resize(rows.size());
    for (const std::string& column : columns) {
        table.columns.push_back({column});
        for (std::size_t k = 0; k < rows.size(); ++k) {
            const Tree* value = rows[k].find(column);
            table.rows[k].push_back(value != nullptr ? *value : Tree());
        }
    }
    return table;
}

Table items_table(const Tree& stage, std::size_t design, const geometry::Poll& poll) {
    const auto [problem, designs] = arrangements_of(stage, {&design, 1}, poll);
    const arrange::Layout& layout = designs[0].layout;
    std::vector<Tree> rows;
    for (std::size_t k = 0; k < layout.size(); ++k) {
        const arrange::Item& item = problem.items[k];
        Tree& row = rows.emplace_back(row_of(stage["problem"]["items"], item.row));
        row.set("name", item.name);
        std::string groups;
        for (const std::string& group : item.groups) {
            groups += (groups.empty() ? "" : "|") + group;
        }
        if (!groups.empty()) {
            row.set("group", groups);
        }
        row.set("deck", problem.ship.decks.at(layout[k].deck).name);
        row.set("x", layout[k].x);
        row.set("y", layout[k].y);
        row.set("rotation", layout[k].rotation);
    }
    std::vector<std::string> columns;
    for (const Field& column : arrange::items_field().fields) {
        if (column.name != "count") {
            columns.push_back(column.name);
        }
    }
    Table table = table_of("Items", columns, rows);
    table.add_own_columns(OwnColumns(stage));
    table.add_faults(faults_to_show(stage, problem, designs[0]));
    return table;
}

/// A row for each thing, with the design's values in the arrays `names`.
std::vector<Tree> rows_with(const Tree& designs, std::size_t design,
                            std::initializer_list<const char*> names) {
    std::vector<Tree> rows;
    for (const char* name : names) {
        if (const Tree* array = designs.find(name)) {
            const auto values = rows_of(array->array(), {&design, 1}).numbers();
            rows.resize(values.size(), Tree::map());
            for (std::size_t k = 0; k < values.size(); ++k) {
                rows[k].set(name, values[k]);
            }
        }
    }
    return rows;
}

/// Replaces an index by that row's name, or by nothing.
void name_in(Tree& row, const char* key, const Tree& table) {
    const double index = row[key].number();
    const Tree* named = index >= 0 ? &row_of(table, static_cast<std::size_t>(index)) : nullptr;
    row.set(key, named == nullptr ? Tree() : named->kind() == Tree::Kind::map ? (*named)["name"] : *named);
}

/// For each leg, the rows of those on board and then of those left behind at its start.
std::vector<Tree> rows_by_leg(const Tree& stage, std::size_t scenario, std::span<const Leg> legs,
                              std::span<const Tree> vehicles) {
    std::vector<Tree> rows;
    const auto add = [&](const Leg& leg, const Tree& vehicle) -> Tree& {
        const Tree& type = row_of(stage["vehicles"], static_cast<std::size_t>(vehicle["type"].number()));
        Tree& row = rows.emplace_back(vehicle);
        row.set("leg", leg.name);
        row.set("from", type["from"]);
        row.set("to", type["to"]);
        return row;
    };
    for (const Leg& leg : legs) {
        auto stowed = stowed_on(stage, scenario, leg.index);
        std::ranges::sort(stowed, {}, &Stowed::order);
        for (const Stowed& one : stowed) {
            Tree& row = add(leg, vehicles[one.vehicle]);
            if (row["order"].number() != static_cast<double>(one.order)) {  // it has been shifted
                for (const char* key : {"heel", "trim", "gm"}) {
                    row.erase(key);
                }
            }
            row.set("order", one.order);
            row.set("deck", one.deck);
            row.set("x", one.centre.x);
            row.set("y", one.centre.y);
        }
        for (const Tree& vehicle : vehicles) {
            if (vehicle["order"].number() < 0 &&
                add(leg, vehicle)["from"] != row_of(stage["ports"], leg.index)) {
                rows.pop_back();
            }
        }
    }
    return rows;
}

Table loading_table(const Tree& stage, std::size_t scenario, std::span<const Leg> legs) {
    auto rows =
        rows_with(designs_of(stage), scenario,
                  {"order", "lane", "type", "deck", "x", "y", "reason", "heel", "trim", "gm", "leave_order"});
    const auto labels = shown_vehicle_labels(stage, rows.size());
    for (std::size_t k = 0; k < rows.size(); ++k) {
        if (!labels[k].empty()) {
            rows[k].set("label", labels[k]);
        }
    }
    if (stage.find("ports") != nullptr) {
        rows = rows_by_leg(stage, scenario, legs, rows);
    } else {
        std::ranges::stable_sort(rows, {}, [](const Tree& row) {
            return std::pair(row["order"].number() < 0, row["order"].number());
        });
    }
    std::vector<std::size_t> types;
    for (Tree& row : rows) {
        types.push_back(row["type"].number() >= 0 ? static_cast<std::size_t>(row["type"].number())
                                                  : arrange::nothing);
        for (const char* key : {"order", "lane", "leave_order"}) {
            if (Tree* number = row.find(key)) {
                *number = number->number() >= 0 ? Tree(number->number() + 1) : Tree();
            }
        }
        name_in(row, "type", stage["vehicles"]);
        name_in(row, "deck", stage["decks"]);
        name_in(row, "reason", stage["reasons"]);
    }
    Table table = table_of("Vehicles",
                           {"leg", "order", "lane", "type", "from", "to", "deck", "x", "y", "reason", "heel",
                            "trim", "gm", "leave_order", "label"},
                           rows);
    table.add_own_columns(OwnColumns(stage), types);
    return table;
}

}  // namespace

std::string text_of_cell(const Tree& cell, std::optional<int> decimals) {
    if (cell.is_null() || cell.kind() == Tree::Kind::text) {
        return cell.is_null() ? "" : cell.text();
    }
    if (cell.kind() == Tree::Kind::boolean) {
        return cell.boolean() ? "yes" : "no";
    }
    const double value = std::abs(cell.number()) < 1e-9 ? 0 : cell.number();
    return decimals ? fmt::format("{:.{}f}", value, std::abs(value) < 1e4 ? *decimals : 0)
                    : fmt::format("{:g}", value);
}

void Table::add_own_columns(const OwnColumns& own, std::span<const std::size_t> things) {
    for (std::size_t column = 0; column < own.headings().size(); ++column) {
        columns.push_back({.heading = own.headings()[column], .is_own = true});
        for (std::size_t k = 0; k < rows.size(); ++k) {
            rows[k].push_back(own.cell(things.empty() ? k : things[k], column));
        }
    }
}

void Table::add_faults(std::span<const ShownFault> faults) {
    if (faults.empty()) {
        return;
    }
    std::vector<std::string> texts(std::max<std::size_t>(rows.size(), 1));
    for (const ShownFault& fault : faults) {
        for (const std::size_t row : fault.things.empty() ? std::vector<std::size_t>{0} : fault.things) {
            texts.at(row) += (texts[row].empty() ? "" : "; ") + fault.text;
        }
    }
    columns.insert(columns.end(), {{verdict_heading}, {faults_heading}});
    for (std::size_t k = 0; k < rows.size(); ++k) {
        rows[k].insert(rows[k].end(), {not_feasible, texts[k].empty() ? Tree() : Tree(texts[k])});
    }
}

Table things_table(const Tree& stage, std::size_t design, std::span<const Leg> legs,
                   const geometry::Poll& poll) {
    if (kind_of(stage) == Kind::arrangement) {
        return items_table(stage, design, poll);
    }
    if (kind_of(stage) == Kind::ferry) {
        return loading_table(stage, design, legs);
    }
    const bool covers = kind_of(stage) == Kind::coverage;
    auto rows = rows_with(stage["front"], design,
                          {"x", "y", "z", "rotation", "rack", "asset", "range", "opening", "bearing"});
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const Tree& thing = row_of(stage[covers ? "mounts" : "objects"], k);
        for (std::size_t column = 0; column < thing.keys().size(); ++column) {
            rows[k].set(thing.keys()[column], thing.children()[column]);
        }
        if (covers) {
            name_in(rows[k], "asset", stage["assets"]);
        }
    }
    Table table = table_of(
        covers ? "Mounts" : "Objects",
        {"name", "shape", "mass", "rack", "x", "y", "z", "rotation", "asset", "range", "opening", "bearing"},
        rows);
    table.add_own_columns(OwnColumns(stage));
    table.add_faults(faults_in_message(stage, "objects"));
    return table;
}

}  // namespace deckplan::present
