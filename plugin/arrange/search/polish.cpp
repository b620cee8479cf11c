#include "arrange/search/polish.hpp"

#include <algorithm>
#include <cmath>

#include "arrange/moves/mover.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

struct PolishSettings {
    double least_mending_heat = 0.003;  // the temperature at which mending starts is drawn from here
    double most_mending_heat = 0.3;     // to here
    double least_heat = 0.004;          // likewise for improving, in the energy of one item
    double most_heat = 0.05;            // at most
    std::int64_t exploring_tenths = 7;  // of the steps after mending; the rest cools
    double draws_in = 0.5;              // the chance that exploring pulls the items into a smaller box
    double anywhere = 0.5;              // one draw: below this, a move may aim anywhere on board
    double anywhere_if_compact = 0.04;  // likewise, while the box is to be small
    double in_target = 0.6;             // below this, inside the smaller box
    double in_extent = 0.9;             // below this, inside the present box; above it, a little beyond
    double infeasible_step = 0.01;      // energy for breaking any rule at all
    double least_pull = 0.3;            // on area outside the smaller box, in what the objective gains by it
    double most_pull = 3;               // at most
    double along = 0.7;                 // the chance that the box is shortened, and not narrowed
    double least_cut = 0.1;             // by which it is shortened, in the sides of a typical item
    double most_cut = 2;                // at most
    double length_per_width = 4;        // a cut in width is so many times smaller
};
constexpr PolishSettings polish_settings;

class Polisher {
  public:
    Polisher(Trial& trial, const PartialLayout& partial)
        : trial_(trial),
          context_(trial.context),
          working_(context_.problem, context_.goal.max_fill),
          mover_(context_.empty_ship, working_, trial_.decks_fixed, best_.moves),
          side_(std::sqrt(context_.mean_area)),
          compact_(context_.compacts()) {
        best_.violation.amount = geometry::infinity;
        start_from(partial);
    }

    [[nodiscard]] const Polished& best() const { return best_; }

    /// Anneals until the layout is feasible.
    void mend(std::int64_t steps) {
        const double hot =
            trial_.random.log_uniform(polish_settings.least_mending_heat, polish_settings.most_mending_heat);
        run({steps, hot, hot / 100}, [&] { return best_.violation.count == 0 || trial_.stop(); });
    }

    /// Anneals, at times with the box drawn in, and then shifts all items to end heel and trim.
    void explore(std::int64_t steps, double hot) {
        if (compact_ && trial_.random.chance(polish_settings.draws_in)) {
            draw_in();
        }
        run({steps, hot, hot / 10}, trial_.stop);

        pull_ = 0;
        for (const geometry::Point axis : {geometry::Point{0, 1}, geometry::Point{1, 0}}) {
            try_once([&] { return mover_.try_balancing(axis); });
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
        for (const std::uint32_t item : context_.movable) {
            const auto& present = context_.problem.items[item].present;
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
    double step(search::Random& random, double limit) {
        const double kind = random.uniform();
        const bool anywhere = !working_.lifted().empty() || !compact_;
        const Box frame =
            kind < (anywhere ? polish_settings.anywhere : polish_settings.anywhere_if_compact) ||
                    working_.lifted().size() == working_.layout().size()
                ? context_.bounds
            : kind < polish_settings.in_target && pull_ > 0 ? target_
            : kind < polish_settings.in_extent              ? working_.extent()
                                                            : working_.extent().grown(2 * side_);
        return mover_.try_any(frame, random) ? measure(limit) : geometry::infinity;
    }

    void keep() {
        mover_.keep();
        if (std::pair(violation_.amount, plain_) <= std::pair(best_.violation.amount, least_ + 1e-13)) {
            least_ = plain_;
            best_.scores = scores_;
            best_.violation = violation_;
            working_.copy_changes_to(best_.layout);
        }
    }

    void undo() { mover_.undo(); }

    // The best is that by feasibility and the plain energy, which `keep` looks after.
    void remember() {}

  private:
    void start_from(const PartialLayout& partial) {
        working_.reset(partial);
        measure();
        keep();
    }

    /// Access is left out of an energy that is above `limit` without it.
    double measure(double limit = geometry::infinity) {
        scores_ = {};
        violation_ = working_.judge(trial_.aim.weights[Objective::bending_moment] > 0, scores_);
        working_.score(context_.optional, scores_);
        plain_ = trial_.aim.energy(context_.problem, scores_);
        if (context_.problem.access && penalised() <= limit) {
            violation_ += working_.judge_access();
        }
        return penalised();
    }

    [[nodiscard]] double penalised() const {
        return plain_ + violation_.amount + (violation_.count > 0 ? polish_settings.infeasible_step : 0) +
               pull_ * working_.overflow();
    }

    void run(const search::Cooling& cooling, const std::function<bool()>& stop) {
        if (!stop()) {
            best_.steps += search::anneal(*this, measure(), cooling, trial_.random, stop).steps.tried;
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
        pull_ = trial_.aim.slope_of_box(context_.problem, target_.area(), target_.width()) *
                trial_.random.log_uniform(polish_settings.least_pull, polish_settings.most_pull);

        const std::uint64_t sides = 1 + trial_.random.below(3);
        const bool along =
            trial_.random.chance(polish_settings.along) || !context_.optimises(Objective::bounding_box);
        const double by = side_ *
                          trial_.random.log_uniform(polish_settings.least_cut, polish_settings.most_cut) /
                          (along ? 1 : polish_settings.length_per_width);
        (along ? target_.x0 : target_.y0) += (sides & 1U) != 0 ? by : 0;
        (along ? target_.x1 : target_.y1) -= (sides & 2U) != 0 ? by : 0;
        working_.set_target(target_);
    }

    Trial& trial_;
    const Context& context_;
    WorkingLayout working_;
    Polished best_;
    Mover mover_;
    double side_;  // m, of a typical item
    bool compact_;
    Box target_;
    double pull_ = 0;  // energy for each m² outside it

    // Of the state last measured.
    Scores scores_;
    search::Violation violation_;
    double plain_ = 0;  // the energy without penalties

    double least_ = geometry::infinity;
};

}  // namespace

Polished polish(Trial& trial, const PartialLayout& partial, std::int64_t steps) {
    Polisher polisher(trial, partial);
    const auto left = [&] { return steps - polisher.best().steps; };
    polisher.mend(steps / 2);
    const double per_item = trial.aim.on_positions() / static_cast<double>(partial.layout.size());
    const double hot =
        per_item * trial.random.log_uniform(polish_settings.least_heat, polish_settings.most_heat);
    polisher.explore(left() * polish_settings.exploring_tenths / 10, hot);
    polisher.finish(left(), hot / 10);
    if (trial.context.optimises(Objective::relocation)) {
        polisher.restore();
    }
    return polisher.best();
}

}  // namespace deckplan::arrange
