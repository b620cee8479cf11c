#include "arrange/search/assign.hpp"

#include <algorithm>

#include "arrange/objectives/scoring.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {
namespace {

struct AssignSettings {
    double on_excess = 30;          // energy if all of the items' area had no room
    double on_height = 10;          // energy for each metre that G is too high
    double infeasible_step = 0.02;  // energy for either of these at all
    double no_partner = 0.25;       // the chance that no item takes the place of one that leaves
    double one_partner = 0.7;       // otherwise, that one does and not two
    double least_heat = 0.04;       // the first temperature, in the energy of one item
    double most_heat = 0.5;         // at most
    double cold = 0.003;            // the last temperature
};
constexpr AssignSettings assign_settings;

class DeckWalk {
  public:
    DeckWalk(const Trial& trial, const Band& band, double density, std::span<const geometry::Point> known,
             Assignment& best)
        : context_(trial.context),
          problem_(context_.problem),
          aim_(trial.aim),
          band_(band),
          density_(density),
          known_(known),
          best_(best),
          decks_(best),
          footprints_(problem_.ship.decks.size()),
          needed_(footprints_) {
        for (std::size_t item = 0; item < decks_.size(); ++item) {
            add(item, 1);
        }
    }

    [[nodiscard]] const Assignment& novel() const { return novel_; }

    double energy() {
        Scores scores;
        scores[Objective::deck_balance] = deck_balance(problem_, footprints_);
        scores[Objective::vcg] = -geometry::infinity;
        for (const Loading& loading : problem_.loadings) {
            scores[Objective::vcg] = std::max(
                scores[Objective::vcg],
                (loading.fixed.moment_z + moment_z_ * problem_.share_aboard(loading)) / loading.mass);
        }
        double length = context_.must_reach.length();
        double excess = 0;  // m²
        for (std::size_t deck = 0; deck < footprints_.size(); ++deck) {
            length = std::max(length, band_.length_for(deck, needed_[deck] / density_));
            excess += std::max(0.0, needed_[deck] - density_ * band_.capacity(deck));
            excess += std::max(
                0.0, footprints_[deck] - context_.goal.max_fill * problem_.ship.decks[deck].usable.area());
        }
        scores[Objective::bounding_box] = length * band_.width();
        scores[Objective::used_length] = length;
        const double too_high = std::max(0.0, moment_z_ - context_.most_moment_z) / problem_.loadings[0].mass;
        const double broken =
            assign_settings.on_excess * excess / problem_.footprint + assign_settings.on_height * too_high;
        if (broken == 0 && !known_.empty()) {
            note_if_novel({scores[Objective::vcg], scores[Objective::deck_balance]});
        }
        return aim_.energy(problem_, scores) + broken + (broken > 0 ? assign_settings.infeasible_step : 0);
    }

    // An item goes to another deck, and up to two from there take its place.
    double step(search::Random& random, double /*limit*/) {
        const auto any_item = [&] { return context_.movable[random.below(context_.movable.size())]; };
        const std::uint32_t item = any_item();
        const auto& choices = context_.empty_ship.decks_for(item);
        const std::uint32_t from = decks_[item];
        std::uint32_t to = choices[random.below(choices.size())];
        for (int draw = 0; draw < 3 && to == from; ++draw) {
            to = choices[random.below(choices.size())];
        }
        if (to == from) {
            return geometry::infinity;
        }
        const std::size_t partners = random.chance(assign_settings.no_partner)    ? 0
                                     : random.chance(assign_settings.one_partner) ? 1
                                                                                  : 2;
        for (std::size_t draw = 0; draw < 3 * footprints_.size() && moved_.size() < partners; ++draw) {
            const std::uint32_t other = any_item();
            if (decks_[other] == to &&
                std::ranges::binary_search(context_.empty_ship.decks_for(other), from)) {
                moved_.emplace_back(other, move(other, from));
            }
        }
        moved_.emplace_back(item, move(item, to));
        return energy();
    }

    void keep() {
        for (const auto& entry : moved_) {
            changed_.push_back(entry.first);
        }
        moved_.clear();
    }

    void undo() {
        for (const auto& [item, deck] : moved_) {
            move(item, deck);
        }
        moved_.clear();
    }

    void remember() {
        for (const std::uint32_t item : changed_) {
            best_[item] = decks_[item];
        }
        changed_.clear();
    }

  private:
    void note_if_novel(geometry::Point point) {
        constexpr double rounding = 1e-9;
        auto next = std::ranges::upper_bound(known_, point.x + rounding, {}, &geometry::Point::x);
        const double below = (next == known_.begin() ? 2 : (next - 1)->y) - point.y;
        if (below <= rounding) {
            return;
        }
        const double gain =
            below * ((next == known_.end() ? point.x + problem_.worst[Objective::vcg] : next->x) - point.x);
        if (gain > most_gain_) {
            most_gain_ = gain;
            novel_ = decks_;
        }
    }

    void add(std::size_t index, double sign) {
        const Item& item = problem_.items[index];
        footprints_[decks_[index]] += sign * item.area();
        needed_[decks_[index]] += sign * context_.needed[index];
        moment_z_ += sign * item.mass * (problem_.ship.decks[decks_[index]].z + item.vcg);
    }

    /// Returns the deck that it was on.
    std::uint32_t move(std::size_t item, std::uint32_t deck) {
        add(item, -1);
        std::swap(decks_[item], deck);
        add(item, 1);
        return deck;
    }

    const Context& context_;
    const Problem& problem_;
    const Aim& aim_;
    const Band& band_;
    double density_;
    std::span<const geometry::Point> known_;
    Assignment novel_;  // the one that adds the most to them
    double most_gain_ = 0;
    Assignment& best_;
    Assignment decks_;
    std::vector<double> footprints_;
    std::vector<double> needed_;
    double moment_z_ = 0;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> moved_;  // in this step: item, and its deck before
    std::vector<std::uint32_t> changed_;                          // since `best_` was last brought up to date
};

}  // namespace

search::MoveCount assign_decks(Trial& trial, const Band& band, double density,
                               std::span<const geometry::Point> known, std::int64_t steps,
                               Assignment& decks) {
    DeckWalk walk(trial, band, density, known, decks);
    const double per_item = 1 / static_cast<double>(decks.size());
    const double hot =
        per_item * trial.random.log_uniform(assign_settings.least_heat, assign_settings.most_heat);
    const search::MoveCount taken =
        search::anneal(walk, walk.energy(), {steps, hot, per_item * assign_settings.cold}, trial.random,
                       trial.stop)
            .steps;
    if (!walk.novel().empty()) {
        decks = walk.novel();
        trial.decks_fixed = true;
    }
    return taken;
}

}  // namespace deckplan::arrange
