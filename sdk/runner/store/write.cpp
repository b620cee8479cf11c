#include "store/write.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <unordered_map>

#include "safe_file.hpp"
#include "store/file_image.hpp"
#include "store/layout.hpp"
#include "store/packed.hpp"
#include "store/store.hpp"

namespace deckplan::runner {
namespace {

using Kind = Tree::Kind;
using Cells = std::vector<const Tree*>;  // null for a cell that a table's row lacks
using Shape = std::vector<hsize_t>;

constexpr std::size_t max_table_columns = 256;      // beyond this, rows have too little in common
constexpr std::size_t max_ordered_entries = 65000;  // HDF5 numbers attributes in 16 bits
constexpr hsize_t max_compact_bytes = 32768;
constexpr hsize_t max_chunk_bytes = 1U << 20U;

bool is_scalar(Kind kind) {
    return kind == Kind::boolean || kind == Kind::integer || kind == Kind::number || kind == Kind::text;
}

/// The kind of all the cells, if it is one scalar kind; otherwise null.
Kind shared_kind(const Cells& cells) {
    Kind kind = Kind::null;
    for (const Tree* cell : cells) {
        if (cell == nullptr) {
            continue;
        }
        if (!is_scalar(cell->kind()) || (kind != Kind::null && cell->kind() != kind)) {
            return Kind::null;
        }
        kind = cell->kind();
    }
    return kind;
}

Cells cells_of(const Tree& list) {
    Cells cells;
    for (const auto& child : list.children()) {
        cells.push_back(&child);
    }
    return cells;
}

/// The cells of a list of equally long lists, row by row; none for any other list.
Cells grid_of(const Tree& list) {
    Cells cells;
    for (const auto& row : list.children()) {
        if (row.kind() != Kind::list || row.children().size() != list.children()[0].children().size()) {
            return {};
        }
        const Cells more = cells_of(row);
        cells.insert(cells.end(), more.begin(), more.end());
    }
    return cells;
}

/// The columns of a list of maps, in order of first appearance; none for any other list.
std::vector<std::pair<std::string, Cells>> columns_of(const Tree& list) {
    std::vector<std::pair<std::string, Cells>> columns;
    std::unordered_map<std::string_view, std::size_t> indices;
    const auto rows = list.children();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::size_t k = 0; k < rows[i].keys().size() && columns.size() <= max_table_columns; ++k) {
            const auto [index, is_new] = indices.try_emplace(rows[i].keys()[k], columns.size());
            if (is_new) {
                columns.emplace_back(rows[i].keys()[k], Cells(rows.size()));
            }
            columns[index->second].second[i] = &rows[i].children()[k];
        }
        if (rows[i].kind() != Kind::map || columns.size() > max_table_columns) {
            return {};
        }
    }
    return columns;
}

/// Scalars of one kind, laid out as scalar_type says.
class Packed {
  public:
    Packed(const Cells& cells, Kind kind) {
        for (const Tree* cell : cells) {
            if (kind == Kind::boolean) {
                push<std::int8_t>(cell != nullptr && cell->boolean() ? 1 : 0);
            } else if (kind == Kind::integer) {
                push<std::int64_t>(cell != nullptr ? cell->integer() : 0);
            } else if (kind == Kind::number) {
                push<double>(cell != nullptr ? cell->number() : std::numeric_limits<double>::quiet_NaN());
            } else {
                push<const char*>(cell != nullptr ? cell->text().c_str() : "");
            }
        }
    }

    [[nodiscard]] const void* data() const { return bytes_.data(); }

  private:
    template <class Value>
    void push(Value value) {
        const auto* first = reinterpret_cast<const char*>(&value);
        bytes_.insert(bytes_.end(), first, first + sizeof(Value));
    }

    std::vector<char> bytes_;
};

Handle make_space(const Shape& shape) {
    return Handle(shape.empty() ? H5Screate(H5S_SCALAR)
                                : H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
}

/// Creation properties of a link or an attribute.
Handle utf8_name(hid_t property_class) {
    Handle properties(H5Pcreate(property_class));
    checked(H5Pset_char_encoding(properties, H5T_CSET_UTF8));
    return properties;
}

void write_attribute(hid_t owner, const std::string& name, hid_t type, hid_t space, const void* data) {
    const Handle attribute(
        H5Acreate2(owner, name.c_str(), type, space, utf8_name(H5P_ATTRIBUTE_CREATE), H5P_DEFAULT));
    if (checked(H5Sget_simple_extent_npoints(space)) != 0) {
        checked(H5Awrite(attribute, type, data));
    }
}

/// Puts the data under a checksum: that of its header if it is small, or else one of its own. HDF5 has none
/// for a long column of text.
Handle guarded_layout(hid_t type, Shape shape) {
    Handle properties(H5Pcreate(H5P_DATASET_CREATE));
    const bool is_text = H5Tget_class(type) == H5T_STRING;
    const hsize_t bytes = std::accumulate(shape.begin(), shape.end(),
                                          hsize_t{is_text ? 16 : H5Tget_size(type)}, std::multiplies());
    if (bytes > 0 && bytes <= max_compact_bytes) {
        checked(H5Pset_layout(properties, H5D_COMPACT));
    } else if (bytes > 0 && !is_text) {
        // Each chunk is stored in full, so they are made about equal.
        hsize_t pieces = (bytes - 1) / max_chunk_bytes + 1;
        for (hsize_t& size : shape) {
            const hsize_t cuts = std::min(pieces, size);
            size = (size - 1) / cuts + 1;
            pieces = (pieces - 1) / cuts + 1;
        }
        checked(H5Pset_chunk(properties, static_cast<int>(shape.size()), shape.data()));
        checked(H5Pset_fletcher32(properties));
    }
    return properties;
}

Handle write_dataset(hid_t group, const std::string& name, hid_t type, const Shape& shape, const void* data) {
    const Handle space = make_space(shape);
    Handle dataset(H5Dcreate2(group, name.c_str(), type, space, utf8_name(H5P_LINK_CREATE),
                              guarded_layout(type, shape), H5P_DEFAULT));
    if (checked(H5Sget_simple_extent_npoints(space)) != 0) {
        checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data));
    }
    return dataset;
}

