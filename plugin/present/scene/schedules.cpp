#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arrange/objectives/routing.hpp"
#include "present/results/subject.hpp"
#include "present/scene/check_tables.hpp"
#include "ship/afloat/loading.hpp"

namespace deckplan::present {
namespace {

using arrange::Layout;
using arrange::Problem;

Table equipment_schedule(const Problem& problem, const Layout& layout, const OwnColumns& own) {
    Table table{"Equipment",
                {{"label"},
                 {"name"},
                 {"deck"},
                 {"frame", 0},
                 {"offset from frame (m)", 3},
                 {"x (m)", 3},
                 {"y (m)", 3},
                 {"deck level (m)", 3},
                 {"rotation (degrees)", 1},
                 {"length (m)", 3},
                 {"width (m)", 3},
                 {"height (m)", 3},
                 {"mass (t)", 3},
                 {"group"},
                 {"deck load (t/m²)", 2}}};
    const auto& frames = problem.ship.frames;
    for (std::size_t k = 0; k < layout.size(); ++k) {
        const arrange::Item& item = problem.items[k];
        const arrange::Placement& at = layout[k];
        const ship::Deck& deck = problem.ship.decks[at.deck];
        const std::int64_t frame = frames ? frames->aft_of(at.x) : 0;
        table.rows.push_back({own.tag(k), item.name, deck.name, frames ? Tree(frame) : Tree(),
                              frames ? Tree(std::max(at.x - frames->x_of(frame), 0.0)) : Tree(), at.x, at.y,
                              deck.z, at.rotation, item.shape.length, item.shape.width,
                              item.height > 0 ? Tree(item.height) : Tree(), item.mass,
                              fmt::format("{}", fmt::join(item.groups, "|")), item.mass / item.area()});
    }
    table.add_own_columns(own);
    return table;
}

void add_weight(Table& table, const std::string& part, const std::string& name, const Tree& count,
                const ship::MassProperties& sum) {
    const auto centre = [&](double moment) { return sum.mass > 1e-9 ? Tree(moment / sum.mass) : Tree(); };
    table.rows.push_back(
        {part, name, count, sum.mass, centre(sum.moment_x), centre(sum.moment_y), centre(sum.moment_z)});
}

/// `judged` has each condition, or none if the ship has no hull.
Table weight_summary(const Problem& problem, const Layout& layout, std::span<const ship::Judgement> judged) {
    Table table{
        "Weights",
        {{"part"}, {"name"}, {"items", 0}, {"mass (t)", 3}, {"LCG (m)", 3}, {"TCG (m)", 3}, {"VCG (m)", 3}}};
    const auto add_items = [&](const std::string& part, const std::string& name, const auto& mass_of) {
        ship::MassProperties sum;
        std::size_t count = 0;
        for (std::size_t k = 0; k < layout.size(); ++k) {
            if (const std::optional<double> mass = mass_of(k)) {
                const auto [x, y] = problem.items[k].outline(layout[k]).centre_of_gravity();
                sum.add(*mass, x, y, problem.ship.decks[layout[k].deck].z + problem.items[k].vcg);
                ++count;
            }
        }
        add_weight(table, part, name, count, sum);
        return sum;
    };
    const auto mass_if = [&](bool counts, std::size_t k) {
        return counts ? std::optional(problem.items[k].mass) : std::nullopt;
    };
    for (const std::size_t deck : problem.ship.decks_upward()) {
        add_items("Equipment by deck", problem.ship.decks[deck].name,
                  [&](std::size_t k) { return mass_if(layout[k].deck == deck, k); });
    }
    add_items("Equipment", "All equipment", [&](std::size_t k) { return mass_if(true, k); });
    for (std::size_t condition = 0; condition < problem.loadings.size(); ++condition) {
        const std::string part = "Condition: " + name_of_condition(problem, condition);
        const auto items = add_items(part, "Equipment on board", [&](std::size_t k) {
            return problem.items[k].is_aboard(condition)
                       ? std::optional(problem.loadings[condition].item_masses[k])
                       : std::nullopt;
        });
        const auto total = judged.empty() ? ship::sum_of(weights_on_board(problem, layout, condition))
                                          : judged[condition].state.intact().total;
        add_weight(table, part, "Fixed weights and liquids", {},
                   {total.mass - items.mass, total.moment_x - items.moment_x, total.moment_y - items.moment_y,
                    total.moment_z - items.moment_z});
        add_weight(table, part, "Displacement", {}, total);
    }
    return table;
}

Table tank_schedule(const Problem& problem, std::span<const ship::Judgement> judged) {
    Table table{
        "Tanks",
        {{"condition"}, {"tank"}, {"ballast"}, {"filling (%)", 1}, {"volume (m³)", 2}, {"mass (t)", 2}}};
    for (std::size_t condition = 0; condition < judged.size(); ++condition) {
        for (std::size_t k = 0; k < problem.ship.tanks.size(); ++k) {
            const ship::Tank& tank = problem.ship.tanks[k];
            const double fill = judged[condition].fills[k];
            table.rows.push_back({name_of_condition(problem, condition), tank.name,
                                  tank.is_ballast ? "yes" : "no", 100 * fill, fill * tank.capacity(),
                                  tank.mass_at(fill)});
        }
    }
    return table;
}

Table connection_schedule(const Problem& problem, const Layout& layout) {
    Table table{"Connections", {{"from"}, {"to"}, {"length (m)", 2}, {"cost of a metre", 2}, {"cost", 2}}};
    for (const arrange::Connection& connection : problem.connections) {
        for (const std::uint32_t from : connection.from) {
            for (const std::uint32_t to : connection.to) {
                if (from != to) {
                    const double length =
                        arrange::route_length(problem.end_at(layout, from), problem.end_at(layout, to));
                    table.rows.push_back({problem.name_of_end(from), problem.name_of_end(to), length,
                                          connection.cost, length * connection.cost});
                }
            }
        }
    }
    return table;
}

/// It goes first, so that the workbook opens on it.
void add_fault_list(std::span<const ShownFault> faults, std::vector<Table>& tables) {
    if (!faults.empty()) {
        Table table{not_feasible, {{"fault"}, {fmt::format("This layout is {}", not_feasible)}}};
        for (const ShownFault& fault : faults) {
            table.rows.push_back({fmt::format("F{}", table.rows.size() + 1), fault.text});
        }
        tables.insert(tables.begin(), std::move(table));
    }
}

}  // namespace

std::vector<Table> schedules(const Tree& stage, std::size_t design, std::span<const Leg> legs,
                             const geometry::Poll& poll) {
    if (kind_of(stage) != Kind::arrangement) {
        std::vector tables{things_table(stage, design, legs, poll)};
        add_fault_list(faults_in_message(stage, "objects"), tables);
        return tables;
    }
    const auto [problem, designs] = arrangements_of(stage, {&design, 1}, poll);
    const Layout& layout = designs[0].layout;
    const auto judged = judge_conditions(problem, layout, poll);
    std::vector tables{equipment_schedule(problem, layout, OwnColumns(stage)),
                       weight_summary(problem, layout, judged), criteria_table(problem, judged),
                       connection_schedule(problem, layout)};
    for (auto&& table :
         std::array{tank_schedule(problem, judged), securing_table(problem, OwnColumns(stage), judged),
                    distance_table(stage, problem, layout, poll)}) {
        if (!table.rows.empty()) {
            tables.push_back(std::move(table));
        }
    }
    const auto faults = faults_to_show(stage, problem, designs[0]);
    tables[0].add_faults(faults);
    add_fault_list(faults, tables);
    return tables;
}

}  // namespace deckplan::present
