#include "readers/tables/csv.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"
#include "readers/tables/header.hpp"
#include "readers/tables/table.hpp"

namespace deckplan::runner {
namespace {

/// Splits text into rows of cells, after RFC 4180.
class Splitter {
  public:
    Splitter(std::string_view text, char delimiter, const Location& start)
        : rest_(text), delimiter_(delimiter), location_(start), line_(start.line) {}

    /// Adds up to `most` rows with anything in them.
    void split(std::size_t most, Sheet& sheet) {
        std::size_t filled = 0;
        while (!rest_.empty() && sheet.rows.size() < most) {
            Row row{location_.line = line_};
            row.cells.reserve(sheet.rows.empty() ? 0 : sheet.rows.back().cells.size());
            do {
                if (std::string text = cell(); !text.empty()) {
                    row.cells.push_back({std::move(text), row.width});
                }
                ++row.width;
            } while (row.cells.size() <= max_columns && take_delimiter());
            take('\n');
            ++line_;
            filled += row.cells.size();
            check_size(row, sheet.rows.size(), filled, location_);
            if (!row.cells.empty()) {
                row.cells.shrink_to_fit();
                sheet.rows.push_back(std::move(row));
            }
        }
    }

  private:
    bool take(char mark) {
        const bool found = rest_.starts_with(mark);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool take_delimiter() {
        const bool found = take(delimiter_);
        while (take(' ')) {
        }
        return found && (delimiter_ != ' ' || !(rest_.empty() || rest_.starts_with('\n')));
    }

    /// Up to the first of either mark.
    std::string_view take_until(char one, char other) {
        std::size_t size = 0;
        while (size < rest_.size() && rest_[size] != one && rest_[size] != other) {
            ++size;
        }
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    std::string_view take_rest_of_cell() { return take_until(delimiter_, '\n'); }

    std::string cell() {
        while (take(' ')) {
        }
        std::string text = take('"') ? tidied(quoted()) : tidied(take_rest_of_cell());
        // An apostrophe keeps a spreadsheet from taking what follows for a formula.
        const std::size_t first = text.starts_with('\'') ? text.find_first_not_of("' ") : std::string::npos;
        if (first != std::string::npos &&
            std::string_view("=+-@\t\n").find(text[first]) != std::string_view::npos) {
            text.erase(0, 1);
        }
        return text;
    }

    std::string quoted() {
        std::string text;
        while (true) {
            text += take_until('"', '"');
            if (!take('"')) {
                throw BadInput(location_, "a quote opens in this row and is never closed");
            }
            if (!take('"')) {
                break;
            }
            text += '"';
        }
        line_ += static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'));
        if (const auto stray = trimmed(take_rest_of_cell()); !stray.empty()) {
            throw BadInput(location_, in_quotes(stray) +
                                          " follows a closing quote; double a quote that is inside a cell");
        }
        return text;
    }

    std::string_view rest_;
    char delimiter_;
    Location location_;
    std::uint32_t line_;
};

/// The one that gives the best header.
char find_delimiter(std::string_view text, const Location& start, const Reading& reading) {
    char best = ',';
    std::pair<std::size_t, std::size_t> most{0, 0};
    for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
        // Names and decimal commas make a table that is parted by spaces unsafe, so only grids may be.
        if (delimiter == ' ' && (!reading.field.fields.empty() || most.second > 1)) {
            continue;
        }
        Sheet sheet;
        try {
            Splitter(text, delimiter, start).split(rows_searched, sheet);
        } catch (const BadInput&) {
            // The rows before a fault still tell; with the right delimiter it is reported later.
            sheet.delimiter = delimiter;
        }
        if (sheet.rows.empty()) {
            continue;
        }
        const Row& header = sheet.rows[find_header(sheet, reading)];
        const auto alike =
            static_cast<std::size_t>(std::ranges::count(sheet.rows, header.width, &Row::width));
        if (const std::pair merit{known_headings(header, reading), header.width > 1 ? alike : 0};
            merit > most) {
            most = merit;
            best = delimiter;
        }
    }
    return best;
}

}  // namespace

Tree read_csv(std::string_view content, const Reading& reading) {
    Sheet sheet;
    {
        const std::string whole =
            decode_text(content, reading.file, reading.option("encoding"), reading.notes);
        std::string_view text = whole;
        Location start = named_location(reading.file);
        start.line = 1;
        const std::string_view first = text.substr(text.starts_with('"') ? 1 : 0, 5);
        if (first.size() == 5 && lower_case(first).starts_with("sep=") &&
            std::string_view(",;\t|:").find(first[4]) != std::string_view::npos) {
            sheet.delimiter = first[4];
            text.remove_prefix(std::min(text.find('\n'), text.size()));
        } else {
            sheet.delimiter = find_delimiter(text, start, reading);
        }
        Splitter(text, sheet.delimiter, start).split(max_rows + 1, sheet);
    }
    return read_table(std::move(sheet), reading);
}

}  // namespace deckplan::runner
