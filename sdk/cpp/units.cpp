#include "deckplan/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "decimal.hpp"
#include "deckplan/problem.hpp"
#include "deckplan/text.hpp"

namespace deckplan {
namespace {

enum Base : std::size_t { length, mass, force, time, angle };

/// `times` / `over` of the product of our own units to these powers. A ratio keeps 1 / 1000 exact.
struct Unit {
    double times = 1;
    double over = 1;
    std::array<int, 5> powers{};
};

struct Symbol {
    std::string_view names;  // in lower case, each between bars
    Base base;
    double times;
    double over = 1;
};

constexpr double gravity = 9.81;
constexpr std::size_t most_remembered = 32;  // pairs of units

constexpr std::array symbols{
    Symbol{"|m|metre|metres|meter|meters|м|", length, 1},
    Symbol{"|mm|millimetre|millimetres|millimeter|millimeters|мм|", length, 1, 1000},
    Symbol{"|cm|centimetre|centimetres|centimeter|centimeters|", length, 1, 100},
    Symbol{"|dm|", length, 1, 10},
    Symbol{"|km|", length, 1000},
    Symbol{"|nmi|", length, 1852},
    Symbol{"|in|inch|inches|\"|″|”|''|", length, 254, 10000},
    Symbol{"|ft|foot|feet|'|′|’|", length, 3048, 10000},
    Symbol{"|yd|", length, 9144, 10000},
    Symbol{"|t|te|mt|tonne|tonnes|metric_ton|metric_tons|т|", mass, 1},
    Symbol{"|kg|kgs|kilogram|kilograms|кг|", mass, 1, 1000},
    Symbol{"|g|", mass, 1, 1e6},
    Symbol{"|lb|lbs|pound|pounds|", mass, 45359237, 1e11},
    Symbol{"|lt|long_ton|long_tons|", mass, 2240 * 45359237.0, 1e11},
    Symbol{"|short_ton|short_tons|", mass, 2000 * 45359237.0, 1e11},
    Symbol{"|kn|", force, 1},
    Symbol{"|n|", force, 1, 1000},
    Symbol{"|mn|", force, 1000},
    Symbol{"|tf|", force, gravity},
    Symbol{"|s|sec|second|seconds|", time, 1},
    Symbol{"|ms|", time, 1, 1000},
    Symbol{"|min|minute|minutes|", time, 60},
    Symbol{"|h|hour|hours|", time, 3600},
    Symbol{"|degrees|degree|deg|°|", angle, 1},
    Symbol{"|rad|", angle, 180, std::numbers::pi},
};

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
}

bool multiply(Unit& unit, std::string word, int power) {
    if (word.size() > 1 && (word.back() == '2' || word.back() == '3')) {
        power *= word.back() - '0';
        word.pop_back();
    }
    const std::string barred = '|' + word + '|';
    const auto symbol = std::ranges::find_if(
        symbols, [&](const Symbol& one) { return one.names.find(barred) != std::string_view::npos; });
    if (symbol == symbols.end() || word.find('|') != std::string::npos) {
        // Moments are often written without a dot.
        for (const std::string_view joined : {"knm", "mnm", "tm", "tfm", "kgm"}) {
            if (word == joined) {
                return multiply(unit, word.substr(0, word.size() - 1), power > 0 ? 1 : -1) &&
                       multiply(unit, "m", power);
            }
        }
        return false;
    }
    unit.times *= std::pow(power > 0 ? symbol->times : symbol->over, std::abs(power));
    unit.over *= std::pow(power > 0 ? symbol->over : symbol->times, std::abs(power));
    unit.powers[symbol->base] += power;
    return true;
}

std::optional<Unit> parse_unit(std::string_view given) {
    constexpr std::size_t longest = 32;
    if (trimmed(given).empty() || given.size() > longest) {
        return std::nullopt;
    }
    std::string text = lower_case(trimmed(given));
    for (const auto& [from, to] :
         std::initializer_list<std::pair<const char*, const char*>>{{"²", "2"},
                                                                    {"³", "3"},
                                                                    {"^", ""},
                                                                    {"·", " "},
                                                                    {"*", " "},
                                                                    {".", " "},
                                                                    {"-", " "},
                                                                    {"/", " / "},
                                                                    {"metric ton", "metric_ton"},
                                                                    {"long ton", "long_ton"},
                                                                    {"short ton", "short_ton"}}) {
        replace_all(text, from, to);
    }
    Unit unit;
    int power = 1;
    bool any = false;
    for (std::size_t from = 0; (from = text.find_first_not_of(' ', from)) != std::string::npos;) {
        const std::string word = text.substr(from, text.find(' ', from) - from);
        from += word.size();
        if (word == "/") {
            power = -1;
        } else if (multiply(unit, word, power)) {
            any = true;
        } else {
            return std::nullopt;
        }
    }
    return any ? std::optional(unit) : std::nullopt;
}

bool is_plain_ton(std::string_view text) {
    const std::string word = lower_case(trimmed(text.substr(0, text.find('/'))));
    return word == "ton" || word == "tons";
}

/// The number that the text starts with, which is taken off it.
std::optional<double> take_number(std::string_view& text) {
    text = trimmed(text);
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double value = 0;
    const auto [stop, error] = read_decimal(text, value);
    text = trimmed(text.substr(static_cast<std::size_t>(stop - text.data())));
    return error == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// The inches that follow a number of feet, in `' 6"` or `ft 6 in`.
std::optional<double> inches_after(std::string_view rest) {
    const std::size_t digit = rest.find_first_of("0123456789");
    const auto feet = parse_unit(rest.substr(0, digit));
    if (digit == std::string_view::npos || !feet || feet->times != 3048) {
        return std::nullopt;
    }
    rest.remove_prefix(digit);
    const auto inches = take_number(rest);
    const auto unit = parse_unit(rest);
    return unit && unit->times == 254 ? inches : std::nullopt;
}

}  // namespace

bool is_unit(std::string_view text) {
    return parse_unit(text) || is_plain_ton(text);
}

Conversion convert(std::string_view quantity, std::string_view wanted) {
    return UnitConverter()(quantity, wanted);
}

Conversion UnitConverter::Ratio::of(double number) const {
    const double value = number * from_times * to_over / divisor;
    return {std::isfinite(value) ? std::optional(value) : std::nullopt, {}};
}

Conversion UnitConverter::operator()(std::string_view quantity, std::string_view wanted) {
    std::optional<double> number = take_number(quantity);
    if (!number || quantity.empty()) {
        return {number, {}};
    }
    for (const Ratio& ratio : known_) {
        if (ratio.from == quantity && ratio.to == wanted) {
            return ratio.of(*number);
        }
    }
    if (const auto inches = inches_after(quantity)) {
        number = 12 * *number + std::copysign(*inches, *number);
        quantity = "in";
    }
    if (is_plain_ton(quantity)) {
        return {{},
                R"(a "ton" may be a tonne, a long ton or a short ton; write "t", "long ton" or "short ton")"};
    }
    auto from = parse_unit(quantity);
    const auto to = parse_unit(wanted);
    if (!from || !to) {
        return {
            {},
            to ? fmt::format("{} is no unit that deckplan knows; give it in {}", in_quotes(quantity), wanted)
               : ""};
    }
    // Tonnes stand for their weight, and the other way round.
    if (const int weights = to->powers[force] - from->powers[force]; std::abs(weights) == 1) {
        (weights > 0 ? from->times : from->over) *= gravity;
        from->powers[force] += weights;
        from->powers[mass] -= weights;
    }
    if (from->powers != to->powers) {
        return {{}, fmt::format("{} cannot be turned into {}", in_quotes(quantity), wanted)};
    }
    if (known_.size() == most_remembered) {
        known_.clear();
    }
    known_.push_back(
        {std::string(quantity), std::string(wanted), from->times, to->over, from->over * to->times});
    return known_.back().of(*number);
}

std::pair<std::string, std::string> split_unit(std::string_view heading) {
    heading = trimmed(heading);
    if (const std::size_t open = heading.find_last_of("([");
        open != std::string_view::npos && (heading.ends_with(')') || heading.ends_with(']'))) {
        return {std::string(trimmed(heading.substr(0, open))),
                std::string(trimmed(heading.substr(open + 1, heading.size() - open - 2)))};
    }
    for (std::size_t at = heading.find_first_of(" ,_/"); at != std::string_view::npos;
         at = heading.find_first_of(" ,_/", at + 1)) {
        std::string_view rest = trimmed(heading.substr(at + 1));
        rest.remove_prefix(rest.starts_with("in ") ? 3 : 0);
        if (is_unit(rest)) {
            return {std::string(trimmed(heading.substr(0, at))), std::string(rest)};
        }
    }
    return {std::string(heading), ""};
}

}  // namespace deckplan
