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

/// What no vehicle drives through or, for `parking`, what none stands on.
std::vector<Ring> cuts_of(const ship::Deck& deck, std::span<const ship::Ceiling> ceilings, bool parking) {
    std::vector<Ring> cuts;
    for (const ship::KeepOut& keep_out : deck.keep_outs) {
        if (parking || keep_out.is_solid()) {
            std::ranges::copy(keep_out.region.rings(), std::back_inserter(cuts));
        }
    }
    for (const ship::Ceiling& ceiling : ceilings) {
        std::ranges::copy(ceiling.region->rings(), std::back_inserter(cuts));
    }
    return cuts;
}

/// A box without length.
Box line_of(const ship::Deck& deck, const ship::Ramp& ramp, const char* noun) {
    const Box& outline = deck.outline.bounds();
    const Box line = Box{}.joined(ramp.ends[0]).joined(ramp.ends[1]);
    if (line.length() > geometry::touch) {
        throw BadInput(ramp.location,
                       fmt::format(R"(the {} of deck "{}" goes from x = {:g} to {:g}; vehicles do not turn, )"
                                   "so both of its ends must have one x",
                                   noun, deck.name, line.x0, line.x1));
    }
    if (deck.outline.intrusion(line.grown(ramp_overlap)) == 0) {
        throw BadInput(ramp.location,
                       fmt::format(R"(the {} at x = {:g} does not touch deck "{}", which goes from x = {:g} )"
                                   "to {:g} and from y = {:g} to {:g}",
                                   noun, line.x0, deck.name, outline.x0, outline.x1, outline.y0, outline.y1));
    }
    return line;
}

}  // namespace

std::vector<std::uint32_t> decks_in(const ship::Ship& ship, Hoists hoists) {
    std::vector<std::uint32_t> decks;
    for (std::uint32_t deck = 0; deck < ship.decks.size(); ++deck) {
        if ((hoist_of(ship, deck) & hoists) != 0) {
            decks.push_back(deck);
        }
    }
    return decks;
}

Hoists hoist_of(const ship::Ship& ship, std::uint32_t deck) {
    const auto is_hoistable = [](const ship::Deck& one) { return one.hoisted_z.has_value(); };
    const auto before = std::ranges::count_if(std::span(ship.decks).first(deck), is_hoistable);
    return is_hoistable(ship.decks[deck]) ? static_cast<Hoists>(1U << before) : Hoists{0};
}

CarDeck::CarDeck(const Sailing& sailing, std::uint32_t ship_deck, End seen_from)
    : index(ship_deck), end(seen_from), max_shift_(sailing.max_shift) {
    const ship::Deck& deck = sailing.ship.decks[index];
    place_ramp(sailing);
    for (const ship::KeepOut& keep_out : deck.keep_outs) {
        blocks_.push_back(to_frame(keep_out.region.bounds()));
    }
    accesses_.push_back(make_access(sailing, {}, std::nullopt));
    usable_area = accesses_[0].area;
    profile = profile_of(accesses_[0].rooms, bounds);
    for (std::uint32_t other = 0; other < sailing.ship.decks.size(); ++other) {
        if (other != index && sailing.ship.decks[other].hoisted_z > deck.z) {
            overhead_ |= hoist_of(sailing.ship, other);
        }
    }
    add_berths(sailing);
}

