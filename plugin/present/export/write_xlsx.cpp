// An Office Open XML workbook. Every text is a string of its own cell, so none can be taken for a formula.
#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <memory>

#include "deckplan/status.hpp"
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

using Parts = std::vector<std::pair<std::string, std::string>>;  // path and content

constexpr std::string_view xml_head = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
                                      "\n";
constexpr std::string_view spreadsheet_space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view relation_space =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::size_t most_rows = 1'048'575;  // under the headings
constexpr int most_decimals = 3;

// The cell formats, as `styles` lists them.
constexpr int heading_format = 1;
constexpr int text_format = 2;
constexpr int first_number_format = 3;

std::string styles() {
    std::string numbers;
    std::string formats;
    for (int decimals = 0; decimals <= most_decimals; ++decimals) {
        constexpr int first_custom = 164;
        numbers += fmt::format(R"(<numFmt numFmtId="{}" formatCode="{:.{}f}"/>)", first_custom + decimals,
                               0.0, decimals);
        formats += fmt::format(
            R"(<xf numFmtId="{}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)",
            first_custom + decimals);
    }
    return fmt::format(
        R"({}<styleSheet xmlns="{}"><numFmts count="{}">{}</numFmts>)"
        R"(<fonts count="2"><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>)"
        R"(<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>)"
        R"(<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border>)"
        R"(<border><left/><right/><top/><bottom style="thin"/><diagonal/></border></borders>)"
        R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
        R"(<cellXfs count="{}"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
        R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyBorder="1"/>)"
        R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>{}</cellXfs>)"
        R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
        xml_head, spreadsheet_space, most_decimals + 1, numbers, first_number_format + most_decimals + 1,
        formats);
}

std::string column_letters(std::size_t column) {
    return (column < 26 ? "" : column_letters(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

/// A spreadsheet reads `_x0041_` as the code of a letter, unless its first mark is coded too.
std::string workbook_text(std::string_view text) {
    std::string coded;
    for (std::size_t k = 0; k < text.size(); ++k) {
        const bool starts_code =
            text.substr(k).starts_with("_x") && k + 6 < text.size() && text[k + 6] == '_';
        coded += starts_code ? "_x005F_" : text.substr(k, 1);
    }
    return escaped(coded);
}

/// 0.3 for 0.30000000000000004, and 0 for what is left of a difference.
double without_noise(double value) {
    const double rounded = std::round(value * 1e9) / 1e9 + 0.0;
    return std::abs(rounded - value) < 1e-12 ? rounded : value;
}

std::string cell_xml(const std::string& place, const Tree& value, int format) {
    const bool is_number = value.kind() == Tree::Kind::number || value.kind() == Tree::Kind::integer;
    if (is_number && std::isfinite(value.number())) {
        return fmt::format(R"(<c r="{}" s="{}"><v>{}</v></c>)", place, format, without_noise(value.number()));
    }
    if (value.kind() == Tree::Kind::boolean) {
        return fmt::format(R"(<c r="{}" t="b"><v>{:d}</v></c>)", place, value.boolean());
    }
    if (value.kind() != Tree::Kind::text || value.text().empty()) {
        return "";
    }
    return fmt::format(R"(<c r="{}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)", place,
                       format == heading_format ? format : text_format, workbook_text(value.text()));
}

std::string sheet_xml(const Table& table) {
    if (table.rows.size() > most_rows) {
        throw BadInput({}, fmt::format("the sheet {} would have {} rows; a workbook holds {} at most",
                                       table.name, table.rows.size(), most_rows));
    }
    std::string widths;
    std::string rows = R"(<row r="1">)";
    for (std::size_t k = 0; k < table.columns.size(); ++k) {
        std::size_t longest = std::max<std::size_t>(table.columns[k].heading.size(), 9);
        for (const auto& row : table.rows) {
            longest = std::max(longest, row[k].kind() == Tree::Kind::text ? row[k].text().size() : 0);
        }
        widths += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", k + 1,
                              std::min<std::size_t>(longest + 2, 100));
        rows += cell_xml(column_letters(k) + "1", table.columns[k].heading, heading_format);
    }
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        rows += fmt::format(R"(</row><row r="{}">)", row + 2);
        for (std::size_t k = 0; k < table.columns.size(); ++k) {
            const auto decimals = table.columns[k].decimals;
            rows += cell_xml(column_letters(k) + std::to_string(row + 2), table.rows[row][k],
                             decimals ? first_number_format + std::min(*decimals, most_decimals) : 0);
        }
    }
    return fmt::format(
        R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">)"
        R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)"
        R"(<cols>{}</cols><sheetData>{}</row></sheetData><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>)",
        xml_head, spreadsheet_space, widths, rows);
}

