// The part of conform that finds the column of each cell in a row.
#pragma once

#include <span>
#include <vector>

#include "deckplan/table_columns.hpp"

namespace deckplan {

/// Rows that share their keys are looked up once. The rows must outlive this object.
class RowColumns {
  public:
    RowColumns(const Field& table, const TableColumns& columns) : table_(table), columns_(columns) {}

    /// One for each key of the row; null for a cell that is dropped. They are valid until the next call.
    std::span<const Field* const> of(const Tree& row);

    /// Whether conforming the row is sure to change nothing and to find no problem.
    bool is_conformed(const Tree& row);

  private:
    const Field& table_;
    const TableColumns& columns_;
    const std::string* keys_ = nullptr;  // of the last row
    std::vector<const Field*> fields_;
    bool has_conformed_keys_ = false;
};

}  // namespace deckplan
