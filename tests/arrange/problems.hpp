#pragma once

#include <set>

#include "arrange/construct/initialize.hpp"
#include "arrange/evaluation/evaluator.hpp"
#include "arrange/paper_ship.hpp"
#include "catch.hpp"

namespace deckplan::arrange {

inline std::vector<Layout> start(const EmptyShip& empty_ship, Start method, std::size_t count) {
    return initialize(empty_ship, method, std::vector<Assignment>(count), search::Random(7), {});
}

inline Problem barge_problem(std::vector<Item> items) {
    return with_objectives({test::wall_sided_ship({{0, 5}, {40, 5}}, 6, {0, 3}), std::move(items)});
}

inline std::multiset<std::string> broken(const Problem& problem, const Layout& layout) {
    std::multiset<std::string> rules;
    for (const Fault& fault : assess(problem, layout).faults) {
        rules.insert(name_of(problem, fault));
    }
    Scores scores;
    REQUIRE(Evaluator(problem).evaluate(layout, geometry::infinity, scores).count == std::ssize(rules));
    return rules;
}

}  // namespace deckplan::arrange
