#include "present/scene/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "geometry/shapes/ring_measures.hpp"
#include "present/results/own_columns.hpp"
#include "present/results/subject.hpp"
#include "present/scene/arrangement.hpp"
#include "present/scene/ferry.hpp"
#include "schema/fields.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

/// The container's section at `z`.
Figure section_of(const Tree& container, double free_size, double z) {
    const auto size = [&](const char* key) {
        const Tree* value = container.find(key);
        return value == nullptr ? 0 : value->kind() == Tree::Kind::text ? free_size : value->number();
    };
    const std::string& shape = container["shape"].text();
    Figure figure{.role = Role::floor,
                  .name = fmt::format("Container at z = {:g} m", z),
                  .bottom = z,
                  .radius = size("radius")};
    if (shape == "cuboid") {
        figure.rings = {geometry::ring_of(Box::around({}, size("length"), size("width")))};
    } else if (shape == "cone") {
        figure.radius = std::lerp(figure.radius, size("top_radius"), z / size("height"));
    } else if (shape != "cylinder") {
        figure.radius *= std::sqrt(
            std::max(0.0, 1 - (shape == "sphere" ? std::pow(z / figure.radius, 2) : z / size("height"))));
    }
    return figure;
}

/// The design's row of an array with named columns.
void add_facts(const Array& array, std::size_t design, Scene& scene) {
    const auto values = rows_of(array, {&design, 1}).numbers();
    for (std::size_t k = 0; k < array.columns.size(); ++k) {
        std::string name = array.columns[k].starts_with("j_")
                               ? "Moment of inertia " + array.columns[k].substr(2)
                               : array.columns[k];
        std::ranges::replace(name, '_', ' ');
        name.at(0) = static_cast<char>(name[0] >= 'a' ? name[0] - 'a' + 'A' : name[0]);
        const bool has_unit = k < array.units.size() && array.units[k] != "1" && array.units[k] != "currency";
        const double value = std::abs(values.at(k)) < 1e-6 ? 0 : values[k];
        scene.facts.emplace_back(
            name, name == "Uncovered" ? fmt::format("{:.2f}%", 100 * value)
                                      : fmt::format("{:.4g}{}", value, has_unit ? " " + array.units[k] : ""));
    }
}

Scene balance_scene(const Tree& stage, std::size_t design) {
    const Tree& front = stage["front"];
    const double size =
        front["measures"].array().columns.at(0) == "size" ? Grid(front["measures"])(design) : 0;
    Scene scene{.title = "Balance layout", .list_title = "Objects"};
    add_facts(front["measures"].array(), design, scene);
    const OwnColumns own(stage);
    std::vector<std::pair<std::size_t, std::size_t>> things;
    for (const Tree& rack : stage["container"].children_of("racks")) {
        scene.layers.push_back({fmt::format("Rack {}", scene.layers.size()),
                                {section_of(stage["container"], size, rack.number())}});
    }
    const bool has_racks = !scene.layers.empty();
    if (!has_racks) {
        scene.layers.push_back({"Objects", {section_of(stage["container"], size, 0)}});
    }
    const Grid x(front["x"]);
    const Grid y(front["y"]);
    const Grid z(front["z"]);
    const Grid rotation(front["rotation"]);
    const Grid rack(front["rack"]);
    for (std::size_t k = 0; k < x.columns(); ++k) {
        const Tree& object = row_of(stage["objects"], k);
        const double height = object["height"].number();
        Figure figure{Role::thing, object["name"].text(),     {x(design, k), y(design, k)},
                      {},          z(design, k) - height / 2, height};
        if (object["shape"].text() == "prism") {
            const double angle = rotation(design, k) * std::numbers::pi / 180;
            for (Point& corner :
                 figure.rings.emplace_back(schema::read_points(schema::points_in(object["outline"])))) {
                corner = {figure.centre.x + std::cos(angle) * corner.x - std::sin(angle) * corner.y,
                          figure.centre.y + std::sin(angle) * corner.x + std::cos(angle) * corner.y};
            }
        } else {
            figure.radius = object["radius"].number();
            figure.is_ball = object["shape"].text() == "sphere";
        }
        figure.tag = own.tag(k);
        figure.number = k;
        figure.remark = fmt::format("{:.4g} t", object["mass"].number());
        const std::size_t layer = has_racks ? rack.index(design, k) : 0;
        things.emplace_back(layer, scene.layers.at(layer).figures.size());
        scene.layers[layer].figures.push_back(std::move(figure));
    }
    scene.add_faults(faults_in_message(stage, "objects"), things);
    return scene;
}

