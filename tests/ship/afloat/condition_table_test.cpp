#include <set>

#include "geometry/mesh/clip.hpp"
#include "ship/afloat/exposure_table.hpp"
#include "ship/afloat/judgement.hpp"
#include "ship/afloat/table_judge.hpp"
#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::ship;

namespace {

Ship ship_with_every_limit() {
    Ship ship = test::wall_sided_ship({{0, 6}, {10, 8}, {60, 8}, {80, 1}}, 8, {});
    ship.hull_plan = {0, -8, 80, 8};
    ship.deck_edge = {{0, 6, 8},  {0, -6, 8},  {10, 8, 8}, {10, -8, 8},
                      {60, 8, 8}, {60, -8, 8}, {80, 1, 8}, {80, -1, 8}};
    ship.openings = {{30, 5, 10}, {30, -5, 10}};
    ship.speed = 12;
    ship.side_view = SideView(*ship.hull, std::array{geometry::Ring{{50, 8}, {70, 8}, {66, 17}, {50, 15}}});
    for (const geometry::Bounds& box : {geometry::Bounds{{25, 4, 0}, {40, 9, 6}},
                                        {{25, -9, 0}, {40, -4, 6}},
                                        {{72, -9, 0}, {80, 9, 5}},
                                        {{10, -4, 0}, {20, 4, 2}}}) {
        ship.tanks.emplace_back(Space{"", Hull(clipped(ship.hull->mesh(), box))}, std::vector<Sounding>())
            .is_ballast = box.least.x > 10;
    }
    ship.damage = {{"Side", {0}}};
    ship.limits = {.gm = 0.5, .trim = 1, .heel = 3, .is_code = true};
    for (Envelope& envelope : ship.limits.strength) {
        envelope.cap = &envelope < &ship.limits.strength[sagging] ? 5e3 : 8e4;
    }
    ship.limits.service = {.weather = true,
                           .offshore_supply = true,
                           .crowding_moment = 100,
                           .lifts = {{"Lift", 30, {20, 12, 20}, 8, 100}},
                           .criteria = {{"Own", OwnCriterion::Measure::area, 0.1, {}, 30, 0.1, 0, 1}},
                           .damage = {20, 15, 0.1}};
    ship.conditions[0] = {.solids = {{2600, 36, 0, 5.5, 0, 80}}, .fills = {0, 0, 0, 0.4}};
    ship.fill_tanks(ship.conditions[0]);
    return ship;
}

}  // namespace

TEST_CASE("the tables give every margin of the hull, wherever that is small") {
    Ship ship = ship_with_every_limit();
    ship.chooses_ballast = true;
    const auto stations = even_stations(0, 80, 256);
    const ConditionTable table(ship, ship.conditions[0], {600, 0, true}, stations, [] {});
    TableJudge judge(ship, table);
    search::Random random(3);
    int compared = 0;
    for (int round = 0; round < 40; ++round) {
        const double x = random.uniform(28, 40);
        const Cargo cargo{{{600, x, random.uniform(-1, 1), random.uniform(4, 14), x - 15, x + 15}}};
        std::vector fills{random.uniform(0, 1), random.uniform(0, 1), random.uniform(0, 0.5)};
        const GirderLoads loads = weight_loads(cargo.weights, stations);
        const Findings& quick = judge.judge({sum_of(cargo.weights), {}, {}, {}, &loads}, fills);
        fills.push_back(0.4);
        const Judgement exact =
            judge_on_hull(ship, ship.conditions[0], cargo, fills, stations, Curves::whole);
        REQUIRE(quick.size() == exact.findings.size());
        for (std::size_t k = 0; k < quick.size() && std::abs(exact.state.intact().upright.slope) < 1.0 / 80;
             ++k) {
            REQUIRE(quick[k].is_like(exact.findings[k]));
            if (std::abs(exact.findings[k].margin) < 0.3) {
                INFO(quick[k].label() << " in round " << round);
                CHECK(quick[k].margin ==
                      Approx(exact.findings[k].margin).margin(2 * quick[k].requirement->caution + 2e-3));
                ++compared;
            }
        }
    }
    REQUIRE(compared > 200);
}

TEST_CASE("the findings of a ship in still water are the breaches of its plain checks") {
    Ship ship = barge();
    ship.limits = {
        .gm = 0.2, .trim = 2, .heel = 4, .draught = 2, .freeboard = 7, .is_code = true, .flooding_angle = 35};
    search::Random random(5);
    std::set<std::string> seen;
    for (int round = 0; round < 100; ++round) {
        const Condition condition{.solids = {{random.uniform(2000, 5000), random.uniform(42, 58),
                                              random.uniform(-0.1, 0.1), random.uniform(3, 4.6), 0, 100}}};
        std::set<std::string> plain;
        Loaded(ship, float_level(*ship.hull, condition.solids[0].mass), condition.solids)
            .check_afloat([&](const Breach& breach) { plain.insert(name_of(breach)); });
        std::set<std::string> full;
        for (const Finding& finding :
             judge_on_hull(ship, condition, {}, {}, std::array{0.0, 100.0}, Curves::as_needed).findings) {
            if (finding.fails()) {
                full.emplace(finding.requirement->name);
            }
        }
        REQUIRE(full == plain);
        seen.merge(full);
    }
    REQUIRE(seen.size() >= 8);
}

TEST_CASE("the table of the side view gives the area that items have in the open") {
    const Ship ship = ship_with_every_limit();
    const ExposureTable table(ship);
    ExposureTable::Scratch scratch;
    search::Random random(7);
    for (int round = 0; round < 50; ++round) {
        std::vector<Obstacle> obstacles;
        std::vector<geometry::Box> boxes;
        for (int k = 0; k < round % 12; ++k) {
            const double x = random.uniform(-2, 75);
            const double z = 4.0 * static_cast<double>(1 + random.below(3));
            obstacles.push_back({boxes.emplace_back(
                geometry::Box{x, z, x + random.uniform(1, 15), z + random.uniform(1, 6)})});
        }
        const SideArea exact = ship.side_view.exposure_of(obstacles).side;
        const SideArea quick = table.of_all(boxes, scratch);
        REQUIRE(quick.area == Approx(exact.area).margin(1));
        REQUIRE(quick.moment_z == Approx(exact.moment_z).margin(15));
    }
}
