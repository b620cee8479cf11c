#include "present/scene/ferry.hpp"

#include <fmt/core.h>

#include "present/results/subject.hpp"
#include "present/scene/arrangement.hpp"
#include "present/scene/ferry_notes.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;

Figure ramp_figure(std::string name, const Box& box, double z) {
    return {Role::ramp, std::move(name), box.centre(), {geometry::ring_of(box)}, z + 0.012};
}

std::string letter_of_port(std::size_t port) {
    return std::string(1 + port / 26, static_cast<char>('A' + port % 26));
}

Figure vehicle_figure(const Tree& stage, const Stowed& one, const std::string& label, double z) {
    const Tree& type = row_of(stage["vehicles"], one.type);
    Figure figure{
        Role::thing,
        fmt::format("{} {}{}{}", one.order + 1, type["name"].text(), label.empty() ? "" : " ", label),
        one.centre,
        {geometry::ring_of(Box::around(one.centre, type["length"].number(), type["width"].number()))},
        z,
        type["height"].number()};
    figure.tag = std::to_string(one.order + 1);
    // A label tells the vehicle from its namesakes, so it needs no number such as that in "Car #2".
    figure.kind = label.empty() ? type["name"].text()
                                : row_of(stage["problem"]["vehicles"], one.type)["name"].text() + " " + label;
    if (type.find("to") != nullptr) {
        figure.colour = colour_of_port(destination_of(stage, type));
        figure.tag +=
            stage["ports"].children().size() > 2 ? " " + letter_of_port(destination_of(stage, type)) : "";
    }
    if (const Tree* goods = dangerous_class_of(stage, one)) {
        figure.tag += " DG " + goods->text();
        figure.stands_out = true;
    }
    return figure;
}

}  // namespace

Colour colour_of_port(std::size_t port) {
    // Lighter tints of Okabe and Ito's colours, with the nearest of AutoCAD's.
    constexpr std::array<Colour, 7> colours{{{{140, 196, 232}, 5},
                                             {{243, 190, 90}, 40},
                                             {{120, 208, 180}, 3},
                                             {{226, 170, 202}, 6},
                                             {{244, 236, 130}, 2},
                                             {{236, 150, 105}, 20},
                                             {{190, 182, 232}, 190}}};
    return colours[(port - 1) % colours.size()];
}

std::vector<Figure> car_deck_figures(const ship::Ship& ship, const Tree& statement, std::size_t deck) {
    constexpr double line_width = 0.3;  // m
    const ship::Deck& own = ship.decks[deck];
    std::vector<Figure> figures;
    for (const auto& [name, line] : {std::pair("Ramp", own.ramp), {"Exit", own.exit}}) {
        if (line && (own.exit || own.ramp_via)) {
            const Box span = Box{}.joined(line->ends[0]).joined(line->ends[1]);
            figures.push_back(ramp_figure(name, Box::around(span.centre(), line_width, span.width()), own.z));
        }
    }
    for (const ship::Deck& other : ship.decks) {
        for (const auto& [words, via] :
             {std::pair("Ramp to ", other.ramp_via), {"Ramp from ", other.exit_via}}) {
            if (via && via->deck == deck) {
                figures.push_back(ramp_figure(words + other.name, via->area, own.z));
            }
        }
    }
    for (const Tree& row : statement.children_of("facilities")) {
        if (row["deck"].text() == own.name) {
            figures.push_back({Role::facility,
                               row["name"].text(),
                               {row["x"].number(), row["y"].number()},
                               {},
                               own.z + 0.03,
                               0,
                               0.3});
        }
    }
    return figures;
}

Scene ferry_scene(const Tree& stage, std::size_t scenario, std::span<const Leg> legs, Detail detail,
                  const geometry::Poll& poll) {
    const ship::Ship ship = ship_of(stage, poll);
    const Scene empty = ship_scene(ship);
    const auto labels = shown_vehicle_labels(stage, designs_of(stage)["type"].array().shape.at(1));
    Scene scene = empty;
    scene.layers.clear();
    scene.title = "Stowage plan";
    for (const Leg& leg : legs) {
        const auto stowed = stowed_on(stage, scenario, leg.index);
        for (std::size_t deck = 0; deck < ship.decks.size(); ++deck) {
            Layer& layer = scene.layers.emplace_back(empty.layers[deck]);
            const bool is_up =
                stage.find("hoisted") != nullptr && Grid(stage["hoisted"])(leg.index, deck) != 0;
            layer.name =
                (leg.name.empty() ? "" : leg.name + " - ") + layer.name + (is_up ? " (hoisted)" : "");
            layer.group = leg.index;
            std::ranges::move(car_deck_figures(ship, stage["problem"], deck),
                              std::back_inserter(layer.figures));
            for (Figure& figure : layer.figures) {
                figure.bottom += is_up ? ship.decks[deck].hoisted_z.value_or(0) - ship.decks[deck].z : 0;
            }
        }
        for (const Stowed& one : stowed) {
            const double z = ship.decks.at(one.deck).z;
            scene.layers[scene.layers.size() - ship.decks.size() + one.deck].figures.push_back(
                vehicle_figure(stage, one, labels[one.vehicle], z));
        }
    }
    const auto ports = stage.children_of("ports");
    for (std::size_t port = legs.empty() ? ports.size() : legs[0].index + 1; port < ports.size(); ++port) {
        scene.legend.push_back({"for " + ports[port].text(), colour_of_port(port),
                                ports.size() > 2 ? letter_of_port(port) : ""});
    }
    if (detail == Detail::sheet) {
        add_ferry_notes(stage, scenario, legs, scene);
    }
    return scene;
}

}  // namespace deckplan::present
