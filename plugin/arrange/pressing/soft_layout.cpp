#include "arrange/pressing/soft_layout.hpp"

#include <algorithm>
#include <bit>

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_neighbours = 400;  // that `settle` looks at

/// The coordinates along one axis that `settle` tries. When they are too many, later ones displace earlier.
class Candidates {
  public:
    Candidates(std::array<std::int32_t, geometry::Places::most>& values, std::size_t& count, std::int32_t low,
               std::int32_t high, std::uint32_t seed)
        : values_(values),
          count_(count),
          low_(low),
          span_(static_cast<std::uint32_t>(high - low)),
          seed_(seed) {}

    ~Candidates() {
        count_ = std::min(found_, geometry::Places::most);
        const std::size_t skipped = found_ > count_ ? seed_ % (found_ - count_ + 1) : 0;
        std::copy_n(all_.begin() + static_cast<std::ptrdiff_t>(skipped), geometry::Places::most,
                    values_.begin());
    }

    /// Without a branch, as it could not be predicted.
    void offer(std::int32_t value) {
        all_[found_] = value;
        found_ += static_cast<std::size_t>(static_cast<std::uint32_t>(value - low_) <= span_) &
                  static_cast<std::size_t>(found_ + 1 < all_.size());
    }

  private:
    std::array<std::int32_t, geometry::Places::most>& values_;
    std::size_t& count_;
    std::int32_t low_;
    std::uint32_t span_;
    std::uint32_t seed_;
    std::array<std::int32_t, 24> all_{};
    std::size_t found_ = 0;
};

}  // namespace

SoftLayout::SoftLayout(const BoxModel& model, const Layout& layout)
    : frame(model.bounds),
      model_(model),
      ties_(model, layout),
      slots_(layout.size(), no_slot),
      decks_(model.problem.ship.decks.size()),
      strains_(layout.size()),
      strained_at_(layout.size(), no_slot),
      near_(layout.size()),
      barred_(most_neighbours) {
    seats_.reserve(layout.size());
    for (std::size_t item = 0; item < layout.size(); ++item) {
        seats_.push_back(model.seat_of(item, layout[item]));
    }
    for (std::uint32_t item = 0; item < layout.size(); ++item) {
        strains_[item] = tension(item, seats_[item]);
    }
}

std::int64_t SoftLayout::total_strain() const {
    std::int64_t sum = 0;
    for (const std::uint32_t item : strained_) {
        sum += strains_[item];
    }
    return sum;
}

GridBox SoftLayout::extent() const {
    GridBox all = geometry::no_grid_box;
    for (const Seat& seat : seats_) {
        all = all.joined(seat.box);
    }
    return all;
}

void SoftLayout::copy_to(Layout& layout) const {
    layout.resize(seats_.size());
    for (std::size_t item = 0; item < seats_.size(); ++item) {
        layout[item] = model_.placement_of(item, seats_[item]);
    }
}

std::optional<SoftLayout::Settled> SoftLayout::settle(std::uint32_t item, const Seat& wanted,
                                                      std::int32_t reach, search::Random& random) {
    const geometry::GridBoxes* rooms = model_.rooms(item, wanted.deck);
    const std::uint64_t seeds = random.bits();
    const auto index = rooms == nullptr
                           ? std::nullopt
                           : geometry::nearest_room(
                                 *rooms, frame, wanted.box,
                                 std::clamp(31 - std::countl_zero(static_cast<std::uint32_t>(reach)), 1, 22),
                                 static_cast<std::uint32_t>(seeds));
    if (!index) {
        return std::nullopt;
    }

    // From here on, a place is that of the item's aft starboard corner.
    const std::int32_t length = wanted.box.length();
    const std::int32_t width = wanted.box.width();
    const std::int32_t clearance = model_.pieces[item].clearance;
    GridBox room = (*rooms)[*index].cut_to(frame);
    room.x1 -= length;
    room.y1 -= width;
    const std::int32_t x = std::clamp(wanted.box.x0, room.x0, room.x1);
    const std::int32_t y = std::clamp(wanted.box.y0, room.y0, room.y1);
    const GridBox window = room.cut_to({x - reach, y - reach, x + reach, y + reach});

    const geometry::GridBoxes& others = decks_[wanted.deck].boxes;
    const std::size_t count =
        std::min(most_neighbours,
                 geometry::overlapping(others, {window.x0, window.y0, window.x1 + length, window.y1 + width},
                                       clearance, near_));
    geometry::Places places;
    {
        Candidates along(places.x, places.columns, window.x0, window.x1, (seeds >> 40U) & 255U);
        Candidates across(places.y, places.rows, window.y0, window.y1, (seeds >> 48U) & 255U);
        along.offer(x);
        across.offer(y);
        along.offer(room.x0);
        along.offer(room.x1);
        across.offer(room.y0);
        across.offer(room.y1);
        for (std::size_t k = 0; k < count; ++k) {
            const GridBox other = others[near_[k]];
            const std::int32_t gap = std::max(clearance, others.clearance[near_[k]]);
            const GridBox barred{other.x0 - gap - length, other.y0 - gap - width, other.x1 + gap,
                                 other.y1 + gap};
            barred_[k] = barred;
            along.offer(barred.x0);
            along.offer(barred.x1);
            across.offer(barred.y0);
            across.offer(barred.y1);
        }
    }
    const auto best = geometry::shallowest(std::span(barred_).first(count), places,
                                           static_cast<std::uint32_t>(seeds >> 32U));
    return Settled{{{best.x, best.y, best.x + length, best.y + width}, wanted.deck, wanted.turned},
                   best.depth};
}

