// Every limit of a loading condition, by its tables.
#pragma once

#include "ship/afloat/condition_table.hpp"

namespace deckplan::ship {

/// What a layout puts on board, in sums.
struct CargoSums {
    MassProperties mass;
    geometry::Inertia inertia;
    Exposure exposure;
    std::span<const Secured> secured;
    const GirderLoads* loads = nullptr;  // at the table's stations; without them the girder is not judged
};

/// It refers to the ship and the table, and serves one thread.
class TableJudge {
  public:
    TableJudge(const Ship& ship, const ConditionTable& table);

    [[nodiscard]] const Ship& ship() const { return *ship_; }
    [[nodiscard]] const ConditionTable& table() const { return *table_; }

    /// `fills` are those of the table's free tanks. The liquid of a tank that is `frozen` has no free
    /// surface. The findings are valid until the next call.
    const Findings& judge(const CargoSums& cargo, std::span<const double> fills,
                          std::span<const std::uint8_t> frozen = {});

    /// Of the last call, as are the next two.
    [[nodiscard]] const Findings& findings() const { return findings_; }
    [[nodiscard]] const State& state() const { return state_; }
    /// kN·m. `loads` are those of the cargo.
    double largest_moment(const GirderLoads& loads);

  private:
    /// Four nodes, and the share of each.
    struct Mix {
        std::array<std::size_t, 4> nodes{};
        std::array<double, 4> shares{};
    };

    /// A free tank that is not empty.
    struct Filled {
        std::size_t tank;
        const ConditionTable::Level* below;  // the next one is above
        double share;                        // of that
        bool runs;
        MassProperties mass;
    };

    void read_case(std::size_t index, const MassProperties& cargo);
    void read_loads(const GirderLoads& cargo, std::vector<double> GirderLoads::*curve);

    const Ship* ship_;
    const ConditionTable* table_;
    std::vector<Filled> filled_;
    Weight ice_;
    Mix intact_;
    State state_;
    Findings findings_;
};

}  // namespace deckplan::ship
