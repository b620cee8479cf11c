#include "arrange/search/repack.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "arrange/evaluation/layout_sums.hpp"
#include "arrange/search/skyline.hpp"
#include "search/annealing/anneal.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;
using search::Random;

struct RepackSettings {
    double exact_fits = 0.5;         // the chance that only an exact fit of a gap counts as a good one
    double widest_tolerance = 0.4;   // otherwise, in the sides of a typical item
    double least_ease = 0.03;        // of the weights of heel, trim and bending that packing heeds
    double most_ease = 0.5;          // at most
    double on_violation = 0.05;      // energy for each unit of a broken rule
    double on_overflow = 0.4;        // the share of the box's energy that goes by the overflow
    double per_missing_item = 0.2;   // energy for an item without a place
    double per_missing_area = 0.5;   // and more for its area, in mean areas
    double moves_frame = 0.03;       // the chance that a step moves the frame, and reorders nothing
    double least_frame_step = 0.01;  // in the sides of a typical item
    double most_frame_step = 0.5;    // at most
    double turns = 0.12;             // one draw: below this, an item turns
    double moves_in_queue = 0.35;    // below this, it moves in a queue; above it, it changes places
    double any_deck = 0.4;           // the chance that it may go to the queue of another deck
    double most_disorder = 2;        // of the first order, in the logarithm of the size
    double least_heat = 0.05;        // the first temperature, in the energy of one item's area
    double most_heat = 0.4;          // at most
};
constexpr RepackSettings repack_settings;

/// Where the packing is.
struct Ground {
    Box frame;  // its forward end is only what is expected; items may pass it
    std::vector<Floor> floors;
};

struct DeckState {
    std::vector<Queued> queue;
    Packed packed;
    Box extent;
    double overflow = 0;  // m² past the length that a perfect packing would have
    double missing = 0;   // in items, with large ones counting for more
    // Polishing will spread a slack deck along the frame, so its masses are summed as if it had.
    double aft = 0;
    double stretch = 1;
};

class QueueWalk {
  public:
    QueueWalk(Trial& trial, const Box& frame, double ideal_area, std::vector<std::vector<Queued>> queues,
              PartialLayout& best)
        : context_(trial.context),
          problem_(context_.problem),
          aim_(trial.aim),
          decks_fixed_(trial.decks_fixed),
          best_(best),
          layout_(best.layout),
          ideal_area_(ideal_area),
          skyline_(context_.empty_ship, trial.random.chance(repack_settings.exact_fits)
                                            ? 1e-7
                                            : trial.random.uniform(0, repack_settings.widest_tolerance) *
                                                  std::sqrt(context_.mean_area)),
          sums_(problem_, context_.goal.max_fill),
          decks_(queues.size()),
          spares_(queues.size()) {
        // Polishing can mend these cheaply.
        const double ease = trial.random.log_uniform(repack_settings.least_ease, repack_settings.most_ease);
        for (const Objective objective : {Objective::tcg, Objective::lcg_offset, Objective::bending_moment}) {
            aim_.weights[objective] *= ease;
        }
        for (std::size_t i = 0; i < layout_.size(); ++i) {
            if (const Item& item = problem_.items[i]; item.fixed && item.present) {
                sums_.add(i, *item.present);
                fixed_extent_ = fixed_extent_.joined(item.bounds(*item.present));
                layout_[i] = *item.present;
            }
        }
        lay_ground(frame);
        for (std::uint32_t deck = 0; deck < decks_.size(); ++deck) {
            decks_[deck].queue = std::move(queues[deck]);
            pack(deck, decks_[deck]);
            enter(deck, 1);
        }
    }

    double energy() {
        Box extent = fixed_extent_;
        double overflow = 0;
        double missing = 0;
        for (const DeckState& deck : decks_) {
            extent = extent.joined(deck.extent);
            overflow += deck.overflow;
            missing += deck.missing;
        }
        Scores scores;
        search::Violation violation;
        sums_.judge(extent, aim_.weights[Objective::bending_moment] > 0, scores, violation);
        scores[Objective::relocation] = sums_.relocation();
        score_layout(problem_, layout_, scores);
        check_between_items(problem_, layout_, adder_to(violation));
        if (aim_.weights[Objective::related_distance] > 0) {
            for (const Relation& relation : problem_.relations) {
                scores[Objective::related_distance] += weighted_distance(problem_, relation, layout_);
            }
        }
        const double area = aim_.weights[Objective::used_length] > 0
                                ? scores[Objective::used_length] * ground_.frame.width()
                                : scores[Objective::bounding_box];
        plain_ = aim_.energy(problem_, scores) + missing + repack_settings.on_violation * violation.amount;

        // The box changes only when its last item does. The overflow shows progress long before that.
        const double smooth = ideal_area_ + overflow / std::sqrt(static_cast<double>(decks_.size()));
        return plain_ + repack_settings.on_overflow *
                            aim_.slope_of_box(problem_, ideal_area_, ground_.frame.width()) * (smooth - area);
    }

