#include "arrange/paper/deck_problem.hpp"

#include "arrange/paper/genes.hpp"

namespace deckplan::arrange {
namespace {

class DeckEvaluator final : public search::Evaluator {
  public:
    DeckEvaluator(const EmptyShip& empty_ship, double max_fill)
        : empty_ship_(empty_ship), max_fill_(max_fill) {}

    search::Violation evaluate(std::span<const double> genes, double /*hopeless*/,
                               std::span<double> objectives) override {
        decode_decks(empty_ship_, genes, scored_.decks);
        score_assignment(empty_ship_.problem(), max_fill_, scored_, footprint_on_deck_);
        objectives[0] = scored_.vcg;
        objectives[1] = scored_.deck_balance;
        return scored_.violation;
    }

  private:
    const EmptyShip& empty_ship_;
    double max_fill_;
    ScoredAssignment scored_;
    std::vector<double> footprint_on_deck_;
};

}  // namespace

search::Problem deck_problem(const EmptyShip& empty_ship, double max_fill) {
    const Problem& problem = empty_ship.problem();
    search::Problem result{
        .lower = std::vector<double>(problem.items.size()),
        .objectives = 2,
        .optimised = {0, 1},
        .reference = {problem.worst[Objective::vcg], problem.worst[Objective::deck_balance]},
        .make_evaluator = [&empty_ship, max_fill] {
            return std::make_unique<DeckEvaluator>(empty_ship, max_fill);
        }};
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        result.upper.push_back(upper_bound_for(empty_ship.decks_for(i).size()));
    }
    return result;
}

void decode_decks(const EmptyShip& empty_ship, std::span<const double> genes, Assignment& decks) {
    decks.resize(genes.size());
    for (std::size_t i = 0; i < genes.size(); ++i) {
        const auto& choices = empty_ship.decks_for(i);
        decks[i] = choices[choice_of(genes[i], choices.size())];
    }
}

}  // namespace deckplan::arrange