Scene coverage_scene(const Tree& stage, std::size_t design) {
    const Tree& front = stage["front"];
    const Tree& region = stage["region"];
    Scene scene{{{"Region"}, {"Fields"}, {"Blind areas"}, {"Obstacles"}, {"Mounts"}}, true};
    scene.title = "Coverage plan";
    scene.list_title = "Mounts";
    add_facts(front["objectives"].array(), design, scene);
    const OwnColumns own(stage);
    scene.layers[0].figures.push_back({.role = Role::floor,
                                       .name = "Region",
                                       .rings = Grid(region["outline"]).rings({}),
                                       .radius = region["radius"].number()});
    const double dot = scene.bounds().length() / 250;
    const Grid fields(front["field_outlines"]);
    const Grid asset(front["asset"]);
    for (std::size_t k = 0; k < asset.columns(); ++k) {
        const Tree& mount = row_of(stage["mounts"], k);
        const Point at{mount["x"].number(), mount["y"].number()};
        if (asset(design, k) >= 0) {
            const std::string& name = mount["name"].text();
            scene.layers[1].figures.push_back(
                {Role::field, name + ": " + row_of(stage["assets"], asset.index(design, k))["name"].text(),
                 at, fields.rings({design, k}), mount["z"].number()});
            scene.layers[4].figures.push_back(
                {Role::thing, name, at, {}, mount["z"].number() - dot, 2 * dot, dot, true});
            Figure& dot_figure = scene.layers[4].figures.back();
            dot_figure.tag = own.tag(k);
            const auto value = [&](const char* key) {
                return rows_of(front[key].array(), {&design, 1}).numbers().at(k);
            };
            dot_figure.kind = scene.layers[1].figures.back().name;
            dot_figure.remark = fmt::format("{:.0f} m, {:.0f}° wide, bearing {:.0f}°", value("range"),
                                            value("opening"), value("bearing"));
        }
    }
    scene.layers[2].figures.push_back(
        {Role::blind, "Blind areas", {}, Grid(front["blind_outlines"]).rings({design}), 0.01});
    const Grid outlines(stage["obstacle_outlines"]);
    for (std::size_t k = 0; k < stage["obstacles"].children().size(); ++k) {
        const Tree& obstacle = row_of(stage["obstacles"], k);
        const double top = obstacle["height"].number();
        Figure& figure =
            scene.layers[3].figures.emplace_back(Figure{Role::keep_out,
                                                        obstacle["name"].text(),
                                                        {},
                                                        outlines.rings({k}),
                                                        0,
                                                        std::isfinite(top) ? std::max(top, 0.0) : 10 * dot});
        figure.centre = figure.bounds().centre();
    }
    for (Layer& layer : scene.layers) {
        std::erase_if(layer.figures,
                      [](const Figure& figure) { return figure.rings.empty() && figure.radius == 0; });
    }
    return scene;
}

}  // namespace

Box Figure::bounds() const {
    Box box = rings.empty() ? Box::around(centre, 2 * radius, 2 * radius) : Box{};
    for (const geometry::Ring& ring : rings) {
        for (const Point& point : ring) {
            box = box.joined(point);
        }
    }
    return box;
}

void Scene::add_faults(std::span<const ShownFault> shown,
                       std::span<const std::pair<std::size_t, std::size_t>> things) {
    std::map<std::size_t, std::string> on_things;
    std::string on_ship;
    Point centre;
    for (const ShownFault& fault : shown) {
        const std::string number = fmt::format("F{}", faults.size() + 1);
        faults.push_back(number + ": " + fault.text);
        for (const std::size_t thing : fault.things) {
            on_things[thing] += (on_things[thing].empty() ? "" : ", ") + number;
        }
        if (fault.centre_of_gravity) {
            centre = on_ship.empty() ? fault.centre_of_gravity.value_or(centre) : centre;
            on_ship += (on_ship.empty() ? "" : ", ") + number;
        }
    }
    constexpr double lift = 0.02;  // m, so that a model shows it on top
    for (const auto& [thing, numbers] : on_things) {
        auto& figures = layers.at(things[thing].first).figures;
        const Figure& own = figures.at(things[thing].second);
        figures.push_back(
            {Role::fault, numbers, own.centre, own.rings, own.bottom + own.height + lift, 0, own.radius});
    }
    if (!on_ship.empty() && !layers.empty()) {
        const double z = layers[0].figures.empty() ? 0 : layers[0].figures[0].bottom;
        layers[0].figures.push_back({Role::fault,
                                     on_ship + " (centre of gravity)",
                                     centre,
                                     {},
                                     z + lift,
                                     0,
                                     bounds().length() / 200});
    }
}

std::vector<const Layer*> Scene::in_drawing_order() const {
    std::vector<const Layer*> ordered;
    ordered.reserve(layers.size());
    for (const Layer& layer : layers) {
        ordered.push_back(&layer);
    }
    std::ranges::stable_sort(ordered, {}, [&](const Layer* layer) {
        return std::pair(layer->group, overlaid || layer->figures.empty() ? 0 : -layer->figures[0].bottom);
    });
    return ordered;
}

Box Scene::bounds() const {
    Box box;
    for (const Layer& layer : layers) {
        for (const Figure& figure : layer.figures) {
            box = figure.role == Role::field ? box : box.joined(figure.bounds());
        }
    }
    return box.length() > 0 && box.width() > 0 ? box : Box{0, 0, 1, 1};
}

Scene scene_of(const Tree& stage, std::size_t design, std::span<const Leg> legs, Detail detail,
               const geometry::Poll& poll) {
    const Kind kind = kind_of(stage).value_or(Kind::arrangement);
    return kind == Kind::arrangement ? arrangement_scene(stage, design, detail, poll)
           : kind == Kind::ferry     ? ferry_scene(stage, design, legs, detail, poll)
           : kind == Kind::balance   ? balance_scene(stage, design)
                                     : coverage_scene(stage, design);
}

Lettering lettering(const Figure& figure) {
    const bool in_part = !figure.label_room.empty();
    const Box box = in_part ? geometry::bounds_of(figure.label_room) : figure.bounds();
    const auto letters = static_cast<double>(
        std::ranges::count_if(figure.name, [](char byte) { return (byte & 0xC0) != 0x80; }));
    const bool fills_box =
        figure.rings.size() == 1 &&
        geometry::signed_area(in_part ? figure.label_room : figure.rings[0]) > 0.99 * box.area();
    const double room = fills_box || figure.radius > 0 ? 1.5 : 1.1;
    return {std::min(room * std::max(box.length(), box.width()) / std::max(letters, 6.0),
                     0.6 * std::min(box.length(), box.width())),
            box.width() > 1.2 * box.length(),
            in_part ? geometry::centroid_of(figure.label_room) : figure.centre};
}

}  // namespace deckplan::present
