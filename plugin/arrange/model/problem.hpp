// A ship and its items, with all that can be worked out before a search.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "arrange/model/item.hpp"
#include "arrange/model/loading.hpp"
#include "arrange/model/objective.hpp"
#include "arrange/model/pattern.hpp"
#include "arrange/model/way_grid.hpp"
#include "ship/afloat/exposure_table.hpp"
#include "ship/model/exclusion.hpp"
#include "ship/model/ship.hpp"

namespace deckplan::arrange {

using ship::Exclusion;

/// One item on one deck.
struct Site {
    Exclusion exclusion = Exclusion::none;
    std::uint32_t ceilings = 0;  // so many of the deck's ceilings, from the lowest up, are too low for it
};

/// An objective or a constraint that only the host can work out.
struct HostTerm {
    std::string name;
    std::string unit;
};

/// One end of a connection, as its other end has it.
struct Link {
    std::uint32_t end;
    double cost;
};

struct Preparation {
    bool tables = true;  // which only a search or a screening needs
    geometry::Poll poll = [] {};
};

class Problem {
  public:
    /// Throws BadInput, placed at `where`, if the ship sinks or has no mass. It has no objectives until
    /// `with_objectives` has chosen them.
    Problem(ship::Ship given_ship, std::vector<Item> given_items, std::vector<Relation> given_relations = {},
            const Location& where = {}, const Preparation& preparation = {});
    Problem(Problem&&) = default;  // a copy would refer to this one's ship

    [[nodiscard]] const Site& site(std::size_t item, std::size_t deck) const {
        return sites_[item * ship.decks.size() + deck];
    }

    /// What the item must not stand under when it is on `deck`.
    [[nodiscard]] std::span<const ship::Ceiling> ceilings(std::size_t item, std::size_t deck) const {
        return std::span(overhead_[deck]).first(site(item, deck).ceilings);
    }

    /// t/m² that the item may put on the deck.
    [[nodiscard]] double max_load(std::size_t item, std::size_t deck) const {
        const auto& zone = items[item].zone;
        return std::max(ship.decks[deck].max_load, zone ? ship.zones[*zone].max_load.value_or(0) : 0);
    }

    void connect(std::vector<Connection> given);
    void require_access(const Access& given, const Preparation& preparation);

    /// An item's origin at the level of its deck or, counting on after the items, a point of the ship.
    [[nodiscard]] geometry::Vector3 end_at(std::span<const Placement> layout, std::size_t end) const {
        if (end < layout.size()) {
            return {layout[end].x, layout[end].y, ship.decks[layout[end].deck].z};
        }
        const ship::Landmark& point = ship.points[end - layout.size()];
        return {point.at.x, point.at.y, point.z};
    }

    [[nodiscard]] const std::string& name_of_end(std::size_t end) const {
        return end < items.size() ? items[end].name : ship.points[end - items.size()].name;
    }

    /// Null if the item is in none.
    [[nodiscard]] const Pattern* pattern_of(std::size_t item) const {
        if (patterns.empty() || items[item].pattern == PatternKind::none) {
            return nullptr;
        }
        const auto found = std::ranges::find_if(patterns, [&](const Pattern& one) { return one.has(item); });
        return found != patterns.end() ? &*found : nullptr;
    }

    /// m between two items that the search's grid is sure to find a way through; zero without access.
    [[nodiscard]] double aisle() const {
        return way_grids.empty() ? 0 : access.value_or(Access{}).width + way_grids[0].step;
    }

    /// Whether it has rules that a packing of boxes knows nothing of.
    [[nodiscard]] bool has_plan_rules() const { return access || !patterns.empty() || some_hug_boundary; }

    /// Whether it is known where any item stands now that is not fixed.
    [[nodiscard]] bool has_present_layout() const;

    /// Of the mass of all items.
    [[nodiscard]] double share_aboard(const Loading& loading) const {
        return masses_vary && item_mass > 0 ? loading.item_mass() / item_mass : 1;
    }

    /// Whether it matters what the items add to the ship's side view.
    [[nodiscard]] bool counts_windage() const {
        return ship.limits.service.weather || ship.limits.service.icing > 0;
    }

    [[nodiscard]] bool has_host_terms() const {
        return !host_objectives.empty() || !host_constraints.empty();
    }

    ship::Ship ship;
    std::vector<Item> items;
    std::vector<Relation> relations;
    std::vector<HostTerm> host_objectives;
    std::vector<HostTerm> host_constraints;
    std::vector<std::vector<std::uint32_t>> relations_of;  // for each item
    std::vector<Connection> connections;
    std::vector<std::vector<Link>> links;  // for each item; empty without connections
    std::vector<Pattern> patterns;
    std::optional<Access> access;
    std::vector<std::vector<geometry::Ring>>
        standing_room;  // for each deck, with access: where a person's middle can be while it is empty
    std::vector<WayGrid> way_grids;  // for each deck, with access and tables
    bool some_hug_boundary = false;
    bool has_shapes = false;                       // some item is no plain box
    std::vector<Objective> objectives;             // the standard ones that can be computed
    Scores worst;                                  // the reference point of the hypervolume
    double footprint = 0;                          // m², of all items
    double item_mass = 0;                          // t, of all items
    double usable_area = 0;                        // m², of all decks
    double largest_deck = 0;                       // m², usable
    std::vector<double> shares;                    // m² of footprint that each deck has in perfect balance
    std::vector<Loading> loadings;                 // one for each of the ship's conditions
    std::vector<double> stations;                  // of the loadings' tables
    std::optional<ship::Permissible> permissible;  // at those stations, if there are strength limits
    bool masses_vary = false;                      // some item has another mass in some condition
    bool judged_in_full = false;                   // with tanks, wind, damage or securing
    std::optional<ship::ExposureTable> exposure_table;  // with tables, if windage counts

  private:
    void find_sites();

    std::vector<std::vector<ship::Ceiling>> overhead_;  // for each deck
    std::vector<Site> sites_;
};

}  // namespace deckplan::arrange
