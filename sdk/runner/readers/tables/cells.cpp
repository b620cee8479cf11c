#include "readers/tables/cells.hpp"

#include <fmt/format.h>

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
