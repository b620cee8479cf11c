#include "store/layout.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace deckplan::runner {

std::string stored_name(std::string_view key) {
    std::string name = key.empty() ? "%" : "";
    for (const char letter : key) {
        if (letter == '%' || letter == '/' || (letter == '_' && name.empty()) || key == ".") {
            name += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
        } else {
            name += letter;
        }
    }
    return name;
}

std::string key_of(std::string_view name) {
    std::string key;
    for (std::size_t i = 0; i < name.size() && name != "%"; ++i) {
        unsigned char code = 0;
        const char* digits = name.data() + i + 1;
        if (name[i] == '%' && i + 2 < name.size() &&
            std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
            key += static_cast<char>(code);
            i += 2;
        } else {
            key += name[i];
        }
    }
    return key;
}

Handle scalar_type(Tree::Kind kind) {
    if (kind == Tree::Kind::boolean) {
        // The enumeration that h5py reads as bool.
        Handle type(H5Tenum_create(H5T_NATIVE_INT8));
        const std::int8_t no = 0;
        const std::int8_t yes = 1;
        checked(H5Tenum_insert(type, "FALSE", &no));
        checked(H5Tenum_insert(type, "TRUE", &yes));
        return type;
    }
    if (kind == Tree::Kind::text) {
        Handle type(H5Tcopy(H5T_C_S1));
        checked(H5Tset_size(type, H5T_VARIABLE));
        checked(H5Tset_cset(type, H5T_CSET_UTF8));
        return type;
    }
    return Handle(H5Tcopy(kind == Tree::Kind::integer ? H5T_NATIVE_INT64 : H5T_NATIVE_DOUBLE));
}

hid_t element_type(std::size_t index) {
    return std::array{H5T_NATIVE_DOUBLE, H5T_NATIVE_FLOAT, H5T_NATIVE_INT64, H5T_NATIVE_INT32,
                      H5T_NATIVE_UINT8}
        .at(index);
}

}  // namespace deckplan::runner
