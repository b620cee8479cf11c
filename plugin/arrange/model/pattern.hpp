// Like items that stand in a row, in a line, or as a mirrored pair.
#pragma once

#include <span>

#include "arrange/model/item.hpp"

namespace deckplan::arrange {

struct Pattern {
    PatternKind kind;
    std::uint32_t first;  // its items follow each other
    std::uint32_t count;
    bool has_direction = true;  // it matters how they are turned

    [[nodiscard]] bool has(std::size_t item) const { return item >= first && item < first + count; }
};

/// Items that follow each other and have one pattern, and one name but for its number. Throws BadInput.
std::vector<Pattern> patterns_among(std::span<const Item> items);

/// About how many metres its items are from their pattern; zero exactly if they keep it.
double disorder_of(const Pattern& pattern, std::span<const Placement> layout);

/// Where all of its items stand if one of them stands `at`. They keep the spacing that they have in `layout`,
/// if they are in order there. Otherwise they stand as close as they may, with `aisle` (m) between two that
/// need access there.
void arrange_pattern(const Pattern& pattern, std::span<const Item> items, std::span<const Placement> layout,
                     std::uint32_t member, const Placement& at, double aisle, std::vector<Placement>& places);

}  // namespace deckplan::arrange
