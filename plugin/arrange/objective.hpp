#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace deckplan::arrange {

/// All are minimised.
enum class Objective { vcg, deck_balance, tcg, lcg_offset, bending_moment, bounding_box };

struct ObjectiveInfo {
    Objective objective;
    std::string_view name;
    std::string_view unit;
    bool needs_hull;
    std::string_view default_worst;
};

inline constexpr std::array objective_infos{
    ObjectiveInfo{Objective::vcg, "vcg", "m", false, "the depth"},
    ObjectiveInfo{Objective::deck_balance, "deck_balance", "1", false, "1"},
    ObjectiveInfo{Objective::tcg, "tcg", "m", false, "B/2"},
    ObjectiveInfo{Objective::lcg_offset, "lcg_offset", "m", true, "L/2"},
    ObjectiveInfo{Objective::bending_moment, "bending_moment", "kN·m", true, "mass·g·L/4"},
    ObjectiveInfo{Objective::bounding_box, "bounding_box", "m²", false, "L·B"},
};

inline const ObjectiveInfo& info(Objective objective) {
    return objective_infos[static_cast<std::size_t>(objective)];
}

/// A value for each objective.
class Scores {
  public:
    double& operator[](Objective objective) { return values_[static_cast<std::size_t>(objective)]; }
    double operator[](Objective objective) const { return values_[static_cast<std::size_t>(objective)]; }

  private:
    std::array<double, objective_infos.size()> values_{};
};

}  // namespace deckplan::arrange
