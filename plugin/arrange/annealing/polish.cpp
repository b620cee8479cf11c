#include "arrange/annealing/polish.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/moves.hpp"
#include "search/anneal.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

class Polisher {
  public:
    Polisher(Trial& trial, const Draft& draft)
        : trial_(trial),
          setting_(trial.setting),
          working_(setting_.problem, setting_.goal.max_fill),
          moves_(setting_.rooms, working_, trial_.decks_fixed),

          side_(std::sqrt(setting_.mean_area)),
          compact_(setting_.optimises(Objective::bounding_box)) {
        best_.violation.amount = geometry::infinity;
        start_from(draft);
    }

    [[nodiscard]] const Polished& best() const { return best_; }

    /// Anneals until the layout is feasible.
    void mend(std::int64_t steps) {
        const double hot = trial_.random.log_uniform(0.003, 0.3);
        run({steps, hot, hot / 100}, [&] { return best_.violation.count == 0 || trial_.stop(); });
    }

    /// Anneals, at times with the box drawn in, and then shifts all items to end heel and trim.
    void explore(std::int64_t steps, double hot) {
        if (compact_ && trial_.random.chance(0.5)) {
            draw_in();
        }
        run({steps, hot, hot / 10}, trial_.stop);

        pull_ = 0;
        for (const geometry::Point axis : {geometry::Point{0, 1}, geometry::Point{1, 0}}) {
            const geometry::Point by = moves_.balancing_shift();
            try_once([&] { return moves_.shift({by.x * axis.x, by.y * axis.y}); });
        }
    }

    /// Cools further, and then goes on from the best so far.
    void finish(std::int64_t steps, double hot) {
        run({steps / 2, hot, hot / 10}, trial_.stop);
        start_from({best_.layout});
        run({steps - steps / 2, hot / 10, hot / 1000}, trial_.stop);
    }

    /// Puts items back where the user has them, wherever that costs nothing.
    void restore() {
        start_from({best_.layout});
        for (const std::uint32_t item : setting_.movable) {
            const auto& present = setting_.problem.items[item].present;
            if (present && *present != working_.layout()[item] &&
                (!trial_.decks_fixed || present->deck == working_.layout()[item].deck)) {
                try_once([&] {
                    working_.lift(item);
                    return working_.put(item, *present);
                });
            }
        }
    }

    // The walk, for `search::anneal`.
    double step(search::Random& random, double /*limit*/) {
        const double kind = random.uniform();
        const bool anywhere = !working_.lifted().empty() || !compact_;
        const Box frame =
            kind < (anywhere ? 0.5 : 0.04) || working_.lifted().size() == working_.layout().size()
                ? setting_.bounds
            : kind < 0.6 && pull_ > 0 ? target_
            : kind < 0.9              ? working_.extent()
                                      : working_.extent().grown(2 * side_);
        return moves_.any(frame, random) ? measure() : geometry::infinity;
    }

    void keep() {
        working_.commit();
        if (std::pair(violation_.amount, plain_) <= std::pair(best_.violation.amount, least_ + 1e-13)) {
            least_ = plain_;
            best_.scores = scores_;
            best_.violation = violation_;
            working_.copy_changes_to(best_.layout);
        }
    }

    void undo() { working_.roll_back(); }

    // The best is that by feasibility and the plain energy, which `keep` looks after.
    void remember() {}

  private:
    void start_from(const Draft& draft) {
        working_.reset(draft);
        measure();
        keep();
    }

    double measure() {
        scores_ = {};
        violation_ = working_.judge(trial_.aim.weights[Objective::bending_moment] > 0, scores_);
        working_.score(setting_.optional, scores_);
        plain_ = trial_.aim.energy(setting_.problem, scores_);
        return plain_ + violation_.amount + (violation_.count > 0 ? 0.01 : 0) + pull_ * working_.overflow();
    }

    void run(const search::Cooling& cooling, const std::function<bool()>& stop) {
        if (!stop()) {
            best_.steps += search::anneal(*this, measure(), cooling, trial_.random, stop).steps;
        }
    }

    template <class Change>
    void try_once(Change change) {
        const double before = measure();
        change() && measure() <= before + 1e-13 ? keep() : undo();
    }

    /// The box changes only when its last item does, so all that lies past a smaller one is penalised.
    void draw_in() {
        target_ = working_.extent();
        pull_ = trial_.aim.slope(setting_.problem, Objective::bounding_box, target_.area()) *
                trial_.random.log_uniform(0.3, 3);

        const std::uint64_t sides = 1 + trial_.random.below(3);
        const bool along = trial_.random.chance(0.7);
        const double by = side_ * trial_.random.log_uniform(0.1, 2) / (along ? 1 : 4);
        (along ? target_.x0 : target_.y0) += (sides & 1U) != 0 ? by : 0;
        (along ? target_.x1 : target_.y1) -= (sides & 2U) != 0 ? by : 0;
        working_.set_target(target_);
    }

    Trial& trial_;
    const Setting& setting_;
    WorkingLayout working_;
    Moves moves_;
    double side_;  // m, of a typical item
    bool compact_;
    Box target_;
    double pull_ = 0;  // energy for each m² outside it

    // Of the state last measured.
    Scores scores_;
    search::Violation violation_;
    double plain_ = 0;  // the energy without penalties

    Polished best_;
    double least_ = geometry::infinity;
};

}  // namespace

Polished polish(Trial& trial, const Draft& draft, std::int64_t steps) {
    Polisher polisher(trial, draft);
    const auto left = [&] { return steps - polisher.best().steps; };
    polisher.mend(steps / 2);
    const double per_item = trial.aim.on_positions() / static_cast<double>(draft.layout.size());
    const double hot = per_item * trial.random.log_uniform(0.004, 0.1);
    polisher.explore(left() * 7 / 10, hot);
    polisher.finish(left(), hot / 10);
    if (trial.setting.optimises(Objective::relocation)) {
        polisher.restore();
    }
    return polisher.best();
}

}  // namespace deckplan::arrange
