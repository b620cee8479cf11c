#include "arrange/search/squeeze.hpp"

#include "arrange/evaluation/layout_sums.hpp"
#include "arrange/nesting/separator.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;

struct SqueezeSettings {
    double least_step = 0.002;  // of the frame's size, while exploring
    double most_step = 0.1;
    std::int64_t easy_sweeps = 10;  // a step that needs no more is followed by a longer one
    Patience hasty{30, 1};          // for a longer step
    Patience exploring{100, 3};
    double choice_spread = 0.25;  // of the rank of the failure that is stirred, in their number
    double least_fine_step = 1e-5;
    double most_fine_step = 1e-3;
    Patience finishing{100, 5};
    double steering = 3;  // how strongly the ship's objectives count, in the energy of one item
};
constexpr SqueezeSettings squeeze_settings;

Steering steering_for(const Trial& trial, const Layout& layout) {
    const Problem& problem = trial.context.problem;
    LayoutSums sums(problem);
    for (std::size_t item = 0; item < layout.size(); ++item) {
        sums.add(item, layout[item]);
    }
    const auto slope = [&](Objective objective, bool is_limited) {
        const double wanted = trial.context.optimises(objective) ? trial.aim.slope(problem, objective, 0) : 0;
        return std::max(wanted, is_limited ? 1 / problem.worst[objective] : 0) * squeeze_settings.steering *
               static_cast<double>(layout.size()) / problem.loadings[0].mass;
    };
    const bool floats = problem.ship.hull != nullptr;
    return {sums.imbalance(),
            {floats ? slope(Objective::lcg_offset, true) : 0, slope(Objective::tcg, floats)},
            slope(Objective::vcg, floats)};
}

class Squeezer {
  public:
    Squeezer(Trial& trial, std::int64_t steps, PartialLayout& best)
        : context_(trial.context),
          random_(trial.random),
          separator_(context_.empty_ship, trial.decks_fixed, random_, trial.stop, steps * probes_per_step),
          best_(best) {
        separator_.steering = steering_for(trial, best.layout);
    }

    /// True if all items have a place.
    bool make_room() {
        const bool parted = separator_.load(best_.layout, context_.bounds) && insist();
        if (parted) {
            best_ = {separator_.layout()};
        }
        return parted;
    }

    void explore() {
        for (double step = squeeze_settings.least_step; !separator_.is_spent();) {
            const bool is_long = step > squeeze_settings.least_step;
            const std::int64_t before = separator_.sweeps();
            const bool has_room = shrink(step);
            if (has_room && count(is_long ? separator_.separate(squeeze_settings.hasty) : insist())) {
                step *= separator_.sweeps() - before <= squeeze_settings.easy_sweeps ? 2 : 0.5;
            } else if (is_long) {
                step /= 4;
            } else if (!has_room) {
                return;
            }
            step = std::clamp(step, squeeze_settings.least_step, squeeze_settings.most_step);
        }
    }

    void finish() {
        while (!separator_.is_spent()) {
            if (!shrink(
                    random_.log_uniform(squeeze_settings.least_fine_step, squeeze_settings.most_fine_step))) {
                return;
            }
            count(separator_.separate(squeeze_settings.finishing));
        }
    }

    [[nodiscard]] Squeezed outcome() const { return {frames_, separator_.probes() / probes_per_step}; }

  private:
    bool count(bool parted) {
        frames_ += {1, 1, parted ? 1 : 0};
        if (parted) {
            best_.layout = separator_.layout();
        }
        return parted;
    }

    /// Goes on until the items are parted or the work is spent. After a failure it stirs one of the best so
    /// far.
    bool insist() {
        std::vector<std::pair<double, Layout>> failures;
        while (!separator_.separate(squeeze_settings.exploring)) {
            if (separator_.is_spent()) {
                return false;
            }
            const double overlap = separator_.overlap();
            failures.emplace(
                std::ranges::upper_bound(failures, overlap, {}, [](const auto& one) { return one.first; }),
                overlap, separator_.layout());
            const double rank = std::min(std::abs(random_.normal()) * squeeze_settings.choice_spread, 0.999);
            Layout next =
                failures[static_cast<std::size_t>(rank * static_cast<double>(failures.size()))].second;
            separator_.disrupt(next);
            separator_.load(next, frame_);
        }
        return true;
    }

    /// Loads the best layout into a frame that is smaller by this share. The items beyond some line close up.
    bool shrink(double share) {
        Box extent;
        for (std::size_t item = 0; item < best_.layout.size(); ++item) {
            extent = extent.joined(context_.problem.items[item].bounds(best_.layout[item]));
        }
        const bool by_area = context_.optimises(Objective::bounding_box);
        const bool along = !by_area || random_.chance(0.7);
        frame_ = by_area ? extent : Box{extent.x0, context_.bounds.y0, extent.x1, context_.bounds.y1};
        double& low = along ? frame_.x0 : frame_.y0;
        double& high = along ? frame_.x1 : frame_.y1;
        const double by = share * (high - low);
        const double line = random_.uniform(low, high);
        const bool may_raise = low + by <= (along ? context_.must_reach.x0 : context_.must_reach.y0);
        const bool may_lower = high - by >= (along ? context_.must_reach.x1 : context_.must_reach.y1);
        // The end that is farther from where the ship balances gives way more often.
        const double off =
            ((low + high) / 2 - (along ? context_.balance.x : context_.balance.y)) / (high - low);
        const bool lowers = may_lower && (!may_raise || random_.chance(0.5 + 2 * off));
        if (!lowers && !may_raise) {
            return false;
        }
        (lowers ? high : low) += lowers ? -by : by;
        Layout layout = best_.layout;
        for (Placement& at : layout) {
            double& position = along ? at.x : at.y;
            position += (position > line) != lowers ? 0 : lowers ? -by : by;
        }
        return separator_.load(layout, frame_);
    }

    const Context& context_;
    search::Random& random_;
    Separator separator_;
    PartialLayout& best_;
    Box frame_ = context_.bounds;
    search::MoveCount frames_;
};

}  // namespace

Squeezed squeeze(Trial& trial, std::int64_t steps, bool finishing, PartialLayout& partial) {
    Squeezer squeezer(trial, steps, partial);
    if (squeezer.make_room() && trial.context.compacts()) {
        finishing ? squeezer.finish() : squeezer.explore();
    }
    Squeezed outcome = squeezer.outcome();
    outcome.steps = std::min(outcome.steps, steps);
    return outcome;
}

}  // namespace deckplan::arrange
