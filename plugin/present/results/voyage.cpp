#include "present/results/voyage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "present/results/subject.hpp"

namespace deckplan::present {
namespace {

std::size_t port_in(const Tree& stage, const Tree& map, const char* key, std::size_t otherwise) {
    const auto ports = stage.children_of("ports");
    const Tree* name = ports.empty() ? nullptr : map.find(key);
    return name != nullptr ? static_cast<std::size_t>(std::ranges::find(ports, *name) - ports.begin())
                           : otherwise;
}

}  // namespace

std::vector<Leg> legs_of(const Tree& stage, const Tree* number) {
    const auto ports = stage.children_of("ports");
    const std::size_t first = port_in(stage, stage["problem"], "port", 0);
    std::vector<Leg> legs(ports.empty() ? 1 : 0);
    for (std::size_t port = first; port + 1 < ports.size(); ++port) {
        legs.push_back({port, ports[port].text() + " to " + ports[port + 1].text()});
    }
    if (number == nullptr) {
        return legs;
    }
    const auto chosen = std::ranges::find(legs, static_cast<std::size_t>(number->integer() - 1), &Leg::index);
    if (chosen == legs.end()) {
        throw BadInput(number->location(), fmt::format("there is no leg {}; the plan has legs {} to {}",
                                                       number->integer(), first + 1, first + legs.size()));
    }
    return {*chosen};
}

std::size_t destination_of(const Tree& stage, const Tree& vehicle) {
    return port_in(stage, vehicle, "to", 1);
}

const Tree* dangerous_class_of(const Tree& stage, const Stowed& one) {
    return row_of(stage["problem"]["vehicles"], one.type).find("dangerous_class");
}

std::vector<Stowed> stowed_on(const Tree& stage, std::size_t scenario, std::size_t leg) {
    const Tree& arrays = designs_of(stage);
    const auto row = [&](const char* name) { return Grid(rows_of(arrays[name].array(), {&scenario, 1})); };
    const Grid type = row("type");
    const Grid order = row("order");
    const Grid deck = row("deck");
    const Grid x = row("x");
    const Grid y = row("y");
    std::vector<Stowed> stowed;
    for (std::size_t k = 0; k < type.columns(); ++k) {
        const Tree& vehicle = row_of(stage["vehicles"], type.index(0, k));
        if (order(0, k) >= 0 && port_in(stage, vehicle, "from", 0) <= leg &&
            leg < destination_of(stage, vehicle)) {
            stowed.push_back({k, type.index(0, k), deck.index(0, k), {x(0, k), y(0, k)}, order.index(0, k)});
        }
    }
    if (const Tree* array = arrays.find("shifts")) {
        enum Column : std::size_t {
            of_scenario,
            port,
            vehicle,
            leave_order,
            new_order,
            new_deck,
            new_x,
            new_y
        };
        const Grid shifts(*array);
        for (std::size_t k = 0; k < shifts.rows(); ++k) {
            const auto one = std::ranges::find(stowed, shifts.index(k, vehicle), &Stowed::vehicle);
            if (shifts.index(k, of_scenario) == scenario && shifts.index(k, port) <= leg &&
                one != stowed.end()) {
                *one = {one->vehicle,
                        one->type,
                        shifts.index(k, new_deck),
                        {shifts(k, new_x), shifts(k, new_y)},
                        shifts.index(k, new_order)};
            }
        }
    }
    return stowed;
}

}  // namespace deckplan::present
