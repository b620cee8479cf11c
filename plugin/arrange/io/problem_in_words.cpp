#include "arrange/io/problem_in_words.hpp"

#include <fmt/core.h>

namespace deckplan::arrange {

std::vector<std::string> problem_in_words(const Problem& problem) {
    std::vector<std::string> lines;
    if (const auto& hull = problem.ship.hull) {
        lines.push_back(
            fmt::format("the hull is {:.2f} m long from x = {:.2f} m, {:.2f} m wide and {:.2f} m deep",
                        hull->length(), hull->least().x, problem.ship.hull_plan.width(), problem.ship.depth));
        if (const ship::Vector3* lowest = problem.ship.wettest_opening({})) {
            lines.push_back(
                fmt::format("it is open to the sea from z = {:.3f} m, at x = {:.2f}, y = {:.2f} m", lowest->z,
                            lowest->x, lowest->y));
        }
    }
    for (const ship::Tank& tank : problem.ship.tanks) {
        const ship::Vector3 centre = tank.sounding_at(1).centre;
        lines.push_back(
            fmt::format("tank {} holds {:.2f} m³ or {:.2f} t, at x = {:.2f}, y = {:.2f}, z = {:.2f} m{}",
                        in_quotes(tank.name), tank.capacity(), tank.mass_at(1), centre.x, centre.y, centre.z,
                        tank.is_ballast && problem.ship.chooses_ballast ? "; its filling is chosen" : ""));
    }
    if (problem.usable_area > 0) {
        lines.push_back(fmt::format(
            "{} items of {:.1f} t cover {:.1f} m², {:.1f}% of the {:.1f} m² usable on {} decks",
            problem.items.size(), problem.item_mass, problem.footprint,
            100 * problem.footprint / problem.usable_area, problem.usable_area, problem.ship.decks.size()));
    }
    for (const ship::Deck& deck : problem.ship.decks) {
        lines.push_back(fmt::format("{} at z = {:.2f} m has {:.1f} m² usable, of {:.1f}",
                                    in_quotes(deck.name), deck.z, deck.usable.area(), deck.outline.area()));
    }
    for (std::size_t k = 0; problem.ship.hull && k < problem.loadings.size(); ++k) {
        const Loading& loading = problem.loadings[k];
        const std::string& name = problem.ship.conditions[k].name;
        lines.push_back(
            fmt::format("{}{:.1f} t float level at a draught of {:.3f} m, with LCB {:.3f} m and KM {:.3f} m",
                        name.empty() ? "" : name + ": ", loading.mass, loading.level.water.level,
                        loading.level.lcb(), loading.level.km()));
    }
    return lines;
}

}  // namespace deckplan::arrange
