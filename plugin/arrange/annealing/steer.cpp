#include "arrange/annealing/steer.hpp"

#include <cmath>
#include <list>

#include "arrange/moves.hpp"

namespace deckplan::arrange {
namespace {

/// The host's constraints have no known scale, so they are compared, and never weighed against the energy.
struct Standing {
    double own_violation = geometry::infinity;
    double host_violation = 0;
    double energy = 0;

    auto operator<=>(const Standing&) const = default;
};

class Chain {
  public:
    Chain(const Setting& setting, const Plan& plan, search::Random random, Polished& best)
        : setting_(setting),
          plan_(plan),
          random_(random),
          working_(setting.problem, setting.goal.max_fill),
          moves_(setting.rooms, working_, setting.goal.decks_fixed),
          hot_(random_.log_uniform(0.002, 0.1) / static_cast<double>(best.layout.size())),
          best_(best) {
        working_.reset({best.layout});
        measure();
    }

    [[nodiscard]] const Layout& layout() const { return working_.layout(); }
    [[nodiscard]] bool spent() const { return taken_ == plan_.steering; }

    /// Looks for a step that is worth the host's time, as it breaks our own rules no further.
    bool propose() {
        constexpr int patience = 32;
        for (int attempt = 0; attempt < patience && !spent(); ++attempt) {
            ++taken_;
            ++best_.steps;
            const bool anywhere = working_.lifted().size() == layout().size() || random_.chance(0.5);
            if (moves_.any(anywhere ? setting_.bounds : working_.extent(), random_) &&
                measure() <= now_.own_violation) {
                return true;
            }
            working_.roll_back();
        }
        return false;
    }

    /// Keeps or undoes the step, by the host's row for it.
    void settle(std::span<const double> row) {
        Assessment all{.scores = scores_};
        take_host_row(setting_.problem, row, all);
        const Standing next{violation_.amount, all.violation.amount,
                            plan_.aim.energy(setting_.problem, all.scores)};
        const double temperature =
            hot_ * std::pow(0.01, static_cast<double>(taken_) / static_cast<double>(plan_.steering + 1));
        Standing limit = now_;
        limit.energy -= temperature * std::log(1 - random_.uniform());
        if (!(next <= limit)) {
            working_.roll_back();
            return;
        }
        working_.commit();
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
        working_.score(setting_.optional, scores_);
        return violation_.amount;
    }

    const Setting& setting_;
    const Plan& plan_;
    search::Random random_;
    WorkingLayout working_;
    Moves moves_;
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

void steer(const Setting& setting, std::span<const Plan> plans, const ScoreLayouts& score,
           const search::Random& random, const std::function<bool()>& stop, std::span<Polished> found) {
    std::list<Chain> chains;
    std::vector<Chain*> batch;
    for (std::size_t k = 0; k < plans.size(); ++k) {
        if (!found[k].layout.empty()) {
            batch.push_back(&chains.emplace_back(setting, plans[k], random.branch(k), found[k]));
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
