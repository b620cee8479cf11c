#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace deckplan::search {

/// Work done so far.
struct Effort {
    std::int64_t generations = 0;
    std::int64_t evaluations = 0;
    double seconds = 0;
};

/// A search stops at whichever given limit it meets first.
struct Budget {
    std::optional<std::int64_t> generations;
    std::optional<std::int64_t> evaluations;
    std::optional<double> seconds;

    [[nodiscard]] bool empty() const { return !generations && !evaluations && !seconds; }

    /// The share of the tightest limit that `effort` takes, from 0 to 1.
    [[nodiscard]] double spent(const Effort& effort) const {
        const auto share = [](auto used, const auto& limit) {
            if (!limit) {
                return 0.0;
            }
            return used >= *limit ? 1.0 : static_cast<double>(used) / static_cast<double>(*limit);
        };
        return std::max({share(effort.generations, generations), share(effort.evaluations, evaluations),
                         share(effort.seconds, seconds)});
    }
};

}  // namespace deckplan::search
