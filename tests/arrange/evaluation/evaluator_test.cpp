#include "arrange/evaluation/evaluator.hpp"
#include "arrange/construct/packings.hpp"
#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("the quick evaluator agrees with the full calculation") {
    ship::Ship ship = test::paper_ship();
    ship.buoyancy = GENERATE(ship::Buoyancy::level, ship::Buoyancy::trimmed);
    const Problem problem = with_objectives({ship, test::paper_items()});
    const EmptyShip empty_ship(problem);
    Evaluator evaluator(problem);
    for (const Start method : {Start::automatic, Start::heuristic, Start::random}) {
        for (const Layout& layout : start(empty_ship, method, 20)) {
            const Assessment full = assess(problem, layout);
            Scores scores;
            const search::Violation quick = evaluator.evaluate(layout, geometry::infinity, scores);
            if (std::ranges::count(full.faults, "capsizing",
                                   [&](const Fault& fault) { return name_of(problem, fault); }) > 0) {
                continue;  // without a limit on heel, the tables have no levers
            }
            REQUIRE(quick.count == full.violation.count);
            REQUIRE(quick.amount == Approx(full.violation.amount).margin(0.1));
            REQUIRE(full.feasible() == (method != Start::random));
            for (const Objective objective :
                 full.feasible() ? problem.objectives : std::vector<Objective>{}) {
                REQUIRE(scores[objective] ==
                        Approx(full.scores[objective]).margin(1e-4 * problem.worst[objective]));
            }
        }
    }
}
