// The encoding of text files.
#pragma once

#include <string>
#include <string_view>

namespace deckplan::runner {

/// A file's text without its byte order mark, and with every line ending as '\n'.
/// Throws BadInput, with the line, unless it is UTF-8.
std::string decode_text(std::string_view content, const std::string& file);

}  // namespace deckplan::runner
