#include "ship/ballast/linear_programme.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/box.hpp"

// This is the simplex method on the dual: maximise bounds·y − ranges·z where slopesᵀ y − z + s = costs, with
// y between zero and the weights. It has one row for each x, it starts feasible, and x is the price of s.

namespace deckplan::ship {

void LinearProgramme::start(std::span<const double> costs, std::span<const double> least,
                            std::span<const double> most) {
    costs_ = costs;
    least_ = least;
    most_ = most;
    rows_.clear();
    weights_.clear();
}

void LinearProgramme::add_row(std::span<const double> slopes, double bound, double weight) {
    double lowest = 0;
    for (std::size_t k = 0; k < slopes.size(); ++k) {
        bound -= slopes[k] * least_[k];
        lowest += std::min(slopes[k], 0.0) * (most_[k] - least_[k]);
    }
    if (lowest < bound && weight > 0) {
        rows_.insert(rows_.end(), slopes.begin(), slopes.end());
        rows_.push_back(bound);
        weights_.push_back(weight);
    }
}

void LinearProgramme::set_up() {
    const std::size_t n = costs_.size();
    const std::size_t m = weights_.size();
    width_ = m + 2 * n + 1;
    tableau_.assign((n + 1) * width_, 0);
    weights_.resize(m + 2 * n, geometry::infinity);
    basis_.resize(n);
    for (std::size_t row = 0; row <= n; ++row) {
        for (std::size_t column = 0; column < m; ++column) {
            cell(row, column) = rows_[column * (n + 1) + row];
        }
    }
    for (std::size_t k = 0; k < n; ++k) {
        cell(k, m + k) = -1;
        cell(n, m + k) = least_[k] - most_[k];
        cell(k, basis_[k] = m + n + k) = 1;
        cell(k, width_ - 1) = costs_[k];
    }
}

// The variable is counted down from its weight from now on.
void LinearProgramme::flip(std::size_t column) {
    for (std::size_t row = 0; row <= costs_.size(); ++row) {
        cell(row, width_ - 1) -= cell(row, column) * weights_[column];
        cell(row, column) *= -1;
    }
}

void LinearProgramme::pivot(std::size_t row, std::size_t column) {
    const auto lead = std::span(tableau_).subspan(row * width_, width_);
    const double factor = 1 / lead[column];
    for (double& value : lead) {
        value *= factor;
    }
    for (std::size_t other = 0; other <= costs_.size(); ++other) {
        if (const double times = cell(other, column); other != row && times != 0) {
            double* const cells = &cell(other, 0);
            for (std::size_t k = 0; k < lead.size(); ++k) {
                cells[k] -= times * lead[k];
            }
        }
    }
    basis_[row] = column;
}

bool LinearProgramme::improve(bool in_order) {
    constexpr double noise = 1e-10;
    const std::size_t n = costs_.size();
    const auto gains = std::span(tableau_).subspan(n * width_, width_ - 1);
    const auto best = in_order ? std::ranges::find_if(gains, [](double gain) { return gain > noise; })
                               : std::ranges::max_element(gains);
    if (best == gains.end() || !(*best > noise)) {
        return false;
    }
    const auto column = static_cast<std::size_t>(best - gains.begin());
    double reach = weights_[column];
    std::size_t stopping = n;
    for (std::size_t row = 0; row < n; ++row) {
        const double rate = cell(row, column);
        const double value = cell(row, width_ - 1);
        const double room = rate > 0 ? value : weights_[basis_[row]] - value;
        if (std::abs(rate) > 1e-9 && room < reach * std::abs(rate)) {
            reach = room / std::abs(rate);
            stopping = row;
        }
    }
    if (reach == geometry::infinity) {
        return false;  // by rounding alone, as the dual is bounded
    }
    if (stopping == n) {
        flip(column);
        return true;
    }
    if (cell(stopping, column) < 0) {
        flip(basis_[stopping]);
    }
    pivot(stopping, column);
    return true;
}

double LinearProgramme::solve(std::span<double> x) {
    set_up();
    // Taking the first column that gains, in place of the best, ends a cycle.
    for (std::size_t step = 0; step < 20 * width_ && improve(step > 2 * width_); ++step) {
    }
    const std::size_t n = costs_.size();
    double value = -cell(n, width_ - 1);
    for (std::size_t k = 0; k < n; ++k) {
        const double found = least_[k] - cell(n, width_ - 1 - n + k);
        x[k] = found < least_[k] + 1e-8 ? least_[k] : found > most_[k] - 1e-8 ? most_[k] : found;
        value += costs_[k] * least_[k];
    }
    return value;
}

}  // namespace deckplan::ship
