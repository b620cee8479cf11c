#include "conform_scalar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deckplan/text.hpp"

namespace deckplan {
namespace {

using Kind = Tree::Kind;

ConformedScalar must_be(const Tree& given, const std::string& wanted) {
    return {{}, fmt::format("is {}; it must be {}", in_words(given), wanted)};
}

std::optional<double> as_number(const Tree& given) {
    if (given.kind() == Kind::text) {
        return parse_number(given.text());
    }
    const bool numeric = given.kind() == Kind::integer || given.kind() == Kind::number;
    return numeric && std::isfinite(given.number()) ? std::optional(given.number()) : std::nullopt;
}

std::optional<std::int64_t> as_integer(const Tree& given) {
    if (given.kind() == Kind::integer) {
        return given.integer();
    }
    if (const auto exact = given.kind() == Kind::text ? parse_integer(given.text()) : std::nullopt) {
        return exact;
    }
    // 1e6 and 4.0 are whole too, as far as a double holds every whole number.
    const auto number = as_number(given);
    if (number && *number == std::trunc(*number) && std::abs(*number) <= 0x1p53) {
        return static_cast<std::int64_t>(*number);
    }
    return std::nullopt;
}

bool has_comma_in_digits(const Tree& given) {
    const std::size_t comma = given.kind() == Kind::text ? given.text().find(',') : std::string::npos;
    return comma != std::string::npos && comma < given.text().find_first_not_of("0123456789+-., ");
}

bool is_in_range(double number, const Field& field) {
    return !((field.minimum && number < *field.minimum) || (field.above && number <= *field.above) ||
             (field.maximum && number > *field.maximum));
}

bool is_allowed(const std::string& text, const Field& field) {
    return field.choices.empty() || std::ranges::find(field.choices, text) != field.choices.end();
}

ConformedScalar within_range(Tree value, const Field& field) {
    if (!is_in_range(value.number(), field)) {
        return must_be(value, range_in_words(field));
    }
    return {std::move(value), {}};
}

ConformedScalar conform_number(const Tree& given, const Field& field, UnitConverter& converter) {
    const bool whole = field.type == Field::Type::integer;
    if (whole) {
        if (const auto integer = as_integer(given)) {
            return within_range(*integer, field);
        }
    } else if (const auto number = as_number(given)) {
        return within_range(*number, field);
    } else if (given.kind() == Kind::text && !has_comma_in_digits(given)) {
        const Conversion converted = converter(given.text(), field.unit);
        if (converted.value) {
            return within_range(*converted.value, field);
        }
        if (!converted.fault.empty()) {
            return {{}, fmt::format("is {}; {}", in_words(given), converted.fault)};
        }
    }
    std::string wanted = whole ? "a whole number" : "a number";
    if (has_comma_in_digits(given)) {
        wanted += " without commas, which could mark either decimals or thousands";
    } else if (!field.unit.empty() && field.unit != "1") {
        wanted += ", in " + field.unit;
    }
    return must_be(given, wanted);
}

ConformedScalar conform_boolean(const Tree& given) {
    const auto flag = parse_boolean(given.kind() == Kind::text ? given.text() : in_words(given));
    return flag ? ConformedScalar{*flag, {}} : must_be(given, "true or false");
}

ConformedScalar conform_text(const Tree& given, const Field& field) {
    // A deck may be called 2.
    if (given.kind() != Kind::text && !as_number(given)) {
        return must_be(given, "text");
    }
    std::string text = given.kind() == Kind::text ? given.text() : in_words(given);
    const auto& choices = field.choices;
    if (!is_allowed(text, field)) {
        return must_be(given,
                       fmt::format("one of {}{}", fmt::join(choices, ", "), suggestion(text, choices)));
    }
    return {std::move(text), {}};
}

}  // namespace

ConformedScalar conform_scalar(const Tree& given, const Field& field, UnitConverter& converter) {
    switch (field.type) {
        case Field::Type::boolean:
            return conform_boolean(given);
        case Field::Type::text:
            return conform_text(given, field);
        default:
            return conform_number(given, field, converter);
    }
}

bool is_conformed_scalar(const Tree& given, const Field& field) {
    switch (field.type) {
        case Field::Type::boolean:
            return given.kind() == Kind::boolean;
        case Field::Type::integer:
            return given.kind() == Kind::integer && is_in_range(given.number(), field);
        case Field::Type::number:
            return given.kind() == Kind::number && std::isfinite(given.number()) &&
                   is_in_range(given.number(), field);
        case Field::Type::text:
            return given.kind() == Kind::text && is_allowed(given.text(), field);
        default:
            return false;
    }
}

}  // namespace deckplan
