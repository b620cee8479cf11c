#include "present/scene/arrangement.hpp"

#include <fmt/core.h>

#include "arrange/access/ways.hpp"
#include "present/results/own_columns.hpp"
#include "present/results/subject.hpp"
#include "ship/ballast/least_ballast.hpp"

namespace deckplan::present {
namespace {

constexpr double usual_wall_height = 2.2;  // m

Figure figure_of(const arrange::Item& item, const arrange::Placement& at, double z) {
    Figure figure{Role::thing, item.name, {at.x, at.y}, {}, z, item.solid_height()};
    figure.remark =
        item.mass < 0.1 ? fmt::format("{:.3g} kg", 1000 * item.mass) : fmt::format("{:.2f} t", item.mass);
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

/// The tanks that hold anything. The layout may be feasible only with this ballast.
Facts tank_facts(const ship::Ship& ship, std::span<const double> fills) {
    constexpr std::size_t most_tanks_listed = 20;
    Facts facts;
    for (std::size_t k = 0; k < ship.tanks.size(); ++k) {
        if (fills[k] > 1e-6) {
            facts.emplace_back(ship.tanks[k].name, fmt::format("{:.0f}% full, {:.1f} t", 100 * fills[k],
                                                               ship.tanks[k].mass_at(fills[k])));
        }
    }
    if (facts.size() > most_tanks_listed) {
        facts = {{fmt::format("{} tanks in use", facts.size()), "see the workbook"}};
    }
    facts.emplace_back("Ballast in all", fmt::format("{:.1f} t", ship::ballast_mass(ship, fills)));
    return facts;
}

/// How the ship floats in its first condition, and the tanks of the first few.
void add_flotation(const arrange::Problem& problem, const arrange::Layout& layout, const geometry::Poll& poll,
                   Scene& scene) {
    const ship::Ship& ship = problem.ship;
    const std::size_t shown = std::min<std::size_t>(ship.tanks.empty() ? 1 : 4, ship.conditions.size());
    for (std::size_t k = 0; k < shown; ++k) {
        const ship::Judgement judged = judge_condition(problem, layout, k, poll);
        const std::string& name = ship.conditions[k].name;
        Facts facts;
        if (k == 0) {
            scene.water = judged.upright.water;
            if (!name.empty()) {
                scene.facts.emplace_back("Condition shown", name);
            }
        }
        const ship::Floated& intact = judged.state.intact();
        std::ranges::move(flotation_facts(intact.total.mass, intact.upright.draught_aft,
                                          intact.upright.draught_fwd, intact.gm()),
                          std::back_inserter(k == 0 ? scene.facts : facts));
        if (!ship.tanks.empty()) {
            std::ranges::move(tank_facts(ship, judged.fills), std::back_inserter(facts));
            scene.conditions.emplace_back(name.empty() ? "Tanks" : "Condition: " + name, std::move(facts));
        }
    }
}

/// A point goes on the highest deck that is not above it.
void add_zones_and_points(const ship::Ship& ship, Scene& scene) {
    for (const ship::Zone& zone : ship.zones) {
        for (std::uint32_t deck = 0; deck < ship.decks.size(); ++deck) {
            if (zone.decks.empty() || std::ranges::count(zone.decks, deck) > 0) {
                Figure figure{Role::zone,
                              zone.name,
                              {},
                              geometry::intersection(zone.region.rings(), ship.decks[deck].outline.rings())};
                figure.centre = figure.bounds().centre();
                scene.layers[deck].on_sheet_only.push_back(std::move(figure));
            }
        }
    }
    const auto upward = ship.decks_upward();
    for (const ship::Landmark& point : ship.decks.empty() ? std::span<const ship::Landmark>() : ship.points) {
        std::size_t below = upward[0];
        for (const std::size_t deck : upward) {
            below = ship.decks[deck].z <= point.z ? deck : below;
        }
        scene.layers[below].on_sheet_only.push_back(
            {Role::point, point.name, point.at, {}, point.z, 0, 0.25});
    }
}

}  // namespace

Facts flotation_facts(double displacement, double draught_aft, double draught_fwd, double gm) {
    return {{"Displacement", fmt::format("{:.1f} t", displacement)},
            {"Draught aft", fmt::format("{:.2f} m", draught_aft)},
            {"Draught forward", fmt::format("{:.2f} m", draught_fwd)},
            {"GM", fmt::format("{:.2f} m", gm)}};
}

std::vector<geometry::Ring> profile_of(const ship::Hull& hull) {
    geometry::Mesh on_its_side = hull.mesh();
    for (geometry::Vector3& vertex : on_its_side.vertices) {
        vertex = {vertex.x, vertex.z, -vertex.y};
    }
    return geometry::simplified_inward(
        geometry::filled(geometry::section(on_its_side, 1e-4 - (hull.least().y + hull.most().y) / 2)), 0.01);
}

Scene ship_scene(const ship::Ship& ship) {
    Scene scene{.hull = ship.hull, .ship = std::make_shared<ship::Ship>(ship)};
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
    add_zones_and_points(ship, scene);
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

Scene arrangement_scene(const Tree& stage, std::size_t design, const geometry::Poll& poll) {
    const auto [problem, designs] = arrangements_of(stage, {&design, 1}, poll);
    const arrange::Layout& layout = designs[0].layout;
    Scene scene = ship_scene(problem.ship);
    scene.title = "General arrangement";
    scene.list_title = "Equipment";
    scene.facts.emplace_back("Equipment", fmt::format("{} item{}, {:.1f} t", layout.size(),
                                                      layout.size() == 1 ? "" : "s", problem.item_mass));
    if (problem.ship.hull) {
        add_flotation(problem, layout, poll, scene);
    }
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
    return scene;
}

}  // namespace deckplan::present
