#pragma once

#include <fmt/format.h>

#include "arrange/access/ways.hpp"
#include "arrange/rules/rule.hpp"

namespace deckplan::arrange {

/// The searches use access/way_map.hpp in its place.
struct AccessRule {
    static constexpr std::string_view name = "access, passage, walking_distance, escapes";
    static constexpr std::string_view meaning =
        "With `access`, a person can walk to every item, and no item cuts a way between two entrances. The "
        "walk is at most `max_distance`, and with two `escapes` it does not depend on any one entrance.";
    static constexpr bool other_is_item = true;

    enum Kind : std::uint8_t { shut_in, passage, too_far, one_escape };

    static void check_exactly(const Problem& problem, std::span<const Placement> layout, auto&& broken) {
        for (std::uint32_t deck = 0; problem.access && deck < problem.ship.decks.size(); ++deck) {
            const Ways ways(problem, layout, deck);
            check_passages(problem, ways, deck, broken);
            std::vector<std::size_t> reached;
            for (std::size_t item = 0; item < layout.size(); ++item) {
                if (layout[item].deck == deck && problem.items[item].access != Side::none) {
                    ways.reaches(item)
                        ? reached.push_back(item)
                        : broken(Fault{0.5, item, ways.blocker_of(item).value_or(nothing), 0, shut_in});
                }
            }
            if (const double most = problem.access->max_distance; most < geometry::infinity) {
                std::vector<double> walks(layout.size());
                ways.measure_walks(walks);
                for (const std::size_t item : reached) {
                    if (walks[item] > most) {
                        broken(Fault{std::min(walks[item] - most, 1e3), item, nothing, most, too_far});
                    }
                }
            }
            const auto& entrances = problem.ship.decks[deck].entrances;
            for (std::size_t k = 0; problem.access->two_escapes && k < entrances.size(); ++k) {
                const Ways others(problem, layout, deck, Ways::fine, k);
                std::erase_if(reached, [&](std::size_t item) {
                    const bool is_trapped =
                        !others.reaches(item) &&
                        geometry::distance_between(problem.items[item].outline(layout[item]).figure(),
                                                   {{&entrances[k].at, 1}}) > problem.access->lost_radius();
                    if (is_trapped) {
                        broken(Fault{0.5, item, nothing, static_cast<double>(k), one_escape});
                    }
                    return is_trapped;
                });
            }
        }
    }

    /// `bound` has the two entrances of a passage that is cut, as one · count + other.
    static void check_passages(const Problem& problem, const Ways& ways, std::uint32_t deck, auto&& broken) {
        const std::size_t count = problem.ship.decks[deck].entrances.size();
        std::optional<Ways> empty;
        for (std::size_t other = 0; other < count; ++other) {
            for (std::size_t one = other + 1; one-- > 0;) {
                if (ways.joins(one, other) || (one != other && !ways.joins(one, one))) {
                    continue;
                }
                const Ways& bare =
                    empty ? *empty : empty.emplace(problem, std::span<const Placement>(), deck);
                if (const auto blocker =
                        bare.joins(one, other) ? ways.blocker_between(one, other) : std::nullopt) {
                    broken(Fault{2, *blocker, nothing, static_cast<double>(one * count + other), passage});
                    break;
                }
            }
        }
    }

    static std::string describe(const FaultInContext& found) {
        const Fault& fault = found.fault;
        const StandingItem one = found.culprit();
        const auto& entrances = one.deck.entrances;
        const auto index = static_cast<std::size_t>(fault.bound);
        if (fault.kind == passage) {
            const auto [first, second] = std::pair(index / entrances.size(), index % entrances.size());
            return first == second
                       ? fmt::format(R"(blocks "{}" on deck "{}")", entrances[first].name, one.deck.name)
                       : fmt::format(R"(helps to cut the way between "{}" and "{}" on deck "{}")",
                                     entrances[first].name, entrances[second].name, one.deck.name);
        }
        if (fault.kind == too_far) {
            return fmt::format("is a walk of {:.1f} m from the nearest entrance, but must be within {:g} m",
                               fault.bound + fault.amount, fault.bound);
        }
        if (fault.kind == one_escape) {
            return fmt::format(R"(has no escape but by way of "{}" on deck "{}")", entrances[index].name,
                               one.deck.name);
        }
        return fmt::format(
            R"(cannot be reached{} on deck "{}": {})",
            one.item.access < Side::any
                ? fmt::format(" at its {} side", side_names.at(static_cast<std::size_t>(one.item.access)))
                : "",
            one.deck.name,
            fault.other != nothing ? fmt::format(R"("{}" shuts it in)", name_of_other(found))
                                   : "walls, keep-outs or the deck's edge shut it in");
    }

    static std::string name_of_other(const FaultInContext& found) {
        return found.problem.items[found.fault.other].name;
    }

    static std::string name_of_fault(const FaultInContext& found) {
        return std::array{"access", "passage", "walking_distance", "escapes"}.at(found.fault.kind);
    }
};

}  // namespace deckplan::arrange