void write_array(hid_t group, const std::string& name, const Array& array) {
    const void* data =
        std::visit([](const auto& values) -> const void* { return values.data(); }, array.values);
    const Handle dataset = write_dataset(group, name, element_type(array.values.index()),
                                         {array.shape.begin(), array.shape.end()}, data);
    if (!array.columns.empty()) {
        write_value(dataset, "columns", Tree::list({array.columns.begin(), array.columns.end()}));
    }
    if (!array.units.empty()) {
        write_value(dataset, "units",
                    array.columns.empty() ? Tree(array.units[0])
                                          : Tree::list({array.units.begin(), array.units.end()}));
    }
}

/// One dataset if the cells are scalars of one kind, or else a group with an entry for each.
Handle write_cells(hid_t group, const std::string& name, const Cells& cells, const Shape& shape) {
    const Kind kind = shared_kind(cells);
    Handle object = kind != Kind::null
                        ? write_dataset(group, name, scalar_type(kind), shape, Packed(cells, kind).data())
                        : make_group(group, name, cells.size());
    write_value(object, kind_attribute, "list");
    for (std::size_t i = 0; kind == Kind::null && i < cells.size(); ++i) {
        write_value(object, std::to_string(i), cells[i] != nullptr ? *cells[i] : Tree());
    }
    return object;
}

void write_column(hid_t table, const std::string& name, const Cells& cells) {
    const Handle column = write_cells(table, name, cells, {cells.size()});
    if (std::find(cells.begin(), cells.end(), nullptr) != cells.end()) {
        std::vector<std::int8_t> present(cells.size());
        std::transform(cells.begin(), cells.end(), present.begin(),
                       [](const Tree* cell) { return cell != nullptr; });
        write_attribute(column, present_attribute, scalar_type(Kind::boolean), make_space({cells.size()}),
                        present.data());
    }
}

void write_list(hid_t owner, const std::string& name, const Tree& list) {
    const Cells cells = cells_of(list);
    if (const Kind kind = shared_kind(cells); kind != Kind::null || cells.empty()) {
        write_attribute(owner, name, scalar_type(kind), make_space({cells.size()}),
                        Packed(cells, kind).data());
    } else if (const Cells grid = grid_of(list); shared_kind(grid) != Kind::null) {
        write_cells(owner, name, grid, {cells.size(), grid.size() / cells.size()});
    } else if (const auto columns = columns_of(list); !columns.empty()) {
        const Handle table = make_group(owner, name, columns.size());
        write_value(table, kind_attribute, "table");
        write_value(table, rows_attribute, cells.size());
        for (const auto& [key, column] : columns) {
            write_column(table, stored_name(key), column);
        }
    } else {
        write_cells(owner, name, cells, {cells.size()});
    }
}

}  // namespace

Handle make_group(hid_t parent, const std::string& name, std::size_t entries) {
    const Handle properties = entries <= max_ordered_entries ? keeping_order(H5P_GROUP_CREATE)
                                                             : Handle(H5Pcreate(H5P_GROUP_CREATE));
    return Handle(H5Gcreate2(parent, name.c_str(), utf8_name(H5P_LINK_CREATE), properties, H5P_DEFAULT));
}

void write_entries(hid_t group, const Tree& map) {
    for (std::size_t i = 0; i < map.keys().size(); ++i) {
        write_value(group, stored_name(map.keys()[i]), map.children()[i]);
    }
}

void write_value(hid_t owner, const std::string& name, const Tree& value) {
    switch (value.kind()) {
        case Kind::null:
            write_attribute(owner, name, H5T_NATIVE_DOUBLE, Handle(H5Screate(H5S_NULL)), nullptr);
            break;
        case Kind::bytes:
            write_value(
                write_dataset(owner, name, H5T_NATIVE_UINT8, {value.text().size()}, value.text().data()),
                kind_attribute, "bytes");
            break;
        case Kind::list:
            write_list(owner, name, value);
            break;
        case Kind::map:
            write_entries(make_group(owner, name, value.keys().size()), value);
            break;
        case Kind::array:
            write_array(owner, name, value.array());
            break;
        default:
            write_attribute(owner, name, scalar_type(value.kind()), make_space({}),
                            Packed({&value}, value.kind()).data());
    }
}

void write_hdf5(const std::filesystem::path& file, const Tree& root, const std::filesystem::path& folder) {
    // With room from the start, a large image is never copied as it grows.
    std::size_t packed = 0;
    pack(root, [&](std::string_view piece) { packed += piece.size(); });
    const auto fill = [&](hid_t group) { write_entries(group, root); };
    replace_file(file, build_file_image(fill, packed + packed / 4), true, folder);
}

}  // namespace deckplan::runner
