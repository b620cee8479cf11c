// What keeps a ship afloat: its hull, less the spaces that are open to the sea.
#pragma once

#include <span>

#include "ship/hull/hull.hpp"

namespace deckplan::ship {

struct FloodedSpace {
    const Hull* body;  // within the hull
    double permeability;
};

/// It refers to the hull and the spaces.
class Buoyant {
  public:
    // NOLINTNEXTLINE(google-explicit-constructor): an intact hull is the usual case
    Buoyant(const Hull& hull, std::span<const FloodedSpace> flooded = {}) : hull_(hull), flooded_(flooded) {}

    [[nodiscard]] const Hull& hull() const { return hull_; }
    [[nodiscard]] Immersion immerse(const WaterPlane& water) const;

  private:
    const Hull& hull_;
    std::span<const FloodedSpace> flooded_;
};

}  // namespace deckplan::ship
