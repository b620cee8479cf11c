#include "readers/tables/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace deckplan::runner {
namespace {

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Digits with one decimal mark at most, which has digits on both sides, and perhaps a minus sign.
/// Most cells are like this, and need not be taken apart.
bool is_simple(std::string_view text, char decimal) {
    text.remove_prefix(text.starts_with('-') ? 1 : 0);
    const auto mark = std::ranges::find_if_not(text, is_digit);
    return mark != text.begin() && (mark == text.end() || (*mark == decimal && mark + 1 != text.end() &&
                                                           std::all_of(mark + 1, text.end(), is_digit)));
}

struct Parts {
    bool negative = false;
    std::string body;  // digits and marks, with a space for any mark that can only part thousands
    std::string_view rest;
};

Parts parts_of(std::string_view text) {
    Parts parts;
    for (const std::string_view sign : {"-", "−", "–", "+"}) {
        if (text.starts_with(sign)) {
            parts.negative = sign != "+";
            text.remove_prefix(sign.size());
            break;
        }
    }
    const auto digits_at = [&](std::size_t at) {
        const std::string_view rest = text.substr(std::min(at, text.size()));
        return std::ranges::find_if_not(rest, is_digit) - rest.begin();
    };
    while (!text.empty()) {
        const std::size_t gap = text.starts_with("’") ? 3 : text[0] == ' ' || text[0] == '\'' ? 1 : 0;
        if (gap > 0 && !parts.body.empty() && digits_at(gap) == 3) {
            parts.body += ' ';
            text.remove_prefix(gap);
        } else if (is_digit(text[0]) || ((text[0] == '.' || text[0] == ',') && digits_at(1) > 0)) {
            parts.body += text[0];
            text.remove_prefix(1);
        } else {
            break;
        }
    }
    parts.rest = text;
    return parts;
}

/// The number, if it can be read with this decimal mark.
std::optional<std::string> read_with(std::string_view body, char decimal) {
    const std::size_t mark = std::min(body.find(decimal), body.size());
    const std::string_view fraction = body.substr(std::min(mark + 1, body.size()));
    if (!std::ranges::all_of(fraction, is_digit)) {
        return std::nullopt;
    }
    std::string digits;
    std::size_t group = 0;
    char separator = 0;
    for (const char letter : body.substr(0, mark)) {
        if (is_digit(letter)) {
            digits += letter;
            ++group;
            continue;
        }
        const bool fits =
            separator == 0 ? group >= 1 && group <= 3 && digits[0] != '0' : group == 3 && letter == separator;
        if (!fits) {
            return std::nullopt;
        }
        separator = letter;
        group = 0;
    }
    if (separator != 0 && group != 3) {
        return std::nullopt;
    }
    return fraction.empty() ? digits : digits.append(".").append(fraction);
}

const char* name_of(char mark) {
    return mark == ',' ? "comma" : "point";
}

}  // namespace

NumberStyle::NumberStyle(const Reading& reading) {
    if (const std::string given = reading.option("decimal"); !given.empty()) {
        decimal_ = given == "," || given == "comma" ? ',' : '.';
        is_given_ = true;
    }
}

void NumberStyle::learn(const std::string& text, const Location& where) {
    if (is_simple(text, decimal_)) {
        return;
    }
    const std::string body = parts_of(text).body;
    if (std::ranges::none_of(body, [](char letter) { return letter == '.' || letter == ','; }) ||
        (decimal_ != 0 && read_with(body, decimal_))) {
        return;
    }
    const bool as_point = read_with(body, '.').has_value();
    const bool as_comma = read_with(body, ',').has_value();
    if (as_point && as_comma) {
        auto& open = body.find(',') != std::string::npos ? open_comma_ : open_point_;
        open = open ? open : Example{text, where};
    } else if (as_point || as_comma) {
        const char mark = as_point ? '.' : ',';
        if (decimal_ == 0) {
            decimal_ = mark;
            settling_ = {text, where};
        } else if (decimal_ != mark) {
            throw BadInput(
                where,
                fmt::format(
                    "{} needs a {} for decimals, but {} has a {}; write all numbers of a file one way",
                    in_quotes(text), name_of(mark),
                    is_given_ ? R"("decimal")"
                              : fmt::format("{} on line {}", in_quotes(settling_.text), settling_.where.line),
                    name_of(decimal_)));
        }
    }
}

void NumberStyle::settle(char delimiter) {
    // A program that puts commas between cells has a point for decimals.
    if (const auto& open = open_comma_ || delimiter == ',' ? open_comma_ : open_point_;
        open && decimal_ == 0) {
        throw BadInput(
            open->where,
            fmt::format(
                "{} may have decimals or thousands, and no other number in the file settles it; give the "
                "file as {{file: NAME, decimal: comma}} or with decimal: point",
                in_quotes(open->text)));
    }
    decimal_ = decimal_ == 0 ? '.' : decimal_;
}

std::string NumberStyle::plain(const std::string& text) const {
    if (is_simple(text, decimal_)) {
        std::string number = text;
        std::ranges::replace(number, decimal_, '.');
        return number;
    }
    const Parts parts = parts_of(text);
    auto number = parts.body.empty() ? std::nullopt : read_with(parts.body, decimal_);
    if (!number) {
        return text;
    }
    if (parts.negative) {
        number->insert(0, 1, '-');
    }
    for (const char letter : parts.rest) {
        *number += letter == decimal_ ? '.' : letter;  // inches may have decimals too
    }
    return std::move(*number);
}

}  // namespace deckplan::runner
