#include "present/scene/ferry_notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "present/results/subject.hpp"
#include "present/scene/ship_notes.hpp"
#include "schema/fields.hpp"

namespace deckplan::present {
namespace {

/// How the ship floats on a leg, and where its dangerous goods are.
Facts leg_facts(const Tree& stage, std::size_t scenario, const Leg& leg, std::span<const Stowed> stowed) {
    Facts facts;
    const Tree* figures = designs_of(stage).find("legs");
    if (figures != nullptr && figures->find("gm") != nullptr) {
        // The legs that the ship has sailed already may have no column.
        const std::size_t legs = std::max<std::size_t>(stage.children_of("ports").size(), 2) - 1;
        const std::size_t column = leg.index - (legs - (*figures)["gm"].array().shape.at(1));
        const auto value = [&](const char* key) { return Grid((*figures)[key])(scenario, column); };
        facts = flotation_facts(value("displacement"), value("draught_aft"), value("draught_fwd"),
                                value("gm"), value("heel"));
        if (figures->find("ballast") != nullptr) {
            facts.emplace_back("Ballast", fmt::format("{:.1f} t", value("ballast")));
        }
    }
    for (const Stowed& one : stowed) {
        if (const Tree* goods = dangerous_class_of(stage, one)) {
            facts.emplace_back(fmt::format("Dangerous goods (DG), no. {}", one.order + 1),
                               "class " + goods->text());
        }
    }
    return facts;
}

/// The rows that one of the stage's lists has for a port. On a single crossing that is all of them.
std::vector<const Tree*> rows_at(const Tree& stage, const char* list, std::size_t port) {
    std::vector<const Tree*> rows;
    for (const Tree& row : stage.children_of(list)) {
        if (row.find("port") == nullptr || row["port"] == row_of(stage["ports"], port)) {
            rows.push_back(&row);
        }
    }
    return rows;
}

std::string heading_at(const Tree& stage, const std::string& heading, std::size_t port) {
    return stage.find("ports") != nullptr ? heading + " at " + row_of(stage["ports"], port).text() : heading;
}

Tree lane_in(const Tree& row) {
    return row["lane"].integer() > 0 ? row["lane"] : Tree();
}

Tree destination_in(const Tree& row) {
    return row.find("to") != nullptr ? row["to"] : Tree();
}

/// The row of `vehicles` that a row of one of the lists is of.
std::size_t type_in(const Tree& stage, const Tree& row) {
    const auto types = stage["vehicles"].children();
    const auto found = std::ranges::find_if(types, [&](const Tree& type) {
        return type["name"] == row["vehicle"] &&
               (row.find("port") == nullptr || (type["from"] == row["port"] && type["to"] == row["to"]));
    });
    return static_cast<std::size_t>(found - types.begin());
}

/// A label tells a vehicle from its namesakes, so it needs no number such as that in "Car #2".
std::string vehicle_in(const Tree& row, const Tree& booking) {
    const std::string& label = row["label"].text();
    return (label.empty() ? row["vehicle"].text() : booking["name"].text() + " " + label) +
           (booking["priority"].boolean() ? " (priority)" : "");
}

/// The list's numbers count on from those of the parked vehicles, as the turns in the arrays do.
WorkList loading_work_list(const Tree& stage, const Leg& leg) {
    const bool has_decks = stage["decks"].children().size() > 1;
    WorkList list{{heading_at(stage, "Loading", leg.index),
                   {{"No.", 0},
                    {"Lane", 0},
                    {"Vehicle"},
                    {"To"},
                    {"Mass", 0},
                    {"Deck"},
                    {"Its front, from the ramp"}}}};
    for (const Tree* row : rows_at(stage, "loading_list", leg.index)) {
        const std::size_t turn = stage["problem"].children_of("parked").size() +
                                 static_cast<std::size_t>(row - stage["loading_list"].children().data());
        const Tree& booking =
            row_of(stage["problem"]["vehicles"], list.things.emplace_back(type_in(stage, *row)));
        list.table.rows.push_back(
            {turn + 1, lane_in(*row), vehicle_in(*row, booking), destination_in(*row),
             booking.find("mass") != nullptr ? fmt::format("{:.1f} t", booking["mass"].number()) : "",
             has_decks ? (*row)["deck"] : Tree(), (*row)["place"]});
    }
    return list;
}

Table ballast_steps_table(const Tree& stage, std::size_t port) {
    Table table{heading_at(stage, "Ballast", port), {{"When"}, {"Fillings"}}};
    for (const Tree* row : rows_at(stage, "ballast_steps", port)) {
        table.rows.push_back({(*row)["when"], (*row)["fillings"]});
    }
    return table;
}

WorkList left_behind_list(const Tree& stage, std::size_t port) {
    WorkList list{{heading_at(stage, "Not loaded", port), {{"Lane", 0}, {"Vehicle"}, {"To"}, {"Why"}}}};
    for (const Tree* row : rows_at(stage, "left_behind", port)) {
        const Tree& booking =
            row_of(stage["problem"]["vehicles"], list.things.emplace_back(type_in(stage, *row)));
        list.table.rows.push_back(
            {lane_in(*row), vehicle_in(*row, booking), destination_in(*row), (*row)["reason"]});
    }
    return list;
}

Table unloading_table(const Tree& stage, std::size_t port) {
    constexpr std::size_t on_a_line = 20;
    const auto rows = rows_at(stage, "unloading_list", port);
    Table table{heading_at(stage, "Unloading", port), {{"Numbers, in the order in which they leave"}}};
    for (std::size_t first = 0; first < rows.size(); first += on_a_line) {
        std::vector<std::string> numbers;
        for (const Tree* row : std::span(rows).subspan(first, std::min(on_a_line, rows.size() - first))) {
            numbers.push_back(fmt::format("{}{}", (*row)["number"].integer(),
                                          (*row)["shifted"].boolean() ? " (to wait)" : ""));
        }
        table.rows.push_back({fmt::format("{}", fmt::join(numbers, ", "))});
    }
    return table;
}

}  // namespace

void add_ferry_notes(const Tree& stage, std::size_t scenario, std::span<const Leg> legs, Scene& scene) {
    add_ship_notes(*scene.ship, scene);
    for (const ship::Deck& deck : scene.ship->decks) {
        for (const ship::Headroom& low : deck.headroom) {
            scene.facts.emplace_back("Clear height: " + low.name, fmt::format("{:.2f} m", low.height));
        }
    }
    const ship::Limits& limits = scene.ship->limits;
    for (const auto& [name, value, unit] : {std::tuple("Least GM", limits.gm, " m"),
                                            {"Greatest heel", limits.heel, "°"},
                                            {"Greatest trim", limits.trim, " m"}}) {
        if (value > 0 && value < geometry::infinity) {
            scene.facts.emplace_back(name, fmt::format("{:g}{}", value, unit));
        }
    }
    scene.facts.emplace_back("Numbers on vehicles", "order of boarding");

    // The stored lists are of the first training scenario, and end where the order of arrival is open.
    const bool has_lists =
        stage.find("loading_list") != nullptr && scenario == 0 && stage.find("test") == nullptr;
    const bool has_queues = stage["problem"].find("queues") != nullptr;
    for (const Leg& leg : legs) {
        const auto stowed = stowed_on(stage, scenario, leg.index);
        const bool is_settled = has_lists && (!has_queues || leg.index == legs_of(stage)[0].index);
        Facts facts = leg_facts(stage, scenario, leg, stowed);
        double mass = 0;
        for (const Stowed& one : stowed) {
            mass += schema::number_or(row_of(stage["problem"]["vehicles"], one.type), "mass", 0);
        }
        facts.insert(facts.begin(),
                     {"Vehicles on board",
                      std::to_string(stowed.size()) + (mass > 0 ? fmt::format(", of {:.1f} t", mass) : "")});
        const std::string name = leg.name.empty() ? "On departure" : leg.name;
        scene.conditions.emplace_back(name + (is_settled ? "" : ", for one possible order of arrival"),
                                      std::move(facts));
        if (is_settled) {
            scene.work_lists.push_back({ballast_steps_table(stage, leg.index)});
            scene.work_lists.push_back(left_behind_list(stage, leg.index));
            scene.work_lists.push_back(loading_work_list(stage, leg));
            scene.work_lists.push_back({unloading_table(stage, leg.index + 1)});
            const bool is_listed_next = !has_queues && &leg != &legs.back();
            if (stage.find("ports") != nullptr && !is_listed_next) {
                scene.work_lists.push_back({ballast_steps_table(stage, leg.index + 1)});
            }
        }
    }
}

}  // namespace deckplan::present