std::int64_t SoftLayout::tension(std::uint32_t item, const Seat& seat) const {
    std::int64_t sum = 0;
    for (const Ties::Tie& tie : ties_.of(item)) {
        sum += ties_.tension(item, seat, tie, seats_);
    }
    return sum;
}

void SoftLayout::add_strain(std::uint32_t item, std::int64_t amount) {
    strains_[item] += amount;
    const bool is_listed = strained_at_[item] != no_slot;
    if (strains_[item] > 0 && !is_listed && is_seated(item)) {
        strained_at_[item] = static_cast<std::uint32_t>(strained_.size());
        strained_.push_back(item);
    } else if (strains_[item] == 0 && is_listed) {
        strained_at_[strained_.back()] = strained_at_[item];
        strained_[strained_at_[item]] = strained_.back();
        strained_.pop_back();
        strained_at_[item] = no_slot;
    }
}

/// The item is not among its deck's boxes at the time.
void SoftLayout::add_overlaps(std::uint32_t item, int sign) {
    const Deck& deck = decks_[seats_[item].deck];
    const GridBox& box = seats_[item].box;
    const std::int32_t clearance = model_.pieces[item].clearance;
    for (const std::uint32_t slot :
         std::span(near_).first(geometry::overlapping(deck.boxes, box, clearance, near_))) {
        const std::int64_t amount =
            geometry::overlap(box, deck.boxes[slot], std::max(clearance, deck.boxes.clearance[slot]));
        add_strain(deck.items[slot], sign * amount);
        add_strain(item, sign * amount);
    }
}

void SoftLayout::add_tensions(std::uint32_t item, int sign) {
    for (const Ties::Tie& tie : ties_.of(item)) {
        const std::int64_t amount = ties_.tension(item, seats_[item], tie, seats_);
        add_strain(item, sign * amount);
        if (tie.other < seats_.size()) {
            add_strain(tie.other, sign * amount);
        }
    }
}

void SoftLayout::put(std::uint32_t item, const Seat& seat) {
    if (strains_[item] > 0) {
        add_tensions(item, -1);
    }
    const bool stays = is_seated(item) && seats_[item].deck == seat.deck;
    if (is_seated(item)) {
        mask(item, geometry::no_grid_box);
        if (strains_[item] > 0) {
            add_overlaps(item, -1);
        }
    }
    if (Deck& old = decks_[seats_[item].deck]; is_seated(item) && !stays) {
        old.boxes.remove(slots_[item]);
        slots_[old.items.back()] = slots_[item];
        old.items[slots_[item]] = old.items.back();
        old.items.pop_back();
    }
    if (Deck& deck = decks_[seat.deck]; !stays) {
        slots_[item] = static_cast<std::uint32_t>(deck.items.size());
        deck.items.push_back(item);
        deck.boxes.push(geometry::no_grid_box, 0);
    }
    seats_[item] = seat;
    add_overlaps(item, 1);
    add_tensions(item, 1);
    unmask(item);
}

std::uint32_t SoftLayout::any_neighbour(std::uint32_t item, std::int32_t reach, search::Random& random) {
    const Deck& deck = decks_[seats_[item].deck];
    return deck.items[near_[random.below(geometry::overlapping(deck.boxes, seats_[item].box, reach, near_))]];
}

bool SoftLayout::shorten_ties(const Layout& layout) {
    for (std::uint32_t item = 0; item < seats_.size(); ++item) {
        add_strain(item, -tension(item, seats_[item]));
    }
    const bool any = ties_.shorten(layout);
    for (std::uint32_t item = 0; item < seats_.size(); ++item) {
        add_strain(item, tension(item, seats_[item]));
    }
    return any;
}

}  // namespace deckplan::arrange
