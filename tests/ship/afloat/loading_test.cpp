#include <set>

#include "ship/barge.hpp"

using namespace deckplan;
using namespace deckplan::ship;

TEST_CASE("curves that end where the IS Code is settled give the breaches of the whole curves") {
    search::Random random(4);
    std::set<std::string> seen;
    int passed = 0;
    for (int round = 0; round < 400; ++round) {
        const double depth = random.uniform(3, 12);
        Ship ship = test::wall_sided_ship({{0, 4}, {20, 6}, {80, 6}, {100, 1}}, depth, {});
        ship.limits.is_code = true;
        ship.limits.heel = round % 3 == 0 ? random.uniform(1, 70) : geometry::infinity;
        ship.limits.flooding_angle = round % 4 == 0 ? random.uniform(20, 70) : 90;
        if (round % 5 == 0) {
            ship.openings = {{50, random.uniform(-6, 6), depth + random.uniform(0, 3)}};
        }
        const double mass = sea_water * ship.hull->volume() * random.uniform(0.2, 0.9);
        const Flotation level = float_level(*ship.hull, mass);
        const double kg = level.km() - random.uniform(-0.2, 1.5);
        const Loaded loaded(ship, level, {{mass, level.lcb() + 0.5, random.uniform(-0.1, 0.1), kg, 0, 100}});

        using Breaches = std::vector<std::pair<std::string, double>>;
        const auto into = [](Breaches& list) {
            return [&list](const Breach& breach) { list.emplace_back(name_of(breach), breach.value); };
        };
        Breaches found;
        loaded.check_afloat(into(found));
        Breaches expected;
        const HeelCurve towards_list = loaded.curve_to(loaded.side(), 90);
        const HeelCurve away = loaded.curve_to(opposite(loaded.side()), 90);
        check_stability(ship.limits, mass * kg / mass, loaded.upright().km(), level.least_km(),
                        {Loaded::levers_of(towards_list), Loaded::levers_of(away)}, Caution::none,
                        into(expected));
        check_trim(ship.limits, depth, attitude_of(ship, loaded.upright()), Caution::none, into(expected));
        REQUIRE(found == expected);
        passed += found.empty() ? 1 : 0;
        for (const auto& breach : found) {
            seen.insert(breach.first);
        }
    }
    CHECK(passed > 40);
    for (const Criterion& criterion : is_code_criteria) {
        CHECK(seen.contains(std::string(criterion.name)));
    }
}
