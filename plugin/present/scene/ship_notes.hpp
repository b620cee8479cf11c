// What every sheet of a ship says of it, and the words in which it gives places and figures.
#pragma once

#include "present/scene/scene.hpp"

namespace deckplan::present {

/// Adds its particulars, zones and points. The scene has a layer for each deck, or several such sets.
void add_ship_notes(const ship::Ship& ship, Scene& scene);

/// In tonnes, metres and degrees to starboard.
Facts flotation_facts(double displacement, double draught_aft, double draught_fwd, double gm, double heel);

/// From tonnes.
std::string mass_in_words(double mass);

/// From metres, as whole millimetres without a unit.
std::string millimetres(double length);

}  // namespace deckplan::present
