#include "present/results/ship_tables.hpp"

#include <fmt/core.h>

#include "schema/fields.hpp"
#include "ship/input/read_ship.hpp"
#include "stages/stages.hpp"
#include "stages/support/monitors.hpp"
#include "stages/support/threaded_stage.hpp"

namespace deckplan::stages {
namespace {

std::vector<double> displacements_of(const Tree& parameters, const ship::Ship& ship) {
    if (!ship.hull) {
        throw BadInput(parameters["ship"].location(), R"(ship-tables needs a ship with a "hull")");
    }
    const auto displacement_at = [&](double draught) {
        return ship::sea_water * ship.hull->immerse({.level = draught}).volume;
    };
    std::vector<double> displacements;
    for (const Tree& stated : parameters.children_of("displacements")) {
        if (const double most = displacement_at(ship.depth); stated.number() >= most) {
            throw BadInput(stated.location(),
                           fmt::format("the hull displaces only {:.1f} t at its depth", most));
        }
        displacements.push_back(stated.number());
    }
    if (displacements.empty()) {
        const double keel = ship.hull->least().z;
        for (const double share : ship::even_stations(0.25, 0.85, 13)) {
            displacements.push_back(displacement_at(keel + share * (ship.depth - keel)));
        }
    }
    return displacements;
}

class ShipTables final : public ThreadedStage {
  public:
    [[nodiscard]] Description describe() const override {
        return {
            .summary = "Tabulates the capacity of each tank, and the largest KG against the displacement.",
            .gives = "ship tables",
            .parameters = {
                schema::required(ship::ship_field()),
                {.name = "displacements",
                 .type = Field::Type::list,
                 .doc = "At which the largest KG is found. By default, those at 13 draughts from 25% to 85% "
                        "of the depth.",
                 .fields = {schema::number_field("", "", 1e-3, 1e7, "t")}},
                schema::with_default(
                    schema::whole_field("levels", "The rows of a capacity table, at equal steps of volume.",
                                        2, 1001),
                    21)}};
    }

  private:
    Validation check(const Call& call) override {
        const ship::Ship ship = ship::read_ship(call.parameters["ship"], stop_if_cancelled(call));
        return {.summary = {fmt::format("{} tanks, and {} displacements", ship.tanks.size(),
                                        displacements_of(call.parameters, ship).size())},
                .warnings = ship.warnings};
    }

    Tree work(const Call& call) override {
        const auto poll = stop_if_cancelled(call);
        const ship::Ship ship = ship::read_ship(call.parameters["ship"], poll);
        Tree result = Tree::map({{"problem", Tree::map({{"ship", call.parameters["ship"]}})}});
        present::add_ship_tables(ship, displacements_of(call.parameters, ship),
                                 static_cast<std::size_t>(call.parameters["levels"].integer()), poll, result);
        return result;
    }
};

}  // namespace

std::unique_ptr<Stage> make_ship_tables() {
    return std::make_unique<ShipTables>();
}

}  // namespace deckplan::stages
