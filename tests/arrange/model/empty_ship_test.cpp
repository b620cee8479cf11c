#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("an item that just fits between slanting edges has a deck, and a larger one has none") {
    // The largest box in this rhombus is 20 x 5.
    ship::Ship ship;
    ship.decks.emplace_back("Rhombus", 0,
                            geometry::Region(geometry::Ring{{0, 0}, {20, -5}, {40, 0}, {20, 5}}));
    const Problem problem =
        with_objectives({ship, {{"Fits", {19.3, 5.15}, 1, 1}, {"Too large", {20.1, 5}, 1, 1}}});
    const EmptyShip empty_ship(problem);
    CHECK(empty_ship.decks_for(0).size() == 1);
    CHECK(empty_ship.decks_for(1).empty());
}
