// The full calculation of a loading condition, on the hull itself.
#pragma once

#include <span>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ship {

Attitude attitude_of(const Ship& ship, const Flotation& afloat);

/// The upright ship with its centre of gravity at `lcg` and `kg`, as its kind of buoyancy has it.
Flotation float_upright(const Ship& ship, const Flotation& level, double lcg, double kg);

/// `stations`, with more at the corners of the limits on strength and of the weights.
std::vector<double> girder_stations(const Limits& limits, std::vector<double> stations,
                                    std::span<const Weight> weights);

/// With the couple of a trimmed ship, so that the moment closes. `weights` are all that is on board.
GirderLoads closed_girder_loads(const Hull& hull, const Flotation& upright, std::span<const Weight> weights,
                                std::span<const double> stations);

/// A ship with a hull, and all that is on board. It refers to the ship.
class Loaded {
  public:
    static constexpr double heel_step = 1;  // degrees

    static Levers levers_of(const HeelCurve& curve) { return {curve.gz, heel_step, curve.flooding_angle}; }

    /// `level` is the ship on an even keel with the mass of `weights`.
    Loaded(const Ship& ship, const Flotation& level, std::vector<Weight> weights);

    [[nodiscard]] const Flotation& upright() const { return upright_; }
    [[nodiscard]] Side side() const { return side_of_list(upright_, centre_of_gravity()); }

    /// GZ from upright to `angle` or just past it. The flooding angle is the stated one, or that of the
    /// hull's openings if that is less.
    [[nodiscard]] HeelCurve curve_to(Side side, double angle) const;

    /// The stations span the hull and the weights.
    [[nodiscard]] GirderLoads loads_at(std::span<const double> stations) const;

    /// Reports the broken limits on stability, trim and draught.
    void check_afloat(const BreachReport& report) const { check_afloat(ship_.limits, report); }
    /// The same, with other limits than the ship's.
    void check_afloat(const Limits& limits, const BreachReport& report) const;

    /// Reports a ship that comes to rest at no angle below 90°. The paper's model, on an even keel, has no
    /// such check.
    void check_capsizing(const BreachReport& report) const;

    /// Reports those on strength, and returns the largest moment, in kN·m.
    double check_girder(std::vector<double> stations, const BreachReport& report) const;

  private:
    [[nodiscard]] Vector3 centre_of_gravity() const {
        return {total_.lcg(), total_.tcg(), total_.fluid_vcg()};
    }

    const Ship& ship_;
    std::vector<Weight> weights_;
    MassProperties total_;
    double level_km_;
    Flotation upright_;
};

}  // namespace deckplan::ship
