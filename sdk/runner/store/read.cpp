#include <algorithm>
#include <functional>
#include <stdexcept>

#include "deckplan/text.hpp"
#include "platform.hpp"
#include "store/layout.hpp"
#include "store/store.hpp"
#include "store/text_heaps.hpp"

namespace deckplan::runner {
namespace {

using Kind = Tree::Kind;
using Shape = std::vector<hsize_t>;
using ReadData = std::function<herr_t(hid_t type, void* data)>;

// Links may form cycles, and a small file may claim a vast dataset.
constexpr int max_depth = 128;
constexpr std::uint64_t max_nodes = 10'000'000;
constexpr std::uint64_t max_elements = 1'000'000'000;

void require(bool holds, const char* fault) {
    if (!holds) {
        throw std::runtime_error(fault);
    }
}

void spend(std::uint64_t& budget, std::uint64_t amount) {
    require(amount <= budget, "it holds more than the limit on results");
    budget -= amount;
}

Shape shape_of(hid_t space) {
    Shape shape(static_cast<std::size_t>(checked(H5Sget_simple_extent_ndims(space))));
    checked(H5Sget_simple_extent_dims(space, shape.data(), nullptr));
    return shape;
}

std::size_t count_of(hid_t space) {
    return static_cast<std::size_t>(checked(H5Sget_simple_extent_npoints(space)));
}

/// Null for a type that we never write.
Kind kind_of(hid_t type) {
    switch (H5Tget_class(type)) {
        case H5T_ENUM:
            return H5Tequal(type, scalar_type(Kind::boolean)) > 0 ? Kind::boolean : Kind::null;
        case H5T_INTEGER:
            return Kind::integer;
        case H5T_FLOAT:
            return Kind::number;
        case H5T_STRING:
            return H5Tis_variable_str(type) > 0 && H5Tget_cset(type) == H5T_CSET_UTF8 ? Kind::text
                                                                                      : Kind::null;
        default:
            return Kind::null;
    }
}

template <class Value>
std::vector<Value> read_values(hid_t type, std::size_t count, const ReadData& read) {
    std::vector<Value> values(count);
    if (count != 0) {
        checked(read(type, static_cast<void*>(values.data())));
    }
    return values;
}

std::vector<Tree> read_cells(Kind kind, std::size_t count, const ReadData& read) {
    const Handle type = scalar_type(kind);
    std::vector<Tree> cells;
    cells.reserve(count);
    if (kind == Kind::boolean) {
        for (const auto flag : read_values<std::int8_t>(type, count, read)) {
            cells.emplace_back(flag != 0);
        }
    } else if (kind == Kind::integer) {
        const auto integers = read_values<std::int64_t>(type, count, read);
        cells.assign(integers.begin(), integers.end());
    } else if (kind == Kind::number) {
        const auto numbers = read_values<double>(type, count, read);
        cells.assign(numbers.begin(), numbers.end());
    } else {
        for (char* text : read_values<char*>(type, count, read)) {
            cells.emplace_back(text != nullptr ? text : "");
            H5free_memory(text);
        }
    }
    return cells;
}

/// The names of a group's links or of an object's attributes, in the order of writing if that is known.
std::vector<std::string> names_in(hid_t object, bool links) {
    using Found = std::vector<std::pair<std::int64_t, std::string>>;
    Found found;
    const auto collect = [](hid_t, const char* name, const auto* info, void* list) -> herr_t {
        try {
            static_cast<Found*>(list)->emplace_back(info->corder_valid ? info->corder : 0, name);
            return 0;
        } catch (const std::bad_alloc&) {
            return -1;
        }
    };
    // HDF5 1.10 frees memory that it does not own if it meets damage while it sorts, so we sort them.
    checked(links ? H5Literate(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &found)
                  : H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, collect, &found));
    std::ranges::sort(found);
    std::vector<std::string> names(found.size());
    std::ranges::transform(found, names.begin(), &Found::value_type::second);
    return names;
}

std::vector<std::string> texts_in(const Tree& attribute) {
    std::vector<std::string> texts;
    for (const auto& text :
         attribute.kind() == Kind::text ? std::span(&attribute, 1) : attribute.children()) {
        texts.push_back(text.text());
    }
    return texts;
}

class Reader {
  public:
    Reader(const Wanted& wanted, const TextHeaps& heaps) : wanted_(wanted), heaps_(heaps) {}

