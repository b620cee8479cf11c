#include "ship/model/ship.hpp"

#include <algorithm>
#include <numeric>

namespace deckplan::ship {
namespace {

// The section of a fine mesh has thousands of corners, which would slow every test against it.
constexpr std::size_t most_exact_corners = 64;
constexpr double section_tolerance = 0.005;  // m

/// Less the keep-outs of the kinds up to `last`. A tank is as a wall, and so is a keep-out that is no
/// opening.
geometry::Region part_left(const geometry::Region& outline, const std::vector<KeepOut>& keep_outs,
                           KeepOut::Kind last) {
    std::vector<geometry::Ring> cuts;
    for (const KeepOut& keep_out : keep_outs) {
        const bool is_as_wall = keep_out.kind == KeepOut::Kind::tank || keep_out.is_opening == false;
        if ((is_as_wall ? KeepOut::Kind::wall : keep_out.kind) <= last) {
            cuts.insert(cuts.end(), keep_out.region.rings().begin(), keep_out.region.rings().end());
        }
    }
    return geometry::Region(geometry::difference(outline.rings(), cuts));
}

}  // namespace

Deck::Deck(std::string deck_name, double deck_z, geometry::Region deck_outline,
           std::vector<KeepOut> deck_keep_outs)
    : name(std::move(deck_name)),
      z(deck_z),
      outline(std::move(deck_outline)),
      keep_outs(std::move(deck_keep_outs)),
      plating(part_left(outline, keep_outs, KeepOut::Kind::keep_out)),
      walkable(part_left(outline, keep_outs, KeepOut::Kind::wall)),
      usable(part_left(outline, keep_outs, KeepOut::Kind::doorway)) {}

bool Ship::needs_full_judgement() const {
    return !tanks.empty() || !damage.empty() || !opening_names.empty() || limits.service.has_criteria();
}

void Ship::fill_tanks(Condition& condition) const {
    condition.weights = condition.solids;
    for (std::size_t k = 0; k < tanks.size(); ++k) {
        tanks[k].add_as_weights(condition.fills[k], condition.weights);
    }
}

geometry::Region Ship::section_at(double z) const {
    const auto rings = geometry::section(hull->mesh(), std::min(z, deck_level));
    const bool fine =
        std::ranges::any_of(rings, [](const auto& ring) { return ring.size() > most_exact_corners; });
    return geometry::Region(fine ? geometry::simplified_inward(rings, section_tolerance) : rings);
}

const Vector3* Ship::wettest_opening(const WaterPlane& water) const {
    const auto wettest =
        std::ranges::max_element(openings, {}, [&](const Vector3& point) { return water.depth_of(point); });
    return wettest == openings.end() ? nullptr : &*wettest;
}

geometry::Box Ship::deck_bounds() const {
    geometry::Box all;
    for (const Deck& deck : decks) {
        all = all.joined(deck.outline.bounds());
    }
    return all;
}

geometry::Box Ship::loaded_extent() const {
    geometry::Box extent = deck_bounds().joined(geometry::Box{hull->least().x, 0, hull->most().x, 0});
    for (const Condition& condition : conditions) {
        for (const Weight& weight : condition.weights) {
            extent = extent.joined(geometry::Box{weight.x_aft, 0, weight.x_fwd, 0});
        }
    }
    return extent;
}

std::vector<std::size_t> Ship::decks_upward() const {
    std::vector<std::size_t> order(decks.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t deck) { return decks[deck].z; });
    return order;
}

std::vector<Ceiling> Ship::ceilings_over(const Deck& deck, std::span<const std::uint32_t> hoisted) const {
    std::vector<Ceiling> ceilings;
    ceilings.reserve(deck.headroom.size());
    for (const Headroom& low : deck.headroom) {
        ceilings.push_back({low.name, false, low.height, &low.region});
    }
    for (std::uint32_t k = 0; k < decks.size(); ++k) {
        const Deck& other = decks[k];
        const double z = std::ranges::count(hoisted, k) > 0 ? other.hoisted_z.value_or(other.z) : other.z;
        if (z > deck.z && other.name != deck.name) {
            ceilings.push_back({other.name, true, z - deck.z, &other.plating});
        }
    }
    std::ranges::stable_sort(ceilings, {}, &Ceiling::height);
    return ceilings;
}

bool lists_deck(std::span<const std::uint32_t> decks, std::uint32_t deck) {
    return decks.empty() || std::ranges::count(decks, deck) > 0;
}

std::span<const Ceiling> too_low(std::span<const Ceiling> ceilings, double height) {
    return {ceilings.begin(), std::ranges::find_if(ceilings, [&](const Ceiling& ceiling) {
                return height <= ceiling.height + geometry::touch;
            })};
}

}  // namespace deckplan::ship
