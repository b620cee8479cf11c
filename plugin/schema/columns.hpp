// Arrays with named columns: making one row by row, and reading one.
#pragma once

#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "deckplan/tree.hpp"
#include "geometry/shapes/polygon.hpp"

namespace deckplan::schema {

class Columns {
  public:
    explicit Columns(std::initializer_list<std::pair<const char*, const char*>> names_and_units);

    void add(const std::vector<double>& row) { values_.insert(values_.end(), row.begin(), row.end()); }
    /// A row for each corner: the `leading` values, the ring's number, x and y.
    void add_rings(std::vector<double> leading, std::span<const geometry::Ring> rings);

    [[nodiscard]] Array array() const {
        return {values_, {values_.size() / names_.size(), names_.size()}, units_, names_};
    }

  private:
    std::vector<std::string> names_;
    std::vector<std::string> units_;
    std::vector<double> values_;
};

/// An array of a result, as rows of numbers. An index out of range throws.
class Grid {
  public:
    explicit Grid(const Tree& array);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    double operator()(std::size_t row, std::size_t column = 0) const {
        return values_.at(row * columns_ + column);
    }
    [[nodiscard]] std::size_t index(std::size_t row, std::size_t column) const;

    /// The rings that `Columns::add_rings` has added after values that start with `leading`.
    [[nodiscard]] std::vector<geometry::Ring> rings(const std::vector<std::size_t>& leading) const;

  private:
    std::vector<double> values_;
    std::size_t rows_;
    std::size_t columns_;
};

/// The same array with only these rows.
Array rows_of(const Array& array, std::span<const std::size_t> rows);

}  // namespace deckplan::schema
