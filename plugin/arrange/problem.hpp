// A ship and its items, with all that can be worked out before a search.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "arrange/item.hpp"
#include "arrange/objective.hpp"
#include "ship/bar.hpp"
#include "ship/ship.hpp"
#include "ship/trim_table.hpp"

namespace deckplan::arrange {

using ship::Bar;

/// One item on one deck.
struct Site {
    Bar bar = Bar::none;
    std::uint32_t ceilings = 0;  // so many of the deck's ceilings, from the lowest up, are too low for it
};

/// A loading condition with the items on board.
struct Loading {
    ship::MassProperties fixed;
    geometry::Inertia fixed_inertia;
    double mass = 0;  // t, with the items
    // With a hull only:
    ship::Flotation level;
    std::optional<ship::TrimTable> table;
};

/// An objective or a constraint that only the host can work out.
struct HostTerm {
    std::string name;
    std::string unit;
};

struct Preparation {
    bool tables = true;  // which only a search or a screening needs
    geometry::Poll poll = [] {};
};

class Problem {
  public:
    /// A zero in `given_worst` stands for the default. Throws BadInput, placed at `where`, if the ship
    /// sinks or has no mass.
    Problem(ship::Ship given_ship, std::vector<Item> given_items, std::vector<Relation> given_relations = {},
            const Scores& given_worst = {}, const Location& where = {}, const Preparation& preparation = {});
    Problem(Problem&&) = default;  // a copy would refer to this one's ship

    [[nodiscard]] const Site& site(std::size_t item, std::size_t deck) const {
        return sites_[item * ship.decks.size() + deck];
    }

    /// What the item must not stand under when it is on `deck`.
    [[nodiscard]] std::span<const ship::Ceiling> ceilings(std::size_t item, std::size_t deck) const {
        return std::span(overhead_[deck]).first(site(item, deck).ceilings);
    }

    /// Σ abs(footprint on a deck − its share) / total footprint.
    [[nodiscard]] double deck_balance(std::span<const double> footprint_on_deck) const;

    /// Whether it is known where any item stands now that is not fixed.
    [[nodiscard]] bool has_present_layout() const;

    [[nodiscard]] ObjectiveInfo about(Objective objective) const;
    [[nodiscard]] bool has_host_terms() const {
        return !host_objectives.empty() || !host_constraints.empty();
    }

    /// `objectives`, the optional ones of `optimised`, and then the host's.
    [[nodiscard]] std::vector<Objective> objectives_with(std::span<const Objective> optimised) const;

    ship::Ship ship;
    std::vector<Item> items;
    std::vector<Relation> relations;
    std::vector<HostTerm> host_objectives;
    std::vector<HostTerm> host_constraints;
    std::vector<std::vector<std::uint32_t>> relations_of;  // for each item
    std::vector<Objective> objectives;                     // the standard ones that can be computed
    Scores worst;                                          // the reference point of the hypervolume
    double footprint = 0;                                  // m², of all items
    double usable_area = 0;                                // m², of all decks
    double largest_deck = 0;                               // m², usable
    std::vector<double> shares;                    // m² of footprint that each deck has in perfect balance
    std::vector<Loading> loadings;                 // one for each of the ship's conditions
    std::vector<double> stations;                  // of the loadings' tables
    std::optional<ship::Permissible> permissible;  // at those stations, if there are strength limits

  private:
    void find_sites();
    void prepare_loadings(const Location& where, const Preparation& preparation);
    void choose_worst(const Scores& given);

    std::vector<std::vector<ship::Ceiling>> overhead_;  // for each deck
    std::vector<Site> sites_;
};

}  // namespace deckplan::arrange
