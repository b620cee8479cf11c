#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "deckplan/text.hpp"
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

/// With nothing that a CAD program reads as a code.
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

/// Layer names lack some marks, and differ by more than letter case.
std::vector<std::string> layer_names(const Scene& scene) {
    std::set<std::string> taken{"0", "defpoints"};
    std::vector<std::string> names;
    for (const Layer& layer : scene.layers) {
        std::string base(trimmed(layer.name.substr(0, 200)));
        base.resize(std::min(base.size(), find_invalid_text(base)));
        std::ranges::replace_if(
            base,
            [](char letter) {
                return static_cast<unsigned char>(letter) < ' ' ||
                       std::string_view("<>/\\\":;?*|=,`^").find(letter) != std::string_view::npos;
            },
            '_');
        std::string name = base;
        for (int copy = 2; name.empty() || !taken.insert(lower_case(name)).second; ++copy) {
            name = fmt::format("{} ({})", base, copy);
        }
        names.push_back(name);
    }
    return names;
}

class Drawing {
  public:
    std::string write(const Scene& scene) {
        const auto names = layer_names(scene);
        write_tables(names, scene.bounds());
        section("BLOCKS");
        for (const auto& [name, record] : {std::pair("*Model_Space", model_), {"*Paper_Space", paper_}}) {
            entity("BLOCK", record, "0", "AcDbBlockBegin");
            tags(2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, "");
            entity("ENDBLK", record, "0", "AcDbBlockEnd");
        }
        next_section("ENTITIES");
        for (std::size_t k = 0; k < names.size(); ++k) {
            for (const Figure& figure : scene.layers[k].figures) {
                draw(figure, names[k]);
            }
        }
        next_section("OBJECTS");
        const std::string root = object("DICTIONARY", "0");
        tags(100, "AcDbDictionary", 281, 1, 3, "ACAD_GROUP", 350, fmt::format("{:X}", next_handle_));
        object("DICTIONARY", root);
        tags(100, "AcDbDictionary", 281, 1, 0, "ENDSEC", 0, "EOF");

        const std::string body = std::exchange(text_, "");
        section("HEADER");
        tags(9, "$ACADVER", 1, "AC1021", 9, "$DWGCODEPAGE", 3, "ANSI_1252", 9, "$INSUNITS", 70, 6, 9,
             "$MEASUREMENT", 70, 1);
        tags(9, "$HANDSEED", 5, fmt::format("{:X}", next_handle_), 0, "ENDSEC");
        return text_ + body;
    }

  private:
    template <class Value, class... Rest>
    void tags(int code, const Value& value, const Rest&... rest) {
        text_ += fmt::format("{:>3}\r\n{}\r\n", code, value);
        if constexpr (sizeof...(rest) > 0) {
            tags(rest...);
        }
    }

    void section(const char* name) { tags(0, "SECTION", 2, name); }
    void next_section(const char* name) { tags(0, "ENDSEC", 0, "SECTION", 2, name); }

    /// Returns its handle.
    std::string object(const char* type, const std::string& owner) {
        std::string handle = fmt::format("{:X}", next_handle_++);
        tags(0, type, 5, handle, 330, owner);
        return handle;
    }

    void entity(const char* type, const std::string& owner, const std::string& layer, const char* subclass,
                int colour = 256) {
        object(type, owner);
        tags(100, "AcDbEntity", 8, layer, 62, colour, 100, subclass);
    }

    void table(const char* name, std::size_t count) {
        table_ = fmt::format("{:X}", next_handle_++);
        tags(0, "TABLE", 2, name, 5, table_, 330, 0, 100, "AcDbSymbolTable", 70, count);
    }

    std::string record(const char* type, const char* subclass, const std::string& name) {
        std::string handle = object(type, table_);
        tags(100, "AcDbSymbolTableRecord", 100, subclass, 2, name, 70, 0);
        return handle;
    }

    void next_table(const char* name, std::size_t count) {
        tags(0, "ENDTAB");
        table(name, count);
    }

    void write_tables(const std::vector<std::string>& layers, const geometry::Box& view) {
        section("CLASSES");
        next_section("TABLES");
        table("VPORT", 1);
        record("VPORT", "AcDbViewportTableRecord", "*Active");
        tags(10, 0, 20, 0, 11, 1, 21, 1, 12, view.centre().x, 22, view.centre().y, 40,
             1.1 * std::max(view.width(), view.length() / 1.5), 41, 1.5);
        next_table("LTYPE", 3);
        for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
            record("LTYPE", "AcDbLinetypeTableRecord", name);
            tags(3, "", 72, 65, 73, 0, 40, 0);
        }
        next_table("LAYER", layers.size() + 1);
        for (std::size_t k = 0; k <= layers.size(); ++k) {
            record("LAYER", "AcDbLayerTableRecord", k == 0 ? "0" : layers[k - 1]);
            tags(62, 7, 6, "Continuous", 390, 0);
        }
        next_table("STYLE", 1);
        record("STYLE", "AcDbTextStyleTableRecord", "Standard");
        tags(40, 0, 41, 1, 50, 0, 71, 0, 42, 1, 3, "arial.ttf", 4, "");
        next_table("VIEW", 0);
        next_table("UCS", 0);
        next_table("APPID", 1);
        record("APPID", "AcDbRegAppTableRecord", "ACAD");
        next_table("DIMSTYLE", 0);
        tags(100, "AcDbDimStyleTable");
        next_table("BLOCK_RECORD", 2);
        model_ = record("BLOCK_RECORD", "AcDbBlockTableRecord", "*Model_Space");
        paper_ = record("BLOCK_RECORD", "AcDbBlockTableRecord", "*Paper_Space");
        tags(0, "ENDTAB", 0, "ENDSEC");
    }

    void draw(const Figure& figure, const std::string& layer) {
        const int colour = figure.paint().dxf;
        if (figure.rings.empty()) {
            entity("CIRCLE", model_, layer, "AcDbCircle", colour);
            tags(39, figure.height, 10, figure.centre.x, 20, figure.centre.y, 30, figure.bottom, 40,
                 figure.radius);
        }
        for (const geometry::Ring& ring : figure.rings) {
            entity("LWPOLYLINE", model_, layer, "AcDbPolyline", colour);
            tags(90, ring.size(), 70, figure.role == Role::connection ? 0 : 1, 38, figure.bottom, 39,
                 figure.height);
            for (const geometry::Point& point : ring) {
                tags(10, point.x, 20, point.y);
            }
        }
        if (figure.role == Role::thing || figure.role == Role::keep_out || figure.role == Role::tank) {
            const auto [size, upright, centre] = lettering(figure);
            const auto [x, y] = centre;
            entity("TEXT", model_, layer, "AcDbText");
            tags(10, x, 20, y, 30, figure.bottom, 40, std::max(0.7 * size, 1e-6), 1, plain_text(figure.name),
                 50, upright ? 90 : 0, 72, 1);
            tags(11, x, 21, y, 31, figure.bottom, 100, "AcDbText", 73, 2);
        }
    }

    std::string text_;
    int next_handle_ = 0x20;
    std::string table_;
    std::string model_;
    std::string paper_;
};

}  // namespace

std::string write_dxf(const Scene& scene) {
    return Drawing().write(scene);
}

}  // namespace deckplan::present
