#include "present/sheet/set_table.hpp"

#include <algorithm>

#include "present/sheet/font.hpp"

namespace deckplan::present {
namespace {

constexpr double least_gutter = 2.5;  // mm between columns
constexpr std::size_t most_cell_lines = 6;
constexpr Colour rule_ink{{190, 190, 190}, 9};

/// The greatest width that a column may have, if all together are to fit in `room`.
double widest_allowed(std::vector<double> widths, double room) {
    std::ranges::sort(widths);
    for (std::size_t k = 0; k < widths.size(); room -= widths[k++]) {
        if (const double share = room / static_cast<double>(widths.size() - k); widths[k] > share) {
            return share;
        }
    }
    return geometry::infinity;
}

}  // namespace

SetTable::SetTable(const Table& table, double height, double width, std::size_t most_rows)
    : height_(height), width_(width) {
    const std::size_t rows = std::min(table.rows.size(), most_rows);
    rows_.resize(rows + 1);
    std::vector<double> widths;
    for (std::size_t source = 0; source < table.columns.size(); ++source) {
        const Table::Column& column = table.columns[source];
        std::vector<std::string> texts{on_one_line(column.heading)};
        for (std::size_t row = 0; row < rows; ++row) {
            texts.push_back(on_one_line(text_of_cell(table.rows[row][source], column.decimals)));
        }
        if (std::ranges::count(texts, "") >= static_cast<std::ptrdiff_t>(rows) + (texts[0].empty() ? 1 : 0)) {
            continue;
        }
        double widest = 0;
        for (std::size_t row = 0; row <= rows; ++row) {
            widest = std::max(widest, width_of(texts[row], height));
            rows_[row].push_back({std::move(texts[row])});
        }
        widths.push_back(widest);
        columns_.push_back({widest, column.decimals.has_value()});
    }
    const double gutters = least_gutter * (static_cast<double>(columns_.size()) - 1);
    const double allowed = std::max(widest_allowed(widths, width - gutters), height);
    for (std::size_t k = 0; k < columns_.size(); ++k) {
        if (columns_[k].width <= allowed) {
            continue;
        }
        is_loose_ = false;
        columns_[k].width = allowed;
        for (std::vector<Cell>& row : rows_) {
            Cell lines = wrapped(row[k][0], height, allowed);
            if (lines.size() > most_cell_lines) {
                lines.resize(most_cell_lines);
                lines.back() += " …";
            }
            for (std::string& line : lines) {
                line = cut_to_width(line, height, allowed);
            }
            row[k] = std::move(lines);
        }
    }
}

double SetTable::depth_of(std::span<const Cell> row) const {
    std::size_t lines = 1;
    for (const Cell& cell : row) {
        lines = std::max(lines, cell.size());
    }
    return pitch_of(height_) * static_cast<double>(lines);
}

double SetTable::depth() const {
    double depth = 0;
    for (const std::vector<Cell>& row : rows_) {
        depth += depth_of(row);
    }
    return depth;
}

std::size_t SetTable::draw(std::size_t first, geometry::Point& corner, double floor, Marks& marks) const {
    double spare = width_;
    for (const Column& column : columns_) {
        spare -= column.width;
    }
    const double gutter = spare / std::max(static_cast<double>(columns_.size()) - 1, 1.0);
    std::size_t row = 0;
    for (; row < rows_.size() && corner.y - depth_of(rows_[row]) >= floor - 1e-6;
         row += row == 0 ? first + 1 : 1) {
        double x = corner.x;
        for (std::size_t k = 0; k < columns_.size(); x += columns_[k++].width + gutter) {
            const bool is_right = columns_[k].is_flush_right;
            double y = corner.y;
            for (const std::string& line : rows_[row][k]) {
                y -= pitch_of(height_);
                if (!line.empty()) {
                    marks.texts.push_back({.at = {is_right ? x + columns_[k].width : x, y},
                                           .text = line,
                                           .height = height_,
                                           .align = is_right ? Align::right : Align::left,
                                           .colour = row == 0 ? grey_ink : ink});
                }
            }
        }
        corner.y -= depth_of(rows_[row]);
        const double rule = corner.y - (pitch_of(height_) - height_) / 2;
        marks.line({corner.x, rule}, {corner.x + width_, rule}, {pen::fine, rule_ink});
    }
    return row == 0 ? first : row - 1;
}

}  // namespace deckplan::present
