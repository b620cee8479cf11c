#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace deckplan::search {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Rows of equal length, one after another: points in objective space, or the genes of a population.
class Matrix {
  public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), values_(rows * columns) {}

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }

    std::span<double> operator[](std::size_t row) { return {values_.data() + row * columns_, columns_}; }
    std::span<const double> operator[](std::size_t row) const {
        return {values_.data() + row * columns_, columns_};
    }

    std::span<double> values() { return values_; }
    [[nodiscard]] std::span<const double> values() const { return values_; }

    /// `row` has `columns()` values, and is not a row of this matrix.
    void append(std::span<const double> row) {
        values_.insert(values_.end(), row.begin(), row.end());
        ++rows_;
    }

    void transfer(auto& io) { io(rows_, columns_, values_); }

    bool operator==(const Matrix&) const = default;

  private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> values_;
};

}  // namespace deckplan::search
