// A watertight space of the ship, and the liquid in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "deckplan/problem.hpp"
#include "ship/hydrostatics/flotation.hpp"
#include "ship/hydrostatics/weights.hpp"

namespace deckplan::ship {

/// The liquid in a tank of the upright ship on an even keel.
struct Sounding {
    double depth = 0;   // m, above the tank's lowest point
    double volume = 0;  // m³
    Vector3 centre;
    double inertia = 0;  // m⁴, of its surface about a line along the ship
};

/// A space within the hull, which damage can flood.
struct Space {
    std::string name;
    std::optional<Hull> body;  // none for a tank that is known by its soundings alone
    double permeability = 1;
    Location location;
};

class Tank : public Space {
  public:
    /// A fill is a share of the capacity. One this near to 0 or 1 has no free surface.
    static bool is_slack(double fill) { return fill > 1e-9 && fill < 1 - 1e-9; }

    /// Without `soundings` the space has a body. With them, their volumes rise.
    Tank(Space space, std::vector<Sounding> soundings);

    /// m³ of liquid.
    [[nodiscard]] double capacity() const;
    [[nodiscard]] double mass_at(double fill) const { return fill * capacity() * density; }

    /// The inertia is that of the surface also where the tank is only just empty or full.
    [[nodiscard]] Sounding sounding_at(double fill) const;

    /// The liquid as weights that follow each other along the ship, with its free-surface moment.
    void add_as_weights(double fill, std::vector<Weight>& weights) const;

    /// Whether its shape tells how the liquid runs. If not, the free-surface moment must do.
    [[nodiscard]] bool has_true_shift() const { return soundings_.empty(); }

    double density = sea_water;  // t/m³
    bool is_ballast = false;
    geometry::Mesh shape;  // as it was stated, or as much of a box as is in the hull; may be empty

  private:
    std::vector<Sounding> soundings_;
    std::vector<Hull> slices_;  // of the body, along the ship
};

/// The liquid of a slack tank with a true shift, as the ship heels. It refers to the tank.
class Liquid {
  public:
    Liquid(const Tank& tank, double fill);

    /// t·m: its mass times the way that its centre goes when its surface turns from level to face `up`.
    Vector3 shift(const Vector3& up);

    /// t·m: the free-surface moment, which stands for the shift at small angles.
    [[nodiscard]] double free_surface() const { return free_surface_; }

  private:
    const Hull* body_;
    double mass_;
    double displaced_;  // t of sea water that would fill the body as high
    double free_surface_;
    Vector3 at_rest_;
    Vector3 on_surface_;
};

}  // namespace deckplan::ship
