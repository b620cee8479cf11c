#include "ferry/model/leftover.hpp"

#include <cmath>

namespace deckplan::ferry {

Leftover::Leftover(const std::vector<Piece>& pieces, std::size_t choices) {
    if (pieces.empty()) {
        return;
    }
    constexpr std::size_t cells = 2048;
    cells_per_metre_ = cells / (4 * std::ranges::max(pieces, {}, &Piece::size).size);
    double total = 0;
    for (const Piece& piece : pieces) {
        total += piece.count;
    }
    const double draws = std::clamp(static_cast<double>(choices) / 2, 1.0, 4.0);
    std::vector<std::pair<double, double>> options;  // the rest, and the chance of drawing that piece
    for (std::size_t cell = 1; cell < cells; ++cell) {
        options.clear();
        for (const Piece& piece : pieces) {
            const auto size =
                std::max<std::size_t>(1, static_cast<std::size_t>(piece.size * cells_per_metre_));
            if (size <= cell) {
                options.emplace_back(rests_[cell - size], piece.count / total);
            }
        }
        std::ranges::sort(options);
        double rest = 0;
        double worse = 1;  // the chance that one draw is none of the options so far
        double none = 1;   // the same for all draws
        for (const auto& [option, chance] : options) {
            worse = std::max(worse - chance, 0.0);
            const double still_none = std::pow(worse, draws);
            rest += option * (none - still_none);
            none = still_none;
        }
        rests_.push_back(rest + none * static_cast<double>(cell) / cells_per_metre_);
    }
}

}  // namespace deckplan::ferry
