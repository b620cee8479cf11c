// Finding a sheet's header, and what each of its headings means.
#pragma once

#include "readers/sheet.hpp"

namespace deckplan::runner {

inline constexpr std::size_t rows_searched = 50;

struct Heading {
    std::string name;               // the column's own, if it has one; empty if its cells are dropped
    const Field* column = nullptr;  // null in a grid, and for one that the table does not have
    std::string unit;               // of its cells; empty if that is the column's
};

std::size_t known_headings(const Row& row, const Reading& reading);

/// The first row with the most known headings or, in a grid, the first that is full. The sheet is not empty.
std::size_t find_header(const Sheet& sheet, const Reading& reading);

bool has_required_columns(const Sheet& sheet, const Reading& reading);

/// One for each column of the row. Throws BadInput.
std::vector<Heading> read_headings(const Row& header, const Location& where, const Reading& reading);

/// If the row has units in place of values, gives them to the headings and returns true. Throws BadInput.
bool read_units(const Row& row, const Location& where, std::vector<Heading>& headings);

}  // namespace deckplan::runner
