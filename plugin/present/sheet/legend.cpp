#include "present/sheet/legend.hpp"

#include <algorithm>

#include "present/sheet/symbols.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;

constexpr std::size_t most_zones_named = 12;

LegendEntry line_entry(std::string caption, const Stroke& stroke) {
    return {std::move(caption), [stroke](const Box& box, Marks& marks) {
                marks.line({box.x0, box.centre().y}, {box.x1, box.centre().y}, stroke);
            }};
}

LegendEntry symbol_entry(std::string caption, Figure sample, bool is_round) {
    return {std::move(caption), [sample = std::move(sample), is_round](const Box& box, Marks& marks) {
                Figure figure = sample;
                figure.centre = box.centre();
                figure.radius = sample.role == Role::doorway ? 2 : 0.9;
                if (!is_round) {
                    figure.rings = {geometry::ring_of(
                        sample.role == Role::wall ? Box::around(box.centre(), box.length(), 1) : box)};
                }
                draw_symbol(figure, marks);
            }};
}

/// One of each name.
std::vector<const Figure*> zones_in(std::span<const ViewContent> views) {
    std::vector<const Figure*> zones;
    for (const ViewContent& view : views) {
        for (const Figure& figure : view.figures) {
            if (figure.role == Role::zone && zones.size() <= most_zones_named &&
                std::ranges::count(zones, figure.name, &Figure::name) == 0) {
                zones.push_back(&figure);
            }
        }
    }
    return zones;
}

}  // namespace

std::vector<LegendEntry> legend_of(const Scene& scene, std::span<const ViewContent> views) {
    std::vector<LegendEntry> entries;
    const auto add = [&](std::string caption, Figure sample) {
        const bool is_round = is_a_dot(sample.role) || sample.role == Role::doorway ||
                              (sample.role == Role::thing && scene.overlaid);
        entries.push_back(symbol_entry(std::move(caption), std::move(sample), is_round));
    };
    const auto any_figure = [&](const auto& test) {
        return std::ranges::any_of(
            views, [&](const ViewContent& view) { return std::ranges::any_of(view.figures, test); });
    };
    if (scene.hull() != nullptr) {
        entries.push_back(line_entry("Hull", hull_stroke));
    }
    if (scene.ship) {
        entries.push_back(line_entry("Centreline (CL)", centreline_stroke));
    }
    if (scene.water) {
        entries.push_back(line_entry("Waterline (WL)", water_stroke));
    }
    const auto zones = zones_in(views);
    for (std::size_t k = 0; k < role_infos.size(); ++k) {
        const auto role = static_cast<Role>(k);
        if (!any_figure([&](const Figure& figure) { return figure.role == role; })) {
            continue;
        }
        if (role == Role::floor) {
            entries.push_back(line_entry(scene.ship ? "Edge of the deck" : "Boundary", {pen::medium}));
        } else if (role == Role::zone && zones.size() <= most_zones_named) {
            for (const Figure* zone : zones) {
                add("Zone: " + zone->name, {.role = role, .colour = zone->colour});
            }
        } else if (role != Role::thing) {
            add(role == Role::keep_out && scene.overlaid ? "Obstacle" : caption_of(role),
                {.role = role, .colour = role == Role::field ? std::optional(field_tint) : std::nullopt});
        } else if (scene.legend.empty() || !scene.list_title.empty()) {
            add(scene.list_title.empty() ? "Vehicles" : scene.list_title, {.role = role});
        }
    }
    if (any_figure([](const Figure& figure) { return !figure.service.empty(); })) {
        entries.push_back(
            {"Service space", [](const Box& box, Marks& marks) { marks.box(box, service_stroke); }});
    }
    for (const Key& key : scene.legend) {
        add(key.mark.empty() ? key.words : key.mark + ": " + key.words,
            {.colour = key.colour, .stands_out = key.stands_out});
    }
    return entries;
}

}  // namespace deckplan::present
