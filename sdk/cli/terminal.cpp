#include "terminal.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "deckplan/text.hpp"

namespace deckplan::cli {
namespace {

bool print_lines(std::FILE* stream, std::string_view lines) {
    std::string safe;
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        safe += printable(line) + '\n';
        lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    }
    return platform::write_standard(stream, safe);
}

}  // namespace

std::optional<TerminalSize> terminal_size() {
    const char* kind = std::getenv("TERM");
    const auto size = platform::terminal_size();
    if (!size || (kind != nullptr && std::string_view(kind) == "dumb")) {
        return std::nullopt;
    }
    return size->columns != 0 && size->rows != 0 ? *size : TerminalSize{80, 24};
}

void print_output(std::string_view lines) {
    if (!print_lines(stdout, lines)) {
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
}

void print_error(std::string_view lines) noexcept {
    try {
        print_lines(stderr, lines);
    } catch (const std::bad_alloc&) {
        std::fputs("out of memory\n", stderr);
    }
}

std::size_t text_width(std::string_view text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), [](unsigned char byte) { return (byte & 0xC0U) != 0x80; }));
}

std::string aligned(std::vector<std::vector<std::string>> rows, std::size_t left_columns) {
    std::vector<std::size_t> widths;
    for (auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t k = 0; k < row.size(); ++k) {
            row[k] = printable(row[k]);
            widths[k] = std::max(widths[k], text_width(row[k]));
        }
    }
    std::string lines;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t k = 0; k < row.size(); ++k) {
            const std::string padding(widths[k] - text_width(row[k]), ' ');
            line += k < left_columns ? row[k] + padding : padding + row[k];
            line += "  ";
        }
        lines += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return lines;
}

}  // namespace deckplan::cli
