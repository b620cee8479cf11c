// Turning the labels and cells of a table of offsets into metres.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "deckplan/tree.hpp"

namespace deckplan::ship {

enum class TableAxis { unknown, stations, waterlines };

/// A heading, or the first cell of a row: `2`, `2000 mm`, `WL-2` or `Station 9 1/2`.
struct TableLabel {
    std::optional<double> number;
    TableAxis axis = TableAxis::unknown;  // as its word says
    bool is_numbered = false;             // its word is such as "WL", and not "z"
    std::string unit;
};

/// Nothing if it has words that name no axis.
std::optional<TableLabel> read_label(std::string_view text);

/// Gives lengths in the hull's `units`, so that FileAxes applies. A unit that the table states wins.
/// All calls throw BadInput.
class OffsetScales {
  public:
    OffsetScales(const Tree& hull, double metres_per_unit);

    /// Of a station or a waterline. `heading` is that of the column in which the label stands, if any.
    double position(TableAxis axis, const TableLabel& label, const TableLabel& heading,
                    const Location& where);

    /// A half-breadth, or for `power` 2 an area. `unit` is that of its column, if any.
    double size(const Tree& cell, std::string_view unit, int power, std::string_view what);

    [[nodiscard]] bool has_spacing(TableAxis axis) const { return spacing(axis) != nullptr; }

    /// Refuses a table that states a unit for some of its numbers, and leaves the others to be guessed.
    void check_units(const Location& where) const;

  private:
    [[nodiscard]] const Tree* spacing(TableAxis axis) const;
    double in_units(double number, std::string_view unit, int power, const Location& where);

    const Tree& hull_;
    double metres_;
    std::string stated_;  // a unit other than the metre
    bool has_bare_numbers_ = false;
};

}  // namespace deckplan::ship
