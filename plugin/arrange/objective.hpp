#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace deckplan::arrange {

/// All are minimised.
enum class Objective : std::uint8_t {
    vcg,
    deck_balance,
    tcg,
    lcg_offset,
    bending_moment,
    bounding_box,
    relocation,
    related_distance,
    free_rectangle_loss,
    roll_radius,
    pitch_radius,
    yaw_radius,
    host  // the first of the host's own, which follow one another
};

struct ObjectiveInfo {
    Objective objective;
    std::string_view name;
    std::string_view unit;
    bool needs_hull;
    std::string_view default_worst;
    bool optional = false;  // worked out only where it is optimised, and no part of the standard hypervolume
};

inline constexpr std::array objective_infos{
    ObjectiveInfo{Objective::vcg, "vcg", "m", false, "the depth"},
    ObjectiveInfo{Objective::deck_balance, "deck_balance", "1", false, "1"},
    ObjectiveInfo{Objective::tcg, "tcg", "m", false, "B/2"},
    ObjectiveInfo{Objective::lcg_offset, "lcg_offset", "m", true, "L/2"},
    ObjectiveInfo{Objective::bending_moment, "bending_moment", "kN·m", true, "mass·g·L/4"},
    ObjectiveInfo{Objective::bounding_box, "bounding_box", "m²", false, "L·B"},
    ObjectiveInfo{Objective::relocation, "relocation", "t·m", false, "the mass that could move × L/2", true},
    ObjectiveInfo{Objective::related_distance, "related_distance", "m", false,
                  "the weights of all related pairs × L/2", true},
    ObjectiveInfo{Objective::free_rectangle_loss, "free_rectangle_loss", "m²", false,
                  "the usable area of the largest deck", true},
    ObjectiveInfo{Objective::roll_radius, "roll_radius", "m", false, "the larger of B and the depth", true},
    ObjectiveInfo{Objective::pitch_radius, "pitch_radius", "m", false, "L/2", true},
    ObjectiveInfo{Objective::yaw_radius, "yaw_radius", "m", false, "L/2", true},
};

inline constexpr std::size_t most_host_objectives = 4;

inline constexpr auto every_objective = [] {
    std::array<Objective, objective_infos.size() + most_host_objectives> all{};
    for (std::size_t k = 0; k < all.size(); ++k) {
        all[k] = static_cast<Objective>(k);
    }
    return all;
}();

constexpr Objective host_objective(std::size_t index) {
    return every_objective[objective_infos.size() + index];
}

/// Not of the host's; `Problem::about` knows those too.
inline const ObjectiveInfo& info(Objective objective) {
    return objective_infos[static_cast<std::size_t>(objective)];
}

/// A value for each objective.
class Scores {
  public:
    double& operator[](Objective objective) { return values_[static_cast<std::size_t>(objective)]; }
    double operator[](Objective objective) const { return values_[static_cast<std::size_t>(objective)]; }

  private:
    std::array<double, every_objective.size()> values_{};
};

}  // namespace deckplan::arrange
