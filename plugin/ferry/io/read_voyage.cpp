#include "ferry/io/read_voyage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/fields.hpp"

namespace deckplan::ferry {
namespace {

using namespace schema;

Field names_field(std::string name, std::string doc) {
    return {.name = std::move(name),
            .type = Field::Type::list,
            .doc = std::move(doc),
            .fields = {text_field("", "")}};
}

Field times_field() {
    const auto time = [](const char* name, const char* doc) { return number_field(name, doc, 0, 1e5, "s"); };
    return {.name = "times",
            .type = Field::Type::map,
            .doc = "How long each move takes. With these, the turnaround time in each port is estimated.",
            .fields = {
                required(time("board", "For each vehicle that drives on.")),
                required(time("leave", "For each that drives off.")),
                time("lane_change",
                     "More, when the next vehicle comes from another lane. By default 0, as are the rest."),
                time("internal_ramp", "More, for each vehicle that takes an internal ramp."),
                time("hoist", "For each deck that is raised or lowered."),
                time("berth", "For each call: mooring, and the ship's ramps.")}};
}

void read_ports(const Tree& list, Sailing& sailing) {
    if (list.children().size() < 2 || list.children().size() > most_ports) {
        throw BadInput(list.location(), fmt::format(R"("ports" has {} names; it must have 2 to {})",
                                                    list.children().size(), most_ports));
    }
    for (const Tree& name : list.children()) {
        if (name.text().empty()) {
            throw BadInput(name.location(), "a port's name is empty");
        }
        if (std::ranges::count(sailing.ports, name.text()) > 0) {
            throw BadInput(
                name.location(),
                fmt::format(R"({} is in "ports" twice; give a second call there its own name, as in {})",
                            in_quotes(name.text()), in_quotes(name.text() + " 2")));
        }
        sailing.ports.push_back(name.text());
    }
}

void read_hoisted(const Tree& tree, Sailing& sailing) {
    const auto& decks = sailing.ship.decks;
    if (const auto count =
            std::ranges::count_if(decks, [](const ship::Deck& deck) { return deck.hoisted_z.has_value(); });
        static_cast<std::size_t>(count) > most_hoistable_decks) {
        throw BadInput(sailing.location,
                       fmt::format("{} decks are hoistable; the limit is {}", count, most_hoistable_decks));
    }
    if (const Tree* names = tree.find("hoisted")) {
        auto& hoisted = sailing.hoisted.emplace();
        for (const Tree& name : names->children()) {
            hoisted.push_back(hoistable_deck_named(sailing.ship, name));
        }
    }
}

}  // namespace

std::vector<Field> voyage_fields() {
    return {
        names_field("ports", "The ports of a voyage, in sailing order. Each has a yard like `yard`."),
        text_field("port", "Where the ship lies now. By default, in the first of the `ports`."),
        {.name = "double_ended",
         .type = Field::Type::boolean,
         .doc = "The ship swaps ends: vehicles use the decks' `ramp` at the first port, their `exit` at the "
                "second, "
                "and so on."},
        number_field(
            "lane_change_cost",
            "What it costs when the next vehicle comes from another lane: m² of deck, or money if the "
            "objective is `revenue`. By default, 0.",
            0, 1e9),
        number_field(
            "shift_cost",
            "With this, a vehicle may drive off and on again at a port on its way. Each time costs so much, "
            "in the same unit.",
            0, 1e9),
        times_field(),
        names_field(
            "hoisted",
            "The hoistable decks that are up now; the others are down. By default the plan chooses, unless "
            "vehicles are `parked`."),
    };
}

std::uint32_t port_named(const Sailing& sailing, const Tree& cell) {
    if (sailing.ports.empty()) {
        throw BadInput(
            cell.location(),
            fmt::format(R"(the port {} is named, but there is no list of "ports")", in_quotes(cell.text())));
    }
    const auto port = std::ranges::find(sailing.ports, cell.text());
    if (port == sailing.ports.end()) {
        refuse_name(cell.text(), "port", sailing.ports, cell.location());
    }
    return static_cast<std::uint32_t>(port - sailing.ports.begin());
}

std::uint32_t hoistable_deck_named(const ship::Ship& ship, const Tree& cell) {
    const std::uint32_t deck = index_of_name(ship.decks, cell.text(), "deck", cell.location());
    if (!ship.decks[deck].hoisted_z) {
        throw BadInput(cell.location(), fmt::format(R"(deck {} has no "hoisted_z", so it cannot be hoisted)",
                                                    in_quotes(cell.text())));
    }
    return deck;
}

void read_voyage(const Tree& tree, Sailing& sailing) {
    if (const Tree* ports = tree.find("ports")) {
        read_ports(*ports, sailing);
    }
    if (const Tree* port = tree.find("port")) {
        sailing.first_port = port_named(sailing, *port);
        if (sailing.first_port == sailing.legs()) {
            throw BadInput(port->location(), fmt::format("{} is the last port, so nothing is loaded there",
                                                         in_quotes(port->text())));
        }
    }
    sailing.double_ended = tree.find("double_ended") != nullptr && tree["double_ended"].boolean();
    sailing.lane_change_cost = number_or(tree, "lane_change_cost", 0);
    if (const Tree* cost = tree.find("shift_cost")) {
        sailing.shift_cost = cost->number();
    }
    if (const Tree* times = tree.find("times")) {
        const auto time = [&](const char* key) { return number_or(*times, key, 0); };
        sailing.times = {time("berth"),         time("board"),       time("leave"),
                         time("internal_ramp"), time("lane_change"), time("hoist")};
    }
    read_hoisted(tree, sailing);
}

}  // namespace deckplan::ferry
