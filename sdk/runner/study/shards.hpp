// Joining the shards of a sweep.
#pragma once

#include "results.hpp"

namespace deckplan::runner {

/// Gives what one process would have given. Throws BadInput, with a line for each shard that is missing,
/// repeated, unfinished, or of another study, other inputs or other code.
Results merge_shards(std::span<const std::filesystem::path> files, const std::filesystem::path& output,
                     const Catalogue& catalogue, Services& services);

}  // namespace deckplan::runner
