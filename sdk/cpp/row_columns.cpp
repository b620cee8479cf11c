#include "row_columns.hpp"

#include "conform_scalar.hpp"

namespace deckplan {
namespace {

/// The keys are the columns' own names, in their order, and lack none that is required or has a default.
bool are_conformed(std::span<const std::string> keys, std::span<const Field* const> fields,
                   const Field& table) {
    std::size_t next = 0;
    for (const Field& column : table.fields) {
        if (next < keys.size() && fields[next] == &column && keys[next] == column.name) {
            ++next;
        } else if (column.required || !column.default_value.is_null()) {
            return false;
        }
    }
    return next == keys.size();
}

bool is_conformed_cell(const Tree& cell, const Field& column) {
    return cell.location().file && !column.file &&
           (column.type == Field::Type::any ? !cell.is_null() : is_conformed_scalar(cell, column));
}

}  // namespace

std::span<const Field* const> RowColumns::of(const Tree& row) {
    const auto keys = row.keys();
    if (keys.data() != keys_ || keys.empty()) {
        fields_.clear();
        for (const std::string& key : keys) {
            const auto match = columns_.by_heading.find(key);
            fields_.push_back(match != columns_.by_heading.end() ? match->second : nullptr);
        }
        has_conformed_keys_ = are_conformed(keys, fields_, table_);
        keys_ = keys.data();
    }
    return fields_;
}

bool RowColumns::is_conformed(const Tree& row) {
    const auto fields = of(row);
    const auto cells = row.children();
    bool fits = row.kind() == Tree::Kind::map && row.location().file && has_conformed_keys_;
    for (std::size_t k = 0; fits && k < fields.size(); ++k) {
        fits = is_conformed_cell(cells[k], *fields[k]);
    }
    return fits;
}

}  // namespace deckplan
