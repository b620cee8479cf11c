#include "readers/tables/cell_formats.hpp"

#include <algorithm>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"

namespace deckplan::runner {

// Only the first section is read. Those after it are for negative numbers, zero and text.
NumberFormat read_number_format(std::string_view code) {
    const auto take_until = [&](char end) {
        const std::string_view taken = code.substr(0, code.find(end));
        code.remove_prefix(std::min(taken.size() + 1, code.size()));
        return taken;
    };
    const auto is_any_of = [](char letter, std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    std::string label;
    std::string letters;  // outside quotes
    bool has_digits = false;
    bool is_duration = false;
    double divisor = 1;
    while (!code.empty() && code[0] != ';') {
        if (lower_case(code.substr(0, 7)) == "general") {
            has_digits = true;
            code.remove_prefix(7);
            continue;
        }
        const char mark = code[0];
        code.remove_prefix(1);
        if (mark == '"') {
            label += take_until('"');
        } else if (mark == '[') {
            const std::string_view inside = take_until(']');
            is_duration = is_duration ||
                          (!inside.empty() && inside.find_first_not_of("hHmMsS") == std::string_view::npos);
            label += inside.starts_with('$') ? inside.substr(1, inside.find('-') - 1) : "";
        } else if (is_any_of(mark, "\\_*") && !code.empty()) {
            label += mark == '\\' ? code.substr(0, 1) : "";
            code.remove_prefix(1);
        } else if (is_any_of(mark, "0#?")) {
            has_digits = true;
            divisor = 1;
        } else if (mark == ',') {
            divisor *= 1000;  // unless digits follow
        } else if (is_any_of(mark, "eE") && !code.empty() && is_any_of(code[0], "+-")) {
            code.remove_prefix(1);
        } else if (!is_any_of(mark, ".%@+-()$") && (mark != '/' || !trimmed(label).empty())) {
            label += mark;
            letters += mark;
        }
    }
    // Some programs leave the quotes off a unit, as in `0.0 mm`. A date has digits only in `ss.00`.
    const bool has_date_letters = lower_case(letters).find_first_of("dmyhs") != std::string::npos;
    if (is_duration || (has_date_letters && (!has_digits || letters.find(':') != std::string::npos))) {
        return {.is_date = true};
    }
    return {.label = {tidied(printable(label)), divisor}};
}

bool is_standard_date_format(unsigned id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

}  // namespace deckplan::runner
