// Reading the tables that rules give.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace deckplan::ship {

/// What a table gives beyond its first and last entries.
enum class Beyond { held, extended };

/// Linear between the entries, whose `keys` rise.
inline double read_table(std::span<const double> keys, std::span<const double> values, double key,
                         Beyond beyond = Beyond::held) {
    const auto inner = keys.subspan(1, keys.size() - 2);
    const auto k = static_cast<std::size_t>(std::ranges::upper_bound(inner, key) - inner.begin());
    const double share = (key - keys[k]) / (keys[k + 1] - keys[k]);
    return values[k] +
           (values[k + 1] - values[k]) * (beyond == Beyond::held ? std::clamp(share, 0.0, 1.0) : share);
}

}  // namespace deckplan::ship
