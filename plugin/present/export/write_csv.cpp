#include <fmt/core.h>

#include <cmath>

#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

std::string cell_of(const Tree& value) {
    switch (value.kind()) {
        case Tree::Kind::number:
            return std::isfinite(value.number()) ? fmt::format("{}", value.number()) : "";
        case Tree::Kind::integer:
        case Tree::Kind::boolean:
            return in_words(value);
        case Tree::Kind::text:
            break;
        default:
            return "";
    }
    // A spreadsheet would take these for the start of a formula. Our reader takes the apostrophe off again.
    const std::string& text = value.text();
    const std::size_t first = text.find_first_not_of("' ");
    std::string cell = first != std::string::npos &&
                               std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos
                           ? "\"'"
                           : "\"";
    for (const char letter : text) {
        cell += letter == '"' ? "\"\"" : std::string(1, letter);
    }
    return cell + '"';
}

}  // namespace

std::string write_csv(const Table& table) {
    std::string text = "\xEF\xBB\xBF";  // without this mark, Excel does not read UTF-8
    for (const Table::Column& column : table.columns) {
        text += (column.is_own ? cell_of(column.heading) : column.heading) +
                (&column == &table.columns.back() ? "\r\n" : ",");
    }
    for (const auto& row : table.rows) {
        for (const Tree& value : row) {
            text += cell_of(value) + (&value == &row.back() ? "\r\n" : ",");
        }
    }
    return text;
}

}  // namespace deckplan::present
