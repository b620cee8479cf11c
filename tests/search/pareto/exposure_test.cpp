#include "search/pareto/exposure.hpp"

#include "catch.hpp"
#include "search/control/ledger.hpp"

using namespace deckplan::search;

namespace {

/// Their boxes are 0.8 x 0.4 and 0.5 x 0.9, and share 0.5 x 0.4.
Matrix two_steps() {
    Matrix points(0, 2);
    points.append(std::vector{0.2, 0.6});
    points.append(std::vector{0.5, 0.1});
    return points;
}

}  // namespace

TEST_CASE("a point adds the part of its box that the front does not cover") {
    CHECK(added_volume(two_steps(), std::vector{0.3, 0.4}) == Approx(0.2 * 0.2));
    CHECK(added_volume(two_steps(), std::vector{0.6, 0.7}) == Approx(0).margin(1e-15));
}

TEST_CASE("the exposed faces of a staircase are its treads and risers") {
    Random random(1);
    const auto shares = exposed_shares(two_steps(), 0, 4000, random);
    CHECK(shares[0] == Approx(1));
    CHECK(shares[1] == Approx(0.3 / 0.8).margin(0.03));

    Matrix hopes(2, 2);
    std::ranges::fill(hopes.values(), 1);
    Matrix drawn(2, 2);
    for (int k = 0; k < 3000; ++k) {
        const Face face = draw_exposed(two_steps(), hopes, random);
        drawn[face.row][face.objective] += 1.7 / 3000;  // the length of the whole staircase
    }
    CHECK(drawn[0][0] == Approx(0.4).margin(0.05));
    CHECK(drawn[0][1] == Approx(0.3).margin(0.05));
    CHECK(drawn[1][0] == Approx(0.5).margin(0.05));
    CHECK(drawn[1][1] == Approx(0.5).margin(0.05));
}

TEST_CASE("a ledger favours what has paid, and never gives up a choice that it is offered") {
    Ledger ledger;
    CHECK(ledger.favour(1) == 1);
    for (int round = 0; round < 20; ++round) {
        ledger.book(std::vector<Ledger::Entry>{{0, 0}, {1, 1e-6}, {0, 0}, {1, 2e-6}});
    }
    Random random(2);
    std::array<int, 3> drawn{};
    for (int k = 0; k < 1000; ++k) {
        ++drawn.at(ledger.draw(std::vector{1.0, 1.0, 0.0}, random));
    }
    CHECK(drawn[1] > 5 * drawn[0]);
    CHECK(drawn[0] > 0);
    CHECK(drawn[2] == 0);
}
