#include "present/export/dxf_file.hpp"

#include <algorithm>
#include <utility>

#include "deckplan/text.hpp"

namespace deckplan::present {

std::string plain_text(std::string_view text) {
    std::string plain;
    for (std::size_t k = 0; k < text.size() && plain.size() < 240; ++k) {
        const char letter = text[k];
        if (static_cast<unsigned char>(letter) < ' ') {
            plain += ' ';
        } else if (letter == '%' && (text.substr(k).starts_with("%%") || text.substr(k).starts_with("%<") ||
                                     plain.ends_with('%'))) {
            plain += "%%%";
        } else if (letter == '\\' &&
                   (text.substr(k).starts_with("\\U+") || text.substr(k).starts_with("\\M+"))) {
            plain += "\\U+005C";
        } else {
            plain += letter == '^' ? "^ " : std::string(1, letter);
        }
    }
    return plain.substr(0, find_invalid_text(plain));
}

std::string DxfFile::new_handle() {
    return fmt::format("{:X}", next_handle_++);
}

std::string DxfFile::object(const char* type, const std::string& owner, std::string handle) {
    handle = handle.empty() ? new_handle() : handle;
    tags(0, type, 5, handle, 330, owner);
    return handle;
}

void DxfFile::table(const char* name, std::size_t count) {
    if (!table_.empty()) {
        tags(0, "ENDTAB");
    }
    table_ = new_handle();
    tags(0, "TABLE", 2, name, 5, table_, 330, 0, 100, "AcDbSymbolTable", 70, count);
}

std::string DxfFile::record(const char* type, const char* subclass, const std::string& name) {
    std::string handle = new_handle();
    tags(0, type, std::string_view(type) == "DIMSTYLE" ? 105 : 5, handle, 330, table_);
    tags(100, "AcDbSymbolTableRecord", 100, subclass, 2, name, 70, 0);
    return handle;
}

void DxfFile::view_table(const geometry::Box& view) {
    table("VPORT", 1);
    record("VPORT", "AcDbViewportTableRecord", "*Active");
    tags(10, 0, 20, 0, 11, 1, 21, 1, 12, view.centre().x, 22, view.centre().y, 40,
         1.1 * std::max(view.width(), view.length() / 1.5), 41, 1.5);
}

void DxfFile::line_type_table(std::size_t more) {
    table("LTYPE", 3 + more);
    for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
        record("LTYPE", "AcDbLinetypeTableRecord", name);
        tags(3, "", 72, 65, 73, 0, 40, 0);
    }
}

void DxfFile::standard_tables() {
    table("STYLE", 1);
    record("STYLE", "AcDbTextStyleTableRecord", "Standard");
    tags(40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, "arial.ttf", 4, "");
    table("VIEW", 0);
    table("UCS", 0);
    table("APPID", 1);
    record("APPID", "AcDbRegAppTableRecord", "ACAD");
}

std::string DxfFile::finish(const std::function<void()>& more_variables) {
    tags(0, "ENDSEC", 0, "EOF");
    const std::string body = std::exchange(text_, "");
    section("HEADER");
    tags(9, "$ACADVER", 1, "AC1021", 9, "$DWGCODEPAGE", 3, "ANSI_1252", 9, "$INSUNITS", 70, 6, 9,
         "$MEASUREMENT", 70, 1);
    more_variables();
    tags(9, "$HANDSEED", 5, new_handle(), 0, "ENDSEC");
    return text_ + body;
}

}  // namespace deckplan::present
