#include "decimal.hpp"

#include <cmath>
#include <random>

#include "sdk/failure.hpp"

#ifdef __cpp_lib_to_chars
TEST_CASE("the fallback for from_chars reads what from_chars reads") {
    std::mt19937 random(GENERATE(1U, 2U));
    constexpr std::string_view letters = "0123456789012..--+eE ftx,";
    for (int trial = 0; trial < 20'000; ++trial) {
        std::string text(random() % 8, ' ');
        for (char& letter : text) {
            letter = letters[random() % letters.size()];
        }
        double expected = 7;
        double found = 7;
        const auto wanted = std::from_chars(text.data(), text.data() + text.size(), expected);
        if (std::fpclassify(expected) == FP_SUBNORMAL) {
            continue;  // libraries differ on whether those are in range
        }
        const auto given = deckplan::read_decimal_by_stream(text, found);
        if (given.ptr != wanted.ptr || given.ec != wanted.ec || found != expected) {
            FAIL(text);
        }
    }
    double value = 0;
    deckplan::read_decimal_by_stream("-12.5e-1ft", value);
    CHECK(value == -1.25);
}
#endif
