// The encoding of text files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "deckplan/problem.hpp"

namespace deckplan::runner {

/// A file's text as UTF-8, without its byte order mark, and with every line ending as '\n'. Unless it has
/// such a mark or `encoding` names one, it is UTF-8, UTF-16, or else Windows-1252; that last is told in
/// `notes`. Throws BadInput.
std::string decode_text(std::string_view content, const std::string& file, const std::string& encoding = "",
                        std::vector<InputProblem>* notes = nullptr);

/// Without spaces of any kind at its ends, with other kinds inside as plain ones, and without invisible
/// marks.
std::string tidied(std::string_view text);

}  // namespace deckplan::runner
