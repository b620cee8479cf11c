#include "readers/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "deckplan/text.hpp"
#include "readers/header.hpp"
#include "readers/numbers.hpp"

namespace deckplan::runner {
namespace {

constexpr std::array total_words{"total",  "totals", "subtotal", "sub-total", "grand total", "sum",   "summe",
                                 "gesamt", "totalt", "totaal",   "totale",    "suma",        "summa", "somme",
                                 "Σ",      "Итого",  "Всего",    "合計",      "合计",        "합계"};

class TableReader {
  public:
    TableReader(Sheet sheet, const Reading& reading)
        : sheet_(std::move(sheet)),
          reading_(reading),
          file_(named_location(reading.file)),
          style_(reading),
          is_grid_(reading.field.fields.empty()) {}

    Tree read() {
        if (sheet_.rows.empty()) {
            throw BadInput({file_.file, 1}, "the file is empty; it needs a header that names the columns");
        }
        auto rows = std::span(sheet_.rows).subspan(find_header(sheet_, reading_));
        header_ = rows[0];
        headings_ = read_headings(header_, at(header_), reading_);
        rows = rows.subspan(rows.size() > 1 && read_units(rows[1], at(rows[1]), headings_) ? 2 : 1);
        std::ranges::for_each(rows, [&](const Row& row) { learn(row); });
        if (is_grid_) {
            learn(header_);
        }
        style_.settle(sheet_.delimiter);
        for (const Cell& cell : header_.cells) {
            if (is_grid_ && !cell.exact) {
                headings_[cell.column].name = style_.plain(cell.text);
            }
        }

        sums_.resize(headings_.size());
        Tree table = Tree::list();
        table.set_location(at(header_));
        for (Row& row : rows) {
            for (Cell& cell : row.cells) {
                cell.text =
                    holds_number(cell) && !cell.exact ? style_.plain(cell.text) : std::move(cell.text);
            }
            if (is_total(row, table.children().size(), &row == &rows.back())) {
                reading_.note(at(row), "this row holds totals, so it is skipped");
            } else if (Tree made = make_row(row); !made.children().empty()) {
                table.append(std::move(made));
            }
            row.cells = std::vector<Cell>();
        }
        return table;
    }

  private:
    [[nodiscard]] Location at(const Row& row) const { return {file_.file, row.line}; }

    [[nodiscard]] const Field* column_of(const Cell& cell) const {
        return cell.column < headings_.size() ? headings_[cell.column].column : nullptr;
    }

    [[nodiscard]] bool holds_number(const Cell& cell) const {
        const Field* column = column_of(cell);
        return is_grid_ || (column != nullptr &&
                            (column->type == Field::Type::number || column->type == Field::Type::integer));
    }

    void learn(const Row& row) {
        const Location where = at(row);
        for (const Cell& cell : row.cells) {
            if (holds_number(cell) && !cell.exact) {
                style_.learn(cell.text, where);
            }
        }
    }

    /// By its label, and for a label that could be a name or for none, by its numbers too.
    [[nodiscard]] bool is_total(const Row& row, std::size_t rows_above, bool is_last) const {
        const auto label =
            std::ranges::find_if(row.cells, [](const Cell& cell) { return !parse_number(cell.text); });
        const std::string words =
            label == row.cells.end() ? "" : label->text.substr(0, label->text.find_last_not_of(": ") + 1);
        const auto begins = [&](const char* word) {
            return lower_case(words + ' ').starts_with(std::string(word) + ' ');
        };
        if (std::ranges::count(total_words, lower_case(words)) > 0) {
            return true;
        }
        const bool is_labelled = std::ranges::any_of(total_words, begins);
        if (is_grid_ || (!is_labelled && !(words.empty() && is_last))) {
            return false;
        }
        const bool is_whole = std::ranges::all_of(reading_.field.fields, [&](const Field& column) {
            return !column.required || std::ranges::any_of(row.cells, [&](const Cell& cell) {
                return column_of(cell) == &column;
            });
        });
        const auto is_sum = [&](const Cell& cell) {
            const double value = holds_number(cell) ? parse_number(cell.text).value_or(0) : 0;
            return value != 0 && std::abs(value - sums_[cell.column]) <= 1e-4 * std::abs(value);
        };
        const bool sums = rows_above >= 2 && std::ranges::any_of(row.cells, is_sum);
        if (!is_labelled && is_whole && sums &&
            std::ranges::any_of(headings_, [](const Heading& one) { return one.name == "name"; })) {
            throw BadInput(
                at(row),
                R"(this row has no name, and a number that is the sum of those above; call it "Total", or give it a name)");
        }
        return is_labelled ? sums || !is_whole : sums && !is_whole;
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

    Tree make_row(Row& row) {
        check_width(row);
        Tree result = Tree::map();
        result.set_location(at(row));
        for (Cell& cell : row.cells) {
            const Heading* heading = cell.column < headings_.size() ? &headings_[cell.column] : nullptr;
            const bool is_corner = is_grid_ && cell.column + 1 == header_.cells[0].column;
            if (heading == nullptr || (heading->name.empty() && !is_corner)) {
                drop(cell, row);
                continue;
            }
            if (const auto number = holds_number(cell) ? parse_number(cell.text) : std::nullopt) {
                sums_[cell.column] += *number;
                cell.text += heading->unit.empty() ? "" : " " + heading->unit;
            } else if (cell.text == "-" && heading->column != nullptr &&
                       heading->column->type != Field::Type::text &&
                       heading->column->default_value.is_null()) {
                continue;  // it stands for nothing or for zero, so it will not do where the default is
                           // another value
            }
            if (result.find(heading->name) != nullptr) {
                throw BadInput(at(header_), in_quotes(heading->name) + " appears twice");
            }
            Tree value(std::move(cell.text));
            value.set_location(result.location());
            result.add(heading->name, std::move(value));
        }
        return result;
    }

    /// Where commas part the cells, a number under no heading may be the decimals of the one before it.
    void drop(const Cell& cell, const Row& row) {
        if (std::ranges::count(header_.cells, cell.column, &Cell::column) > 0) {
            return;
        }
        const std::string words =
            fmt::format("column {} holds {}, but has no heading", cell.column + 1, in_quotes(cell.text));
        if (cell.column > header_.cells[0].column &&
            (is_grid_ || (sheet_.delimiter == ',' && parse_number(cell.text)))) {
            throw BadInput(at(row), words);
        }
        if (std::ranges::count(dropped_, cell.column) == 0) {
            dropped_.push_back(cell.column);
            reading_.note(at(row), words + "; it is ignored");
        }
    }

    Sheet sheet_;
    const Reading& reading_;
    Location file_;
    NumberStyle style_;
    bool is_grid_;  // it has no columns of known names
    Row header_;
    std::vector<Heading> headings_;
    std::vector<double> sums_;  // of each column so far
    std::vector<std::uint32_t> dropped_;
};

}  // namespace

Tree read_table(Sheet sheet, const Reading& reading) {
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
