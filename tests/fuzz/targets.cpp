#include "targets.hpp"

#include <stdexcept>

#include "deckplan/conform.hpp"
#include "deckplan/node.hpp"
#include "readers/dxf.hpp"
#include "readers/ghs.hpp"
#include "readers/mesh.hpp"
#include "readers/tables/csv.hpp"
#include "readers/tables/xlsx.hpp"
#include "readers/yaml.hpp"

using namespace deckplan;
using namespace deckplan::runner;

namespace {

using Type = Field::Type;

Field table_field() {
    return {.name = "items",
            .type = Type::table,
            .fields = {
                {.name = "name", .type = Type::text, .required = true},
                {.name = "length", .type = Type::number, .unit = "m"},
                {.name = "mass", .type = Type::number, .unit = "t", .required = true, .aliases = {"weight"}},
                {.name = "moment", .type = Type::number, .unit = "kN·m"},
                {.name = "count", .type = Type::integer},
                {.name = "fixed", .type = Type::boolean}}};
}

Field weights_field() {
    const auto centre = [](const char* name) {
        return Field{.name = name, .type = Type::number, .unit = "m", .required = true};
    };
    Field table = table_field();
    table.fields.insert(table.fields.end(), {centre("lcg"), centre("vcg")});
    return table;
}

Field positions_field() {
    return {.name = "positions", .type = Type::table, .fields = {{.name = "name"}, {.name = "cad_block"}}};
}

/// A little-endian number of `size` bytes.
std::string field_of(std::size_t value, int size) {
    std::string bytes;
    for (int k = 0; k < size; ++k, value >>= 8U) {
        bytes += static_cast<char>(value & 0xFFU);
    }
    return bytes;
}

/// A mutated archive hardly ever passes its checksums, so text is zipped here: its parts lie between form
/// feeds.
std::string zipped(std::string_view parts) {
    std::string files;
    std::string directory;
    for (const std::string name : {"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/strings.xml",
                                   "xl/sheet.xml", "xl/styles.xml"}) {
        const std::string_view part = parts.substr(0, parts.find('\f'));
        parts.remove_prefix(std::min(part.size() + 1, parts.size()));
        std::uint32_t crc = ~0U;
        for (const char byte : part) {
            crc ^= static_cast<unsigned char>(byte);
            for (int bit = 0; bit < 8; ++bit) {
                crc = crc >> 1U ^ (0xEDB88320U & (0U - (crc & 1U)));
            }
        }
        const std::string facts = field_of(20, 10) + field_of(~crc, 4) + field_of(part.size(), 4) +
                                  field_of(part.size(), 4) + field_of(name.size(), 4);
        directory.append("PK\1\2")
            .append(field_of(20, 2))
            .append(facts)
            .append(10, '\0')
            .append(field_of(files.size(), 4))
            .append(name);
        files.append("PK\3\4").append(facts).append(name).append(part);
    }
    return files + directory + "PK\5\6" + field_of(0, 4) + field_of(5, 2) + field_of(5, 2) +
           field_of(directory.size(), 4) + field_of(files.size(), 6);
}

Tree read(std::string_view parser, std::string_view bytes, const Field& field) {
    std::vector<InputProblem> notes;
    const Reading reading{"input", field, Tree::map(), &notes};
    if (parser == "table") {
        return read_csv(bytes, reading);
    }
    if (parser == "xlsx") {
        return read_xlsx(bytes.starts_with("PK") ? std::string(bytes) : zipped(bytes), reading);
    }
    if (parser == "dxf") {
        return read_dxf(bytes, reading);
    }
    if (parser == "ghs") {
        return read_ghs(bytes, reading);
    }
    if (parser == "yaml") {
        return read_yaml(bytes, "input");
    }
    return parser == "stl" ? read_stl(bytes, "input") : read_obj(bytes, "input");
}

}  // namespace

bool parse(std::string_view parser, std::string_view bytes) {
    bool taken = false;
    for (const Field& field :
         {table_field(), Field{.name = "grid", .type = Type::list}, weights_field(), positions_field()}) {
        Tree tree;
        try {
            tree = read(parser, bytes, field);
        } catch (const BadInput&) {
            continue;
        }
        // Crossing the ABI checks every key and text.
        if (copy_tree(LentTree(tree).node()) != tree) {
            throw std::logic_error("a tree has changed on its way across the ABI");
        }
        conform(Tree::map({{field.name, tree}}), {field});
        taken = true;
        if (parser == "stl" || parser == "obj" || parser == "yaml" || parser == "ghs") {
            break;
        }
    }
    return taken;
}
