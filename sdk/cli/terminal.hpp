// Standard output and standard error. What is printed here cannot control the terminal.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform.hpp"

namespace deckplan::cli {

using platform::TerminalSize;

/// Of standard error; none unless that is a terminal that can move its cursor.
std::optional<TerminalSize> terminal_size();

/// Throws if the lines cannot be written.
void print_output(std::string_view lines);
void print_error(std::string_view lines) noexcept;

/// Counts characters, not bytes.
std::size_t text_width(std::string_view text);

/// Lines up cells in columns, the first `left_columns` to the left and the rest to the right.
std::string aligned(std::vector<std::vector<std::string>> rows, std::size_t left_columns);

}  // namespace deckplan::cli
