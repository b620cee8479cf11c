#include "deckplan/array.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace deckplan {

std::vector<double> Array::numbers() const {
    return std::visit([](const auto& all) { return std::vector<double>(all.begin(), all.end()); }, values);
}

bool Array::operator==(const Array& other) const {
    if (values.index() != other.values.index() || shape != other.shape || units != other.units ||
        columns != other.columns) {
        return false;
    }
    return std::visit(
        [&](const auto& mine) {
            const auto& theirs = std::get<std::decay_t<decltype(mine)>>(other.values);
            return std::equal(mine.begin(), mine.end(), theirs.begin(), theirs.end(),
                              [](auto a, auto b) { return a == b || (std::isnan(a) && std::isnan(b)); });
        },
        values);
}

}  // namespace deckplan
