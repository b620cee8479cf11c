#include "coverage/walks.hpp"

#include <algorithm>

#include "search/annealing/anneal.hpp"

namespace deckplan::coverage {
namespace {

using search::Random;

struct AimingSettings {
    double nudges = 0.45;            // one draw: below this, one asset turns a little
    double least_nudge = 0.5;        // degrees
    double most_nudge = 30;          // degrees
    double adds = 0.55;              // below this, an asset is only added
    double replaces_one = 0.8;       // below this, one is replaced; above it, two or three
    double other_mount = 0.5;        // the chance that a replacement goes on another mount
    double least_heat = 1e-3;        // the first temperature, in the share that is uncovered
    double most_heat = 0.1;          // at most
    double cooling = 30;             // the first temperature over the last
    double least_fine_nudge = 0.02;  // degrees, when refining on exact areas
    double most_fine_nudge = 20;     // degrees
    double another_nudge = 0.3;      // the chance that one more asset turns in that step
    double least_fine_heat = 1e-8;   // when refining, in the uncovered share for each step
    double most_fine_heat = 1e-5;    // at most
};
constexpr AimingSettings aiming_settings;

/// One of the mounts that carry something, or of those that do not.
std::optional<std::size_t> random_mount(std::span<const Aim> aims, bool in_use, Random& random) {
    std::optional<std::size_t> chosen;
    for (std::size_t k = 0, met = 0; k < aims.size(); ++k) {
        if ((aims[k].type >= 0) == in_use && random.below(++met) == 0) {
            chosen = k;
        }
    }
    return chosen;
}

/// By about `size` degrees: the whole field, both of its edges, or one.
Aim nudged(const Problem& problem, std::size_t mount, const Aim& aim, double size, Random& random) {
    const auto type = static_cast<std::uint32_t>(aim.type);
    const auto [least, most] = problem.openings(mount, type);
    const double step = size * random.normal();
    if (least == most || random.chance(0.5)) {
        return problem.widest(mount, type, aim.opening, aim.bearing + step);
    }
    return problem.widest(mount, type, aim.opening + step,
                          aim.bearing + step / 2 * (static_cast<double>(random.below(3)) - 1));
}

class Rearrangement {
  public:
    Rearrangement(const Problem& problem, const Samples& samples, std::vector<Aim> aims, double cap)
        : problem_(problem), cover_(problem, samples), aims_(std::move(aims)), cap_(cap + 1e-9) {
        for (std::size_t k = 0; k < aims_.size(); ++k) {
            cover_.add(k, aims_[k], 1);
        }
    }

    void meet_cap(Random& random) {
        while (problem_.cost_of(aims_) > cap_) {
            set(random_mount(aims_, true, random).value_or(0), {});
        }
        for (std::size_t k = 0; k < aims_.size() && !problem_.max_assets; ++k) {
            if (aims_[k].type < 0) {
                equip(k, random);
            }
        }
        keep();
    }

    [[nodiscard]] double energy() const { return cover_.lack(); }
    [[nodiscard]] const std::vector<Aim>& best() const { return best_; }

    double step(Random& random, double /*limit*/) {
        const auto used = random_mount(aims_, true, random);
        const double lot = random.uniform();
        if (used && lot < aiming_settings.nudges) {
            set(*used,
                nudged(problem_, *used, aims_[*used],
                       random.log_uniform(aiming_settings.least_nudge, aiming_settings.most_nudge), random));
            return energy();
        }
        // Up to three assets go, and as many or one more come back, each where it sees the most.
        std::vector<std::size_t> mounts;
        const std::size_t going = lot < aiming_settings.adds           ? 0
                                  : lot < aiming_settings.replaces_one ? 1
                                                                       : 2 + random.below(2);
        for (std::size_t k = 0; k < going; ++k) {
            if (const auto mount = random_mount(aims_, true, random)) {
                set(*mount, {});
                mounts.push_back(*mount);
            }
        }
        for (const std::size_t mount : mounts) {
            equip(problem_.max_assets && random.chance(aiming_settings.other_mount)
                      ? random_mount(aims_, false, random).value_or(mount)
                      : mount,
                  random);
        }
        if (const auto mount = random_mount(aims_, false, random)) {
            equip(*mount, random);
        }
        return energy();
    }

