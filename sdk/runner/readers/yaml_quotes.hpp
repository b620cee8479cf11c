// Where yaml-cpp reads quoted text otherwise than YAML 1.2 and JSON ask.
#pragma once

#include <string>
#include <string_view>

namespace deckplan::runner {

/// With each escaped surrogate pair, such as `\ud83d\udea2`, as one escape that yaml-cpp knows.
std::string with_surrogates_joined(std::string_view source);

/// yaml-cpp gives one byte for the escapes `\_` and `\N`. This makes them UTF-8.
std::string with_escapes_mended(std::string_view text);

/// Whether the text starts with a quote that is never closed, or is closed only after it has swallowed the
/// next key. `indentation` is that of the line on which it opens.
bool has_runaway_quote(std::string_view source, std::size_t indentation);

}  // namespace deckplan::runner
