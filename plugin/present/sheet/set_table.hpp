// A table set in type, for the panel of a sheet.
#pragma once

#include "present/scene/table.hpp"
#include "present/sheet/sheet.hpp"

namespace deckplan::present {

/// mm from one line to the next, for letters of this height.
constexpr double pitch_of(double height) {
    return height == letters::small ? 3.4 : 4.6;
}

/// Columns without any text are left out. If the others are too wide, the widest texts take several lines.
class SetTable {
  public:
    /// Only the first `most_rows` are set.
    SetTable(const Table& table, double height, double width, std::size_t most_rows);

    /// mm, with the headings.
    [[nodiscard]] double depth() const;
    /// Whether no cell has had to be broken into lines.
    [[nodiscard]] bool is_loose() const { return is_loose_; }

    /// Draws the headings and the rows from `first` on, down from `corner` and not below `floor`. It moves
    /// the corner to their end, and returns the first row that it has not drawn.
    std::size_t draw(std::size_t first, geometry::Point& corner, double floor, Marks& marks) const;

  private:
    struct Column {
        double width;  // mm
        bool is_flush_right;
    };
    using Cell = std::vector<std::string>;  // its lines

    [[nodiscard]] double depth_of(std::span<const Cell> row) const;

    double height_;
    double width_;
    bool is_loose_ = true;
    std::vector<Column> columns_;
    std::vector<std::vector<Cell>> rows_;  // the headings first
};

}  // namespace deckplan::present
