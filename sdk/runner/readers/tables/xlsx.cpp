#include "readers/tables/xlsx.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"
#include "readers/tables/cell_formats.hpp"
#include "readers/tables/cells.hpp"
#include "readers/tables/header.hpp"
#include "readers/tables/table.hpp"
#include "readers/tables/xlsx_package.hpp"

namespace deckplan::runner {
namespace {

constexpr std::size_t max_text = 64U << 20U;  // bytes, with each shared string as often as it is used
constexpr std::size_t max_formats = 10'000;

/// Of a string, whose text may be in runs.
std::string text_of(const pugi::xml_node& string) {
    std::string text;
    for (const pugi::xml_node& part : string) {
        text += (local_name(part.name()) == "r"   ? xml_child(part, "t")
                 : local_name(part.name()) == "t" ? part
                                                  : pugi::xml_node())
                    .text()
                    .get();
    }
    for (std::size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos;) {
        text.erase(at, 7);
    }
    return tidied(text);
}

/// From a reference such as "AB12"; counted from 0.
std::uint32_t column_in(std::string_view reference) {
    std::uint32_t column = 0;
    for (const char letter : reference.substr(0, 3)) {
        column = letter >= 'A' && letter <= 'Z' ? 26 * column + static_cast<std::uint32_t>(letter - 'A' + 1)
                                                : column;
    }
    return column == 0 ? 0 : column - 1;
}

std::int64_t line_in(std::string_view reference) {
    return parse_integer(reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())))
        .value_or(0);
}

struct CellStyle {
    bool is_date = false;
    bool is_struck_out = false;
    std::uint16_t label = 0;
};

class Workbook {
  public:
    Workbook(std::string_view content, const std::string& file)
        : where_(named_location(file)), package_(content, where_) {
        std::string path = "xl/workbook.xml";
        if (package_.has("_rels/.rels")) {
            for (const auto& relation : package_.relations_of("")) {
                path = relation.type == "officeDocument" ? relation.path : path;
            }
        }
        std::map<std::string, std::string> sheet_paths;
        for (const auto& relation : package_.relations_of(path)) {
            XlsxPackage::Part part;
            if (relation.type == "sharedStrings") {
                for (const pugi::xml_node& string : package_.load(relation.path, part)) {
                    strings_.push_back(text_of(string));
                }
            } else if (relation.type == "styles") {
                read_styles(package_.load(relation.path, part));
            } else if (relation.type != "chartsheet") {
                sheet_paths[relation.id] = relation.path;
            }
        }
        XlsxPackage::Part part;
        const pugi::xml_node book = package_.load(path, part);
        for (const pugi::xml_node& sheet : xml_child(book, "sheets")) {
            const auto id = sheet.find_attribute(
                [](const pugi::xml_attribute& one) { return local_name(one.name()) == "id"; });
            // Charts, and the macro modules of old workbooks, are listed too.
            if (const auto found = sheet_paths.find(id.value()); found != sheet_paths.end()) {
                names.push_back(printable(sheet.attribute("name").value()));
                paths_.push_back(found->second);
            }
        }
        counts_from_1904_ = xml_child(book, "workbookPr").attribute("date1904").as_bool();
        const pugi::xml_node calculation = xml_child(book, "calcPr");
        awaits_calculation_ = calculation.attribute("fullCalcOnLoad").as_bool();
        may_be_stale = std::string_view(calculation.attribute("calcMode").value()) == "manual" &&
                       !calculation.attribute("calcOnSave").as_bool(true);
    }

    Sheet sheet(std::size_t index) {
        XlsxPackage::Part part;
        const pugi::xml_node root = package_.load(paths_[index], part);
        Sheet sheet{.labels = labels_};
        std::size_t filled = 0;
        Location where = where_;
        for (const pugi::xml_node& node : xml_child(root, "sheetData")) {
            where.line = node.attribute("r").as_uint(where.line + 1);
            Row row = row_of(node, where);
            filled += row.cells.size();
            check_size(row, sheet.rows.size(), filled, where);
            if (!row.cells.empty()) {
                sheet.rows.push_back(std::move(row));
            }
        }
        std::ranges::stable_sort(sheet.rows, {}, &Row::line);
        for (const pugi::xml_node& merged : xml_child(root, "mergeCells")) {
            spread(merged.attribute("ref").value(), sheet.rows, filled);
        }
        return sheet;
    }

    std::vector<std::string> names;
    bool may_be_stale = false;  // the values of its formulas

  private:
    void read_styles(const pugi::xml_node& styles) {
        std::map<unsigned, CellStyle> formats;
        for (const pugi::xml_node& node : xml_child(styles, "numFmts")) {
            if (labels_.size() > max_formats) {
                throw BadInput(where_,
                               fmt::format("a workbook may have {} number formats at most", max_formats));
            }
            NumberFormat format =
                read_number_format(std::string_view(node.attribute("formatCode").value()).substr(0, 255));
            formats[node.attribute("numFmtId").as_uint()] = {
                .is_date = format.is_date, .label = static_cast<std::uint16_t>(labels_.size())};
            labels_.push_back(std::move(format.label));
        }
        std::vector<bool> struck_out;
        for (const pugi::xml_node& font : xml_child(styles, "fonts")) {
            const pugi::xml_node strike = xml_child(font, "strike");
            struck_out.push_back(!strike.empty() && strike.attribute("val").as_bool(true));
        }
        for (const pugi::xml_node& node : xml_child(styles, "cellXfs")) {
            const unsigned format = node.attribute("numFmtId").as_uint();
            const unsigned font = node.attribute("fontId").as_uint();
            styles_.push_back(formats.contains(format) ? formats[format]
                                                       : CellStyle{is_standard_date_format(format)});
            styles_.back().is_struck_out = font < struck_out.size() && struck_out[font];
        }
    }

