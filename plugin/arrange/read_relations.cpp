#include "arrange/read_relations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ship/fields.hpp"

namespace deckplan::arrange {
namespace {

using namespace ship;

using Members = std::map<std::string, std::vector<std::uint32_t>>;

std::vector<std::uint32_t> members_of(const Tree& name, const Members& members) {
    const auto found = members.find(name.text());
    if (found == members.end()) {
        std::vector<std::string> known;
        for (const auto& entry : members) {
            known.push_back(entry.first);
        }
        refuse_name(name.text(), "item or group", known, name.location());
    }
    return found->second;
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
        .doc = "Distances to keep between items, measured in space between their boxes.",
        .file = true,
        .fields = {
            required(text_field("from", "The name of an item or of a group.")),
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

std::vector<Relation> read_relations(std::span<const Tree> rows, std::span<const Item> items) {
    Members members;
    for (std::uint32_t i = 0; !rows.empty() && i < items.size(); ++i) {
        members[items[i].name].push_back(i);
        for (const std::string& group : items[i].groups) {
            if (auto& list = members[group]; list.empty() || list.back() != i) {
                list.push_back(i);
            }
        }
    }
    std::vector<Relation> relations;
    for (const Tree& row : rows) {
        relations.push_back(read_relation(row, members));
    }
    return relations;
}

}  // namespace deckplan::arrange
