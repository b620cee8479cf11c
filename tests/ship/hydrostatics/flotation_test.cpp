#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::ship;

TEST_CASE("a box barge has BM = B^2 / 12T") {
    const Flotation afloat = float_level(*barge().hull, 4100);
    CHECK(afloat.water.level == Approx(4));
    CHECK(afloat.kb() == Approx(2));
    CHECK(afloat.km() == Approx(2 + 100.0 / 48));
    CHECK(afloat.immersion.waterplane_area == Approx(1000));
    CHECK(afloat.immersion.longitudinal_inertia == Approx(10 * 1e6 / 12));
}

TEST_CASE("a box barge trims until tan(trim) (GM + BM tan²(trim) / 2) is the offset of its LCG") {
    const Ship ship = barge();
    const double slope = 0.024;
    const double bm = 100.0 * 100 / (12 * 4);
    for (const double kg : {0.0, 2.0, 30.0}) {
        const double lcg = 50 + slope * (2 + bm - kg + bm * slope * slope / 2);
        const Attitude attitude =
            attitude_of(ship, float_trimmed(*ship.hull, float_level(*ship.hull, 4100), lcg, kg));
        CHECK(attitude.draught_fwd == Approx(4 + 1.2));
        CHECK(attitude.draught_aft == Approx(4 - 1.2));
    }
}

TEST_CASE("with its stern out of the water a box barge floats on a wedge") {
    const Ship ship = barge();
    // The wedge is 60 m long, and its centroid is a third of the way from the bow and from the keel.
    const double draught = 2 * 1000.0 / (10 * 60);
    const Flotation afloat = float_trimmed(*ship.hull, float_level(*ship.hull, 1025), 80, draught / 3);
    CHECK(afloat.water.draught_at(40) == Approx(0).margin(1e-6));
    CHECK(afloat.water.draught_at(100) == Approx(draught));
}

TEST_CASE("the paper's ship has the waterplane of its Table 1") {
    const Ship ship = test::paper_ship();
    const Flotation afloat = float_level(*ship.hull, 8203);
    CHECK(afloat.immersion.waterplane_area == Approx(1860.5).margin(0.05));
    CHECK(ship.decks[3].usable.area() == Approx(1860.5).margin(0.05));
    CHECK(afloat.water.level == Approx(4.3).margin(0.005));
    CHECK(afloat.lcb() == Approx(56.2175).margin(1e-4));
    CHECK(afloat.km() == Approx(7.476).margin(1e-3));
}
