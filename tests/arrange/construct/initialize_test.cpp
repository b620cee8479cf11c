#include "arrange/construct/packings.hpp"
#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("the row heuristic deals items evenly, from the forward port corner of the mid-body") {
    const Problem problem = test::paper_problem();
    for (const Layout& layout : start(EmptyShip(problem), Start::heuristic, 10)) {
        std::array<int, 4> on_deck{};
        int in_corner = 0;
        for (std::size_t i = 0; i < layout.size(); ++i) {
            const geometry::Box box = problem.items[i].bounds(layout[i]);
            ++on_deck.at(layout[i].deck);
            in_corner += std::hypot(box.x1 - 103.1, box.y1 - 8.55) < 1e-9 ? 1 : 0;
        }
        CHECK(on_deck == std::array{21, 20, 20, 20});
        CHECK(in_corner == 4);
    }
}

TEST_CASE("the greedy packer leaves the upper decks empty when the lower ones have room") {
    const Problem problem = test::paper_problem();
    const Layout layout = start(EmptyShip(problem), Start::greedy, 1)[0];
    const auto footprints = footprint_on_decks(problem, layout);
    CHECK(assess(problem, layout).feasible());
    CHECK(footprints[0] > 0.85 * 1860.5);
    CHECK(footprints[2] + footprints[3] == 0);
}
