// std::from_chars for doubles, which Apple's library lacks.
#pragma once

#include <charconv>
#include <locale>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>

namespace deckplan {

/// Slow, and it takes neither "inf" nor "nan", which no caller wants.
inline std::from_chars_result read_decimal_by_stream(std::string_view text, double& value) {
    const char* const first = std::to_address(text.begin());
    std::size_t end = 0;
    const auto take = [&](std::string_view letters) {
        const bool is_there = end < text.size() && letters.find(text[end]) != std::string_view::npos;
        end += is_there ? 1 : 0;
        return is_there;
    };
    const auto take_digits = [&] {
        const std::size_t start = end;
        while (take("0123456789")) {
        }
        return end - start;
    };
    take("-");
    std::size_t digits = take_digits();
    digits += take(".") ? take_digits() : 0;
    if (digits == 0) {
        return {first, std::errc::invalid_argument};
    }
    const std::string_view mantissa = text.substr(0, end);
    if (take("eE")) {
        take("+-");
        end = take_digits() != 0 ? end : mantissa.size();
    }
    std::istringstream stream{std::string(text.substr(0, end))};
    stream.imbue(std::locale::classic());
    double read = 0;
    if (!(stream >> read) || (read == 0 && mantissa.find_first_of("123456789") != std::string_view::npos)) {
        return {first + end, std::errc::result_out_of_range};
    }
    value = read;
    return {first + end, std::errc()};
}

inline std::from_chars_result read_decimal(std::string_view text, double& value) {
#ifdef __cpp_lib_to_chars
    return std::from_chars(text.data(), text.data() + text.size(), value);
#else
    return read_decimal_by_stream(text, value);
#endif
}

}  // namespace deckplan