std::string relation(std::size_t id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>)", id, relation_space, type,
                       target);
}

std::string relations(const std::string& list) {
    return fmt::format(
        R"({}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>)",
        xml_head, list);
}

std::string content_type(std::string_view path, std::string_view type) {
    return fmt::format(
        R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
        path, type);
}

std::string zipped(const Parts& parts) {
    const auto require = [](bool succeeded) {
        if (!succeeded) {
            throw Error(DECKPLAN_FAILED, "the workbook cannot be packed");
        }
    };
    const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> memory(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    require(memory != nullptr);
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
        zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard);
    require(archive != nullptr);
    zip_source_keep(memory.get());  // the archive frees it too
    for (const auto& [path, content] : parts) {
        zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
        const zip_int64_t index =
            source != nullptr ? zip_file_add(archive.get(), path.c_str(), source, 0) : -1;
        if (index < 0) {
            zip_source_free(source);
        }
        require(index >= 0);
        constexpr std::time_t fixed_time = 946'728'000;  // so that one design always gives one file
        constexpr int quick = 3;
        zip_file_set_mtime(archive.get(), static_cast<zip_uint64_t>(index), fixed_time, 0);
        zip_set_file_compression(archive.get(), static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, quick);
    }
    require(zip_close(archive.get()) == 0);
    std::ignore = archive.release();
    zip_stat_t about;
    require(zip_source_stat(memory.get(), &about) == 0 && zip_source_open(memory.get()) == 0);
    std::string bytes(about.size, '\0');
    const zip_int64_t read = zip_source_read(memory.get(), bytes.data(), bytes.size());
    zip_source_close(memory.get());
    require(read == std::ssize(bytes));
    return bytes;
}

}  // namespace

std::string write_xlsx(std::span<const Table> tables) {
    Parts sheets;
    std::string types = content_type("workbook.xml", "sheet.main") + content_type("styles.xml", "styles");
    std::string listed;
    std::string related = relation(tables.size() + 1, "styles", "styles.xml");
    for (std::size_t number = 1; number <= tables.size(); ++number) {
        const std::string path = fmt::format("worksheets/sheet{}.xml", number);
        sheets.emplace_back("xl/" + path, sheet_xml(tables[number - 1]));
        types += content_type(path, "worksheet");
        listed += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", tables[number - 1].name,
                              number);
        related += relation(number, "worksheet", path);
    }
    Parts parts{
        {"[Content_Types].xml",
         fmt::format(
             R"({}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
             R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
             R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
             xml_head, types)},
        {"_rels/.rels", relations(relation(1, "officeDocument", "xl/workbook.xml"))},
        {"xl/workbook.xml",
         fmt::format(
             R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/></bookViews><sheets>{}</sheets></workbook>)",
             xml_head, spreadsheet_space, relation_space, listed)},
        {"xl/_rels/workbook.xml.rels", relations(related)},
        {"xl/styles.xml", styles()}};
    std::ranges::move(sheets, std::back_inserter(parts));
    return zipped(parts);
}

}  // namespace deckplan::present
