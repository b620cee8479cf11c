#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace deckplan::arrange {

/// All are minimised. Each is stated in arrange/objectives.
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
    used_length,
    routing,
    ballast,
    host  // the first of the host's own, which follow one another
};

inline constexpr auto own_objectives = static_cast<std::size_t>(Objective::host);
inline constexpr std::size_t most_host_objectives = 4;

inline constexpr auto every_objective = [] {
    std::array<Objective, own_objectives + most_host_objectives> all{};
    for (std::size_t k = 0; k < all.size(); ++k) {
        all[k] = static_cast<Objective>(k);
    }
    return all;
}();

constexpr Objective host_objective(std::size_t index) {
    return every_objective[own_objectives + index];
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
