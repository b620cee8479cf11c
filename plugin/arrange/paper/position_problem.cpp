#include "arrange/paper/position_problem.hpp"

#include <map>

#include "arrange/evaluation/evaluator.hpp"
#include "arrange/objectives/scoring.hpp"
#include "arrange/paper/genes.hpp"

namespace deckplan::arrange {
namespace {

class GeneEvaluator final : public search::Evaluator {
  public:
    GeneEvaluator(const PositionProblem& encoding, const Problem& problem, const OptionalObjectives& optional,
                  std::span<const Objective> columns)
        : encoding_(encoding), optional_(optional), columns_(columns), evaluator_(problem) {}

    search::Violation evaluate(std::span<const double> genes, double hopeless,
                               std::span<double> objectives) override {
        encoding_.decode(genes, layout_);
        Scores scores;
        const search::Violation violation = evaluator_.evaluate(layout_, hopeless, scores);
        if (violation.count == 0) {
            optional_.score(layout_, scores);
        }
        for (std::size_t k = 0; k < columns_.size(); ++k) {
            objectives[k] = scores[columns_[k]];
        }
        return violation;
    }

  private:
    const PositionProblem& encoding_;
    const OptionalObjectives& optional_;
    std::span<const Objective> columns_;
    arrange::Evaluator evaluator_;
    Layout layout_;
};

}  // namespace

PositionProblem::PositionProblem(const EmptyShip& empty_ship, std::span<const Layout> start, bool decks_fixed,
                                 std::span<const Objective> optimised, search::Random random)
    : empty_ship_(empty_ship),
      optional_(empty_ship.problem(), optimised),
      columns_(stored_objectives(empty_ship.problem(), optimised)) {
    const Problem& problem = empty_ship.problem();
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        if (const Item& item = problem.items[i]; item.fixed || !item.rotatable) {
            kept_rotations_.emplace_back(
                i, item.present.value_or(Placement{.rotation = item.rotation}).rotation);
        } else if (item.shape.form || !item.angles.empty()) {
            with_own_angles_.push_back(i);
        }
    }
    std::vector<std::size_t> assignment_of;
    std::map<Assignment, std::size_t> known;
    for (const Layout& layout : decks_fixed ? start : start.first(0)) {
        const auto [entry, is_new] = known.try_emplace(decks_of(layout), assignments_.size());
        if (is_new) {
            assignments_.push_back(entry->first);
        }
        assignment_of.push_back(entry->second);
    }
    set_bounds();
    encode(start, assignment_of, random);

    search_problem_.objectives = columns_.size();
    for (const Objective objective : optimised) {
        search_problem_.optimised.push_back(
            static_cast<std::size_t>(std::ranges::find(columns_, objective) - columns_.begin()));
    }
    for (const Objective objective : problem.objectives) {
        search_problem_.reference.push_back(problem.worst[objective]);
    }
    search_problem_.make_evaluator = [this] {
        return std::make_unique<GeneEvaluator>(*this, empty_ship_.problem(), optional_, columns_);
    };
}

void PositionProblem::set_bounds() {
    const Problem& problem = empty_ship_.problem();
    const std::size_t count = problem.items.size();
    auto& lower = search_problem_.lower;
    auto& upper = search_problem_.upper;
    lower.resize(3 * count);
    upper.resize(3 * count);
    for (std::size_t i = 0; i < count; ++i) {
        const Item& item = problem.items[i];
        geometry::Box range;
        for (const std::size_t deck : empty_ship_.decks_for(i)) {
            range = range.joined(empty_ship_.range(i, deck));
        }
        range = range.grown(item.shape.form ? 0 : -item.shape.shorter_side() / 2);
        if (item.fixed && item.present) {
            range = geometry::Box{}.joined(geometry::Point{item.present->x, item.present->y});
        }
        std::tie(lower[i], upper[i]) = std::minmax(range.x0, range.x1);
        std::tie(lower[count + i], upper[count + i]) = std::minmax(range.y0, range.y1);
        upper[2 * count + i] =
            item.turns_freely() ? 360 : upper_bound_for(item.fixed ? 1 : item.rotations().size());
        if (assignments_.empty()) {
            upper.push_back(upper_bound_for(empty_ship_.decks_for(i).size()));
        }
    }
    if (assignments_.size() > 1) {
        upper.push_back(upper_bound_for(assignments_.size()));
    }
    lower.resize(upper.size());
}

void PositionProblem::encode(std::span<const Layout> start, std::span<const std::size_t> assignment_of,
                             search::Random& random) {
    const std::size_t count = empty_ship_.problem().items.size();
    start_genes_ = search::Matrix(start.size(), search_problem_.lower.size());
    for (std::size_t design = 0; design < start.size(); ++design) {
        const auto genes = start_genes_[design];
        for (std::size_t i = 0; i < count; ++i) {
            const Placement& at = start[design][i];
            genes[i] = at.x;
            genes[count + i] = at.y;
            genes[2 * count + i] = gene_for(at.turned() ? 1 : 0, 2, random);
            if (assignments_.empty()) {
                genes[3 * count + i] = deck_gene(at.deck, empty_ship_.decks_for(i), random);
            }
        }
        for (const std::size_t i : with_own_angles_) {
            const Item& item = empty_ship_.problem().items[i];
            const auto rotations = item.rotations();
            const auto choice = static_cast<std::size_t>(
                std::ranges::find(rotations, start[design][i].rotation) - rotations.begin());
            genes[2 * count + i] = item.turns_freely()
                                       ? start[design][i].rotation
                                       : gene_for(choice % rotations.size(), rotations.size(), random);
        }
        if (assignments_.size() > 1) {
            genes.back() = static_cast<double>(assignment_of[design]) + 0.5;
        }
        for (std::size_t k = 0; k < genes.size(); ++k) {
            genes[k] = std::clamp(genes[k], search_problem_.lower[k], search_problem_.upper[k]);
        }
    }
}

void PositionProblem::decode(std::span<const double> genes, Layout& layout) const {
    const std::size_t count = empty_ship_.problem().items.size();
    layout.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        layout[i].x = genes[i];
        layout[i].y = genes[count + i];
        // A product, because a branch on the rotation gene is often mispredicted.
        layout[i].rotation = 90 * static_cast<int>(genes[2 * count + i] >= 1);
    }
    if (assignments_.empty()) {
        for (std::size_t i = 0; i < count; ++i) {
            const auto& decks = empty_ship_.decks_for(i);
            layout[i].deck = decks[choice_of(genes[3 * count + i], decks.size())];
        }
    } else {
        const Assignment& decks =
            assignments_[assignments_.size() > 1 ? choice_of(genes.back(), assignments_.size()) : 0];
        for (std::size_t i = 0; i < count; ++i) {
            layout[i].deck = decks[i];
        }
    }
    for (const std::size_t i : with_own_angles_) {
        const Item& item = empty_ship_.problem().items[i];
        const double gene = genes[2 * count + i];
        layout[i].rotation = item.turns_freely() ? geometry::within_a_turn(gene)
                                                 : item.rotations()[choice_of(gene, item.rotations().size())];
    }
    for (const auto& [item, rotation] : kept_rotations_) {
        layout[item].rotation = rotation;
    }
}

}  // namespace deckplan::arrange
