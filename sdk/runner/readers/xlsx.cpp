#include "readers/xlsx.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"
#include "readers/header.hpp"
#include "readers/table.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_unzipped = 96U << 20U;  // bytes, of all parts that are read
constexpr std::ptrdiff_t max_tags = 4 * max_cells + 4 * max_rows;
constexpr std::size_t max_text = 64U << 20U;  // bytes, with each shared string as often as it is used

/// Without its namespace prefix, which some programs write.
std::string_view local(const char* name) {
    const std::string_view whole(name);
    return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child(const pugi::xml_node& node, std::string_view name) {
    return node.find_child([&](const pugi::xml_node& one) { return local(one.name()) == name; });
}

/// Of a string, whose text may be in runs.
std::string text_of(const pugi::xml_node& string) {
    std::string text;
    for (const pugi::xml_node& part : string) {
        text += (local(part.name()) == "r"   ? child(part, "t")
                 : local(part.name()) == "t" ? part
                                             : pugi::xml_node())
                    .text()
                    .get();
    }
    for (std::size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos;) {
        text.erase(at, 7);
    }
    return tidied(text);
}

/// Told from the text, since a parsed sheet takes many times its size.
bool is_too_full(std::string_view xml) {
    std::size_t ends = 0;  // of cells
    for (std::size_t at = 0; (at = xml.find("c>", at)) != std::string_view::npos; at += 2) {
        const std::string_view tag = xml.substr(at - std::min<std::size_t>(at, 4), 4);
        ends += tag.ends_with("</") || (tag.starts_with("</") && tag.ends_with(':')) ? 1 : 0;
    }
    return ends > max_cells || std::ranges::count(xml, '<') > max_tags;
}

class Workbook {
  public:
    Workbook(std::string_view content, const std::string& file) : where_(named_location(file)) {
        zip_source_t* source = zip_source_buffer_create(content.data(), content.size(), 0, nullptr);
        archive_.reset(source != nullptr && !content.empty()
                           ? zip_open_from_source(source, ZIP_RDONLY, nullptr)
                           : nullptr);
        if (!archive_) {
            zip_source_free(source);
            throw BadInput(where_, content.starts_with("\xD0\xCF\x11\xE0")
                                       ? "this is an old .xls, or has a password; save it as a plain .xlsx"
                                       : "this is not an .xlsx workbook, or it is damaged");
        }
        Part relations;
        load("xl/_rels/workbook.xml.rels", relations);
        std::map<std::string, std::string> paths;
        for (const pugi::xml_node& relation : relations.document.document_element()) {
            const std::string target = relation.attribute("Target").value();
            const std::string& path = paths[relation.attribute("Id").value()] =
                target.starts_with('/') ? target.substr(1) : "xl/" + target;
            if (std::string_view(relation.attribute("Type").value()).ends_with("/sharedStrings")) {
                Part strings;
                load(path, strings);
                for (const pugi::xml_node& string : strings.document.document_element()) {
                    strings_.push_back(text_of(string));
                }
            }
        }
        Part book;
        load("xl/workbook.xml", book);
        for (const pugi::xml_node& sheet : child(book.document.document_element(), "sheets")) {
            const auto id = sheet.find_attribute(
                [](const pugi::xml_attribute& one) { return local(one.name()) == "id"; });
            names.push_back(printable(sheet.attribute("name").value()));
            paths_.push_back(paths[id.value()]);
        }
    }

    Sheet sheet(std::size_t index) {
        Part part;
        load(paths_[index], part);
        Sheet sheet;
        std::size_t filled = 0;
        Location where = where_;
        for (const pugi::xml_node& node : child(part.document.document_element(), "sheetData")) {
            Row row{where.line = node.attribute("r").as_uint(where.line + 1)};
            std::uint32_t next = 0;
            for (const pugi::xml_node& cell : node) {
                const std::uint32_t column = std::max(next, column_of(cell.attribute("r").value()));
                if (Cell read = cell_of(cell, column, where); !read.text.empty()) {
                    row.cells.push_back(std::move(read));
                }
                next = column + 1;
            }
            filled += row.cells.size();
            check_size(row, sheet.rows.size(), filled, where);
            if (!row.cells.empty()) {
                sheet.rows.push_back(std::move(row));
            }
        }
        return sheet;
    }

    std::vector<std::string> names;

  private:
    struct Part {
        std::string text;  // which the document refers to
        pugi::xml_document document;
    };

    static std::uint32_t column_of(std::string_view reference) {
        std::uint32_t column = 0;
        for (const char letter : reference.substr(0, 3)) {
            column = letter >= 'A' && letter <= 'Z'
                         ? 26 * column + static_cast<std::uint32_t>(letter - 'A' + 1)
                         : column;
        }
        return column == 0 ? 0 : column - 1;
    }

    Cell cell_of(const pugi::xml_node& cell, std::uint32_t column, const Location& where) {
        const std::string_view type = cell.attribute("t").value();
        const std::string_view value = child(cell, "v").text().get();
        Cell result{tidied(value), column, type.empty() || type == "n"};
        if (type == "s" && !value.empty()) {
            const auto index = static_cast<std::size_t>(parse_integer(value).value_or(-1));
            if (index >= strings_.size()) {
                throw BadInput(where, "the workbook is damaged: a cell's text is missing");
            }
            result.text = strings_[index];
        } else if (type == "inlineStr") {
            result.text = text_of(child(cell, "is"));
        } else if (value.empty() && type != "str" && !child(cell, "f").empty()) {
            result.text = "a formula that was saved without its value; open and save the workbook";
        }
        text_ += result.text.size();
        if (text_ > max_text) {
            throw BadInput(where, fmt::format("a workbook's cells may hold {} MB at most", max_text >> 20U));
        }
        if (find_invalid_text(result.text) != std::string::npos) {
            throw BadInput(where, "the workbook is damaged: a cell is not UTF-8 text");
        }
        return result;
    }

    void load(const std::string& path, Part& part) {
        zip_stat_t facts;
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
            zip_fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
        if (!file || zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
            throw BadInput(where_, fmt::format("this is not an .xlsx workbook, or it is damaged: it lacks {}",
                                               in_quotes(printable(path))));
        }
        if (facts.size > max_unzipped - unzipped_) {
            throw BadInput(
                where_, fmt::format("unzipped, it is larger than the limit of {} MB", max_unzipped >> 20U));
        }
        unzipped_ += facts.size;
        // Asking for a byte more makes libzip reach the end, where it compares the checksum.
        part.text.resize(facts.size + 1);
        const bool whole =
            zip_fread(file.get(), part.text.data(), facts.size + 1) == static_cast<zip_int64_t>(facts.size);
        if (is_too_full(part.text)) {
            throw BadInput(where_,
                           fmt::format("a sheet may have {} rows and {} cells at most", max_rows, max_cells));
        }
        if (!whole || !part.document.load_buffer_inplace(
                          part.text.data(), facts.size,
                          pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata)) {
            throw BadInput(where_, fmt::format("the workbook is damaged, in {}", in_quotes(printable(path))));
        }
    }

    Location where_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
    std::vector<std::string> strings_;
    std::vector<std::string> paths_;  // of the sheets
    std::size_t unzipped_ = 0;
    std::size_t text_ = 0;
};

bool has_columns(const Sheet& sheet, const Reading& reading) {
    const auto needed =
        static_cast<std::size_t>(std::ranges::count(reading.field.fields, true, &Field::required));
    return !sheet.rows.empty() && known_headings(sheet.rows[find_header(sheet, reading)], reading) >= needed;
}

}  // namespace

Tree read_xlsx(std::string_view content, const Reading& reading) {
    Workbook book(content, reading.file);
    const std::string wanted = reading.option("sheet");
    std::vector<Sheet> found;
    for (std::size_t k = 0; k < book.names.size() && found.size() < 2; ++k) {
        if (wanted.empty() || lower_case(trimmed(book.names[k])) == lower_case(trimmed(wanted))) {
            if (Sheet sheet = book.sheet(k);
                !wanted.empty() || book.names.size() == 1 || has_columns(sheet, reading)) {
                found.push_back(std::move(sheet));
            }
        }
    }
    if (found.size() != 1) {
        const std::string cause = !wanted.empty() ? "there is no sheet " + in_quotes(wanted)
                                  : found.empty()
                                      ? "no sheet has the columns of " + in_quotes(reading.field.name)
                                      : "several sheets could be " + in_quotes(reading.field.name);
        throw BadInput(named_location(reading.file),
                       fmt::format("{}; give the file as {{file: NAME, sheet: SHEET}}, with one of {}", cause,
                                   fmt::join(book.names, ", ")));
    }
    return read_table(std::move(found[0]), reading);
}

}  // namespace deckplan::runner
