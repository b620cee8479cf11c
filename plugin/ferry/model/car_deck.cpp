#include "ferry/model/car_deck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "geometry/free_space/free_space.hpp"

namespace deckplan::ferry {
namespace {

using geometry::FreeSpace;
using geometry::Region;
using geometry::Ring;

constexpr double stair = 0.2;          // m: the most that a slanting edge takes from the deck
constexpr double ramp_overlap = 0.01;  // m: a ramp that misses the deck's edge by less still joins it
constexpr std::size_t slice_count = 32;

double largest(const Sailing& sailing, double VehicleType::*size) {
    return std::ranges::max(sailing.types, {}, size).*size;
}

double least_side(const Sailing& sailing) {
    double least = infinity;
    for (const VehicleType& type : sailing.types) {
        least = std::min({least, type.bay_length, type.bay_width});
    }
    return least;
}

/// The aft edge of the aftmost room that the widest vehicle can enter, or else of the widest room.
Box aft_edge(const Region& outline, double widest) {
    const auto space = FreeSpace::inside(outline, stair, 0);
    if (space.rectangles().empty()) {
        return outline.bounds();
    }
    return std::ranges::min(space.rectangles(), {}, [&](const Box& room) {
        return std::tuple(-std::min(room.width(), widest), room.x0, -room.width());
    });
}

/// For each y, the far end of the farthest room.
Skyline profile_of(std::span<const Box> rooms, const Box& bounds) {
    std::vector<double> sides{bounds.y0, bounds.y1};
    for (const Box& room : rooms) {
        sides.insert(sides.end(), {room.y0, room.y1});
    }
    std::ranges::sort(sides);
    Skyline profile;
    for (std::size_t k = 1; k < sides.size(); ++k) {
        const double middle = (sides[k - 1] + sides[k]) / 2;
        double level = infinity;
        for (const Box& room : rooms) {
            level = room.y0 < middle && middle < room.y1 ? std::min(level, room.x0) : level;
        }
        extend(profile, {sides[k - 1], sides[k], level < infinity ? level : bounds.x0});
    }
    return profile;
}

}  // namespace

CarDeck::CarDeck(const Sailing& sailing, std::uint32_t ship_deck) : index(ship_deck) {
    const ship::Deck& deck = sailing.ship.decks[index];
    place_ramp(sailing);
    for (const ship::KeepOut& keep_out : deck.keep_outs) {
        blocks_.push_back(to_frame(keep_out.region.bounds()));
    }
    accesses_.push_back(make_access(sailing, {}, std::nullopt));
    usable_area = accesses_[0].area;
    profile = profile_of(accesses_[0].rooms, bounds);

    const auto ceilings = sailing.ship.ceilings_over(deck);
    std::map<std::pair<std::size_t, std::optional<std::uint32_t>>, std::size_t> known{{{0, std::nullopt}, 0}};
    for (const VehicleType& type : sailing.types) {
        Berth& berth = berths_.emplace_back(Berth{ship::exclusion_of(type, index, sailing.ship)});
        if (berth.exclusion != Exclusion::none) {
            continue;
        }
        const auto low = ship::too_low(ceilings, type.height);
        const auto [entry, is_new] = known.try_emplace({low.size(), type.zone}, accesses_.size());
        if (is_new) {
            accesses_.push_back(make_access(sailing, low, type.zone));
        }
        berth.access = entry->second;
        berth.approach = approaches_.size();
        approaches_.emplace_back(accesses_[berth.access].walls,
                                 Box{bounds.x0, ramp.low, bounds.x1, ramp.high}, type.bay_length,
                                 type.bay_width, sailing.max_shift);
        narrowest = std::min(narrowest, type.bay_width);
    }
}

Box CarDeck::to_frame(const Box& box) const {
    return heading_ > 0 ? Box{-box.x1, -box.y1, -box.x0, -box.y0} : Box{box.x0, -box.y1, box.x1, -box.y0};
}

Box CarDeck::to_ship(const Box& box) const {
    return to_frame(box);  // a mirror is its own inverse
}

std::vector<Box> CarDeck::to_frame(std::vector<Box> boxes) const {
    for (Box& box : boxes) {
        box = to_frame(box);
    }
    return boxes;
}

void CarDeck::place_ramp(const Sailing& sailing) {
    const ship::Deck& deck = sailing.ship.decks[index];
    const Box& outline = deck.outline.bounds();
    Box line;
    if (deck.ramp) {
        line = Box{}.joined(deck.ramp->ends[0]).joined(deck.ramp->ends[1]);
        if (line.length() > geometry::touch) {
            throw BadInput(
                deck.ramp->location,
                fmt::format(R"(the ramp of deck "{}" goes from x = {:g} to {:g}; vehicles do not turn, )"
                            "so both of its ends must have one x",
                            deck.name, line.x0, line.x1));
        }
        if (deck.outline.intrusion(line.grown(ramp_overlap)) == 0) {
            throw BadInput(
                deck.ramp->location,
                fmt::format(R"(the ramp at x = {:g} does not touch deck "{}", which goes from x = {:g} )"
                            "to {:g} and from y = {:g} to {:g}",
                            line.x0, deck.name, outline.x0, outline.x1, outline.y0, outline.y1));
        }
        heading_ = line.x0 <= outline.centre().x ? 1 : -1;
    } else {
        line = aft_edge(deck.outline, largest(sailing, &VehicleType::bay_width));
    }
    line.x1 = line.x0;
    line = to_frame(line);
    bounds = to_frame(outline);
    bounds.x1 = line.x0;
    ramp = {line.y0, line.y1};
}

Access CarDeck::make_access(const Sailing& sailing, std::span<const ship::Ceiling> ceilings,
                            std::optional<std::uint32_t> zone) const {
    const ship::Deck& deck = sailing.ship.decks[index];
    const double longest = largest(sailing, &VehicleType::bay_length);
    const double least = least_side(sailing);
    std::vector<Ring> cuts;
    for (const ship::KeepOut& keep_out : deck.keep_outs) {
        std::ranges::copy(keep_out.region.rings(), std::back_inserter(cuts));
    }
    for (const ship::Ceiling& ceiling : ceilings) {
        std::ranges::copy(ceiling.region->rings(), std::back_inserter(cuts));
    }
    auto floor = geometry::intersection(deck.outline.rings(), std::array{geometry::ring_of(to_ship(bounds))});
    auto parking = geometry::difference(floor, cuts);
    if (zone) {
        parking = geometry::intersection(parking, sailing.ship.zones[*zone].region.rings());
    }
    // The ramp goes on outside the ship, for as long as any vehicle is.
    floor.push_back(
        geometry::ring_of(to_ship({bounds.x1 - ramp_overlap, ramp.low, bounds.x1 + longest + 1, ramp.high})));
    const auto walls = to_frame(geometry::walls_of(Region(geometry::difference(floor, cuts)), stair));

    const Region region(parking);
    Access access{.area = region.area(), .walls = std::make_shared<const std::vector<Box>>(walls)};
    if (!parking.empty()) {
        access.rooms = to_frame(FreeSpace::inside(region, stair, least).rectangles());
    }
    access.open = std::ranges::all_of(access.rooms, [&](const Box& room) {
        const Box way = Box{room.x0, room.y0, bounds.x1 + longest, room.y1}.grown(-rounding);
        return way.y0 >= ramp.low && way.y1 <= ramp.high &&
               std::ranges::none_of(walls, [&](const Box& wall) { return wall.meets(way); });
    });

    // Each slice also offers places at its own start, for when the farthest would trim the ship too much.
    const std::size_t slices = access.rooms.size() > 1 || sailing.ship.hull ? slice_count : 1;
    const double thickness = bounds.length() / static_cast<double>(slices);
    const FreeSpace whole(access.rooms, least);
    FreeSpace part;
    for (std::size_t k = 0; k < slices; ++k) {
        const double start = bounds.x0 + thickness * static_cast<double>(k);
        part.assign(whole, {start, bounds.y0, start + thickness + 2 * longest, bounds.y1}, least);
        auto& rooms = access.slices.emplace_back(part.rectangles());
        std::erase_if(rooms, [&](const Box& room) { return room.x0 > start + thickness; });
        std::ranges::stable_sort(rooms, {}, &Box::x0);
    }
    return access;
}

}  // namespace deckplan::ferry
