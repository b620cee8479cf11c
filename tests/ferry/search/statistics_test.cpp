#include "ferry/sailings.hpp"

using namespace deckplan;
using namespace deckplan::ferry;

TEST_CASE("the interval of a mean has the published points of Student's t") {
    for (const auto& [count, t] : {std::pair(2, 12.706), {8, 2.365}, {30, 2.045}, {120, 1.980}}) {
        std::vector<double> values(static_cast<std::size_t>(count / 2), 1.0);
        values.resize(static_cast<std::size_t>(count), 3.0);
        const Spread spread = spread_of(values);
        CHECK(spread.worst == 1);
        CHECK(std::abs((spread.high - 2) * std::sqrt(count - 1) - t) < 1e-3);
    }
}
