// Trees as plain bytes, for hashes and for side files. Only this build need read them.
#pragma once

#include <functional>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

struct Packing {
    bool sorted = false;             // each map by its keys
    const Tree* left_out = nullptr;  // a node that is packed as null
};

/// Hands the bytes to `take`, piece by piece.
void pack(const Tree& tree, const std::function<void(std::string_view)>& take, const Packing& packing = {});

/// The bytes are those of `pack`, and have passed a checksum.
Tree unpack(std::string_view bytes);

}  // namespace deckplan::runner
