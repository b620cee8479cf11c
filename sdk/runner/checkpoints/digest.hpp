// SHA-256, as hexadecimal text.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::runner {

std::string digest_of_bytes(std::string_view bytes);

/// Empty unless it is a plain file that can be read.
std::string digest_of_file(const std::filesystem::path& file);

/// Of its content and the order of its keys, but not of locations.
std::string digest_of_tree(const Tree& tree);

/// Of a stage's result without its timings. The order of keys does not count, as a results file changes it.
std::string digest_of_result(const Tree& result);

}  // namespace deckplan::runner
