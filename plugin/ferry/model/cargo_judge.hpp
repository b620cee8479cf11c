// The limits that CargoTable knows nothing of, by tables: strength, the GZ curve, wind, damage and ballast.
#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "ferry/model/afloat.hpp"
#include "ship/afloat/exposure_table.hpp"
#include "ship/afloat/load_curve.hpp"
#include "ship/ballast/quick_judge.hpp"

namespace deckplan::ferry {

/// Safe on any thread. What it finds depends on the cargo alone.
class CargoJudge {
  public:
    /// Whether the ship has such limits.
    static bool is_needed(const ship::Ship& ship);

    /// `most_mass` is that of the cargo, in t.
    CargoJudge(const Sailing& sailing, ship::Ship ship, double most_mass, const geometry::Poll& poll);

    struct Verdict {
        bool holds = true;
        double spare_mass = infinity;  // t that can come or go anywhere, with no need to ask again
    };

    /// In every condition. If ballast is chosen, that is with about the least, which `fills` is set to.
    Verdict judge(std::span<const Standing> cargo, Fills* fills = nullptr) const;

    /// About the m of KG that are left by the criteria on the GZ curve, with the tanks as in `conditions`.
    [[nodiscard]] double curve_margin(std::span<const Standing> cargo,
                                      std::span<const ship::Condition> conditions) const;

    /// The least ballast that the hull itself accepts. This is slow.
    [[nodiscard]] Fills least_ballast(std::span<const Standing> cargo) const;

  private:
    struct Bench {
        explicit Bench(const CargoJudge& owner);

        std::vector<ship::QuickJudge> judges;  // for each condition, as are the next
        std::vector<ship::TableJudge> with_given_fills;
        ship::LoadCurve loads;
        std::vector<Box> sides;
        ship::ExposureTable::Scratch scratch;
    };

    [[nodiscard]] ship::CargoSums sums_of(std::span<const Standing> cargo, Bench& bench) const;

    std::vector<VehicleType> types_;
    ship::Ship ship_;
    std::vector<double> stations_;
    std::vector<ship::ConditionTable> tables_;
    std::vector<ship::BallastGuide> guides_;
    std::optional<ship::ExposureTable> exposure_;
    bool limits_radii_ = false;
    // The most by which one tonne changes a margin:
    double girder_rate_ = 0;
    double curve_rate_ = 0;
    mutable tbb::enumerable_thread_specific<Bench> benches_;
};

}  // namespace deckplan::ferry
