// Arrays with a value, or a row of them, for each design.
#pragma once

#include <span>
#include <vector>

#include "deckplan/tree.hpp"

namespace deckplan::present {

/// `[designs]` if `get(design)` is a number, and `[designs, n]` if it is n of them.
template <class Designs, class Get>
Array per_design(const Designs& designs, const char* unit, Get get) {
    std::vector<double> values;
    std::vector<std::uint64_t> shape{designs.size()};
    for (const auto& design : designs) {
        if constexpr (std::is_arithmetic_v<decltype(get(design))>) {
            values.push_back(get(design));
        } else {
            const std::vector<double> row = get(design);
            values.insert(values.end(), row.begin(), row.end());
            shape = {designs.size(), row.size()};
        }
    }
    return {std::move(values), std::move(shape), {unit}};
}

/// One row, which all designs share.
inline Array axis(std::vector<double> values, const char* unit) {
    const std::uint64_t count = values.size();
    return {std::move(values), {count}, {unit}};
}

}  // namespace deckplan::present
