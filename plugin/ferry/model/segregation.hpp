// How far apart vehicles with dangerous goods must stand.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ship/model/ship.hpp"

namespace deckplan::ferry {

struct DangerousLoad {
    std::vector<std::uint32_t> classes;  // rows of the table; none for a vehicle without such goods
    bool is_open = false;                // the vehicle does not enclose them
};

/// One way to keep two vehicles apart.
struct Spacing {
    double distance = 0;  // m
    int decks = 0;        // between them, besides that
};

/// How the decks of two vehicles lie.
struct DeckPair {
    DeckPair(const ship::Ship& ship, std::uint32_t one, std::uint32_t other);

    std::array<bool, 2> is_open;
    int decks_between = 0;  // fixed ones, that cover all of the lower of the two
};

struct Segregation {
    static constexpr int levels = 4;
    /// A level above the others, for classes that the table leaves to further rules.
    static constexpr int undecided = levels + 1;

    /// For [closed with closed, closed with open, open with open] × [on deck, under deck], the spacings of
    /// which any one will do. With none, the two may not travel together.
    using Row = std::array<std::vector<Spacing>, 6>;

    std::vector<std::string> classes;  // a heading may name several, as in "1.4/1.6"
    std::vector<int> table;            // [class, class]: the level, or 0
    std::array<Row, levels> fore_and_aft;
    std::array<Row, levels> athwart;

    /// The row of a class such as "3", or "1.4S" with its compatibility group.
    [[nodiscard]] std::optional<std::uint32_t> row_of(std::string name) const;

    /// The highest between any of their classes.
    [[nodiscard]] int level(const DangerousLoad& one, const DangerousLoad& other) const;

    /// m that two vehicles on these decks must be apart along x, or else along y. A distance is infinite
    /// where none will do. There is no value if they may stand anywhere.
    [[nodiscard]] std::optional<geometry::Point> distances(const DangerousLoad& one,
                                                           const DangerousLoad& other,
                                                           const DeckPair& decks) const;
};

/// The figures of 49 CFR 176.83, tables (b) and (g). Spacings that need a bulkhead are left out.
Segregation united_states_segregation();

}  // namespace deckplan::ferry
