#include "arrange/model/way_grid.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {
namespace {

struct GridSettings {
    double steps_per_width = 8;
    double most_points = 4e6;  // of a deck; a larger one gets a coarser grid
    double sagitta = 1e-3;     // m
    double octagon = 1.12;     // the most by which steps of 4 and of 8 neighbours, in turn, outrun a circle
};
constexpr GridSettings grid_settings;

constexpr std::size_t word_bits = 64;

/// The runs of `free` that hold a bit of `seeds`.
std::uint64_t runs_with(std::uint64_t seeds, std::uint64_t free) {
    // A carry runs upward through them, and doubling shifts run downward.
    std::uint64_t filled = seeds | (((free + seeds) ^ free) & free);
    for (unsigned shift = 1; shift < word_bits; shift *= 2) {
        filled |= free & (filled >> shift);
        free &= free >> shift;
    }
    return filled;
}

bool meet(const Bits& a, const Bits& b) {
    return !std::ranges::equal(a, b, [](std::uint64_t x, std::uint64_t y) { return (x & y) == 0; });
}

}  // namespace

std::optional<geometry::Region> landing_of(const ship::Deck& deck, geometry::Point entrance,
                                           const Access& access) {
    const std::array near{geometry::circle_ring(entrance, 1.01 * access.width, 32)};
    std::vector<geometry::Ring> walls;
    for (const ship::KeepOut& one : deck.keep_outs) {
        if (one.is_solid() &&
            one.region.bounds().meets(geometry::Box{}.joined(entrance).grown(1.01 * access.width)) &&
            !one.region.contains(entrance)) {
            std::ranges::copy(one.region.rings(), std::back_inserter(walls));
        }
    }
    if (walls.empty()) {
        return std::nullopt;
    }
    // Holes need not be kept, as no person stands in a wall anyway.
    auto pieces = geometry::difference(near, walls);
    std::erase_if(pieces, [&](const geometry::Ring& piece) {
        const geometry::Region region(piece);
        return geometry::signed_area(piece) < 0 ||
               (!region.contains(entrance) && region.distance_to_boundary(entrance) > 1e-3);
    });
    return geometry::Region(pieces);
}

WayGrid::WayGrid(const ship::Deck& deck, const Access& access)
    : step(std::max(access.width / grid_settings.steps_per_width,
                    std::sqrt(deck.outline.bounds().area() / grid_settings.most_points))),
      corner{deck.outline.bounds().x0 - 2 * step, deck.outline.bounds().y0 - 2 * step},
      columns(static_cast<std::size_t>(deck.outline.bounds().length() / step) + 5),
      words((static_cast<std::size_t>(deck.outline.bounds().width() / step) + 4) / word_bits + 1) {
    const auto room = geometry::grown_round(deck.walkable.rings(), -access.radius(), grid_settings.sagitta);
    // A door or a passage that is only just wide enough may hold no point, so it is widened.
    const auto wide = geometry::grown(geometry::grown(room, -0.75 * step), 0.8 * step);
    auto widened =
        geometry::grown_round(geometry::difference(room, wide), 0.72 * step, grid_settings.sagitta);
    widened.insert(widened.end(), room.begin(), room.end());
    open = bits_of(geometry::filled(widened));

    std::vector<geometry::Ring> walkways;
    for (const ship::KeepOut& keep_out : deck.keep_outs) {
        if (!keep_out.is_solid()) {
            walkways.insert(walkways.end(), keep_out.region.rings().begin(), keep_out.region.rings().end());
        }
    }
    const auto middles =
        geometry::grown(geometry::intersection(walkways, deck.walkable.rings()), -access.radius());
    always_open = bits_of(geometry::grown(middles, 0.5 * step));

    std::vector<Bits> reached;
    for (const ship::Landmark& entrance : deck.entrances) {
        const auto disc = [&](double radius) {
            return bits_of(std::array{geometry::circle_ring(entrance.at, radius, 32)});
        };
        Entrance& added = entrances.emplace_back(
            Entrance{disc(access.width - step / 4),
                     access.two_escapes ? disc(access.blocked_radius() + step / 2) : Bits()});
        std::ranges::transform(added.start, open, added.start.begin(), std::bit_and());
        if (const auto landing = landing_of(deck, entrance.at, access)) {
            std::ranges::transform(added.start, bits_of(landing->rings()), added.start.begin(),
                                   std::bit_and());
        }
        flood(open, reached.emplace_back(added.start));
        added.joins = static_cast<std::size_t>(
            std::ranges::find_if(
                reached, [&](const Bits& one) { return &one == &reached.back() || meet(one, added.start); }) -
            reached.begin());
    }
}

