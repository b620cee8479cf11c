// Where items stand.
#pragma once

#include <cstdint>
#include <vector>

namespace deckplan::arrange {

struct Placement {
    double x = 0;  // m, of the item's origin
    double y = 0;
    std::uint32_t deck = 0;
    double rotation = 0;  // degrees anticlockwise, from 0 up to 360

    [[nodiscard]] bool turned() const { return rotation == 90 || rotation == 270; }

    bool operator==(const Placement&) const = default;
};

/// A placement for each item.
using Layout = std::vector<Placement>;

/// A layout in the making.
struct PartialLayout {
    Layout layout;
    std::vector<std::uint32_t> left_out;  // the items that have no place
};

/// A deck for each item.
using Assignment = std::vector<std::uint32_t>;

inline Assignment decks_of(const Layout& layout) {
    Assignment decks;
    for (const Placement& at : layout) {
        decks.push_back(at.deck);
    }
    return decks;
}

}  // namespace deckplan::arrange
