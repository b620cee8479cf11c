#include "present/scene/ship_notes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace deckplan::present {
namespace {

/// A point goes on the highest deck that is not above it.
void add_zones_and_points(const ship::Ship& ship, std::span<Layer> layers) {
    constexpr std::array<Colour, 5> inks{{{{110, 60, 150}, 202},
                                          {{0, 120, 85}, 104},
                                          {{190, 80, 0}, 22},
                                          {{0, 100, 170}, 152},
                                          {{175, 50, 115}, 222}}};
    for (std::size_t k = 0; k < ship.zones.size(); ++k) {
        const ship::Zone& zone = ship.zones[k];
        for (std::uint32_t deck = 0; deck < ship.decks.size() && !zone.is_derived; ++deck) {
            if (zone.decks.empty() || std::ranges::count(zone.decks, deck) > 0) {
                Figure figure{Role::zone,
                              zone.name,
                              {},
                              geometry::intersection(zone.region.rings(), ship.decks[deck].outline.rings())};
                figure.centre = figure.bounds().centre();
                figure.colour = inks.at(k % inks.size());
                layers[deck].on_sheet_only.push_back(std::move(figure));
            }
        }
    }
    const auto upward = ship.decks_upward();
    for (const ship::Landmark& point : ship.decks.empty() ? std::span<const ship::Landmark>() : ship.points) {
        std::size_t below = upward[0];
        for (const std::size_t deck : upward) {
            below = ship.decks[deck].z <= point.z ? deck : below;
        }
        if (std::ranges::any_of(ship.decks[below].entrances, [&](const ship::Landmark& entrance) {
                return entrance.name == point.name && entrance.at == point.at;
            })) {
            continue;  // it is drawn as that entrance
        }
        layers[below].on_sheet_only.push_back({Role::point, point.name, point.at, {}, point.z, 0, 0.25});
    }
}

}  // namespace

void add_ship_notes(const ship::Ship& ship, Scene& scene) {
    if (ship.hull) {
        scene.facts = {{"Length between perpendiculars", fmt::format("{:.2f} m", ship.length())},
                       {"Breadth", fmt::format("{:.2f} m", ship.hull->beam())},
                       {"Depth", fmt::format("{:.2f} m", ship.depth)}};
    }
    for (const auto& [frame, x, spacing] : ship.frames.value_or(ship::Frames{}).stretches) {
        scene.facts.emplace_back(
            frame == 0 ? "Frame spacing" : fmt::format("Frame spacing from frame {}", frame),
            fmt::format("{:.0f} mm", 1000 * spacing));
    }
    const auto add_load = [&](const std::string& name, double load) {
        if (load < geometry::infinity) {
            scene.facts.emplace_back("Deck load: " + name, fmt::format("{:g} t/m²", load));
        }
    };
    for (const ship::Deck& deck : ship.decks) {
        add_load(deck.name, deck.max_load);
    }
    for (const ship::Zone& zone : ship.zones) {
        add_load(zone.name,
                 zone.is_derived ? geometry::infinity : zone.max_load.value_or(geometry::infinity));
    }
    scene.facts.emplace_back("Dimensions", "in mm");
    for (std::size_t first = 0; first < scene.layers.size(); first += ship.decks.size()) {
        add_zones_and_points(ship, std::span(scene.layers).subspan(first, ship.decks.size()));
    }
}

Facts flotation_facts(double displacement, double draught_aft, double draught_fwd, double gm, double heel) {
    const char* side = std::abs(heel) < 0.05 ? "" : heel < 0 ? " to port" : " to starboard";
    return {{"Displacement", fmt::format("{:.1f} t", displacement)},
            {"Draught aft", fmt::format("{:.2f} m", draught_aft)},
            {"Draught forward", fmt::format("{:.2f} m", draught_fwd)},
            {"GM", fmt::format("{:.2f} m", gm)},
            {"Heel", fmt::format("{:.1f}°{}", std::abs(heel), side)}};
}

std::string mass_in_words(double mass) {
    return mass < 0.1 ? fmt::format("{:.3g} kg", 1000 * mass) : fmt::format("{:.2f} t", mass);
}

std::string millimetres(double length) {
    return std::to_string(std::llround(1000 * length));
}

}  // namespace deckplan::present
