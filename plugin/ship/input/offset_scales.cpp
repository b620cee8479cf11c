#include "ship/input/offset_scales.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "ship/input/file_axes.hpp"

namespace deckplan::ship {
namespace {

struct AxisWords {
    std::string_view words;  // each between bars
    TableAxis axis;
    bool is_numbered;
};

constexpr std::array axis_words{
    AxisWords{"|x|", TableAxis::stations, false},
    AxisWords{"|z|height|heights|draught|draft|", TableAxis::waterlines, false},
    AxisWords{"|st|sta|stn|station|stations|fr|frame|frames|section|sec|ord|ordinate|spant|",
              TableAxis::stations, true},
    AxisWords{"|wl|waterline|waterlines|wasserlinie|", TableAxis::waterlines, true},
};

/// With a fraction, as half stations have: `9 1/2` or `9½`.
std::optional<double> take_label_number(std::string_view& text) {
    const auto take_digits = [&] {
        const std::string_view digits =
            text.substr(0, text.find_first_not_of("0123456789.", text.starts_with('-') ? 1 : 0));
        text = trimmed(text.substr(digits.size()));
        return parse_number(digits);
    };
    std::optional<double> number = take_digits();
    for (const auto& [sign, share] : {std::pair("¼", 0.25), std::pair("½", 0.5), std::pair("¾", 0.75)}) {
        if (text.starts_with(sign)) {
            text = trimmed(text.substr(2));
            return number.value_or(0) + std::copysign(share, number.value_or(0));
        }
    }
    const std::size_t slash = text.find_first_not_of("0123456789");
    if (number && slash != std::string_view::npos && text[slash] == '/') {
        const double whole = slash == 0 ? 0 : *number;
        const double above = slash == 0 ? *number : take_digits().value_or(0);
        text.remove_prefix(1);
        const double below = take_digits().value_or(0);
        return below > 0 ? std::optional(whole + std::copysign(above / below, *number)) : std::nullopt;
    }
    return number;
}

}  // namespace

std::optional<TableLabel> read_label(std::string_view text) {
    if (const auto number = parse_number(text)) {
        return TableLabel{number};
    }
    // Of the two words in a corner such as "x \ z", the first is for the rows.
    std::string lower = lower_case(trimmed(text.substr(0, text.find('\\'))));
    if (lower == "bl" || lower == "base" || lower == "baseline" || lower == "ap") {
        return TableLabel{0, lower == "ap" ? TableAxis::stations : TableAxis::waterlines};
    }
    TableLabel label;
    if (lower.ends_with(')') || lower.ends_with(']')) {
        std::tie(lower, label.unit) = split_unit(lower);
        label.unit = is_unit(label.unit) ? label.unit : "";
    }
    std::string_view rest = lower;
    while (!rest.empty()) {
        const std::string word(rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz")));
        const auto known = std::ranges::find_if(axis_words, [&](const AxisWords& one) {
            return one.words.find('|' + word + '|') != std::string_view::npos;
        });
        if (known != axis_words.end() || word == "no" || (word == "in" && !label.number && rest.size() > 3)) {
            if (known != axis_words.end() && label.axis == TableAxis::unknown) {
                label.axis = known->axis;
                label.is_numbered = known->is_numbered;
            }
            rest.remove_prefix(word.size());
            rest.remove_prefix(rest.starts_with('-') ? 1 : 0);  // a hyphen, and no minus sign
            rest.remove_prefix(std::min(rest.find_first_not_of(" .,_=:#/"), rest.size()));
        } else if (is_unit(word) || is_unit(rest)) {
            label.unit = word.empty() ? rest : word;
            rest = trimmed(rest.substr(label.unit.size()));
        } else if (const auto number = take_label_number(rest); number && !label.number) {
            label.number = number;
        } else {
            return std::nullopt;
        }
    }
    return label;
}

OffsetScales::OffsetScales(const Tree& hull, double metres_per_unit)
    : hull_(hull), metres_(metres_per_unit) {}

const Tree* OffsetScales::spacing(TableAxis axis) const {
    return hull_.find(axis == TableAxis::stations ? "station_spacing" : "waterline_spacing");
}

double OffsetScales::position(TableAxis axis, const TableLabel& label, const TableLabel& heading,
                              const Location& where) {
    const double number = label.number.value_or(0);
    const std::string& unit = label.unit.empty() ? heading.unit : label.unit;
    const char* noun = axis == TableAxis::stations ? "station" : "waterline";
    if (!(std::abs(number) < 1e15)) {
        throw BadInput(where, fmt::format("a {} is at {:g}, which is out of range", noun, number));
    }
    if (const Tree* step = spacing(axis)) {
        if (!unit.empty()) {
            throw BadInput(
                step->location(),
                fmt::format(R"(the table gives its {0}s in {1}, so leave out "{0}_spacing")", noun, unit));
        }
        return number * step->number() / metres_;
    }
    if (label.is_numbered && unit.empty()) {
        throw BadInput(
            where,
            fmt::format(
                R"(the {0}s are numbered; give the hull a "{0}_spacing", which is 1 m if the numbers are metres)",
                noun));
    }
    return in_units(number, unit, 1, where);
}

double OffsetScales::size(const Tree& cell, std::string_view unit, int power, std::string_view what) {
    if (cell.kind() == Tree::Kind::text && !parse_number(cell.text())) {
        if (const auto metres = convert(cell.text(), power == 1 ? "m" : "m²").value;
            metres && std::abs(*metres) < 1e15) {
            const bool is_metres =
                cell.text().ends_with(" m") || cell.text().ends_with(" m²") || cell.text().ends_with(" m2");
            stated_ = is_metres ? stated_ : in_quotes(cell.text());
            return *metres / std::pow(metres_, power);
        }
    }
    return in_units(read_loose_number(cell, what), unit, power, cell.location());
}

double OffsetScales::in_units(double number, std::string_view unit, int power, const Location& where) {
    if (unit.empty()) {
        has_bare_numbers_ = has_bare_numbers_ || number != 0;
        return number;
    }
    const Conversion one = convert(fmt::format("1 {}", unit), power == 1 ? "m" : "m²");
    if (!one.value) {
        throw BadInput(where, one.fault);
    }
    stated_ = *one.value == 1 ? stated_ : in_quotes(unit);
    return number * *one.value / std::pow(metres_, power);
}

void OffsetScales::check_units(const Location& where) const {
    if (!stated_.empty() && has_bare_numbers_ && hull_.find("units") == nullptr) {
        throw BadInput(
            where,
            fmt::format(
                R"(some of the table has a unit, as in {}, and the rest has none; give the hull "units" for the rest)",
                stated_));
    }
}

}  // namespace deckplan::ship
