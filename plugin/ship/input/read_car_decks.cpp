#include "ship/input/read_car_decks.hpp"

#include <fmt/core.h>

#include "schema/fields.hpp"

namespace deckplan::ship {
namespace {

using namespace schema;

std::optional<Ramp> read_ramp(const Tree& deck, const char* key) {
    const Tree* tree = deck.find(key);
    if (tree == nullptr) {
        return std::nullopt;
    }
    const auto ends = read_points(*tree);
    if (ends.size() != 2 || ends[0] == ends[1]) {
        throw BadInput(tree->location(),
                       fmt::format(R"("{}" must be two different points, as in [[2, -6], [2, 6]])", key));
    }
    return Ramp{{ends[0], ends[1]}, tree->location()};
}

std::optional<InternalRamp> read_via(const Tree& deck, const std::string& line, const Ship& ship) {
    const std::string key = line + "_via";
    const Tree* tree = deck.find(key);
    if (tree == nullptr) {
        return std::nullopt;
    }
    if (deck.find(line) == nullptr) {
        throw BadInput(tree->location(),
                       fmt::format(R"("{}" needs the deck's "{}", which it leads to)", key, line));
    }
    const Tree& name = (*tree)["deck"];
    InternalRamp via{index_of_name(ship.decks, name.text(), "deck", name.location()),
                     read_outline((*tree)["outline"], "an internal ramp").bounds(), tree->location()};
    if (ship.decks[via.deck].outline.intrusion(via.area) == 0) {
        throw BadInput(via.location,
                       fmt::format("this internal ramp is not on deck {}", in_quotes(name.text())));
    }
    return via;
}

}  // namespace

std::vector<Field> car_deck_fields() {
    const auto line = [](const char* name, const char* doc) {
        return Field{.name = name, .type = Field::Type::points, .doc = doc, .unit = "m"};
    };
    const auto via = [](const char* name, const char* doc) {
        return Field{.name = name,
                     .type = Field::Type::map,
                     .doc = doc,
                     .fields = {required(text_field("deck", "The deck at its other end.")),
                                required(outline_field("The area that it takes on that deck, as [x, y]."))}};
    };
    return {
        line("ramp", "The two ends of the line over which vehicles enter, as [x, y]."),
        line("exit", "A second such line at the other end of the deck, over which they drive off forward."),
        via("ramp_via",
            "The internal ramp that leads to `ramp`. By default, that is reached from the shore."),
        via("exit_via", "The same for `exit`."),
        coordinate_field("hoisted_z", "Makes it a hoistable car deck: its height when it is raised."),
        {.name = "open",
         .type = Field::Type::boolean,
         .doc = "It is open to the weather, so dangerous goods on it count as on deck. By default, closed."},
    };
}

void read_car_decks(const Tree& tree, Ship& ship) {
    for (std::size_t k = 0; k < ship.decks.size(); ++k) {
        const Tree& stated = tree["decks"].children()[k];
        Deck& deck = ship.decks[k];
        deck.ramp = read_ramp(stated, "ramp");
        deck.exit = read_ramp(stated, "exit");
        deck.ramp_via = read_via(stated, "ramp", ship);
        deck.exit_via = read_via(stated, "exit", ship);
        deck.is_open = stated.find("open") != nullptr && stated["open"].boolean();
        if (const Tree* z = stated.find("hoisted_z")) {
            if (z->number() <= deck.z) {
                throw BadInput(z->location(),
                               fmt::format(R"("hoisted_z" is {:g}; it must be above "z", which is {:g})",
                                           z->number(), deck.z));
            }
            deck.hoisted_z = z->number();
        }
    }
}

}  // namespace deckplan::ship