    double step(Random& random, double /*limit*/) {
        if (random.chance(repack_settings.moves_frame)) {
            move_frame(random);
        } else if (!reorder(random)) {
            return geometry::infinity;
        }
        for (const std::uint32_t deck : touched_) {
            pack(deck, spares_[deck]);
        }
        swap_in();
        swapped_ = true;
        return energy();
    }

    void keep() {
        note_if_best();
        settle();
    }

    void undo() {
        if (swapped_) {
            swap_in();
        }
        if (frame_moved_) {
            std::swap(ground_, spare_ground_);
        }
        settle();
    }

    // The best is that by the plain energy, which `keep` looks after.
    void remember() {}

    void note_if_best() {
        if (plain_ < least_) {
            least_ = plain_;
            best_.layout = layout_;
            best_.left_out.clear();
            for (const DeckState& deck : decks_) {
                std::ranges::copy(deck.packed.left_out, std::back_inserter(best_.left_out));
            }
        }
    }

  private:
    void settle() {
        touched_.clear();
        swapped_ = frame_moved_ = false;
    }

    void lay_ground(const Box& frame) {
        ground_.frame = frame;
        ground_.floors.resize(decks_.size());
        for (std::size_t deck = 0; deck < decks_.size(); ++deck) {
            ground_.floors[deck] = floor_in(context_.empty_ship, deck, frame);
        }
    }

    void pack(std::uint32_t deck, DeckState& state) {
        const Box& frame = ground_.frame;
        skyline_.pack(deck, frame, ground_.floors[deck], state.queue, state.packed);
        const double ideal_end = frame.x0 + ideal_area_ / frame.width();
        state.extent = {};
        state.overflow = state.missing = 0;
        for (const auto& [item, at] : state.packed.placed) {
            const Box box = problem_.items[item].bounds(at);
            state.extent = state.extent.joined(box);
            state.overflow += std::clamp(box.x1 - ideal_end, 0.0, box.length()) * box.width();
        }
        for (const std::uint32_t item : state.packed.left_out) {
            state.missing += repack_settings.per_missing_item + repack_settings.per_missing_area *
                                                                    problem_.items[item].area() /
                                                                    context_.mean_area;
        }
        const double end = std::min(frame.x1, problem_.ship.decks[deck].usable.bounds().x1);
        state.aft = state.extent.x0;
        state.stretch =
            state.packed.placed.empty() ? 1 : std::max(1.0, (end - state.aft) / state.extent.length());
    }

    /// Adds the deck to the sums and the layout or, with a `sign` of −1, takes it off the sums.
    void enter(std::uint32_t deck, double sign) {
        const DeckState& state = decks_[deck];
        for (auto [item, at] : state.packed.placed) {
            layout_[item] = at;
            at.x = state.aft + (at.x - state.aft) * state.stretch;
            sums_.add(item, at, sign);
        }
        for (const std::uint32_t item : state.packed.left_out) {
            const geometry::Point middle = context_.empty_ship.range(item, deck).centre();
            layout_[item] = {middle.x, middle.y, deck, problem_.items[item].rotation_for(false)};
            sums_.add(item, layout_[item], sign);
        }
    }

    /// Exchanges the touched decks with their spares.
    void swap_in() {
        for (const std::uint32_t deck : touched_) {
            enter(deck, -1);
        }
        for (const std::uint32_t deck : touched_) {
            std::swap(decks_[deck], spares_[deck]);
            enter(deck, 1);
        }
    }

    std::vector<Queued>& edit(std::uint32_t deck) {
        touched_.push_back(deck);
        return spares_[deck].queue = decks_[deck].queue;
    }

    void move_frame(Random& random) {
        const double by =
            std::sqrt(context_.mean_area) *
            random.log_uniform(repack_settings.least_frame_step, repack_settings.most_frame_step) *
            random.normal();
        Box frame = ground_.frame;
        switch (random.below(4)) {
            case 0:
                frame.x0 += by;
                frame.x1 += by;
                break;
            case 1:
                frame.y0 += by;
                frame.y1 += by;
                break;
            default:
                (random.chance(0.5) ? frame.y0 : frame.y1) += by;
        }
        frame = frame.cut_to(context_.bounds);
        std::swap(ground_, spare_ground_);
        frame_moved_ = true;
        lay_ground(frame.width() > 0 && frame.length() > 0 ? frame : spare_ground_.frame);
        for (std::uint32_t deck = 0; deck < decks_.size(); ++deck) {
            edit(deck);
        }
    }

