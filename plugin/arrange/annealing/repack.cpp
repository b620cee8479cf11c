#include "arrange/annealing/repack.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "arrange/annealing/skyline.hpp"
#include "arrange/distances.hpp"
#include "arrange/tally.hpp"
#include "search/anneal.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Box;
using search::Random;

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
    // Polishing will spread a slack deck along the frame, so its masses are tallied as if it had.
    double aft = 0;
    double stretch = 1;
};

class QueueWalk {
  public:
    QueueWalk(Trial& trial, const Box& frame, double ideal_area, std::vector<std::vector<Queued>> queues,
              Draft& best)
        : setting_(trial.setting),
          problem_(setting_.problem),
          aim_(trial.aim),
          decks_fixed_(trial.decks_fixed),
          best_(best),
          layout_(best.layout),
          ideal_area_(ideal_area),
          skyline_(setting_.rooms, trial.random.chance(0.25)
                                       ? 1e-7
                                       : trial.random.uniform(0, 0.4) * std::sqrt(setting_.mean_area)),
          tally_(problem_, setting_.goal.max_fill),
          decks_(queues.size()),
          spares_(queues.size()) {
        // Polishing can mend these cheaply.
        const double ease = trial.random.log_uniform(0.03, 0.5);
        for (const Objective objective : {Objective::tcg, Objective::lcg_offset, Objective::bending_moment}) {
            aim_.weights[objective] *= ease;
        }
        for (std::size_t i = 0; i < layout_.size(); ++i) {
            if (const Item& item = problem_.items[i]; item.fixed && item.present) {
                tally_.add(i, *item.present);
                fixed_extent_ = fixed_extent_.joined(item.footprint(*item.present));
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
        tally_.judge(aim_.weights[Objective::bending_moment] > 0, scores, violation);
        scores[Objective::relocation] = tally_.relocation();
        for (const Relation& relation : problem_.relations) {
            check_relation(problem_, relation, layout_, adder_to(violation));
            if (aim_.weights[Objective::related_distance] > 0) {
                scores[Objective::related_distance] += weighted_distance(problem_, relation, layout_);
            }
        }
        const double area = scores[Objective::bounding_box] = extent.length() > 0 ? extent.area() : 0;
        plain_ = aim_.energy(problem_, scores) + missing + 0.05 * violation.amount;

        // The box changes only when its last item does. The overflow shows progress long before that.
        const double smooth = ideal_area_ + overflow / std::sqrt(static_cast<double>(decks_.size()));
        return plain_ + 0.4 * aim_.slope(problem_, Objective::bounding_box, ideal_area_) * (smooth - area);
    }

    double step(Random& random, double /*limit*/) {
        if (random.chance(0.03)) {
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
            ground_.floors[deck] = floor_in(setting_.rooms, deck, frame);
        }
    }

    void pack(std::uint32_t deck, DeckState& state) {
        const Box& frame = ground_.frame;
        skyline_.pack(deck, frame, ground_.floors[deck], state.queue, state.packed);
        const double ideal_end = frame.x0 + ideal_area_ / frame.width();
        state.extent = {};
        state.overflow = state.missing = 0;
        for (const auto& [item, at] : state.packed.placed) {
            const Box box = problem_.items[item].footprint(at);
            state.extent = state.extent.joined(box);
            state.overflow += std::clamp(box.x1 - ideal_end, 0.0, box.length()) * box.width();
        }
        for (const std::uint32_t item : state.packed.left_out) {
            state.missing += 0.2 + 0.5 * problem_.items[item].area() / setting_.mean_area;
        }
        const double end = std::min(frame.x1, problem_.ship.decks[deck].usable.bounds().x1);
        state.aft = state.extent.x0;
        state.stretch =
            state.packed.placed.empty() ? 1 : std::max(1.0, (end - state.aft) / state.extent.length());
    }

    /// Adds the deck to the tally and the layout or, with a `sign` of −1, takes it off the tally.
    void enter(std::uint32_t deck, double sign) {
        const DeckState& state = decks_[deck];
        for (auto [item, at] : state.packed.placed) {
            layout_[item] = at;
            at.x = state.aft + (at.x - state.aft) * state.stretch;
            tally_.add(item, at, sign);
        }
        for (const std::uint32_t item : state.packed.left_out) {
            const geometry::Point middle = setting_.rooms.range(item, deck).centre();
            layout_[item] = {middle.x, middle.y, deck, problem_.items[item].rotation_for(false)};
            tally_.add(item, layout_[item], sign);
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
        const double by = std::sqrt(setting_.mean_area) * random.log_uniform(0.01, 0.5) * random.normal();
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
        frame = frame.cut_to(setting_.bounds);
        std::swap(ground_, spare_ground_);
        frame_moved_ = true;
        lay_ground(frame.width() > 0 && frame.length() > 0 ? frame : spare_ground_.frame);
        for (std::uint32_t deck = 0; deck < decks_.size(); ++deck) {
            edit(deck);
        }
    }

    // An item turns, goes elsewhere in its queue or in another, or changes places with another item.
    bool reorder(Random& random) {
        const auto any_item = [&] { return setting_.movable[random.below(setting_.movable.size())]; };
        const auto allowed = [&](std::uint32_t item, std::uint32_t deck) {
            return std::ranges::binary_search(setting_.rooms.decks_for(item), deck);
        };
        const std::uint32_t item = any_item();
        const std::uint32_t deck = layout_[item].deck;
        auto& queue = edit(deck);
        const auto own = std::ranges::find(queue, item, &Queued::item);
        const double kind = random.uniform();
        if (kind < 0.12) {
            own->turned = !own->turned;
            return problem_.items[item].rotatable;
        }
        const auto& choices = setting_.rooms.decks_for(item);
        const std::uint32_t to =
            !decks_fixed_ && random.chance(0.4) ? choices[random.below(choices.size())] : deck;
        auto& other = to == deck ? queue : edit(to);
        if (kind < 0.35 || other.empty()) {
            const Queued moved = *own;
            queue.erase(own);
            other.insert(other.begin() + static_cast<std::ptrdiff_t>(random.below(other.size() + 1)), moved);
            return true;
        }
        Queued& partner = other[random.below(other.size())];
        std::swap(*own, partner);
        return own->item != item && allowed(own->item, deck);
    }

    const Setting& setting_;
    const Problem& problem_;
    Aim aim_;
    bool decks_fixed_;
    Draft& best_;
    Layout layout_;
    double ideal_area_;
    Skyline skyline_;
    Tally tally_;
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
    const Problem& problem = trial.setting.problem;
    const double disorder = trial.random.uniform(0, 2);
    std::vector<std::pair<double, std::uint32_t>> order;
    for (const std::uint32_t i : trial.setting.movable) {
        const Item& item = problem.items[i];
        order.emplace_back(-(item.length + item.width) * std::exp(disorder * trial.random.uniform()), i);
    }
    std::ranges::sort(order);
    std::vector<std::vector<Queued>> queues(problem.ship.decks.size());
    for (const std::uint32_t item : order | std::views::values) {
        queues[layout[item].deck].push_back({item, trial.random.chance(0.5)});
    }
    return queues;
}

}  // namespace

std::int64_t repack(Trial& trial, const Lane& lane, double density, std::int64_t steps, Draft& draft) {
    const Setting& setting = trial.setting;
    std::vector<double> needed(setting.problem.ship.decks.size());
    for (std::size_t item = 0; item < draft.layout.size(); ++item) {
        needed[draft.layout[item].deck] += setting.needed[item];
    }
    const auto length_at = [&](double share) {
        double length = setting.must_reach.length();
        for (std::size_t deck = 0; deck < needed.size(); ++deck) {
            length = std::max(length, lane.length_for(deck, needed[deck] / share));
        }
        return length;
    };
    const double ideal_area = length_at(1) * lane.width();
    QueueWalk walk(trial, lane.frame(length_at(density)), ideal_area, first_queues(trial, draft.layout),
                   draft);
    const double energy = walk.energy();
    walk.note_if_best();

    const double per_item =
        setting.mean_area * trial.aim.slope(setting.problem, Objective::bounding_box, ideal_area);
    const double hot = per_item * trial.random.log_uniform(0.05, 0.4);
    const bool for_box = setting.optimises(Objective::bounding_box);
    const auto stop = [&] { return (!for_box && draft.left_out.empty()) || trial.stop(); };
    return search::anneal(walk, energy,
                          {.steps = stop() ? 0 : steps, .hot = hot, .cold = hot / 10, .poll = 4},
                          trial.random, stop)
        .steps;
}

}  // namespace deckplan::arrange
