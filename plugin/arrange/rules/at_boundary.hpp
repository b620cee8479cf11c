#pragma once

#include <fmt/format.h>

#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

struct AtBoundaryRule {
    static constexpr std::string_view name = "at_edge, at_wall";
    static constexpr std::string_view meaning =
        "The item, or the middle of the side that it names, is within its clearance and 0.3 m of the deck's "
        "edge; or of that, a wall or a keep-out. With `wall_name`, only those walls serve. `max_wall_gap` "
        "replaces that distance.";
    static constexpr Exclusion exclusion = Exclusion::lacks_wall;

    enum Target : std::uint8_t { edge, wall };

    static void check_item(const StandingItem& one, auto&& broken) {
        if (one.item.hugs_boundary()) [[unlikely]] {
            broken(excess(one, one.item.at_edge, one.deck.outline), edge);
            broken(excess(one, one.item.at_wall, walls_for(one.item, one.deck, one.at.deck)), wall);
        }
    }

    /// An area whose edges serve the item's `at_wall`.
    static const geometry::Region& walls_for(const Item& item, const ship::Deck& deck, std::size_t index) {
        return item.walls ? item.walls->on_deck[index] : deck.walkable;
    }

    static double excess(const StandingItem& one, Side side, const geometry::Region& region) {
        if (side == Side::none || region.rings().empty()) {
            return 0;
        }
        const geometry::Point middle =
            side == Side::any ? geometry::Point{} : one.outline.pose()(one.item.shape.before(side, 0));
        const geometry::Figure figure =
            side == Side::any ? one.outline.figure() : geometry::Figure{{&middle, 1}};
        const double allowed = one.item.wall_gap();
        const bool is_near =
            geometry::distance_to_edge(figure, region, allowed + 1) <= allowed + geometry::touch;
        const geometry::Box& deck = one.deck.outline.bounds();
        return is_near ? 0
                       : geometry::distance_to_edge(figure, region,
                                                    std::max(deck.length() + deck.width(), allowed + 1)) -
                             allowed;
    }

    static std::string describe(const FaultInContext& found) {
        const StandingItem one = found.culprit();
        if (found.fault.other == nothing) {
            return fmt::format(R"(must stand at {}, which is not on deck "{}")", one.item.walls->words,
                               one.deck.name);
        }
        const Side side = found.fault.other == edge ? one.item.at_edge : one.item.at_wall;
        return fmt::format(
            R"({} {:.2f} m from {} deck "{}", but must be within {:g} m)",
            side == Side::any ? "is"
                              : fmt::format("has its {} side", side_names.at(static_cast<std::size_t>(side))),
            found.fault.amount + one.item.wall_gap(),
            found.fault.other == edge ? "the edge of"
            : one.item.walls          ? one.item.walls->words + " on"
                                      : "any wall or edge of",
            one.deck.name, one.item.wall_gap());
    }

    static std::string name_of_fault(const FaultInContext& found) {
        return found.fault.other == edge ? "at_edge" : "at_wall";
    }
};

}  // namespace deckplan::arrange
