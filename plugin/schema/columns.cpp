#include "schema/columns.hpp"

#include <algorithm>

namespace deckplan::schema {

Columns::Columns(std::initializer_list<std::pair<const char*, const char*>> names_and_units) {
    for (const auto& [name, unit] : names_and_units) {
        names_.emplace_back(name);
        units_.emplace_back(unit);
    }
}

void Columns::add_rings(std::vector<double> leading, std::span<const geometry::Ring> rings) {
    leading.resize(leading.size() + 3);
    for (const geometry::Ring& ring : rings) {
        for (const geometry::Point& point : geometry::without_straight_corners(ring, 1e-6)) {
            leading[leading.size() - 2] = point.x;
            leading.back() = point.y;
            add(leading);
        }
        ++leading[leading.size() - 3];
    }
}

Grid::Grid(const Tree& array)
    : values_(array.array().numbers()),
      rows_(array.array().shape.at(0)),
      columns_(rows_ > 0 ? values_.size() / rows_ : 0) {}

std::size_t Grid::index(std::size_t row, std::size_t column) const {
    const double value = (*this)(row, column);
    return value >= 0 && value < 1e15 ? static_cast<std::size_t>(value) : ~std::size_t{0};
}

std::vector<geometry::Ring> Grid::rings(const std::vector<std::size_t>& leading) const {
    std::vector<geometry::Ring> rings;
    for (std::size_t row = 0; row < rows_; ++row) {
        bool matches = true;
        bool goes_on = !rings.empty();
        for (std::size_t k = 0; k + 2 < columns_ && matches; ++k) {
            matches = k >= leading.size() || index(row, k) == leading[k];
            goes_on = goes_on && (*this)(row, k) == (*this)(row - 1, k);
        }
        if (matches) {
            (goes_on ? rings.back() : rings.emplace_back())
                .push_back({(*this)(row, columns_ - 2), (*this)(row, columns_ - 1)});
        }
    }
    return rings;
}

Array rows_of(const Array& array, std::span<const std::size_t> rows) {
    Array part{{}, array.shape, array.units, array.columns};
    part.shape.at(0) = rows.size();
    std::visit(
        [&]<class Values>(const Values& values) {
            const std::size_t width = values.size() / std::max<std::uint64_t>(array.shape[0], 1);
            Values kept;
            kept.reserve(rows.size() * width);
            for (const std::size_t row : rows) {
                for (std::size_t k = 0; k < width; ++k) {
                    kept.push_back(values.at(row * width + k));
                }
            }
            part.values = std::move(kept);
        },
        array.values);
    return part;
}

}  // namespace deckplan::schema
