#include "readers/tables/list_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "readers/tables/totals.hpp"

namespace deckplan::runner {
namespace {

const Cell* cell_in(const Row& row, std::size_t column) {
    const auto cell = std::ranges::lower_bound(row.cells, column, {}, &Cell::column);
    return cell != row.cells.end() && cell->column == column ? &*cell : nullptr;
}

/// Half of the last digit that is written, as a share of the number.
double rounding_of(std::string_view text) {
    double digits = 0;
    for (const char letter : text) {
        if (letter >= '0' && letter <= '9') {
            digits = 10 * digits + (letter - '0');
        } else if (letter != '+' && letter != '-' && letter != '.') {
            break;
        }
    }
    return 0.5 / std::max(digits, 1.0);
}

class ListTidier {
  public:
    ListTidier(ListRows& list, const Reading& reading)
        : list_(list),
          reading_(reading),
          file_(named_location(reading.file)),
          mass_(find_column([](const Field& field) { return field.unit == "t"; })),
          count_(named("count")),
          centres_{named("lcg"), named("lcg") == absent ? absent : named("vcg")} {}

    void tidy() {
        const std::vector<bool> follows_title = drop_titles();
        const bool is_total = masses_are_totals();
        std::vector<ListedRow> listed;
        listed.reserve(list_.rows.size());
        for (const Row& row : list_.rows) {
            listed.push_back(describe(row, is_total));
            listed.back().follows_title = follows_title[listed.size() - 1];
        }
        if (reading_.option("sums") != "keep") {
            drop_sums(listed);
        }
        if (is_total) {
            std::ranges::for_each(list_.rows, [&](Row& row) { divide_mass(row); });
        }
    }

  private:
    static constexpr std::size_t absent = max_columns;

    template <class Test>
    [[nodiscard]] std::size_t find_column(const Test& test) const {
        const auto found = std::ranges::find_if(
            list_.headings, [&](const Heading& one) { return one.column != nullptr && test(*one.column); });
        return found == list_.headings.end() ? absent
                                             : static_cast<std::size_t>(found - list_.headings.begin());
    }

    [[nodiscard]] std::size_t named(const char* name) const {
        return find_column([&](const Field& field) { return field.name == name; });
    }

    [[nodiscard]] Location at(const Row& row) const { return {file_.file, row.line}; }

    [[nodiscard]] std::optional<double> value_in(const Row& row, std::size_t column) const {
        const Cell* cell = cell_in(row, column);
        return cell == nullptr ? std::nullopt
                               : convert_(cell->text, list_.headings[column].column->unit).value;
    }

    [[nodiscard]] bool repeats_header(const Row& row) const {
        return row.cells.size() > 1 &&
               std::ranges::equal(row.cells, list_.header.cells, {}, &Cell::text, &Cell::text);
    }

    /// It has a name at most, where a row needs numbers too.
    [[nodiscard]] bool is_title(const Row& row) const {
        const auto is_known = [&](const Cell& cell) { return list_.column_of(cell) != nullptr; };
        const auto known = std::ranges::find_if(row.cells, is_known);
        if (known == row.cells.end()) {
            return row.cells.size() <= 2 && needs_numbers();
        }
        const bool is_words =
            !list_.holds_number(*known) ||
            (row.cells.size() == 1 && !convert_(known->text, list_.column_of(*known)->unit).value);
        return std::none_of(known + 1, row.cells.end(), is_known) && is_words && needs_numbers();
    }

    [[nodiscard]] bool needs_numbers() const {
        return find_column([](const Field& field) {
                   return field.required && field.type == Field::Type::number;
               }) != absent;
    }

    /// Returns, for each row that is left, whether one was dropped above it.
    std::vector<bool> drop_titles() {
        std::vector<bool> follows_title{false};
        std::size_t kept = 0;
        for (Row& row : list_.rows) {
            if (repeats_header(row)) {
                continue;
            }
            if (is_title(row)) {
                reading_.note(at(row), fmt::format("{} has no numbers, so it is taken as a title and skipped",
                                                   in_quotes(label_of(row))));
                follows_title.back() = true;
            } else {
                std::swap(list_.rows[kept++], row);
                follows_title.push_back(false);
            }
        }
        list_.rows.resize(kept);
        return follows_title;
    }

    /// Its name, or else its first text.
    [[nodiscard]] std::string_view label_of(const Row& row) const {
        const auto is_words = [&](const Cell& cell) {
            return cell.text != "-" && !convert_(cell.text, "").value;
        };
        const auto name = std::ranges::find_if(row.cells, [&](const Cell& cell) {
            return list_.column_of(cell) != nullptr &&
                   std::string_view(list_.column_of(cell)->name) == "name";
        });
        const auto cell =
            name != row.cells.end() ? name : std::ranges::find_if(row.cells, [&](const Cell& one) {
                return is_words(one) && !has_unit_value(one);
            });
        return cell == row.cells.end() ? std::string_view() : cell->text;
    }

    [[nodiscard]] bool has_unit_value(const Cell& cell) const {
        return list_.holds_number(cell) && convert_(cell.text, list_.column_of(cell)->unit).value.has_value();
    }

