// GZ less a heeling lever, from far on one side of upright to far on the other.
#pragma once

#include "ship/criteria/state.hpp"

namespace deckplan::ship {

struct HeelingLever {
    double upright = 0;  // m
    int cosine = 0;      // the power of cos(heel) with which it falls
};

/// Angles are in degrees towards the lee side, and linear between the points. It refers to the levers.
class ResidualLevers {
  public:
    struct Point {
        double angle;
        double lever;  // m
    };

    ResidualLevers(const Levers& lee, const Levers& windward, HeelingLever heeling = {})
        : lee_(lee),
          windward_(windward.gz),
          heeling_(heeling),
          last_(static_cast<int>(lee.gz.size()) - 1),
          per_degree_(1 / lee.step) {}
    ResidualLevers(const Floated& ship, Side lee, HeelingLever heeling = {})
        : ResidualLevers(ship.levers(lee), ship.levers(opposite(lee)), heeling) {}

    [[nodiscard]] double at(double angle) const;
    /// m·rad; zero if `to` is not beyond `from`. With `absolute`, what is below zero counts as above.
    [[nodiscard]] double area(double from, double to, bool absolute = false) const;
    /// Where a ship that starts upright comes to rest. The end of the curve, if it capsizes.
    [[nodiscard]] double rest() const;
    /// Where the positive levers beyond `from` end, or the ship floods if that is sooner.
    [[nodiscard]] double end_of_range(double from) const;
    [[nodiscard]] Point largest(double from, double to) const;

  private:
    [[nodiscard]] double point(int index) const {
        const auto k = static_cast<std::size_t>(std::abs(index));
        return (index >= 0 ? lee_.gz[k] : -windward_[k]) -
               (heeling_.cosine == 0 ? heeling_.upright : falling_lever(index));
    }
    [[nodiscard]] double falling_lever(int index) const;
    /// The last point that is not beyond the angle.
    [[nodiscard]] int index_before(double angle) const;

    Levers lee_;
    std::span<const double> windward_;
    HeelingLever heeling_;
    int last_;
    double per_degree_;  // points
};

/// Adds whether the ship rests within `bound` degrees to the lee side, and returns where it rests.
double add_angle_of_rest(const Requirement& asked, const ResidualLevers& levers, double bound,
                         Findings& findings, std::string_view subject = {});

}  // namespace deckplan::ship