    Tree below(hid_t group, std::span<const std::string> path) {
        if (path.empty()) {
            return object(group, 0);
        }
        const std::string name = stored_name(path[0]);
        return checked(H5Lexists(group, name.c_str(), H5P_DEFAULT)) > 0
                   ? below(open_link(group, name), path.subspan(1))
                   : Tree();
    }

  private:
    Tree object(hid_t id, int depth) {
        require(depth < max_depth, "its groups are nested too deep");
        spend(nodes_, 1);
        const Tree kind = attribute(id, kind_attribute);
        if (H5Iget_type(id) != H5I_GROUP) {
            return H5Iget_type(id) == H5I_DATASET ? dataset(id, kind) : Tree();
        }
        if (kind == Tree("table")) {
            return table(id, depth);
        }
        Tree map = entries(id, depth);
        return kind == Tree("list") ? by_index(std::move(map)) : map;
    }

    /// A scalar, a list or a list of lists.
    Tree scalars(hid_t type, hid_t space, const ReadData& read) {
        const Kind kind = kind_of(type);
        const Shape shape = shape_of(space);
        if (kind == Kind::null || H5Sget_simple_extent_type(space) == H5S_NULL || shape.size() > 2) {
            return {};
        }
        spend(nodes_, count_of(space));
        std::vector<Tree> cells = read_cells(kind, count_of(space), read);
        if (shape.size() < 2) {
            return shape.empty() ? std::move(cells.at(0)) : Tree::list(std::move(cells));
        }
        Tree rows = Tree::list();
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (i % shape[1] == 0) {
                rows.append(Tree::list());
            }
            rows.child(i / shape[1]).append(std::move(cells[i]));
        }
        return rows;
    }

    /// Null if there is none.
    Tree attribute(hid_t owner, const char* name) {
        if (checked(H5Aexists(owner, name)) == 0) {
            return {};
        }
        const Handle id(H5Aopen(owner, name, H5P_DEFAULT));
        return scalars(Handle(H5Aget_type(id)), Handle(H5Aget_space(id)),
                       [&](hid_t type, void* data) { return H5Aread(id, type, data); });
    }

    Tree dataset(hid_t id, const Tree& kind) {
        const Handle creation(H5Dget_create_plist(id));
        require(H5Pget_external_count(creation) == 0 && H5Pget_layout(creation) != H5D_VIRTUAL,
                "it keeps data in other files");
        const Handle type(H5Dget_type(id));
        const Handle space(H5Dget_space(id));
        const ReadData read = [&](hid_t as, void* data) {
            if (const haddr_t offset = H5Dget_offset(id);
                offset != HADDR_UNDEF && kind_of(type) == Kind::text) {
                heaps_.check_references(offset, count_of(space));
            }
            return H5Dread(id, as, H5S_ALL, H5S_ALL, H5P_DEFAULT, data);
        };
        const bool numeric = kind_of(type) == Kind::integer || kind_of(type) == Kind::number;
        if (kind == Tree("list") || !numeric || H5Sget_simple_extent_type(space) == H5S_NULL) {
            return scalars(type, space, read);
        }
        spend(elements_, count_of(space));
        if (kind == Tree("bytes")) {
            const auto bytes = read_values<char>(H5T_NATIVE_UINT8, count_of(space), read);
            return Tree::bytes({bytes.begin(), bytes.end()});
        }
        const Shape shape = shape_of(space);
        return Array{.values = elements(type, count_of(space), read),
                     .shape = {shape.begin(), shape.end()},
                     .units = texts_in(attribute(id, "units")),
                     .columns = texts_in(attribute(id, "columns"))};
    }

