#include "ship/input/read_wave.hpp"

#include <fmt/core.h>

#include "schema/fields.hpp"
#include "ship/criteria/wave_loads.hpp"
#include "ship/input/read_limits.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

WaveShip read_wave_ship(const Tree& tree, const Ship& ship) {
    const double length = number_or(tree, "length", ship.length());
    WaveShip wave{ship.fwd_perpendicular - length, length, ship.hull_plan.width(),
                  number_or(tree, "block_coefficient", 0)};
    const Tree* draught = tree.find("draught");
    if ((draught != nullptr) == (wave.block > 0)) {
        throw BadInput(tree.location(),
                       R"("wave" needs either the summer "draught" or the "block_coefficient" at it)");
    }
    if (draught != nullptr) {
        if (draught->number() > ship.depth) {
            throw BadInput(draught->location(),
                           fmt::format(R"("draught" is more than the depth of {:g} m)", ship.depth));
        }
        wave.block = ship.hull->immerse({.level = draught->number()}).volume /
                     (length * wave.breadth * draught->number());
    }
    return wave;
}

}  // namespace

Field wave_field() {
    Field field{
        .name = "wave",
        .type = Field::Type::map,
        .doc =
            "Adds the wave moment and shear of IACS UR S11 to those in still water. The limits here are on "
            "the total.",
        .fields = {
            size_field("draught", "The summer draught, for the block coefficient."),
            number_field("block_coefficient", "Or that itself.", 0.1, 1.2),
            size_field("length",
                       "The rule length, aft from the forward perpendicular. By default, to the aft one.")}};
    std::ranges::move(strength_fields("total"), std::back_inserter(field.fields));
    return field;
}

void read_wave(const Tree& tree, Ship& ship) {
    const WaveShip wave = read_wave_ship(tree, ship);
    const auto totals = read_strength(tree);
    if (std::ranges::none_of(totals, &Envelope::binds)) {
        throw BadInput(tree.location(),
                       R"("wave" needs the permissible total: "moment", "shear" or "strength")");
    }
    for (std::size_t way = 0; way < overloads; ++way) {
        if (!totals[way].binds()) {
            continue;
        }
        const Envelope load = wave_load(wave, static_cast<Overload>(way));
        Envelope& left = ship.limits.strength[way];
        left = left_for_still_water(left, totals[way], load);
        if (const geometry::Point least = std::ranges::min(left.points, {}, &geometry::Point::y);
            least.y <= 0) {
            constexpr std::array words{"negative shear", "positive shear", "sagging moment",
                                       "hogging moment"};
            throw BadInput(tree.location(),
                           fmt::format("the wave's {0} alone is {1:.0f} {2} at x = {3:.1f} m, but the "
                                       "permissible total is {4:.0f} {2}",
                                       words[way], load.at(least.x), way < sagging ? "kN" : "kN·m", least.x,
                                       totals[way].at(least.x)));
        }
    }
    ship.limits.service.wave = wave;
    if (const std::string beyond = beyond_wave_scope(wave, ship.depth); !beyond.empty()) {
        ship.warnings.push_back(
            {tree.location(),
             "this ship is outside the scope of UR S11, so its wave loads are only a guide: " + beyond});
    }
}

}  // namespace deckplan::ship
