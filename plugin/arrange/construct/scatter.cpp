#include "arrange/construct/scatter.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

#include "arrange/construct/packer.hpp"
#include "arrange/construct/packings.hpp"
#include "arrange/pressing/presser.hpp"

namespace deckplan::arrange {
namespace {

/// Steps are those of a budget.
struct ScatterSettings {
    std::size_t scouts = 2;              // the layouts that go first, and try hard
    std::int64_t steps_per_item = 1500;  // that one may take
    std::int64_t least_items = 100;      // which counts as having so many
    std::int64_t fresh_steps = 60'000;   // for further layouts from scratch; the rest are variations
    std::int64_t stirring = 600;         // moves that make a variation, besides half of one for each item
    double steering = 10;                // an item's room is worth so many times its share of the energy
};
constexpr ScatterSettings scatter_settings;

class Scatterer {
  public:
    Scatterer(const EmptyShip& empty_ship, const std::function<bool()>& stop)
        : model_(empty_ship),
          problem_(empty_ship.problem()),
          stop_(stop),
          items_(std::max(std::ssize(model_.by_size), scatter_settings.least_items)) {}

    [[nodiscard]] std::int64_t steps() const { return steps_; }
    [[nodiscard]] std::int64_t most_steps() const { return scatter_settings.steps_per_item * items_; }

    /// Empty if it fails.
    Layout fresh(std::int64_t steps, search::Random random) {
        PartialLayout partial{present_layout(problem_), model_.by_size};
        const Assignment decks = balanced_assignment(model_.empty_ship, random.uniform(), random);
        const geometry::Box bounds = problem_.ship.deck_bounds();
        for (const std::uint32_t item : model_.by_size) {
            partial.layout[item] = {random.uniform(bounds.x0, bounds.x1),
                                    random.uniform(bounds.y0, bounds.y1), decks[item],
                                    problem_.items[item].rotation_for(false)};
        }
        Presser presser(model_, partial, terms(steps), random, stop_);
        const bool feasible = presser.make_feasible();
        steps_ += presser.steps() + items_;
        return feasible ? presser.layout() : Layout{};
    }

    [[nodiscard]] Layout varied(const Layout& parent, search::Random random) const {
        const std::int64_t moves = scatter_settings.stirring + items_ / 2;
        Presser presser(model_, {parent}, terms(10 * moves), random, stop_);
        return presser.loaded() && presser.part(moves, moves) && presser.make_feasible() ? presser.layout()
                                                                                         : parent;
    }

  private:
    /// It steers gently away from heel and trim, which most ships limit.
    [[nodiscard]] PressTerms terms(std::int64_t steps) const {
        const auto energy = [this](const Scores& scores) {
            return scores[Objective::tcg] / problem_.worst[Objective::tcg] +
                   scores[Objective::lcg_offset] / problem_.worst[Objective::lcg_offset];
        };
        return {.energy = energy,
                .item_energy = scatter_settings.steering / static_cast<double>(problem_.items.size()),
                .steps = steps};
    }

    BoxModel model_;
    const Problem& problem_;
    const std::function<bool()>& stop_;
    std::int64_t items_;
    std::atomic<std::int64_t> steps_ = 0;
};

}  // namespace

std::vector<Layout> scattered_layouts(const EmptyShip& empty_ship, std::size_t count,
                                      const search::Random& random, const std::function<bool()>& stop) {
    if (count == 0 || !Presser::suits(empty_ship.problem())) {
        return {};
    }
    Scatterer scatterer(empty_ship, stop);
    std::vector<Layout> layouts;
    const auto extend = [&](std::size_t size, const std::function<Layout(std::size_t)>& make) {
        const std::size_t first = layouts.size();
        layouts.resize(std::clamp(size, first, count));
        tbb::parallel_for(first, layouts.size(), [&](std::size_t k) {
            if (!stop()) {
                layouts[k] = make(k);
            }
        });
        std::erase(layouts, Layout{});
    };
    extend(scatter_settings.scouts, [&](std::size_t k) {
        return scatterer.fresh(scatterer.most_steps(), random.branch(0).branch(k));
    });
    if (layouts.empty()) {
        return {};
    }
    const std::int64_t each = scatterer.steps() / std::ssize(layouts);
    extend(layouts.size() + static_cast<std::size_t>(scatter_settings.fresh_steps / each),
           [&](std::size_t k) { return scatterer.fresh(3 * each, random.branch(1).branch(k)); });
    const std::size_t parents = layouts.size();
    extend(count,
           [&](std::size_t k) { return scatterer.varied(layouts[k % parents], random.branch(2).branch(k)); });
    return layouts;
}

}  // namespace deckplan::arrange
