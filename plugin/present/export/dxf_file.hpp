// The tags, handles and tables of an AutoCAD 2007 DXF file in metres.
#pragma once

#include <fmt/core.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "geometry/shapes/box.hpp"

namespace deckplan::present {

/// With nothing that a CAD program reads as a code.
std::string plain_text(std::string_view text);

class DxfFile {
  public:
    /// Pairs of a group code and its value.
    template <class Value, class... Rest>
    void tags(int code, const Value& value, const Rest&... rest) {
        text_ += fmt::format("{:>3}\r\n{}\r\n", code, value);
        if constexpr (sizeof...(rest) > 0) {
            tags(rest...);
        }
    }

    void section(const char* name) { tags(0, "SECTION", 2, name); }
    void next_section(const char* name) { tags(0, "ENDSEC", 0, "SECTION", 2, name); }

    std::string new_handle();

    /// Returns its handle, which is a new one unless it is given.
    std::string object(const char* type, const std::string& owner, std::string handle = "");

    /// It ends the table before it.
    void table(const char* name, std::size_t count);
    std::string record(const char* type, const char* subclass, const std::string& name);

    /// The view that the file opens with.
    void view_table(const geometry::Box& view);
    /// The usual line types, with room for more.
    void line_type_table(std::size_t more);
    /// Those between the layers and the dimension styles.
    void standard_tables();

    /// Ends the last section, and puts the header before all.
    std::string finish(const std::function<void()>& more_variables = [] {});

  private:
    std::string text_;
    int next_handle_ = 0x20;
    std::string table_;
};

}  // namespace deckplan::present
