#include "arrange/evaluation/assignments.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "arrange/evaluation/checks.hpp"
#include "arrange/objectives/deck_balance.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_balanced = 10;

/// Like items that change places give sums that differ by rounding, and must still tie.
double rounded(double value) {
    return std::nearbyint(value * 1e10) / 1e10;
}

}  // namespace

void score_assignment(const Problem& problem, double max_fill, ScoredAssignment& scored,
                      std::vector<double>& footprint_on_deck) {
    footprint_on_deck.assign(problem.ship.decks.size(), 0);
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        footprint_on_deck[scored.decks[i]] += problem.items[i].area();
    }
    scored.deck_balance = rounded(deck_balance(problem, footprint_on_deck));
    scored.vcg = -geometry::infinity;
    scored.violation = {};
    for (const Loading& loading : problem.loadings) {
        double moment = 0;
        for (std::size_t i = 0; i < problem.items.size(); ++i) {
            moment += loading.item_masses[i] * (problem.ship.decks[scored.decks[i]].z + problem.items[i].vcg);
        }
        if (moment > loading.most_item_moment) {
            adder_to(scored.violation)(
                ship::Breach{.amount = (moment - loading.most_item_moment) / loading.mass});
        }
        ship::MassProperties total = loading.fixed;
        total.mass = loading.mass;
        total.moment_z += moment;
        scored.vcg = std::max(scored.vcg, rounded(total.vcg()));
        if (const auto& table = loading.table) {
            table->check_stability(problem.ship.limits, table->nearest_level(), total.fluid_vcg(), 0,
                                   adder_to(scored.violation));
        }
    }
    check_fill(problem, max_fill, footprint_on_deck, adder_to(scored.violation));
}

std::vector<std::size_t> order_of_choice(std::span<const ScoredAssignment> assignments) {
    std::multiset<double> balances;
    for (const ScoredAssignment& one : assignments) {
        if (one.violation.count == 0) {
            balances.insert(one.deck_balance);
        }
    }
    const double cut = balances.size() > most_balanced ? *std::next(balances.begin(), most_balanced - 1)
                                                       : geometry::infinity;
    std::vector<std::size_t> order(assignments.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t k) {
        const ScoredAssignment& one = assignments[k];
        return std::array{one.violation.amount, std::max(one.deck_balance, cut), one.vcg, one.deck_balance};
    });
    return order;
}

}  // namespace deckplan::arrange
