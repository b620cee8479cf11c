#include "readers/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "readers/tables/cells.hpp"
#include "readers/tables/grid.hpp"
#include "readers/tables/list_rows.hpp"
#include "readers/tables/numbers.hpp"

namespace deckplan::runner {
namespace {

class TableReader {
  public:
    TableReader(Sheet sheet, const Reading& reading)
        : sheet_(std::move(sheet)), reading_(reading), file_(named_location(reading.file)), style_(reading) {}

    Tree read() {
        auto rows = std::span(sheet_.rows).subspan(find_header(sheet_, reading_));
        header_ = rows[0];
        headings_ = read_headings(header_, at(header_), reading_);
        rows = rows.subspan(rows.size() > 1 && read_units(rows[1], at(rows[1]), headings_) ? 2 : 1);
        std::ranges::for_each(rows, [&](const Row& row) { learn(row); });
        style_.settle(sheet_.delimiter);
        list_.rows = std::move(sheet_.rows);
        list_.rows.erase(list_.rows.begin(), list_.rows.end() - std::ssize(rows));
        std::erase_if(list_.rows, [&](const Row& row) { return only_continues_merged_cells(row); });
        for (Row& row : list_.rows) {
            std::ranges::for_each(row.cells, [&](Cell& cell) { make_plain(cell, row); });
        }
        keep_listed_things(list_, reading_);
        tell_of_unseen_rows(list_.rows, reading_);

        std::vector<Tree> made_rows;
        made_rows.reserve(list_.rows.size());
        const Tree none;
        for (Row& row : list_.rows) {
            const Tree& above = made_rows.empty() ? none : made_rows.back();
            if (Tree made = make_row(row, above); !made.children().empty()) {
                made_rows.push_back(std::move(made));
            }
            row.cells = std::vector<Cell>();
        }
        Tree table = Tree::shared_list(std::move(made_rows));
        table.set_location(at(header_));
        if (table.children().empty()) {
            reading_.note(at(header_), fmt::format("there are no rows under this header, so {} is empty",
                                                   in_quotes(reading_.field.name)));
        }
        return table;
    }

  private:
    [[nodiscard]] Location at(const Row& row) const { return {file_.file, row.line}; }

    void learn(const Row& row) {
        const Location where = at(row);
        for (const Cell& cell : row.cells) {
            if (list_.holds_number(cell) && cell.kind == Cell::Kind::text) {
                style_.learn(cell.text, where);
            }
        }
    }

    /// As under an entry that takes two lines for its remarks.
    [[nodiscard]] bool only_continues_merged_cells(const Row& row) const {
        return std::ranges::any_of(row.cells, &Cell::is_copy) &&
               std::ranges::all_of(row.cells, [&](const Cell& cell) {
                   return cell.is_copy || list_.column_of(cell) == nullptr;
               });
    }

    /// Gives a number a point for decimals, and its unit.
    void make_plain(Cell& cell, const Row& row) {
        if (!list_.holds_number(cell)) {
            // Columns that are ignored may still tell what a mass is for.
            const bool may_be_number = list_.column_of(cell) == nullptr && cell.kind == Cell::Kind::text;
            if (may_be_number) {
                if (std::string number = style_.plain(cell.text); parse_number(number)) {
                    if (reading_.field.keeps_others && number != cell.text) {
                        as_written_[{row.line, cell.column}] = cell.text;
                    }
                    cell.text = std::move(number);
                }
            } else if (cell.kind == Cell::Kind::number) {
                cell.text = shown_text(cell);
            }
            return;
        }
        const Heading& heading = headings_[cell.column];
        const NumberLabel& label = sheet_.labels[cell.label];
        if (cell.kind == Cell::Kind::text) {
            cell.text = style_.plain(cell.text);
        }
        if (!label.text.empty() && !heading.column->unit.empty() && heading.column->unit != "1") {
            cell.text = with_shown_unit(cell, label);
            if (!is_unit(label.text)) {
                note_once(cell, row,
                          fmt::format("{} is shown with {}, which is no unit; its bare number is read",
                                      in_quotes(heading.name), in_quotes(label.text)));
            }
        }
        if (cell.is_copy && (heading.column->unit == "t" || heading.name == "count")) {
            note_once(cell, row,
                      fmt::format("{} is merged over several cells, and counts in full for each",
                                  in_quotes(heading.name)));
        }
        if (!heading.unit.empty() && parse_number(cell.text)) {
            cell.text.append(1, ' ').append(heading.unit);
        }
    }

