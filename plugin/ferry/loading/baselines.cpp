#include "ferry/loading/baselines.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "geometry/free_space/free_space.hpp"

namespace deckplan::ferry {
namespace {

/// Less is farther from the deck's ramp, and then more to port.
std::pair<double, double> remoteness(const Stowage& stowage, const Step& step) {
    constexpr double grain = 1e-7;  // m, so that rounding settles no tie
    return {std::round((step.bay.x0 - stowage.deck(step.deck).bounds.x1) / grain), step.bay.y0};
}

/// Boards, again and again, the first lane by `rank` for which `place` has a step.
template <class Rank, class Place>
void load_by_rank(Loading& loading, const Rank& rank, const Place& place) {
    const Boarding& state = loading.state();
    std::vector<std::uint32_t> lanes;
    for (std::optional<Step> step = Step{}; step;) {
        lanes.clear();
        for (std::uint32_t lane = 0; lane < state.lanes(); ++lane) {
            if (!state.queue(lane).empty()) {
                lanes.push_back(lane);
            }
        }
        std::ranges::stable_sort(lanes, {}, [&](std::uint32_t lane) { return rank(state.queue(lane)[0]); });
        step.reset();
        for (auto lane = lanes.begin(); lane != lanes.end() && !step; ++lane) {
            step = place(*lane, state.queue(*lane)[0].type);
        }
        if (step) {
            loading.board(*step);
        }
    }
    loading.settle();
}

/// Unlike a skyline, it keeps the holes behind parked vehicles, which another may slide into.
class FreeDecks {
  public:
    explicit FreeDecks(const Stowage& stowage) : stowage_(stowage), problem_(stowage.problem()) {
        double least = infinity;
        for (const Traits& traits : problem_.traits) {
            least = std::min({least, traits.length, traits.width});
        }
        for (const CarDeck& deck : problem_.decks) {
            free_.emplace_back(std::span(&deck.bounds, 1), least);
        }
        parked_.resize(free_.size());
    }

    std::optional<Step> park(std::uint32_t lane, std::uint32_t type) {
        steps_.clear();
        for (std::uint32_t deck = 0; deck < free_.size(); ++deck) {
            if (problem_.traits[type].fits && problem_.decks[deck].exclusion(type) == Exclusion::none) {
                add_corners(lane, type, deck);
            }
        }
        std::ranges::stable_sort(steps_, {}, [&](const Step& step) { return remoteness(stowage_, step); });
        for (const Step& step : steps_) {
            const std::tuple key{type, step.deck, step.bay.x0, step.bay.y0};
            if (cut_off_.contains(key) || !stowage_.floats(type, step.deck, step.bay) ||
                !stowage_.admits(type, step.deck, step.bay)) {
                continue;
            }
            if (problem_.decks[step.deck].approach(type).reaches(step.bay, stowage_.tail(step.deck),
                                                                 parked_[step.deck])) {
                free_[step.deck].occupy(step.bay);
                parked_[step.deck].push_back(step.bay);
                return step;
            }
            cut_off_.insert(key);
        }
        return std::nullopt;
    }

  private:
    void add_corners(std::uint32_t lane, std::uint32_t type, std::uint32_t deck) {
        const Traits& traits = problem_.traits[type];
        const auto holds = [&](const Box& box) {
            return box.length() >= traits.length - rounding && box.width() >= traits.width - rounding;
        };
        for (const Box& free : free_[deck].rectangles()) {
            if (!holds(free)) {
                continue;
            }
            for (const Box& room : problem_.decks[deck].access(type).rooms) {
                const Box part = room.cut_to(free);
                if (!holds(part)) {
                    continue;
                }
                for (const double y : {part.y0, part.y1 - traits.width}) {
                    const Box bay = stowage_.separated(
                        type, deck, {part.x0, y, part.x0 + traits.length, y + traits.width});
                    if (bay.x1 <= part.x1 + rounding) {
                        steps_.push_back({lane, deck, bay});
                    }
                }
            }
        }
    }

    const Stowage& stowage_;
    const Problem& problem_;
    std::vector<geometry::FreeSpace> free_;
    std::vector<std::vector<Box>> parked_;
    std::set<std::tuple<std::uint32_t, std::uint32_t, double, double>> cut_off_;  // for good
    std::vector<Step> steps_;
};

/// As many as fit across the deck's widest room.
std::vector<Box> columns_of(const Stowage& stowage, std::uint32_t index) {
    const Problem& problem = stowage.problem();
    const CarDeck& deck = stowage.deck(index);
    double widest = 0;
    Box across;
    for (std::uint32_t type = 0; type < problem.types.size(); ++type) {
        if (problem.types[type].count > 0 && problem.takes(index, type)) {
            widest = std::max(widest, problem.traits[type].width);
            for (const Box& room : deck.access(type, problem.hoistable).rooms) {
                across = room.width() > across.width() ? room : across;
            }
        }
    }
    const double count = widest > 0 ? std::floor(across.width() / widest + rounding) : 0;
    std::vector<Box> columns(static_cast<std::size_t>(count));
    for (std::size_t k = 0; k < columns.size(); ++k) {
        const double y0 = across.y0 + across.width() * static_cast<double>(k) / count;
        columns[k] = {-infinity, y0, infinity, y0 + across.width() / count};
    }
    return columns;
}

/// The farthest place in any of the columns of each deck, and that column. Internal ramps are taken last.
std::pair<std::optional<Step>, Box*> farthest_in(std::vector<std::vector<Box>>& columns,
                                                 const Stowage& stowage, std::uint32_t lane,
                                                 std::uint32_t type) {
    std::optional<Step> best;
    Box* chosen = nullptr;
    for (int tries = stowage.problem().has_internal_ramps ? 2 : 1; tries > 0 && !best; --tries) {
        for (std::uint32_t deck = 0; deck < columns.size(); ++deck) {
            for (Box& column : columns[deck]) {
                const auto bay =
                    stowage.find(type, deck, {.within = column, .keeps_ramps_clear = tries == 2});
                if (bay && (!best || remoteness(stowage, {lane, deck, *bay}) < remoteness(stowage, *best))) {
                    best = {lane, deck, *bay};
                    chosen = &column;
                }
            }
        }
    }
    return {best, chosen};
}

}  // namespace

void load_bottom_left(Loading& loading) {
    const Stowage& stowage = loading.state().stowage();
    const Problem& problem = stowage.problem();
    FreeDecks decks(stowage);
    std::vector<std::vector<Box>> whole_decks(problem.decks.size(), {Wish{}.within});
    load_by_rank(
        loading, [&](const Waiting& front) { return -problem.types[front.type].area(); },
        [&](std::uint32_t lane, std::uint32_t type) {
            // Only the stowage knows the rules on places.
            return problem.has_place_rules ? farthest_in(whole_decks, stowage, lane, type).first
                                           : decks.park(lane, type);
        });
}

void load_in_columns(Loading& loading) {
    const Stowage& stowage = loading.state().stowage();
    std::vector<std::vector<Box>> columns;
    columns.reserve(stowage.problem().decks.size());
    for (std::uint32_t deck = 0; deck < stowage.problem().decks.size(); ++deck) {
        columns.push_back(columns_of(stowage, deck));
    }
    load_by_rank(
        loading, [](const Waiting& front) { return front.arrival; },
        [&](std::uint32_t lane, std::uint32_t type) {
            const auto [best, chosen] = farthest_in(columns, stowage, lane, type);
            if (best) {
                chosen->x0 = best->bay.x1;
            }
            return best;
        });
}

}  // namespace deckplan::ferry
