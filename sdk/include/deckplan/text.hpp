// Text as users write it. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace deckplan {

/// Without the spaces and tabs at either end.
std::string_view trimmed(std::string_view text);
/// With A to Z in lower case.
std::string lower_case(std::string_view text);

/// A finite decimal number such as `-1.5e3`, and nothing else.
std::optional<double> parse_number(std::string_view text);
/// Decimal digits with an optional sign; `010` is ten.
std::optional<std::int64_t> parse_integer(std::string_view text);
/// true, yes, y, x or 1; false, no, n or 0; or the same in German or French; in any letter case.
std::optional<bool> parse_boolean(std::string_view text);

/// The offset of the first byte that is NUL or is not UTF-8; npos if there is none.
std::size_t find_invalid_text(std::string_view text);

/// With control characters, and bytes that are not UTF-8, written as `\n` or `\x1b`.
std::string printable(std::string_view text);

}  // namespace deckplan
