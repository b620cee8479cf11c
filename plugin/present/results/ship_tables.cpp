#include "present/results/ship_tables.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <cmath>

#include "present/results/per_design.hpp"
#include "schema/columns.hpp"
#include "ship/afloat/largest_kg.hpp"

namespace deckplan::present {
namespace {

Array capacity_table(const ship::Tank& tank, std::size_t levels) {
    schema::Columns table({{"fill", "1"},
                           {"sounding", "m"},
                           {"volume", "m³"},
                           {"mass", "t"},
                           {"lcg", "m"},
                           {"tcg", "m"},
                           {"vcg", "m"},
                           {"free_surface", "t·m"}});
    for (const double fill : ship::even_stations(0, 1, levels)) {
        const ship::Sounding liquid = tank.sounding_at(fill);
        table.add({fill, fill > 0 ? liquid.depth : 0, liquid.volume, tank.mass_at(fill), liquid.centre.x,
                   liquid.centre.y, liquid.centre.z,
                   ship::Tank::is_slack(fill) ? tank.density * liquid.inertia : 0});
    }
    return table.array();
}

void add_capacities(const ship::Ship& ship, std::size_t levels, Tree& result, Tree& summary) {
    Tree& tables = result.set("capacity", Tree::map());
    if (!ship.tanks.empty()) {
        summary.append(fmt::format("{:24}{:>10}{:>10}{:>9}{:>9}{:>9}{:>20}", "Tank", "m³", "t", "LCG", "TCG",
                                   "VCG", "free surface, t·m"));
    }
    for (const ship::Tank& tank : ship.tanks) {
        const schema::Grid table(tables.set(tank.name, capacity_table(tank, levels)));
        const ship::Vector3 centre = tank.sounding_at(1).centre;
        double free_surface = 0;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            free_surface = std::max(free_surface, table(row, table.columns() - 1));
        }
        summary.append(fmt::format("{:24}{:10.2f}{:10.2f}{:9.3f}{:9.3f}{:9.3f}{:20.1f}", tank.name,
                                   tank.capacity(), tank.mass_at(1), centre.x, centre.y, centre.z,
                                   free_surface));
    }
}

}  // namespace

void add_ship_tables(const ship::Ship& ship, std::span<const double> displacements, std::size_t levels,
                     const geometry::Poll& poll, Tree& result) {
    Tree summary = Tree::list();
    add_capacities(ship, levels, result, summary);
    std::vector<ship::LargestKg> rows(displacements.size());
    tbb::parallel_for(std::size_t{0}, rows.size(),
                      [&](std::size_t k) { rows[k] = largest_kg(ship, displacements[k], poll); });
    Tree governs = Tree::list();
    summary.append(fmt::format("{:>16}{:>12}{:>15}{:>13}  governed by", "displacement, t", "draught, m",
                               "largest KG, m", "least GM, m"));
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const ship::LargestKg& row = rows[k];
        governs.append(row.governs);
        summary.append(fmt::format("{:16.1f}{:12.3f}{}  {}", displacements[k], row.draught,
                                   std::isnan(row.kg)
                                       ? fmt::format("{:>15}{:13}", "none", "")
                                       : fmt::format("{:15.3f}{:13.3f}", row.kg, row.km - row.kg),
                                   row.governs));
    }
    result.set(
        "max_kg",
        Tree::map({{"displacement", axis({displacements.begin(), displacements.end()}, "t")},
                   {"draught", per_design(rows, "m", [](const ship::LargestKg& row) { return row.draught; })},
                   {"kg", per_design(rows, "m", [](const ship::LargestKg& row) { return row.kg; })},
                   {"gm", per_design(rows, "m", [](const ship::LargestKg& row) { return row.km - row.kg; })},
                   {"governs", std::move(governs)}}));
    result.set("summary", std::move(summary));
}

}  // namespace deckplan::present
