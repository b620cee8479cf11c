#include "arrange/search/host_guided.hpp"

#include <cmath>
#include <list>

#include "arrange/moves/mover.hpp"

namespace deckplan::arrange {
namespace {

struct GuideSettings {
    int patience = 32;          // moves that are tried for one that is worth asking the host about
    double least_heat = 0.002;  // the first temperature, in the energy of one item
    double most_heat = 0.1;     // at most
    double cooling = 0.01;      // the last temperature over the first
    double anywhere = 0.5;      // the chance that a move may aim outside the box around the items
};
constexpr GuideSettings guide_settings;

/// The host's constraints have no known scale, so they are compared, and never weighed against the energy.
struct Standing {
    double own_violation = geometry::infinity;
    double host_violation = 0;
    double energy = 0;

    auto operator<=>(const Standing&) const = default;
};

class Chain {
  public:
    Chain(const Context& context, const TrialPlan& plan, search::Random random, Polished& best)
        : context_(context),
          plan_(plan),
          random_(random),
          working_(context.problem, context.goal.max_fill),
          mover_(context.empty_ship, working_, context.goal.decks_fixed, best.moves),
          hot_(random_.log_uniform(guide_settings.least_heat, guide_settings.most_heat) /
               static_cast<double>(best.layout.size())),
          best_(best) {
        working_.reset({best.layout});
        measure();
    }

    [[nodiscard]] const Layout& layout() const { return working_.layout(); }
    [[nodiscard]] bool spent() const { return taken_ == plan_.guided; }

    /// Looks for a step that is worth the host's time, as it breaks our own rules no further.
    bool propose() {
        for (int attempt = 0; attempt < guide_settings.patience && !spent(); ++attempt) {
            ++taken_;
            ++best_.steps;
            const bool anywhere =
                working_.lifted().size() == layout().size() || random_.chance(guide_settings.anywhere);
            if (mover_.try_any(anywhere ? context_.bounds : working_.extent(), random_) &&
                measure() <= now_.own_violation) {
                return true;
            }
            mover_.undo();
        }
        return false;
    }

    /// Keeps or undoes the step, by the host's row for it.
    void settle(std::span<const double> row) {
        Assessment all{.scores = scores_};
        take_host_row(context_.problem, row, all);
        const Standing next{violation_.amount, all.violation.amount,
                            plan_.aim.energy(context_.problem, all.scores)};
        const double temperature =
            hot_ * std::pow(guide_settings.cooling,
                            static_cast<double>(taken_) / static_cast<double>(plan_.guided + 1));
        Standing limit = now_;
        limit.energy = search::acceptance_threshold(now_.energy, temperature, random_);
        if (!(next <= limit)) {
            mover_.undo();
            return;
        }
        mover_.keep();
        now_ = next;
        if (next < least_) {
            least_ = next;
            best_.layout = layout();
            best_.scores = all.scores;
            best_.violation = {.amount = violation_.amount + all.violation.amount,
                               .count = violation_.count + all.violation.count};
        }
    }

  private:
    double measure() {
        scores_ = {};
        violation_ = working_.judge(plan_.aim.weights[Objective::bending_moment] > 0, scores_);
        violation_ += working_.judge_access();
        working_.score(context_.optional, scores_);
        return violation_.amount;
    }

    const Context& context_;
    const TrialPlan& plan_;
    search::Random random_;
    WorkingLayout working_;
    Mover mover_;
    double hot_;
    std::int64_t taken_ = 0;
    Standing now_;

    // Of the state last measured, without the host's terms.
    Scores scores_;
    search::Violation violation_;

    Polished& best_;
    Standing least_;
};

}  // namespace

void guide_by_host(const Context& context, std::span<const TrialPlan> plans, const ScoreLayouts& score,
                   const search::Random& random, const std::function<bool()>& stop,
                   std::span<Polished> found) {
    std::list<Chain> chains;
    std::vector<Chain*> batch;
    for (std::size_t k = 0; k < plans.size(); ++k) {
        if (!found[k].layout.empty()) {
            batch.push_back(&chains.emplace_back(context, plans[k], random.branch(k), found[k]));
        }
    }
    std::vector<const Layout*> layouts;
    while (!chains.empty() && !stop()) {
        layouts.clear();
        for (const Chain* chain : batch) {
            layouts.push_back(&chain->layout());
        }
        const search::Matrix rows = batch.empty() ? search::Matrix() : score(layouts);
        for (std::size_t k = 0; k < batch.size(); ++k) {
            batch[k]->settle(rows[k]);
        }
        batch.clear();
        chains.remove_if([](const Chain& chain) { return chain.spent(); });
        for (Chain& chain : chains) {
            if (chain.propose()) {
                batch.push_back(&chain);
            }
        }
    }
}

}  // namespace deckplan::arrange