    void keep() { undone_.clear(); }
    void undo() {
        for (; !undone_.empty(); undone_.pop_back()) {
            put(undone_.back().first, undone_.back().second);
        }
    }
    void remember() { best_ = aims_; }

  private:
    void put(std::size_t mount, const Aim& aim) {
        cover_.add(mount, aims_[mount], -1);
        cover_.add(mount, aims_[mount] = aim, 1);
    }

    void set(std::size_t mount, const Aim& aim) {
        undone_.emplace_back(mount, aims_[mount]);
        put(mount, aim);
    }

    /// With a random type among those that can still be had.
    void equip(std::size_t mount, Random& random) {
        const auto in_use = static_cast<std::size_t>(
            std::ranges::count_if(aims_, [](const Aim& aim) { return aim.type >= 0; }));
        if (aims_[mount].type >= 0 || in_use >= problem_.max_assets.value_or(aims_.size())) {
            return;
        }
        const double spare = cap_ - problem_.cost_of(aims_) - problem_.mounts[mount].cost;
        std::optional<std::uint32_t> chosen;
        std::size_t met = 0;
        for (const std::uint32_t type : problem_.mounts[mount].types) {
            const auto taken = static_cast<std::size_t>(
                std::ranges::count(aims_, static_cast<std::int32_t>(type), &Aim::type));
            if (problem_.types[type].cost <= spare && taken < problem_.types[type].stock &&
                random.below(++met) == 0) {
                chosen = type;
            }
        }
        if (chosen) {
            const auto [least, most] = problem_.openings(mount, *chosen);
            const Aim aim = problem_.widest(mount, *chosen, std::lerp(least, most, random.uniform(-0.2, 1.2)),
                                            random.uniform(0, 360));
            set(mount, problem_.widest(mount, *chosen, aim.opening, cover_.best_bearing(mount, aim)));
        }
    }

    const Problem& problem_;
    SampleCover cover_;
    std::vector<Aim> aims_;
    double cap_;
    std::vector<Aim> best_;
    std::vector<std::pair<std::size_t, Aim>> undone_;
};

struct Refinement {
    double step(Random& random, double /*limit*/) {
        next = aims;
        const double size =
            random.log_uniform(aiming_settings.least_fine_nudge, aiming_settings.most_fine_nudge);
        do {
            if (const auto mount = random_mount(next, true, random)) {
                next[*mount] = nudged(problem, *mount, next[*mount], size, random);
            }
        } while (random.chance(aiming_settings.another_nudge));
        return surveyor.uncovered(next);
    }
    void keep() { aims.swap(next); }
    void undo() {}
    void remember() { best = aims; }

    const Problem& problem;
    Surveyor& surveyor;
    std::vector<Aim> aims;
    std::vector<Aim> next;
    std::vector<Aim> best;
};

}  // namespace

std::vector<Aim> rearrange(const Problem& problem, const Samples& samples, std::vector<Aim> aims, double cap,
                           Walk walk) {
    Rearrangement state(problem, samples, std::move(aims), cap);
    state.meet_cap(walk.random);
    const double hot = (state.energy() + 1e-4) *
                       walk.random.log_uniform(aiming_settings.least_heat, aiming_settings.most_heat) /
                       std::sqrt(problem.mounts.size());
    search::anneal(
        state, state.energy(),
        {.steps = walk.steps, .hot = hot, .cold = hot / aiming_settings.cooling, .goal = 1e-12, .poll = 16},
        walk.random, walk.stop);
    return state.best();
}

std::vector<Aim> refine(const Problem& problem, Surveyor& surveyor, const Design& design, Walk walk) {
    Refinement state{problem, surveyor, design.aims};
    const double hot =
        1e-15 + design.uncovered *
                    walk.random.log_uniform(aiming_settings.least_fine_heat, aiming_settings.most_fine_heat) *
                    static_cast<double>(walk.steps);
    search::anneal(state, design.uncovered,
                   {.steps = walk.steps, .hot = hot, .cold = hot / 100, .goal = 0, .poll = 1}, walk.random,
                   walk.stop);
    return state.best;
}

}  // namespace deckplan::coverage
