#include "arrange/slips.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deckplan::arrange {
namespace {

constexpr double densest = 25;     // t/m³; no metal is as dense
constexpr double lightest = 1e-3;  // t/m³, as air is
constexpr std::size_t most_told = 10;

std::string slip_of(const Item& item, double ship_length) {
    const double footprint = std::max(item.length, item.width);
    const double density =
        item.mass / (item.area() * std::max(item.solid_height(), std::min(item.length, item.width)));
    if (std::max(item.vcg, item.height) > std::max(ship_length, 20 * footprint)) {
        return fmt::format(R"(has a "height" or "vcg" of {:g} m; is that in mm?)",
                           std::max(item.vcg, item.height));
    }
    if (density > densest) {
        return fmt::format("weighs {:g} t, which makes it denser than any metal; is that in kg?", item.mass);
    }
    return item.mass > 0 && density < lightest
               ? fmt::format("weighs {:g} t, which makes it lighter than air; is the unit right?", item.mass)
               : "";
}

}  // namespace

void refuse_huge(const Item& item, const ship::Ship& ship) {
    const geometry::Box decks = ship.deck_bounds();
    const double size = std::max(item.length, item.width);
    if (const double length = std::max(decks.length(), decks.width()); length > 0 && size > 3 * length) {
        throw BadInput(item.location, fmt::format("{} is {:g} m long, on a ship of {:.4g} m; is that in mm? "
                                                  "If so, say it in the heading, as in Length [mm]",
                                                  in_quotes(item.name), size, length));
    }
}

std::vector<InputProblem> likely_slips(const Problem& problem) {
    std::vector<InputProblem> warnings;
    const double length = problem.ship.deck_bounds().length();
    for (std::size_t k = 0; k < problem.items.size() && warnings.size() < most_told; ++k) {
        const Item& item = problem.items[k];
        if (const std::string slip = slip_of(item, length);
            !slip.empty() && (k == 0 || problem.items[k - 1].row != item.row)) {
            warnings.push_back({item.location, in_quotes(item.name) + ' ' + slip});
        }
    }
    return warnings;
}

}  // namespace deckplan::arrange
