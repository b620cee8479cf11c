#pragma once

#include <cmath>

namespace deckplan::ship {

struct Residual {
    double value;
    double slope;
};

/// Finds where a rising function is within `tolerance` of zero: by Newton's method, and by bisection
/// where that would leave [low, high]. Without a root it ends at the nearer bound. The last call of
/// `function` is at the point returned.
template <class Function>
double solve_rising(double low, double high, double guess, double tolerance, Function function) {
    const double resolution = 1e-14 * (high - low);
    for (int step = 0;; ++step) {
        const double x = guess > low && guess < high ? guess : (low + high) / 2;
        const Residual residual = function(x);
        (residual.value < 0 ? low : high) = x;
        if (std::abs(residual.value) <= tolerance || high - low <= resolution || step == 100) {
            return x;
        }
        // Newton's steps can go to and fro over a knuckle, so late ones take turns with bisection.
        guess = step > 8 && step % 2 == 0 ? low : x - residual.value / residual.slope;
    }
}

}  // namespace deckplan::ship