std::size_t WayGrid::column_from(double x) const {
    return static_cast<std::size_t>(
        std::clamp(std::ceil((x - corner.x) / step), 1.0, static_cast<double>(columns - 1)));
}

void WayGrid::set_between(std::uint64_t* column, double y0, double y1) const {
    const auto row_from = [&](double y) {
        return static_cast<std::size_t>(
            std::clamp(std::ceil((y - corner.y) / step), 0.0, static_cast<double>(words * word_bits)));
    };
    for (std::size_t row = row_from(y0), end = row_from(y1); row < end;
         row = (row / word_bits + 1) * word_bits) {
        const std::size_t count = std::min(end - row, word_bits - row % word_bits);
        column[row / word_bits] |= ~std::uint64_t{0} >> (word_bits - count) << (row % word_bits);
    }
}

Bits WayGrid::bits_of(std::span<const geometry::Ring> rings) const {
    std::vector<std::vector<double>> crossings(columns);
    for (const geometry::Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const geometry::Point a = ring[k];
            const geometry::Point b = ring[(k + 1) % ring.size()];
            for (std::size_t column = column_from(std::min(a.x, b.x));
                 column < column_from(std::max(a.x, b.x)); ++column) {
                crossings[column].push_back(
                    std::lerp(a.y, b.y, std::clamp((x_of(column) - a.x) / (b.x - a.x), 0.0, 1.0)));
            }
        }
    }
    Bits bits(columns * words);
    for (std::size_t column = 0; column < columns; ++column) {
        std::ranges::sort(crossings[column]);
        for (std::size_t k = 1; k < crossings[column].size(); k += 2) {
            set_between(&bits[column * words], crossings[column][k - 1], crossings[column][k]);
        }
    }
    return bits;
}

// The lowest and the highest bit of a column are never free, so words that follow each other can be taken as
// neighbours.
void WayGrid::flood_from(const Seeds& first, const Bits& free, Bits& reached) const {
    std::vector<std::uint32_t> waiting;
    const auto reach = [&](std::size_t word, std::uint64_t seeds) {
        if (const std::uint64_t fresh = seeds & free[word] & ~reached[word]; fresh != 0) {
            reached[word] |= (free[word] & ~reached[word]) == fresh ? fresh : runs_with(fresh, free[word]);
            waiting.push_back(static_cast<std::uint32_t>(word));
        }
    };
    waiting.reserve(columns);
    for (const auto& [word, seeds] : first) {
        reach(word, seeds);
    }
    while (!waiting.empty()) {
        const std::size_t word = waiting.back();
        const std::uint64_t own = reached[word];
        waiting.pop_back();
        reach(word - 1, own << (word_bits - 1));
        reach(word + 1, own >> (word_bits - 1));
        reach(word - words, own);
        reach(word + words, own);
    }
}

void WayGrid::flood(const Bits& free, Bits& reached) const {
    Seeds seeds;
    for (std::size_t word = 0; word < free.size(); ++word) {
        if (reached[word] != 0) {
            seeds.emplace_back(word, std::exchange(reached[word], 0));
        }
    }
    flood_from(seeds, free, reached);
}

void WayGrid::flood_from_one(const Bits& start, const Bits& free, Bits& reached) const {
    Seeds seeds;
    for (std::size_t word = 0; word < free.size(); ++word) {
        if (const std::uint64_t both = start[word] & free[word]; both != 0) {
            seeds.emplace_back(word, std::bit_floor(both));
        }
    }
    if (!seeds.empty()) {
        flood_from({seeds[seeds.size() / 2]}, free, reached);
    }
}

void WayGrid::spread(const Bits& free, double distance, Bits& reached) const {
    Bits before;
    const auto across = [&](std::size_t word) {
        return before[word] | before[word] << 1U | before[word] >> 1U | before[word - 1] >> (word_bits - 1) |
               before[word + 1] << (word_bits - 1);
    };
    for (std::size_t steps = 1;
         static_cast<double>(steps) * step * grid_settings.octagon <= distance && reached != before;
         ++steps) {
        before = reached;
        for (std::size_t word = words + 1; word + words + 1 < free.size(); ++word) {
            reached[word] =
                free[word] & (across(word) | (steps % 2 == 0 ? across(word - words) | across(word + words)
                                                             : before[word - words] | before[word + words]));
        }
    }
}

}  // namespace deckplan::arrange
