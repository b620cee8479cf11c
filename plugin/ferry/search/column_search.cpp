#include "ferry/search/column_search.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "ferry/layout/column_layout.hpp"
#include "search/annealing/anneal.hpp"
#include "search/control/rounds.hpp"

namespace deckplan::ferry {
namespace {

struct LayoutSearchSettings {
    std::size_t walks = 4;
    std::int64_t round = 1000;  // steps of one walk
    double hot = 0.5;           // in the worth of a mean vehicle
    double cold = 0.02;
    double coolings = 3;  // each from hot to cold
};
constexpr LayoutSearchSettings layout_settings;

constexpr double perfect = -1e9;

double energy_of(const ColumnLayout& layout) {
    return layout.is_perfect() ? perfect : layout.cost();
}

struct LayoutWalk {
    double step(search::Random& random, double /*limit*/) {
        candidate = present;
        candidate.vary(random);
        return energy_of(candidate);
    }
    void keep() { std::swap(present, candidate); }
    void undo() {}
    void remember() {
        if (energy_of(present) < energy_of(best)) {
            best = present;
        }
    }

    ColumnLayout present;
    ColumnLayout best;
    ColumnLayout candidate;
};

}  // namespace

void lay_out_in_columns(const Problem& problem, std::int64_t steps, search::Pace& pace, search::Random random,
                        VoyagePlan& plans) {
    const ColumnSpace space(problem, problem.possible(choices_of(plans)));
    const ColumnLayout empty(space);
    std::vector<LayoutWalk> walks(layout_settings.walks, {empty, empty, empty});
    const auto best = [&]() -> const ColumnLayout& {
        return std::ranges::min_element(walks, {},
                                        [](const LayoutWalk& walk) { return energy_of(walk.best); })
            ->best;
    };
    const double unit = problem.worth_per_area * problem.mean_length * problem.mean_width;
    std::uint64_t round = 0;
    search::Rounds rounds(pace, [&](search::Transfer& io) {
        io(round);
        for (LayoutWalk& walk : walks) {
            io(walk.present, walk.best);
        }
    });
    for (; rounds.go_on((round == 0 || pace.goes_on()) && !best().is_perfect()); ++round) {
        const std::int64_t evaluations =
            std::clamp<std::int64_t>(layout_settings.round * std::ssize(walks) / steps, 1, pace.left());
        const double cooled = std::fmod(pace.spent() * layout_settings.coolings, 1.0);
        const double temperature =
            unit * layout_settings.hot * std::pow(layout_settings.cold / layout_settings.hot, cooled);
        const search::Cooling cooling{
            .steps = std::max<std::int64_t>(evaluations * steps / std::ssize(walks), 1),
            .hot = temperature,
            .cold = round == 0 ? unit * layout_settings.cold : temperature,
            .goal = perfect,
            .poll = 8};
        tbb::parallel_for(std::size_t{0}, walks.size(), [&](std::size_t k) {
            search::Random own = random.branch(round).branch(k);
            search::anneal(walks[k], energy_of(walks[k].present), cooling, own,
                           [&] { return pace.interrupted(); });
        });
        pace.count(evaluations, std::nullopt);
    }
    best().write_to(plans);
}

}  // namespace deckplan::ferry
