#include "arrange/deck_problem.hpp"

#include <cmath>

#include "arrange/genes.hpp"
#include "arrange/rules.hpp"

namespace deckplan::arrange {
namespace {

class DeckEvaluator final : public search::Evaluator {
  public:
    DeckEvaluator(const Rooms& rooms, double max_fill) : rooms_(rooms), max_fill_(max_fill) {}

    search::Violation evaluate(std::span<const double> genes, double /*hopeless*/,
                               std::span<double> objectives) override {
        decode_decks(rooms_, genes, scored_.decks);
        score_assignment(rooms_.problem(), max_fill_, scored_, footprint_on_deck_);
        objectives[0] = scored_.vcg;
        objectives[1] = scored_.deck_balance;
        return scored_.violation;
    }

  private:
    const Rooms& rooms_;
    double max_fill_;
    ScoredAssignment scored_;
    std::vector<double> footprint_on_deck_;
};

/// Like items that change places give sums that differ by rounding, and must still tie.
double rounded(double value) {
    return std::nearbyint(value * 1e10) / 1e10;
}

}  // namespace

void score_assignment(const Problem& problem, double max_fill, ScoredAssignment& scored,
                      std::vector<double>& footprint_on_deck) {
    footprint_on_deck.assign(problem.ship.decks.size(), 0);
    double moment = 0;
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const Item& item = problem.items[i];
        moment += item.mass * (problem.ship.decks[scored.decks[i]].z + item.vcg);
        footprint_on_deck[scored.decks[i]] += item.area();
    }
    scored.deck_balance = rounded(problem.deck_balance(footprint_on_deck));
    scored.vcg = -geometry::infinity;
    scored.violation = {};
    for (const Loading& loading : problem.loadings) {
        ship::MassProperties total = loading.fixed;
        total.mass = loading.mass;
        total.moment_z += moment;
        scored.vcg = std::max(scored.vcg, rounded(total.vcg()));
        if (loading.table) {
            loading.table->check_stability(problem.ship.limits, loading.table->nearest_level(),
                                           total.fluid_vcg(), 0, breach_adder_to(scored.violation));
        }
    }
    check_fill(problem, max_fill, footprint_on_deck, adder_to(scored.violation));
}

search::Problem deck_problem(const Rooms& rooms, double max_fill) {
    const Problem& problem = rooms.problem();
    search::Problem result{
        .lower = std::vector<double>(problem.items.size()),
        .objectives = 2,
        .optimised = {0, 1},
        .reference = {problem.worst[Objective::vcg], problem.worst[Objective::deck_balance]},
        .make_evaluator = [&rooms, max_fill] { return std::make_unique<DeckEvaluator>(rooms, max_fill); }};
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        result.upper.push_back(upper_bound_for(rooms.decks_for(i).size()));
    }
    return result;
}

void decode_decks(const Rooms& rooms, std::span<const double> genes, Assignment& decks) {
    decks.resize(genes.size());
    for (std::size_t i = 0; i < genes.size(); ++i) {
        const auto& choices = rooms.decks_for(i);
        decks[i] = choices[choice_of(genes[i], choices.size())];
    }
}

}  // namespace deckplan::arrange