    // An item turns, goes elsewhere in its queue or in another, or changes places with another item.
    bool reorder(Random& random) {
        const auto any_item = [&] { return context_.movable[random.below(context_.movable.size())]; };
        const auto allowed = [&](std::uint32_t item, std::uint32_t deck) {
            return std::ranges::binary_search(context_.empty_ship.decks_for(item), deck);
        };
        const std::uint32_t item = any_item();
        const std::uint32_t deck = layout_[item].deck;
        auto& queue = edit(deck);
        const auto own = std::ranges::find(queue, item, &Queued::item);
        const double kind = random.uniform();
        if (kind < repack_settings.turns) {
            own->turned = !own->turned;
            return problem_.items[item].rotatable;
        }
        const auto& choices = context_.empty_ship.decks_for(item);
        const std::uint32_t to = !decks_fixed_ && random.chance(repack_settings.any_deck)
                                     ? choices[random.below(choices.size())]
                                     : deck;
        auto& other = to == deck ? queue : edit(to);
        if (kind < repack_settings.moves_in_queue || other.empty()) {
            const Queued moved = *own;
            queue.erase(own);
            other.insert(other.begin() + static_cast<std::ptrdiff_t>(random.below(other.size() + 1)), moved);
            return true;
        }
        Queued& partner = other[random.below(other.size())];
        std::swap(*own, partner);
        return own->item != item && allowed(own->item, deck);
    }

    const Context& context_;
    const Problem& problem_;
    Aim aim_;
    bool decks_fixed_;
    PartialLayout& best_;
    Layout layout_;
    double ideal_area_;
    Skyline skyline_;
    LayoutSums sums_;
    Box fixed_extent_;
    Ground ground_;
    Ground spare_ground_;
    std::vector<DeckState> decks_;
    std::vector<DeckState> spares_;
    std::vector<std::uint32_t> touched_;  // the decks of this step
    bool swapped_ = false;
    bool frame_moved_ = false;

    double plain_ = 0;  // the energy without its smoothing
    double least_ = geometry::infinity;
};

/// Roughly, the large items first.
std::vector<std::vector<Queued>> first_queues(Trial& trial, const Layout& layout) {
    const Problem& problem = trial.context.problem;
    const double disorder = trial.random.uniform(0, repack_settings.most_disorder);
    std::vector<std::pair<double, std::uint32_t>> order;
    for (const std::uint32_t i : trial.context.movable) {
        const Item& item = problem.items[i];
        order.emplace_back(
            -(item.shape.length + item.shape.width) * std::exp(disorder * trial.random.uniform()), i);
    }
    std::ranges::sort(order);
    std::vector<std::vector<Queued>> queues(problem.ship.decks.size());
    for (const std::uint32_t item : order | std::views::values) {
        queues[layout[item].deck].push_back({item, trial.random.chance(0.5)});
    }
    return queues;
}

}  // namespace

search::MoveCount repack(Trial& trial, const Band& band, double density, std::int64_t steps,
                         PartialLayout& partial) {
    const Context& context = trial.context;
    std::vector<double> needed(context.problem.ship.decks.size());
    for (std::size_t item = 0; item < partial.layout.size(); ++item) {
        needed[partial.layout[item].deck] += context.needed[item];
    }
    const auto length_at = [&](double share) {
        double length = context.must_reach.length();
        for (std::size_t deck = 0; deck < needed.size(); ++deck) {
            length = std::max(length, band.length_for(deck, needed[deck] / share));
        }
        return length;
    };
    const double ideal_area = length_at(1) * band.width();
    QueueWalk walk(trial, band.frame(length_at(density)), ideal_area, first_queues(trial, partial.layout),
                   partial);
    const double energy = walk.energy();
    walk.note_if_best();

    const double per_item =
        context.mean_area * trial.aim.slope_of_box(context.problem, ideal_area, band.width());
    const double hot =
        per_item * trial.random.log_uniform(repack_settings.least_heat, repack_settings.most_heat);
    const bool for_box = context.compacts();
    const auto stop = [&] { return (!for_box && partial.left_out.empty()) || trial.stop(); };
    return search::anneal(walk, energy,
                          {.steps = stop() ? 0 : steps, .hot = hot, .cold = hot / 10, .poll = 4},
                          trial.random, stop)
        .steps;
}

}  // namespace deckplan::arrange