    Row row_of(const pugi::xml_node& node, const Location& where) {
        Row row{.line = where.line,
                .is_hidden = node.attribute("hidden").as_bool() || node.attribute("ht").as_double(1) == 0};
        std::uint32_t next = 0;
        for (const pugi::xml_node& cell : node) {
            const std::uint32_t column = std::max(next, column_in(cell.attribute("r").value()));
            const unsigned index = cell.attribute("s").as_uint();
            const CellStyle style = index < styles_.size() ? styles_[index] : CellStyle{};
            if (Cell read = cell_of(cell, style, where); !read.text.empty()) {
                read.column = column;
                row.is_struck_out = row.is_struck_out || style.is_struck_out;
                row.cells.push_back(std::move(read));
            }
            next = column + 1;
        }
        return row;
    }

    Cell cell_of(const pugi::xml_node& cell, const CellStyle& style, const Location& where) {
        const std::string_view type = cell.attribute("t").value();
        const std::string_view value = xml_child(cell, "v").text().get();
        // A library that cannot calculate leaves no value, or a zero and a request to calculate on opening.
        const bool lacks_value = value.empty() ? type != "str" : awaits_calculation_ && value == "0";
        Cell result{tidied(value)};
        if (type == "s" && !value.empty()) {
            const auto index = static_cast<std::size_t>(parse_integer(value).value_or(-1));
            if (index >= strings_.size()) {
                throw BadInput(where, "the workbook is damaged: a cell's text is missing");
            }
            result.text = strings_[index];
        } else if (type == "inlineStr") {
            result.text = text_of(xml_child(cell, "is"));
        } else if (lacks_value && !xml_child(cell, "f").empty()) {
            result = {.text = "=", .kind = Cell::Kind::uncalculated};
        } else if (type == "b" && !value.empty()) {
            result.text = value == "0" ? "FALSE" : "TRUE";
        } else if (type == "e" || type == "d") {
            result.kind = type == "e" ? Cell::Kind::error : Cell::Kind::date;
        } else if (type.empty() || type == "n") {
            result.kind = style.is_date ? Cell::Kind::date : Cell::Kind::number;
            result.text = style.is_date ? date_text(result.text, counts_from_1904_) : result.text;
        }
        result.label = style.label;
        count_text(result, where);
        if (find_invalid_text(result.text) != std::string::npos) {
            throw BadInput(where, "the workbook is damaged: a cell is not UTF-8 text");
        }
        return result;
    }

    void count_text(const Cell& cell, const Location& where) {
        text_ += cell.text.size();
        if (text_ > max_text) {
            throw BadInput(where, fmt::format("a workbook's cells may hold {} MB at most", max_text >> 20U));
        }
    }

    /// A merged cell holds for each of its rows. Across columns only a number does, since text there is a
    /// title.
    void spread(std::string_view range, std::vector<Row>& rows, std::size_t& filled) {
        const std::string_view from = range.substr(0, range.find(':'));
        const std::string_view to = range.substr(range.find(':') + 1);
        const auto place_in = [](Row& row, std::uint32_t column) {
            return std::ranges::lower_bound(row.cells, column, {}, &Cell::column);
        };
        const auto top = std::ranges::lower_bound(rows, line_in(from), {},
                                                  [](const Row& row) { return std::int64_t{row.line}; });
        if (top == rows.end() || top->line != line_in(from)) {
            return;
        }
        const std::uint32_t first = column_in(from);
        const auto source = place_in(*top, first);
        if (source == top->cells.end() || source->column != first) {
            return;
        }
        Cell copy = *source;
        copy.is_copy = true;
        const std::uint32_t last = copy.kind == Cell::Kind::number ? std::max(first, column_in(to)) : first;
        for (auto row = top; row != rows.end() && row->line <= line_in(to); ++row) {
            const Location where{where_.file, row->line};
            for (copy.column = row == top ? first + 1 : first; copy.column <= last; ++copy.column) {
                const auto place = place_in(*row, copy.column);
                if (place != row->cells.end() && place->column == copy.column) {
                    *place = copy;  // what a merge covers is not seen
                } else {
                    row->cells.insert(place, copy);
                }
                count_text(copy, where);
                check_size(*row, 0, ++filled, where);
            }
        }
    }

    Location where_;
    XlsxPackage package_;
    std::vector<std::string> strings_;
    std::vector<std::string> paths_;  // of the sheets
    std::vector<CellStyle> styles_;
    std::vector<NumberLabel> labels_{{}};
    bool awaits_calculation_ = false;
    bool counts_from_1904_ = false;
    std::size_t text_ = 0;
};

}  // namespace

Tree read_xlsx(std::string_view content, const Reading& reading) {
    Workbook book(content, reading.file);
    const std::string wanted = reading.option("sheet");
    std::vector<Sheet> found;
    for (std::size_t k = 0; k < book.names.size() && found.size() < 2; ++k) {
        if (wanted.empty() || lower_case(trimmed(book.names[k])) == lower_case(trimmed(wanted))) {
            if (Sheet sheet = book.sheet(k);
                !wanted.empty() || book.names.size() == 1 || has_required_columns(sheet, reading)) {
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
    if (book.may_be_stale) {
        reading.note(named_location(reading.file),
                     "the workbook is set to calculate by hand only, so the saved values of its formulas may "
                     "be out of date");
    }
    return read_table(std::move(found[0]), reading);
}

}  // namespace deckplan::runner
