#include "ship/model/tank_areas.hpp"

#include "geometry/mesh/clip.hpp"

namespace deckplan::ship {
namespace {

constexpr double tank_top_gap = 1e-4;  // m: a tank that ends this near to a deck ends at it
constexpr double sliver_area = 1e-4;   // m²

geometry::Region over_deck(const geometry::Mesh& mesh, const geometry::Region& outline) {
    return geometry::Region(geometry::intersection(plan_view(mesh), outline.rings()));
}

}  // namespace

std::vector<KeepOut> tanks_on_deck(std::span<const Tank> tanks, double z, const geometry::Region& outline) {
    std::vector<KeepOut> keep_outs;
    for (const Tank& tank : tanks) {
        if (tank.body && tank.body->least().z < z + tank_top_gap && tank.body->most().z > z + tank_top_gap) {
            geometry::Region region = over_deck(clipped(tank.shape, {0, 0, -1}, -z - tank_top_gap), outline);
            if (region.area() > sliver_area) {
                keep_outs.push_back({tank.name, std::move(region), KeepOut::Kind::tank});
            }
        }
    }
    return keep_outs;
}

void add_tanks_overhead(Ship& ship) {
    for (const Tank& tank : ship.tanks) {
        const double bottom = tank.body ? tank.body->least().z : -geometry::infinity;
        for (Deck& deck : ship.decks) {
            const double height = bottom - deck.z;
            if (height < tank_top_gap || height >= deck.height.value_or(geometry::infinity)) {
                continue;
            }
            geometry::Region region = over_deck(tank.shape, deck.outline);
            auto in_sight = region.rings();
            for (const Deck& other : ship.decks) {
                if (other.z > deck.z && other.z <= deck.z + height + tank_top_gap) {
                    in_sight = geometry::difference(in_sight, other.plating.rings());
                }
            }
            if (geometry::Region(in_sight).area() > sliver_area) {
                deck.headroom.push_back({tank.name, std::move(region), height});
            }
        }
    }
}

}  // namespace deckplan::ship
