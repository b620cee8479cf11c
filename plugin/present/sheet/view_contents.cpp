#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "geometry/mesh/clip.hpp"
#include "geometry/shapes/ring_measures.hpp"
#include "present/scene/arrangement.hpp"
#include "present/sheet/symbols.hpp"
#include "present/sheet/views.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;

ViewContent profile_content(const Scene& scene, const Box& plans) {
    const ship::Ship& ship = *scene.ship;
    ViewContent profile{.name = "Profile",
                        .remark = "seen from starboard",
                        .kind = ViewKind::profile,
                        .hull = profile_of(*ship.hull)};
    const auto add = [&](Role role, const Box& side) {
        profile.figures.push_back({role, "", side.centre(), {geometry::ring_of(side)}});
    };
    if (auto rings = geometry::simplified_inward(ship.side_view.rings(), 0.01); !rings.empty()) {
        profile.figures.push_back({Role::floor, "", {}, std::move(rings)});
    }
    for (const ship::Tank& tank : ship.tanks) {
        if (tank.body) {
            add(Role::tank,
                {tank.body->least().x, tank.body->least().z, tank.body->most().x, tank.body->most().z});
        }
    }
    // Those to port go first, so that the nearer ones hide them.
    std::vector<const Figure*> standing;
    for (const Layer& layer : scene.layers) {
        for (const Figure& figure : layer.figures) {
            const Box box = figure.bounds();
            const bool is_across = figure.role == Role::wall && box.width() > 4 * box.length();
            if (layer.group == scene.layers[0].group &&
                (figure.role == Role::thing || figure.role == Role::floor || is_across)) {
                standing.push_back(&figure);
            }
        }
    }
    std::ranges::stable_sort(
        standing, {}, [](const Figure* one) { return std::pair(one->role != Role::thing, -one->centre.y); });
    for (const Figure* figure : standing) {
        const Box box = figure->bounds();
        double top = figure->role == Role::wall ? geometry::infinity : figure->bottom + figure->height;
        for (const ship::Deck& deck : ship.decks) {  // a bulkhead reaches the deck over it
            top = figure->role == Role::wall && deck.z > figure->bottom ? std::min(top, deck.z) : top;
        }
        add(figure->role,
            {box.x0, figure->bottom, box.x1, std::isfinite(top) ? top : figure->bottom + figure->height});
    }
    profile.window = {plans.x0, std::min(ship.hull->least().z, 0.0), plans.x1, ship.hull->most().z};
    for (const Figure& figure : profile.figures) {
        profile.window = profile.window.joined(
            figure.bounds().cut_to({plans.x0, -geometry::infinity, plans.x1, geometry::infinity}));
    }
    return profile;
}

/// Its part above `z`, seen from above.
Figure tank_figure(const ship::Tank& tank, double z) {
    return {Role::tank, tank.name, {}, plan_view(clipped(tank.shape, {0, 0, -1}, -z))};
}

/// A plan shows the tanks that its deck's level cuts. The others get a plan of their own.
void add_tanks(const ship::Ship& ship, const Box& window, std::vector<ViewContent>& contents) {
    constexpr double above_deck = 0.05;    // m
    double highest = -geometry::infinity;  // of their tops, where the hull is widest
    ViewContent others{.name = "Tanks",
                       .remark = "those that no deck cuts",
                       .kind = ViewKind::tanks,
                       .window = window,
                       .z = geometry::infinity};
    for (const ship::Tank& tank : ship.tanks) {
        if (!tank.body) {
            continue;
        }
        const double bottom = tank.body->least().z;
        const double top = tank.body->most().z;
        bool is_shown = false;
        for (ViewContent& plan : contents) {
            if (plan.kind == ViewKind::plan && bottom < plan.z + above_deck && plan.z + above_deck < top) {
                std::erase_if(plan.figures, [&](const Figure& part) {
                    return part.role == Role::tank && part.name == tank.name;
                });
                plan.figures.insert(plan.figures.begin(), tank_figure(tank, plan.z + above_deck));
                is_shown = true;
            }
        }
        if (const double z = (bottom + top) / 2; !is_shown) {
            others.figures.push_back(tank_figure(tank, bottom - 1));
            others.z = std::min(others.z, z);
            highest = std::max(highest, top);
        }
    }
    if (!others.figures.empty()) {
        others.hull = ship.section_at(highest - above_deck).rings();
        contents.push_back(std::move(others));
    }
}

}  // namespace

std::vector<ViewContent> contents_of(const Scene& scene) {
    Box window = scene.bounds();
    if (scene.hull() != nullptr) {
        const Box hull{scene.hull()->least().x, scene.hull()->least().y, scene.hull()->most().x,
                       scene.hull()->most().y};
        window = scene.layers.empty() ? hull : window.joined(hull);
    }
    std::vector<ViewContent> contents;
    if (scene.hull() != nullptr) {
        contents.push_back(profile_content(scene, window));
    }
    for (const Layer* layer : scene.in_drawing_order()) {
        if (!scene.overlaid || contents.empty()) {
            const double z = layer->figures.empty() ? 0 : layer->figures[0].bottom;
            contents.push_back({.name = scene.overlaid ? "Plan" : layer->name,
                                .remark = scene.overlaid ? ""
                                                         : fmt::format("{:.2f} m above the {}", z,
                                                                       scene.ship ? "baseline" : "origin"),
                                .window = window,
                                .z = z,
                                .hull = scene.hull() != nullptr ? scene.ship->section_at(z).rings()
                                                                : std::vector<geometry::Ring>()});
        }
        std::vector<Figure> figures = layer->on_sheet_only;  // under the deck's edge and the walls
        figures.insert(figures.end(), layer->figures.begin(), layer->figures.end());
        for (Figure& figure : figures) {
            if (figure.role == Role::field) {
                const Figure& region = scene.layers[0].figures.at(0);
                figure.rings = geometry::intersection(
                    figure.rings,
                    region.rings.empty()
                        ? std::vector(1, geometry::circle_ring(region.centre, region.radius, 180))
                        : region.rings);
            }
            const bool is_outside = figure.role == Role::point && !window.meets(figure.bounds());
            if (caption_of(figure.role) != nullptr && !is_outside &&
                (!figure.rings.empty() || figure.radius > 0)) {
                contents.back().figures.push_back(std::move(figure));
            }
        }
    }
    if (scene.hull() != nullptr) {
        add_tanks(*scene.ship, window, contents);
    }
    return contents;
}

void crop_to_deck(ViewContent& plan) {
    constexpr double beyond_deck = 0.5;  // m
    Box shown;
    for (const Figure& figure : plan.figures) {
        shown =
            figure.role == Role::tank || figure.role == Role::point ? shown : shown.joined(figure.bounds());
    }
    plan.window.x0 = std::max(plan.window.x0, shown.x0 - beyond_deck);
    plan.window.x1 = std::min(plan.window.x1, shown.x1 + beyond_deck);
    for (Figure& figure : plan.figures) {
        if (figure.role == Role::tank) {
            figure.rings =
                geometry::intersection(figure.rings, std::vector(1, geometry::ring_of(plan.window)));
        }
    }
    std::erase_if(plan.figures, [&](const Figure& figure) {
        return figure.rings.empty() && (figure.radius == 0 || !plan.window.meets(figure.bounds()));
    });
}

}  // namespace deckplan::present