void CarDeck::add_berths(const Sailing& sailing) {
    const ship::Ship& ship = sailing.ship;
    std::map<std::pair<std::vector<const Region*>, std::optional<std::uint32_t>>, std::size_t> accesses{
        {{}, 0}};
    std::map<std::tuple<std::size_t, double, double>, std::size_t> approaches;
    berths_.resize(overhead_ + 1U);
    for (Hoists up = 0; up <= overhead_; ++up) {
        if ((up & overhead_) != up) {
            continue;
        }
        const auto ceilings = ship.ceilings_over(ship.decks[index], decks_in(ship, up));
        for (const VehicleType& type : sailing.types) {
            Berth& berth = berths_[up].emplace_back(Berth{ship::exclusion_of(type, index, ship)});
            if (berth.exclusion != Exclusion::none) {
                continue;
            }
            const auto low = ship::too_low(ceilings, type.height);
            std::vector<const Region*> regions(low.size());
            std::ranges::transform(low, regions.begin(), &ship::Ceiling::region);
            berth.access = accesses.try_emplace({regions, type.zone}, accesses_.size()).first->second;
            if (berth.access == accesses_.size()) {
                accesses_.push_back(make_access(sailing, low, type.zone));
            }
            berth.approach =
                approaches.try_emplace({berth.access, type.bay_length, type.bay_width}, approaches_.size())
                    .first->second;
            if (berth.approach == approaches_.size()) {
                approaches_.push_back(
                    approach_between(accesses_[berth.access].walls, type.bay_length, type.bay_width));
            }
            narrowest = std::min(narrowest, type.bay_width);
        }
    }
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
    Box line = deck.ramp ? line_of(deck, *deck.ramp, "ramp")
                         : aft_edge(deck.outline, largest(sailing, &VehicleType::bay_width));
    heading_ = !deck.ramp || line.x0 <= outline.centre().x ? 1 : -1;
    std::optional<Box> far_line;
    if (deck.exit) {
        far_line = line_of(deck, *deck.exit, "exit");
        if (heading_ * (far_line->x0 - outline.centre().x) <= 0) {
            throw BadInput(
                deck.exit->location,
                fmt::format(R"(the exit of deck "{}" is at x = {:g}, at the same end as its ramp; )"
                            "it must be at the other end",
                            deck.name, far_line->x0));
        }
        if (end == End::exit) {
            std::swap(line, *far_line);
            heading_ = -heading_;
        }
    }
    line.x1 = line.x0;
    line = to_frame(line);
    bounds = to_frame(outline);
    bounds.x0 = far_line ? std::max(bounds.x0, to_frame(*far_line).x0) : bounds.x0;
    bounds.x1 = line.x0;
    ramp = {line.y0, line.y1};
}

std::shared_ptr<const std::vector<Box>> CarDeck::walls_under(const Sailing& sailing,
                                                             std::span<const ship::Ceiling> ceilings) const {
    const ship::Deck& deck = sailing.ship.decks[index];
    auto floor = geometry::intersection(deck.outline.rings(), std::array{geometry::ring_of(to_ship(bounds))});
    // The ramp goes on outside the ship, for as long as any vehicle is.
    const double outside = largest(sailing, &VehicleType::bay_length);
    floor.push_back(
        geometry::ring_of(to_ship({bounds.x1 - ramp_overlap, ramp.low, bounds.x1 + outside + 1, ramp.high})));
    return std::make_shared<const std::vector<Box>>(to_frame(
        geometry::walls_of(Region(geometry::difference(floor, cuts_of(deck, ceilings, false))), stair)));
}

Access CarDeck::make_access(const Sailing& sailing, std::span<const ship::Ceiling> ceilings,
                            std::optional<std::uint32_t> zone) const {
    const ship::Deck& deck = sailing.ship.decks[index];
    const double longest = largest(sailing, &VehicleType::bay_length);
    const double least = least_side(sailing);
    auto parking = geometry::difference(
        geometry::intersection(deck.outline.rings(), std::array{geometry::ring_of(to_ship(bounds))}),
        cuts_of(deck, ceilings, true));
    if (zone) {
        parking = geometry::intersection(parking, sailing.ship.zones[*zone].region.rings());
    }
    const Region region(parking);
    Access access{.area = region.area(), .walls = walls_under(sailing, ceilings)};
    if (!parking.empty()) {
        access.rooms = to_frame(FreeSpace::inside(region, stair, least).rectangles());
    }
    access.open = std::ranges::all_of(access.rooms, [&](const Box& room) {
        const Box way = Box{room.x0, room.y0, bounds.x1 + longest, room.y1}.grown(-rounding);
        return way.y0 >= ramp.low && way.y1 <= ramp.high &&
               std::ranges::none_of(*access.walls, [&](const Box& wall) { return wall.meets(way); });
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
