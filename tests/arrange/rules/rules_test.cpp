#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("each constraint is found when it alone is broken") {
    std::vector<Item> items{{"A", {8, 2}, 300, 1}, {"B", {4, 8}, 300, 0.5}};
    const Layout good{{10, 2, 0, 0}, {30, -1, 1, 90}};
    const auto breaks = [&](const Layout& layout, const std::string& rule) {
        return broken(barge_problem(items), layout) == std::multiset{rule};
    };
    CHECK(breaks({{10, 4.1, 0, 0}, good[1]}, "protrusion"));
    CHECK(breaks({{18, 0, 0, 0}, {22, 0, 0, 0}}, "intersection"));
    CHECK(breaks({{4, 0, 0, 0}, {18, 0, 0, 0}}, "draught"));
    SECTION("stability") {
        items[1].vcg = 9;
        CHECK(breaks(good, "gm"));
    }
    SECTION("clearance") {
        items[0].clearance = 2.1;
        CHECK(breaks(good, "protrusion"));
    }
    SECTION("headroom") {
        items[0].height = items[1].height = 3.1;
        CHECK(breaks(good, "clear_height"));
    }
    SECTION("allowed decks") {
        items[0].allowed_decks = {1};
        CHECK(breaks(good, "allowed_decks"));
    }
    SECTION("fixed") {
        items[0].fixed = true;
        items[0].present = {11, 2, 0, 0};
        CHECK(breaks(good, "fixed"));
    }
}