    static Array::Values elements(hid_t type, std::size_t count, const ReadData& read) {
        const std::size_t size = H5Tget_size(type);
        if (kind_of(type) == Kind::number) {
            return size == 4 ? Array::Values(read_values<float>(H5T_NATIVE_FLOAT, count, read))
                             : Array::Values(read_values<double>(H5T_NATIVE_DOUBLE, count, read));
        }
        const bool is_signed = H5Tget_sign(type) != H5T_SGN_NONE;
        if (size == 1 && !is_signed) {
            return read_values<std::uint8_t>(H5T_NATIVE_UINT8, count, read);
        }
        if (size == 4 && is_signed) {
            return read_values<std::int32_t>(H5T_NATIVE_INT32, count, read);
        }
        return read_values<std::int64_t>(H5T_NATIVE_INT64, count, read);
    }

    static Handle open_link(hid_t group, const std::string& name) {
        H5L_info_t link{};
        checked(H5Lget_info(group, name.c_str(), &link, H5P_DEFAULT));
        require(link.type == H5L_TYPE_HARD, "it has a soft link, or one to another file");
        return Handle(H5Oopen(group, name.c_str(), H5P_DEFAULT));
    }

    Tree entries(hid_t group, int depth) {
        Tree map = Tree::map();
        for (const auto& name : names_in(group, false)) {
            if (!name.starts_with('_')) {
                map.add(key_of(name), attribute(group, name.c_str()));
            }
        }
        for (const auto& name : names_in(group, true)) {
            path_.push_back(key_of(name));
            if (!wanted_ || wanted_(path_)) {
                map.add(key_of(name), object(open_link(group, name), depth + 1));
            }
            path_.pop_back();
        }
        return map;
    }

    static Tree by_index(Tree map) {
        std::vector<Tree> list(map.keys().size());
        for (std::size_t i = 0; i < list.size(); ++i) {
            const auto index = static_cast<std::size_t>(parse_integer(map.keys()[i]).value_or(-1));
            require(index < list.size(), "a list has an entry that is no index");
            list[index] = std::move(map.child(i));
        }
        return Tree::list(std::move(list));
    }

    Tree table(hid_t group, int depth) {
        const auto count = static_cast<std::size_t>(attribute(group, rows_attribute).integer());
        spend(nodes_, count);
        std::vector<Tree> rows(count, Tree::map());
        for (const auto& name : names_in(group, true)) {
            const Handle id = open_link(group, name);
            Tree column = object(id, depth + 1);
            const Tree present = attribute(id, present_attribute);
            require(column.children().size() == count &&
                        (present.is_null() || present.children().size() == count),
                    "a table has columns of different lengths");
            for (std::size_t i = 0; i < count; ++i) {
                if (present.is_null() || present.children()[i].boolean()) {
                    rows[i].add(key_of(name), std::move(column.child(i)));
                }
            }
        }
        return Tree::list(std::move(rows));
    }

    const Wanted& wanted_;
    const TextHeaps& heaps_;
    std::vector<std::string> path_;
    std::uint64_t nodes_ = max_nodes;
    std::uint64_t elements_ = max_elements;
};

Handle open_to_read(const std::string& file) {
    hid_t id = H5Fopen(file.c_str(), H5F_ACC_RDONLY, access_without_locks());
    if (id < 0) {
        require(H5Fis_hdf5(file.c_str()) != 0, "it is not an HDF5 file");
        // If the host has the file open, HDF5 asks for the same locking.
        id = H5Fopen(file.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
    }
    return Handle(id);
}

}  // namespace

Tree read_hdf5(const std::filesystem::path& file, std::span<const std::string> path, const Wanted& wanted) {
    const Hdf5Access access;
    try {
        std::error_code error;
        if (!std::filesystem::is_regular_file(file, error)) {
            throw std::runtime_error(error ? error.message() : "it is not a plain file");
        }
        const Handle opened = open_to_read(platform::text_of(file));
        const auto heaps = TextHeaps::of(file);
        try {
            return Reader(wanted, *heaps).below(Handle(H5Gopen2(opened, "/", H5P_DEFAULT)), path);
        } catch (const Hdf5Failure& failure) {
            throw std::runtime_error(std::string("it is damaged (") + failure.what() + ")");
        }
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        keep_hdf5_quiet_at_exit();
        throw BadInput({}, "cannot read " + in_quotes(platform::text_of(file)) + ": " + error.what());
    }
}

}  // namespace deckplan::runner