    /// Whether the column of masses is for all of a row's pieces together: by its heading, or because it is
    /// the count times another column.
    [[nodiscard]] bool masses_are_totals() const {
        const auto has_several = [&](const Row& row) {
            return value_in(row, count_).value_or(1) > 1 && value_in(row, mass_).value_or(0) != 0;
        };
        if (mass_ == absent || std::ranges::none_of(list_.rows, has_several)) {
            return false;
        }
        const std::string& heading = cell_in(list_.header, mass_)->text;
        bool found = sum_label_of(heading) >= SumLabel::total;
        for (const Cell& other : list_.header.cells) {
            std::size_t agreeing = 0;
            const auto agrees = [&](const Row& row) {
                const Cell* cell = cell_in(row, other.column);
                const auto each =
                    cell != nullptr && has_several(row) ? parse_number(cell->text) : std::nullopt;
                if (!each) {
                    return true;
                }
                ++agreeing;
                const std::string& text = cell_in(row, mass_)->text;
                const double all = parse_number(text.substr(0, text.find(' '))).value_or(0);
                const double ratio = *each * value_in(row, count_).value_or(1) / all;
                return std::abs(ratio - 1) < 0.01 || std::abs(ratio / 1000 - 1) < 0.01;
            };
            found = found || (list_.column_of(other) == nullptr && names_a_mass(other.text) &&
                              std::ranges::all_of(list_.rows, agrees) && agreeing > 0);
        }
        if (found) {
            reading_.note(at(list_.header),
                          fmt::format("{} is taken as the mass of all the pieces in a row together",
                                      in_quotes(heading)));
        }
        return found;
    }

    [[nodiscard]] static bool names_a_mass(const std::string& heading) {
        const std::string lower = lower_case(heading);
        return std::ranges::any_of(
            std::array{"mass", "weight", "wt", "unit", "each", "gewicht", "vekt", "poids", "peso", "kg"},
            [&](const char* word) { return lower.find(word) != std::string::npos; });
    }

    void divide_mass(Row& row) const {
        const double count = value_in(row, count_).value_or(1);
        if (const auto mass = value_in(row, mass_); mass && count != 0) {
            std::ranges::find(row.cells, mass_, &Cell::column)->text = fmt::format("{}", *mass / count);
        }
    }

    [[nodiscard]] ListedRow describe(const Row& row, bool mass_is_total) const {
        const auto is_given = [&](const Cell& cell) {
            return list_.column_of(cell) != nullptr && list_.column_of(cell)->required &&
                   std::string_view(cell.text) != "-";
        };
        const auto is_needed = [](const Heading& one) {
            return one.column != nullptr && one.column->required;
        };
        ListedRow listed{.label = sum_label_of(label_of(row)),
                         .is_whole = std::ranges::count_if(row.cells, is_given) ==
                                     std::ranges::count_if(list_.headings, is_needed),
                         .centres = {value_in(row, centres_[0]), value_in(row, centres_[1])}};
        const std::size_t column = mass_ != absent ? mass_ : count_;
        listed.is_bare = !listed.is_whole && std::ranges::none_of(row.cells, [&](const Cell& cell) {
            return is_given(cell) && list_.holds_number(cell) && cell.column != column;
        });
        if (const auto amount = value_in(row, column)) {
            listed.amount =
                *amount * (mass_is_total || column == count_ ? 1 : value_in(row, count_).value_or(1));
            listed.rounding = std::abs(listed.amount) * rounding_of(cell_in(row, column)->text);
        }
        return listed;
    }

    /// A last row without a name, whose numbers are each column added up as it stands.
    [[nodiscard]] bool adds_up_a_column(const Row& last) const {
        return list_.rows.size() > 2 && label_of(last).empty() &&
               std::ranges::any_of(last.cells, [&](const Cell& cell) {
                   const double value =
                       list_.holds_number(cell) ? value_in(last, cell.column).value_or(0) : 0;
                   double sum = 0;
                   for (const Row* row = list_.rows.data(); value != 0 && row != &last; ++row) {
                       sum += value_in(*row, cell.column).value_or(0);
                   }
                   return value != 0 && std::abs(value - sum) <= 1e-4 * std::abs(value);
               });
    }

    void drop_sums(std::span<const ListedRow> listed) {
        std::vector<SumVerdict> verdicts = find_sums(listed);
        if (!verdicts.empty() && verdicts.back() != SumVerdict::sums_above &&
            adds_up_a_column(list_.rows.back())) {
            if (!listed.back().is_whole) {
                verdicts.back() = SumVerdict::sums_above;
            } else if (named("name") != absent) {
                throw BadInput(
                    at(list_.rows.back()),
                    R"(this row has no name, and a number that is the sum of those above; call it "Total", or give it a name)");
            }
        }
        std::size_t kept = 0;
        for (std::size_t k = 0; k < verdicts.size(); ++k) {
            Row& row = list_.rows[k];
            const auto subject = [&] {
                return label_of(row).empty() ? "this row" : in_quotes(label_of(row));
            };
            if (verdicts[k] == SumVerdict::may_be_sum && reading_.option("sums") != "skip") {
                reading_.note(
                    at(row),
                    subject() +
                        R"( may be a sum of other rows, but it is counted; "sums: skip" or "sums: keep" settles that)");
            } else if (verdicts[k] != SumVerdict::counts) {
                reading_.note(at(row), subject() + " holds totals, so it is skipped" +
                                           (listed[k].is_whole && listed[k].label < SumLabel::total
                                                ? R"(; with "sums: keep" it would count)"
                                                : ""));
                continue;
            }
            std::swap(list_.rows[kept++], row);
        }
        list_.rows.resize(kept);
    }

    ListRows& list_;
    const Reading& reading_;
    Location file_;
    std::size_t mass_;  // columns
    std::size_t count_;
    std::array<std::size_t, 2> centres_;
    mutable UnitConverter convert_;
};

}  // namespace

void keep_listed_things(ListRows& list, const Reading& reading) {
    ListTidier(list, reading).tidy();
}

}  // namespace deckplan::runner
