// The names that decks and items have in a CAD drawing, for writing a sheet and for reading it back.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace deckplan::arrange {

/// Layer names lack some marks, and differ by more than letter case.
std::vector<std::string> layer_names(std::span<const std::string> wanted);

/// Eight hexadecimal digits that stand for a name in any encoding.
std::string name_digest(std::string_view name);

/// As in ITEM_3_Fuel_pump_5e0c41a7, for the item with the index 2. It tells the item where a CAD program has
/// dropped the attributes.
std::string block_name(std::size_t index, std::string_view item);

struct BlockKey {
    std::size_t index;
    std::string digest;
};

/// Nothing if it is not a name that `block_name` gives.
std::optional<BlockKey> read_block_name(std::string_view block);

}  // namespace deckplan::arrange
