#include "arrange/io/read_relations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::arrange {
namespace {

using namespace schema;
using namespace ship;

using Members = std::map<std::string, std::vector<std::uint32_t>>;

std::vector<std::uint32_t> members_of(const Tree& name, const Members& members) {
    const auto found = members.find(name.text());
    if (found == members.end()) {
        std::vector<std::string> known;
        for (const auto& entry : members) {
            known.push_back(entry.first);
        }
        refuse_name(name.text(), "item, group or point", known, name.location());
    }
    return found->second;
}

Members members_by_name(std::span<const Item> items, const Ship& ship) {
    Members members;
    for (std::uint32_t i = 0; i < items.size(); ++i) {
        members[items[i].name].push_back(i);
        for (const std::string& group : items[i].groups) {
            if (auto& list = members[group]; list.empty() || list.back() != i) {
                list.push_back(i);
            }
        }
    }
    for (std::size_t k = 0; k < ship.points.size(); ++k) {
        auto& list = members[ship.points[k].name];
        if (!list.empty() && list[0] < items.size()) {
            throw BadInput(
                ship.points[k].location,
                fmt::format(R"(the point "{}" has the name of an item or a group)", ship.points[k].name));
        }
        list.push_back(static_cast<std::uint32_t>(items.size() + k));
    }
    return members;
}

Relation read_relation(const Tree& row, const Members& members) {
    Relation relation{.from = members_of(row["from"], members),
                      .to = members_of(row["to"], members),
                      .least = number_or(row, "min", 0),
                      .most = number_or(row, "max", geometry::infinity),
                      .nearest = row["nearest"].boolean(),
                      .weight = number_or(row, "weight", row.find("max") != nullptr ? 1 : 0),
                      .location = row.location()};
    if (row.find("min") == nullptr && row.find("max") == nullptr && row.find("weight") == nullptr) {
        throw BadInput(row.location(), R"(a distance needs "min", "max" or "weight")");
    }
    if (relation.least > relation.most) {
        throw BadInput(row.location(), fmt::format(R"("min" is {:g}, which is more than "max", {:g})",
                                                   relation.least, relation.most));
    }
    if (relation.from.size() == 1 && relation.from == relation.to) {
        throw BadInput(row.location(), R"("from" and "to" are the same one item)");
    }
    return relation;
}

}  // namespace

Field distances_field() {
    return {
        .name = "distances",
        .type = Field::Type::table,
        .doc = "Distances to keep between items, measured in space between their bodies.",
        .file = true,
        .fields = {
            required(text_field("from", "The name of an item, a group, a point or an entrance.")),
            required(text_field("to", "Likewise. The row applies to every pair.")),
            also(distance_field("min", "The least distance."), {"minimum", "min_distance"}),
            also(distance_field("max", "The greatest distance."), {"maximum", "max_distance"}),
            {.name = "nearest",
             .type = Field::Type::boolean,
             .doc = "`max` and `weight` apply only to the nearest of `to`, for each of `from`.",
             .default_value = false},
            {.name = "weight",
             .type = Field::Type::number,
             .doc =
                 "How much each pair counts in `related_distance`. By default, 1 with a `max` and 0 without.",
             .minimum = 0,
             .maximum = 1e9},
        }};
}

void add_named_entrances(const Tree& problem, std::span<const Item> items, Ship& ship) {
    std::set<std::string> named;
    for (const char* table : {"distances", "connections"}) {
        for (const Tree& row : problem.children_of(table)) {
            named.insert({row["from"].text(), row["to"].text()});
        }
    }
    const Members members = named.empty() ? Members() : members_by_name(items, ship);
    for (const Deck& deck : ship.decks) {
        std::ranges::copy_if(deck.entrances, std::back_inserter(ship.points), [&](const Landmark& entrance) {
            return named.contains(entrance.name) && !members.contains(entrance.name);
        });
    }
}

std::vector<Relation> read_relations(std::span<const Tree> rows, std::span<const Item> items,
                                     const Ship& ship) {
    const Members members = rows.empty() ? Members() : members_by_name(items, ship);
    std::vector<Relation> relations;
    for (const Tree& row : rows) {
        const Relation& relation = relations.emplace_back(read_relation(row, members));
        if (std::min(relation.from.back(), relation.to.back()) >= items.size()) {
            throw BadInput(row.location(), R"("from" and "to" are both points, which nothing can move)");
        }
    }
    return relations;
}

Field connections_field() {
    return at_most(
        100'000,
        table_field("connections", "Pipes and cables, whose length is the objective `routing`.",
                    {required(text_field("from", "The name of an item, a group, a point or an entrance.")),
                     required(text_field("to", "Likewise. The row counts for every pair.")),
                     with_default(number_field("cost", "Of a metre of it.", 0, 1e9), 1)}));
}

std::vector<Connection> read_connections(std::span<const Tree> rows, std::span<const Item> items,
                                         const Ship& ship) {
    constexpr std::size_t most_pairs = 1'000'000;
    const Members members = rows.empty() ? Members() : members_by_name(items, ship);
    std::vector<Connection> connections;
    std::size_t pairs = 0;
    read_rows(rows, [&](const Tree& row) {
        const Connection& one = connections.emplace_back(Connection{
            members_of(row["from"], members), members_of(row["to"], members), row["cost"].number()});
        pairs += one.from.size() * one.to.size();
    });
    if (pairs > most_pairs) {
        throw BadInput(rows[0].location(),
                       fmt::format("the connections join {} pairs; the limit is {}", pairs, most_pairs));
    }
    return connections;
}

}  // namespace deckplan::arrange
