#include "conform_array.hpp"

#include <fmt/core.h>

#include "deckplan/table_columns.hpp"

namespace deckplan {

Tree as_list(const Array& array, bool as_table) {
    const std::vector<double> numbers = array.numbers();
    if (array.shape.size() == 1) {
        return Tree::list({numbers.begin(), numbers.end()});
    }
    if (array.shape.size() != 2) {
        return {};
    }
    const std::size_t width = array.shape[1];
    const bool named = as_table && !array.columns.empty();
    Tree rows = Tree::list();
    for (std::size_t first = 0; first < numbers.size(); first += width) {
        Tree row = named ? Tree::map() : Tree::list();
        for (std::size_t k = 0; k < width; ++k) {
            if (named) {
                row.add(array.columns[k], numbers[first + k]);
            } else {
                row.append(numbers[first + k]);
            }
        }
        rows.append(std::move(row));
    }
    return rows;
}

std::string unit_fault(const Array& array, const Field& field) {
    for (std::size_t k = 0; k < array.units.size(); ++k) {
        const Field* inner = nullptr;
        if (field.type == Field::Type::table && !array.columns.empty()) {
            inner = column_named(field, array.columns[k]);
        } else if (field.type == Field::Type::list && !field.fields.empty()) {
            inner = &field.fields.front();
        }
        const std::string& wanted = inner != nullptr && !inner->unit.empty() ? inner->unit : field.unit;
        if (!wanted.empty() && !array.units[k].empty() && array.units[k] != wanted) {
            return fmt::format("is in {}; it must be in {}", in_quotes(array.units[k]), wanted);
        }
    }
    return {};
}

}  // namespace deckplan
