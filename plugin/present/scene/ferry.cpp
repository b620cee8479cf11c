#include "present/scene/ferry.hpp"

#include <fmt/core.h>

#include <cmath>

#include "present/results/subject.hpp"
#include "present/scene/arrangement.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;

Figure ramp_figure(std::string name, const Box& box, double z) {
    return {Role::ramp, std::move(name), box.centre(), {geometry::ring_of(box)}, z + 0.012};
}

std::string letter_of_port(std::size_t port) {
    return std::string(1 + port / 26, static_cast<char>('A' + port % 26));
}

/// Null if it has no such goods.
const Tree* dangerous_class_of(const Tree& stage, const Stowed& one) {
    return row_of(stage["problem"]["vehicles"], one.type).find("dangerous_class");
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
        figure.tag += " " + letter_of_port(destination_of(stage, type));
    }
    if (const Tree* goods = dangerous_class_of(stage, one)) {
        figure.tag += " DG " + goods->text();
    }
    return figure;
}

/// How the ship floats on a leg, and where its dangerous goods are.
Facts leg_facts(const Tree& stage, std::size_t scenario, const Leg& leg, std::span<const Stowed> stowed) {
    Facts facts;
    const Tree* figures = designs_of(stage).find("legs");
    if (figures != nullptr && figures->find("gm") != nullptr) {
        // The legs that the ship has sailed already may have no column.
        const std::size_t legs = std::max<std::size_t>(stage.children_of("ports").size(), 2) - 1;
        const std::size_t column = leg.index - (legs - (*figures)["gm"].array().shape.at(1));
        const auto value = [&](const char* key) { return Grid((*figures)[key])(scenario, column); };
        facts =
            flotation_facts(value("displacement"), value("draught_aft"), value("draught_fwd"), value("gm"));
        facts.emplace_back("Heel", fmt::format("{:.1f}° to {}", std::abs(value("heel")),
                                               value("heel") < 0 ? "port" : "starboard"));
        if (figures->find("ballast") != nullptr) {
            facts.emplace_back("Ballast", fmt::format("{:.1f} t", value("ballast")));
        }
    }
    for (const Stowed& one : stowed) {
        if (const Tree* goods = dangerous_class_of(stage, one)) {
            facts.emplace_back(fmt::format("Dangerous goods (DG), no. {}", one.order + 1),
                               "class " + goods->text());
        }
    }
    return facts;
}

/// Of the day's queues, those that came and stay ashore.
Facts left_behind_facts(const Tree& stage) {
    constexpr std::size_t most_listed_ashore = 20;
    Facts facts;
    for (const Tree& row : stage.children_of("left_behind")) {
        if (row["lane"].integer() > 0) {
            facts.emplace_back(row["vehicle"].text() + " " + row["label"].text(),
                               fmt::format("lane {}", row["lane"].integer()));
        }
    }
    return facts.size() <= most_listed_ashore ? facts : Facts{{"Vehicles", std::to_string(facts.size())}};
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

Scene ferry_scene(const Tree& stage, std::size_t scenario, std::span<const Leg> legs,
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
        scene.facts.emplace_back(leg.name.empty() ? "On board" : leg.name,
                                 fmt::format("{} vehicles", stowed.size()));
        scene.conditions.emplace_back(leg.name.empty() ? "On departure" : leg.name,
                                      leg_facts(stage, scenario, leg, stowed));
        for (const Stowed& one : stowed) {
            const double z = ship.decks.at(one.deck).z;
            scene.layers[scene.layers.size() - ship.decks.size() + one.deck].figures.push_back(
                vehicle_figure(stage, one, labels[one.vehicle], z));
        }
    }
    const auto ports = stage.children_of("ports");
    for (std::size_t port = legs.empty() ? ports.size() : legs[0].index + 1; port < ports.size(); ++port) {
        scene.legend.emplace_back("for " + ports[port].text(), colour_of_port(port));
        scene.legend_marks.push_back(letter_of_port(port));
    }
    if (stage["problem"].find("queues") != nullptr) {
        scene.conditions.emplace_back("Not loaded", left_behind_facts(stage));
    }
    for (const ship::Deck& deck : ship.decks) {
        for (const ship::Headroom& low : deck.headroom) {
            scene.facts.emplace_back("Clear height: " + low.name, fmt::format("{:.2f} m", low.height));
        }
    }
    scene.facts.emplace_back("Numbers on vehicles", "order of boarding");
    return scene;
}

}  // namespace deckplan::present
