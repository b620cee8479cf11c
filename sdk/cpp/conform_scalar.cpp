#include "conform_scalar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"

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
    return given.kind() == Kind::text &&
           given.text().find(',') < given.text().find_first_not_of("0123456789+-., ");
}

ConformedScalar conform_number(const Tree& given, const Field& field) {
    const bool whole = field.type == Field::Type::integer;
    const bool may_have_unit =
        !whole && given.kind() == Kind::text && !as_number(given) && !has_comma_in_digits(given);
    const Conversion converted = may_have_unit ? convert(given.text(), field.unit) : Conversion{};
    Tree value;
    if (const auto integer = whole ? as_integer(given) : std::nullopt) {
        value = *integer;
    } else if (const auto number = whole ? std::nullopt : as_number(given)) {
        value = *number;
    } else if (converted.value) {
        value = *converted.value;
    } else if (!converted.fault.empty()) {
        return {{}, fmt::format("is {}; {}", in_words(given), converted.fault)};
    } else {
        std::string wanted = whole ? "a whole number" : "a number";
        if (has_comma_in_digits(given)) {
            wanted += " without commas, which could mark either decimals or thousands";
        } else if (!field.unit.empty() && field.unit != "1") {
            wanted += ", in " + field.unit;
        }
        return must_be(given, wanted);
    }
    const double number = value.number();
    if ((field.minimum && number < *field.minimum) || (field.above && number <= *field.above) ||
        (field.maximum && number > *field.maximum)) {
        return must_be(value, range_in_words(field));
    }
    return {std::move(value), {}};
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
    if (!choices.empty() && std::find(choices.begin(), choices.end(), text) == choices.end()) {
        return must_be(given,
                       fmt::format("one of {}{}", fmt::join(choices, ", "), suggestion(text, choices)));
    }
    return {std::move(text), {}};
}

}  // namespace

ConformedScalar conform_scalar(const Tree& given, const Field& field) {
    switch (field.type) {
        case Field::Type::boolean:
            return conform_boolean(given);
        case Field::Type::text:
            return conform_text(given, field);
        default:
            return conform_number(given, field);
    }
}

}  // namespace deckplan
