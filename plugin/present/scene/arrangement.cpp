#include "present/scene/arrangement.hpp"

#include <fmt/core.h>

#include "arrange/access/ways.hpp"
#include "present/results/own_columns.hpp"
#include "present/results/subject.hpp"
#include "present/scene/arrangement_notes.hpp"
#include "present/scene/ship_notes.hpp"

namespace deckplan::present {
namespace {

constexpr double usual_wall_height = 2.2;  // m

Figure figure_of(const arrange::Item& item, const arrange::Placement& at, double z) {
    Figure figure{Role::thing, item.name, {at.x, at.y}, {}, z, item.solid_height()};
    figure.remark = mass_in_words(item.mass);
    figure.rotation = at.rotation;
    figure.service = item.outline(at).service_rings();
    if (item.shape.is_circle()) {
        figure.radius = item.shape.length / 2;
    } else {
        const arrange::Outline outline = item.outline(at);
        figure.rings = {outline.ring()};
        figure.label_room = item.shape.form ? outline.pose()(item.shape.form->pieces[0]) : geometry::Ring();
    }
    return figure;
}

/// From the first end along the ship and then across, on the deck of the first end that is an item.
void add_route(const arrange::Problem& problem, const arrange::Layout& layout, const Route& route,
               Scene& scene) {
    const geometry::Vector3 from = problem.end_at(layout, route.from);
    const geometry::Vector3 to = problem.end_at(layout, route.to);
    const std::uint32_t deck = layout[route.from < layout.size() ? route.from : route.to].deck;
    scene.layers[deck].figures.push_back(
        {Role::connection,
         problem.name_of_end(route.from) + " to " + problem.name_of_end(route.to),
         {from.x, from.y},
         {{{from.x, from.y}, {to.x, from.y}, {to.x, to.y}}},
         problem.ship.decks[deck].z + 0.04});
}

}  // namespace

std::vector<geometry::Ring> profile_of(const ship::Hull& hull) {
    geometry::Mesh on_its_side = hull.mesh();
    for (geometry::Vector3& vertex : on_its_side.vertices) {
        vertex = {vertex.x, vertex.z, -vertex.y};
    }
    return geometry::simplified_inward(
        geometry::filled(geometry::section(on_its_side, 1e-4 - (hull.least().y + hull.most().y) / 2)), 0.01);
}

Scene ship_scene(const ship::Ship& ship) {
    Scene scene{.ship = std::make_shared<ship::Ship>(ship)};
    for (const ship::Deck& deck : ship.decks) {
        Layer& layer = scene.layers.emplace_back(Layer{deck.name});
        const auto add = [&](Role role, const std::string& name, const geometry::Region& region,
                             double lift) {
            if (auto rings = geometry::intersection(region.rings(), deck.outline.rings()); !rings.empty()) {
                Figure& figure =
                    layer.figures.emplace_back(Figure{role, name, {}, std::move(rings), deck.z + lift});
                figure.centre = figure.bounds().centre();
                figure.height = role == Role::wall ? deck.height.value_or(usual_wall_height) : 0;
            }
        };
        add(Role::floor, deck.name, deck.outline, 0);
        for (const bool walkways : {true, false}) {  // a walkway lies under whatever stands in it
            for (const ship::KeepOut& keep_out : deck.keep_outs) {
                constexpr std::array roles{Role::keep_out, Role::wall, Role::walkway, Role::doorway,
                                           Role::tank};
                const Role role = roles.at(static_cast<std::size_t>(keep_out.kind));
                if ((role == Role::walkway) == walkways) {
                    add(role, keep_out.name, keep_out.region, walkways ? 0.008 : 0.01);
                }
            }
        }
        for (const ship::Landmark& entrance : deck.entrances) {
            layer.figures.push_back({Role::entrance, entrance.name, entrance.at, {}, deck.z + 0.03, 0, 0.25});
        }
        for (const ship::Headroom& low : deck.headroom) {
            add(Role::low, low.name, low.region, low.height);
        }
    }
    return scene;
}

std::vector<geometry::Ring> walkable_floor(const arrange::Problem& problem, const arrange::Layout& layout,
                                           std::uint32_t deck) {
    return geometry::simplified_inward(arrange::Ways(problem, layout, deck, arrange::Ways::coarse).floor(),
                                       0.03);
}

std::vector<Route> routes_of(const arrange::Problem& problem) {
    constexpr std::size_t most_drawn = 500;
    std::vector<Route> routes;
    for (const arrange::Connection& connection : problem.connections) {
        for (const std::uint32_t from : connection.from) {
            for (const std::uint32_t to : connection.to) {
                if (from != to && std::min(from, to) < problem.items.size()) {
                    routes.push_back({from, to});
                }
            }
        }
    }
    return routes.size() <= most_drawn ? routes : std::vector<Route>();
}

Scene arrangement_scene(const Tree& stage, std::size_t design, Detail detail, const geometry::Poll& poll) {
    const auto [problem, designs] = arrangements_of(stage, {&design, 1}, poll);
    const arrange::Layout& layout = designs[0].layout;
    Scene scene = ship_scene(problem.ship);
    scene.title = "General arrangement";
    scene.list_title = "Equipment";
    for (std::uint32_t deck = 0; problem.access && deck < scene.layers.size(); ++deck) {
        if (auto rings = walkable_floor(problem, layout, deck); !rings.empty()) {
            auto& figures = scene.layers[deck].figures;
            figures.insert(
                figures.begin() + 1,
                {Role::way, "Walkable floor", {}, std::move(rings), problem.ship.decks[deck].z + 0.005});
        }
    }
    for (std::size_t k = 0; k < layout.size(); ++k) {
        const arrange::Placement& at = layout[k];
        for (geometry::Ring& ring : problem.items[k].outline(at).service_rings()) {
            scene.layers[at.deck].figures.push_back({Role::service,
                                                     "Service space of " + problem.items[k].name,
                                                     {at.x, at.y},
                                                     {std::move(ring)},
                                                     problem.ship.decks[at.deck].z + 0.02});
        }
    }
    for (const Route& route : routes_of(problem)) {
        add_route(problem, layout, route, scene);
    }
    const OwnColumns own(stage);
    std::vector<std::pair<std::size_t, std::size_t>> things;
    for (std::size_t k = 0; k < layout.size(); ++k) {
        auto& figures = scene.layers[layout[k].deck].figures;
        things.emplace_back(layout[k].deck, figures.size());
        figures.push_back(figure_of(problem.items[k], layout[k], problem.ship.decks[layout[k].deck].z));
        figures.back().tag = own.tag(k);
        figures.back().number = k;
    }
    scene.add_faults(faults_to_show(stage, problem, designs[0]), things);
    if (detail == Detail::sheet) {
        add_arrangement_notes(stage, problem, layout, poll, scene);
    }
    return scene;
}

}  // namespace deckplan::present
