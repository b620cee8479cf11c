#include "readers/dxf/document.hpp"

#include <fmt/core.h>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"

namespace deckplan::runner::dxf {
namespace {

/// With `\U+00F8` as its letter, as files before 2007 have it.
std::string unescaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const bool is_escape =
            text.size() >= 7 && text.starts_with("\\U+") &&
            text.substr(3, 4).find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
        const auto code = is_escape ? std::stoul(std::string(text.substr(3, 4)), nullptr, 16) : 0;
        if (code >= 0x80 && (code < 0xD800 || code > 0xDFFF)) {
            result += decode_text(std::string{static_cast<char>(code >> 8U), static_cast<char>(code & 0xFFU)},
                                  "", "UTF-16BE");
            text.remove_prefix(7);
        } else {
            result += text[0];
            text.remove_prefix(1);
        }
    }
    return result;
}

/// Files before 2007 are in the code page that their header names. Some programs write UTF-8 all the same.
std::string encoding_of(std::string_view content, const Reading& reading) {
    const std::size_t variable = content.find("$DWGCODEPAGE");
    if (!reading.option("encoding").empty() || variable == std::string_view::npos ||
        find_invalid_text(content) == std::string_view::npos) {
        return reading.option("encoding");
    }
    const std::string after = lower_case(content.substr(variable, 60));
    for (const std::string_view prefix : {"ansi_", "dos"}) {
        if (const std::size_t at = after.find(prefix); at != std::string::npos) {
            const std::size_t digits = at + prefix.size();
            const std::string number =
                after.substr(digits, after.find_first_not_of("0123456789", digits) - digits);
            return number.empty() || number == "1252" ? "" : "CP" + number;
        }
    }
    return "";
}

/// Up to the EOF, without comments, and without the sections that hold no geometry.
std::vector<Group> read_groups(std::string_view rest, Location where) {
    const auto next_line = [&] {
        const std::string_view text = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(text.size() + 1, rest.size()));
        ++where.line;
        return trimmed(text);
    };
    std::vector<Group> groups;
    bool is_needed = true;
    bool names_section = false;
    while (!rest.empty()) {
        const std::string_view text = next_line();
        const auto code = parse_integer(text);
        if (!code || *code > 100'000 || *code < -100) {
            throw BadInput(where, in_quotes(text) + " is no group code; this is not a text DXF file");
        }
        const std::string_view value = next_line();
        if (*code == 0 && value == "EOF") {
            return groups;
        }
        const bool starts_section = *code == 0 && value == "SECTION";
        if (*code != 999 && (is_needed || starts_section || names_section)) {
            groups.push_back({value, static_cast<std::int32_t>(*code), where.line});
        }
        is_needed = names_section ? value == "HEADER" || value == "BLOCKS" || value == "ENTITIES" : is_needed;
        names_section = starts_section;
    }
    throw BadInput(where, "the drawing ends before its EOF; it may have been cut short");
}

double number_in(const Group& group) {
    const auto value = parse_number(group.value);
    if (!value || std::abs(*value) > 1e12) {
        throw BadInput({nullptr, group.line}, in_quotes(group.value) + " must be a finite number");
    }
    return *value;
}

}  // namespace

bool Record::has(int code) const {
    return std::ranges::find(groups, code, &Group::code) != groups.end();
}

std::string Record::text(int code) const {
    const auto group = std::ranges::find(groups, code, &Group::code);
    return group == groups.end() ? "" : printable(unescaped(group->value.substr(0, 1000)));
}

double Record::number(int code, double otherwise) const {
    const auto group = std::ranges::find(groups, code, &Group::code);
    return group == groups.end() ? otherwise : number_in(*group);
}

unsigned Record::flags(int code) const {
    return static_cast<unsigned>(std::clamp(number(code), 0.0, 65535.0));
}

std::vector<double> Record::numbers(int code) const {
    std::vector<double> values;
    for (const Group& group : groups) {
        if (group.code == code) {
            values.push_back(number_in(group));
        }
    }
    return values;
}

std::vector<Record> Record::split(int code) const {
    std::vector<Record> parts;
    for (auto first = std::ranges::find(groups, code, &Group::code); first != groups.end();) {
        const auto end = std::ranges::find(first + 1, groups.end(), code, &Group::code);
        parts.push_back({{first, end}});
        first = end;
    }
    return parts;
}

Path Record::points(int code) const {
    Path path;
    for (const Record& part : split(code)) {
        path.push_back(part.point(code));
    }
    return path;
}

Record Record::before(int code) const {
    return {{groups.begin(), std::ranges::find(groups, code, &Group::code)}};
}

std::string Entity::layer() const {
    return has(8) ? text(8) : "0";
}

Document::Document(std::string_view content, const Reading& reading) {
    const Location where = named_location(reading.file);
    if (content.starts_with("AutoCAD Binary DXF")) {
        throw BadInput(where, "this DXF is binary; save it as ASCII");
    }
    if (content.starts_with("AC10")) {
        throw BadInput(where, "this is a DWG file under another name; save it as an ASCII DXF");
    }
    text_ = decode_text(content, reading.file, encoding_of(content, reading));
    groups_ = read_groups(text_, where);
    std::vector<Entity>* owner = nullptr;
    Entity* polyline = nullptr;
    for (const Record& record : Record{groups_}.split(0)) {
        const std::string_view type = record.groups[0].value;
        if (type == "VERTEX") {
            if (polyline != nullptr) {
                polyline->vertices = {std::to_address(polyline->groups.end()),
                                      std::to_address(record.groups.end())};
            }
            continue;
        }
        polyline = nullptr;
        if (type == "SECTION") {
            header_ = record.text(2) == "HEADER" ? record : header_;
            owner = record.text(2) == "ENTITIES" ? &model : nullptr;
        } else if (type == "BLOCK") {
            owner = &(blocks[lower_case(record.text(2))] = {record}).entities;
        } else if (type == "ENDBLK" || type == "ENDSEC") {
            owner = nullptr;
        } else if (owner != nullptr && (owner != &model || record.text(67) != "1")) {
            owner->push_back({record});
            polyline = type == "POLYLINE" ? &owner->back() : nullptr;
        }
    }
}

Record Document::variable(std::string_view name) const {
    for (const Record& one : header_.split(9)) {
        if (one.groups[0].value == name) {
            return one;
        }
    }
    return {};
}

}  // namespace deckplan::runner::dxf