    void note_once(const Cell& cell, const Row& row, const std::string& text) {
        if (noted_columns_.insert(cell.column).second) {
            reading_.note(at(row), text);
        }
    }

    void check_width(const Row& row) const {
        const bool is_short = row.width < headings_.size();
        if (row.width != 0 && (is_short || row.cells.back().column >= header_.width)) {
            throw BadInput(
                at(row),
                fmt::format("this row has {} cells, but the header has {}; {}", row.width, header_.width,
                            is_short ? "an empty cell needs its separator too"
                                     : "write decimals with a point, and quote text that has a separator"));
        }
    }

    Tree make_row(Row& row, const Tree& above) {
        check_width(row);
        Location where = at(row);
        std::vector<Tree> values;
        values.reserve(row.cells.size());
        keys_.clear();
        for (Cell& cell : row.cells) {
            const Heading* heading = cell.column < headings_.size() ? &headings_[cell.column] : nullptr;
            if (heading == nullptr || heading->name.empty()) {
                drop(cell, row);
                continue;
            }
            if (heading->column != nullptr) {
                refuse_unless_value(cell, heading->name, where);
            }
            if (std::string_view(cell.text) == "-" && heading->column != nullptr &&
                heading->column->type != Field::Type::text && heading->column->default_value.is_null()) {
                continue;  // it stands for nothing or for zero, so it will not do where the default is
                           // another value
            }
            if (const auto written = as_written_.find({row.line, cell.column});
                written != as_written_.end()) {
                cell.text = written->second;
            }
            keys_.emplace_back(heading->name);  // no two headings have one name
            values.emplace_back(std::move(cell.text)).set_location(where);
        }
        Tree result = Tree::row(keys_, std::move(values), above);
        result.set_location(std::move(where));
        return result;
    }

    /// Where commas part the cells, a number under no heading may be the decimals of the one before it.
    void drop(const Cell& cell, const Row& row) {
        if (std::ranges::count(header_.cells, cell.column, &Cell::column) > 0) {
            return;
        }
        const std::string words =
            fmt::format("column {} holds {}, but has no heading", cell.column + 1, in_quotes(cell.text));
        if (cell.column > header_.cells[0].column && sheet_.delimiter == ',' && parse_number(cell.text)) {
            throw BadInput(at(row), words);
        }
        note_once(cell, row, words + "; it is ignored");
    }

    Sheet sheet_;
    const Reading& reading_;
    Location file_;
    NumberStyle style_;
    Row header_;
    std::vector<Heading> headings_;
    ListRows list_{header_, headings_, {}};
    std::set<std::uint32_t> noted_columns_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> as_written_;  // by line and column
    std::vector<std::string_view> keys_;  // of the row that is being made
};

}  // namespace

Tree read_table(Sheet sheet, const Reading& reading) {
    if (sheet.rows.empty()) {
        throw BadInput({named_location(reading.file).file, 1},
                       "the file is empty; it needs a header that names the columns");
    }
    if (reading.field.fields.empty()) {
        return read_grid(std::move(sheet), reading);
    }
    return TableReader(std::move(sheet), reading).read();
}

void check_size(const Row& row, std::size_t rows, std::size_t cells, const Location& where) {
    if (!row.cells.empty() && row.cells.back().column >= max_columns) {
        throw BadInput(where, fmt::format("a row may have {} cells at most", max_columns));
    }
    if ((rows >= max_rows && !row.cells.empty()) || cells > max_cells) {
        throw BadInput(
            where, fmt::format("a table may have {} rows and {} filled cells at most", max_rows, max_cells));
    }
}

}  // namespace deckplan::runner
