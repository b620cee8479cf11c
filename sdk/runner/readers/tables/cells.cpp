#include "readers/tables/cells.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"

namespace deckplan::runner {

void refuse_unless_value(const Cell& cell, std::string_view column, const Location& where) {
    const auto refuse = [&](const std::string& cause) {
        throw BadInput(where, in_quotes(column) + " is " + cause);
    };
    if (cell.kind == Cell::Kind::date) {
        refuse(
            "a date or a time, as a spreadsheet makes of 1.5 or 1-5; format the cell as a number or as text, "
            "and type it again");
    } else if (cell.kind == Cell::Kind::error) {
        refuse(fmt::format("the error {}; mend its formula", printable(cell.text)));
    } else if (cell.kind == Cell::Kind::uncalculated) {
        refuse("a formula that was saved without its value; open the workbook, recalculate it and save it");
    }
}

std::string shown_text(const Cell& cell) {
    const auto number = cell.kind == Cell::Kind::number ? parse_number(cell.text) : std::nullopt;
    return number ? fmt::format("{:.15g}", *number) : cell.text;
}

std::string date_text(const std::string& days, bool counts_from_1904) {
    using namespace std::chrono;
    constexpr double last_day = 2'958'465;
    const auto number = parse_number(days);
    if (!number || *number < 0 || *number > last_day) {
        return days;
    }
    // The count from 1900 takes that for a leap year, so from March on it starts a day earlier.
    const sys_days start = counts_from_1904 ? 1904y / 1 / 1
                           : *number < 61   ? 1899y / 12 / 31
                                            : 1899y / 12 / 30;
    const auto moment = start + seconds(std::llround(*number * 86400));
    const auto day = floor<std::chrono::days>(moment);
    const year_month_day date(day);
    const hh_mm_ss time(moment - day);
    const std::string clock = fmt::format("{:02}:{:02}:{:02}", time.hours().count(), time.minutes().count(),
                                          time.seconds().count());
    return *number < 1 ? clock
                       : fmt::format("{}-{:02}-{:02}{}", int{date.year()}, unsigned{date.month()},
                                     unsigned{date.day()}, moment == day ? "" : " " + clock);
}

std::string with_shown_unit(const Cell& cell, const NumberLabel& label) {
    const auto number = is_unit(label.text) ? parse_number(cell.text) : std::nullopt;
    return number ? fmt::format("{} {}", *number / label.divisor, label.text) : cell.text;
}

void tell_of_unseen_rows(std::span<const Row> rows, const Reading& reading) {
    constexpr std::size_t most_named = 10;
    for (const auto& [flag, state] :
         {std::pair(&Row::is_hidden, "hidden"), std::pair(&Row::is_struck_out, "struck out")}) {
        std::vector<std::string> names;
        Location first = named_location(reading.file);
        for (const Row& row : rows) {
            if (row.*flag) {
                first.line = names.empty() ? row.line : first.line;
                names.push_back(fmt::format("{} ({})", row.line, in_quotes(shown_text(row.cells[0]))));
            }
        }
        if (names.size() == 1) {
            reading.note(first, fmt::format("row {} is {}, but it counts; delete it if it should not",
                                            names[0], state));
        } else if (!names.empty()) {
            const std::size_t named = std::min(names.size(), most_named);
            reading.note(
                first,
                fmt::format("rows {}{} are {}, but they count; delete those that should not",
                            fmt::join(std::span(names).first(named), ", "),
                            named < names.size() ? fmt::format(" and {} more", names.size() - named) : "",
                            state));
        }
    }
}

}  // namespace deckplan::runner
