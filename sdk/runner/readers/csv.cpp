#include "readers/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_columns = 1000;
constexpr std::size_t max_heading = 200;      // bytes; every cell carries a copy
constexpr std::size_t max_cells = 2'000'000;  // that are not empty

/// Splits text into rows of cells, after RFC 4180.
class Rows {
  public:
    Rows(std::string_view text, const std::string& file) : rest_(text), location_(named_location(file)) {}

    /// The next row with anything in it; none at the end.
    std::vector<std::string> next() {
        std::vector<std::string> cells;
        while (!rest_.empty()) {
            location_.line = line_;
            cells.clear();
            do {
                if (cells.size() == max_columns) {
                    throw BadInput(location_, fmt::format("a row may have {} cells at most", max_columns));
                }
                cells.push_back(cell());
            } while (take(','));
            take('\n');
            ++line_;
            if (std::any_of(cells.begin(), cells.end(), [](const auto& text) { return !text.empty(); })) {
                return cells;
            }
        }
        return {};
    }

    /// Where the last row starts.
    [[nodiscard]] const Location& location() const { return location_; }

  private:
    bool take(char mark) {
        const bool found = rest_.starts_with(mark);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    std::string_view take_until(const char* marks) {
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(marks));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string cell() {
        while (take(' ')) {
        }
        if (!take('"')) {
            return std::string(trimmed(take_until(",\n")));
        }
        std::string text;
        while (true) {
            text += take_until("\"");
            if (!take('"')) {
                throw BadInput(location_, "a quote opens in this row and is never closed");
            }
            if (!take('"')) {
                break;
            }
            text += '"';
        }
        line_ += static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'));
        if (const auto stray = trimmed(take_until(",\n")); !stray.empty()) {
            throw BadInput(location_,
                           fmt::format("{} follows a closing quote; separate cells with commas, and "
                                       "double a quote that is inside a cell",
                                       in_quotes(stray)));
        }
        // An apostrophe keeps a spreadsheet from taking what follows for a formula.
        const std::size_t first = text.find_first_not_of("' ");
        const bool guarded = text.starts_with('\'') && first != std::string::npos &&
                             std::string_view("=+-@\t\n").find(text[first]) != std::string_view::npos;
        return std::string(trimmed(std::string_view(text).substr(guarded ? 1 : 0)));
    }

    std::string_view rest_;
    Location location_;
    std::uint32_t line_ = 1;
};

void check_header(const std::vector<std::string>& headings, const Location& location) {
    std::unordered_set<std::string_view> seen;
    const std::string& first = headings.front();
    if (first.starts_with("sep=")) {
        throw BadInput(location, "remove the line \"sep=\", and separate cells with commas");
    }
    // Later headings may hold these marks, as in "Note; see drawing".
    if (const auto mark = first.find_first_of(";\t"); mark != std::string::npos) {
        throw BadInput(location, fmt::format("cells are separated by {}; save the table with commas between "
                                             "cells and points for decimals",
                                             first[mark] == ';' ? "semicolons" : "tabs"));
    }
    for (const auto& heading : headings) {
        if (heading.size() > max_heading) {
            throw BadInput(location, fmt::format("a heading may have {} bytes at most", max_heading));
        }
        if (!heading.empty() && !seen.insert(heading).second) {
            throw BadInput(location, fmt::format("the heading {} appears twice", in_quotes(heading)));
        }
    }
}

Tree make_row(const std::vector<std::string>& headings, std::vector<std::string> cells,
              const Location& location) {
    if (cells.size() != headings.size()) {
        throw BadInput(
            location,
            fmt::format("this row has {} cells, but the header has {}; {}", cells.size(), headings.size(),
                        cells.size() < headings.size()
                            ? "an empty cell needs its comma too"
                            : "write decimals with a point, and quote text that has a comma"));
    }
    Tree row = Tree::map();
    row.set_location(location);
    for (std::size_t k = 0; k < cells.size(); ++k) {
        if (cells[k].empty()) {
            continue;
        }
        // The corner of a grid is often blank.
        if (headings[k].empty() && k > 0) {
            throw BadInput(location,
                           fmt::format("column {} holds {}, but has no heading", k + 1, in_quotes(cells[k])));
        }
        Tree cell(std::move(cells[k]));
        cell.set_location(location);
        row.add(headings[k], std::move(cell));
    }
    return row;
}

}  // namespace

Tree read_csv(std::string_view content, const std::string& file) {
    const std::string text = decode_text(content, file);
    Rows rows(text, file);
    const std::vector<std::string> headings = rows.next();
    if (headings.empty()) {
        throw BadInput({rows.location().file, 1},
                       "the file is empty; it needs a header that names the columns");
    }
    check_header(headings, rows.location());

    Tree table = Tree::list();
    table.set_location(rows.location());
    std::size_t filled = 0;
    for (auto cells = rows.next(); !cells.empty(); cells = rows.next()) {
        table.append(make_row(headings, std::move(cells), rows.location()));
        filled += table.children().back().children().size();
        if (filled > max_cells) {
            throw BadInput(rows.location(),
                           fmt::format("a table may have {} filled cells at most", max_cells));
        }
    }
    return table;
}

}  // namespace deckplan::runner
