#include "arrange/problems.hpp"
#include "catch.hpp"

using namespace deckplan;
using namespace deckplan::arrange;

TEST_CASE("the six objectives of two items on a barge are those worked out on paper") {
    const Problem problem = barge_problem({{"A", {8, 2}, 300, 1}, {"B", {4, 8}, 300, 0.5}});
    const Assessment result = assess(problem, {{10, 2, 0, 0}, {30, -1, 1, 90}});
    CHECK(result.feasible());
    CHECK(result.scores[Objective::vcg] == Approx((1 + 3.5) / 2));
    CHECK(result.scores[Objective::deck_balance] == Approx((8.0 + 8) / 48));
    CHECK(result.scores[Objective::tcg] == Approx(0.5));
    CHECK(result.scores[Objective::lcg_offset] == Approx(0).margin(1e-9));
    CHECK(result.scores[Objective::bounding_box] == Approx(28 * 6));
    // 15 t/m of buoyancy; the shear is zero at x = 10, where the moment is 37.5·4²/2 − 15·10²/2.
    CHECK(result.scores[Objective::bending_moment] == Approx(450 * 9.81));
    CHECK(problem.worst[Objective::bending_moment] == Approx(600 * 9.81 * 10));
}
