#pragma once

#include "arrange/moves/move.hpp"

namespace deckplan::arrange {

/// The item goes next to another, back to where the user has it, round in its place, or anywhere.
struct JumpMove {
    static constexpr std::string_view name = "jump";
    static constexpr int share = 25;

    struct Settings {
        double to_partner = 0.15;  // one draw picks the first of these four that it is below and that applies
        double to_present = 0.2;   // back to where it stands now
        double to_neighbour = 0.6;      // beside any item on the deck
        double in_place = 0.7;          // turned, or on another deck; above this, it goes anywhere
        double on_partners_deck = 0.7;  // the chance that it follows a partner to its deck
        double at_an_end = 0.2;         // the chances that a free jump goes to an end of the frame
        double at_a_side = 0.5;         // and to a side of it
        double leaves_aisle = 0.4;  // with access, the chance that it stands an aisle away from its neighbour
    };

    static bool apply(MoveContext& context, std::uint32_t item, const geometry::Box& frame,
                      search::Random& random) {
        constexpr Settings settings;
        const Item& thing = context.problem.items[item];
        Placement at{0, 0, context.any_deck(item, random), context.any_rotation(item, random)};
        const auto& neighbours = context.working.on(at.deck).items;
        const auto& relations = context.problem.relations_of[item];
        const double kind = random.uniform();
        if (kind < settings.to_partner && !relations.empty()) {
            const Relation& relation = context.problem.relations[relations[random.below(relations.size())]];
            const auto& partners =
                std::ranges::binary_search(relation.from, item) ? relation.to : relation.from;
            const std::uint32_t partner = partners[random.below(partners.size())];
            if (partner >= context.problem.items.size()) {
                return false;
            }
            at.deck =
                random.chance(settings.on_partners_deck) ? context.working.layout()[partner].deck : at.deck;
            at = beside(context, item, at, partner, random);
        } else if (kind < settings.to_present && thing.present) {
            at = *thing.present;
        } else if (kind < settings.to_neighbour && !neighbours.empty()) {
            at = beside(context, item, at, neighbours[random.below(neighbours.size())], random);
        } else if (kind < settings.in_place) {
            const geometry::Box centres = centres_in(context.working.bounds(item), thing.bounds(at));
            at.x = either(centres.x0, centres.x1, random);
            at.y = either(centres.y0, centres.y1, random);
        } else {
            const geometry::Box centres =
                centres_in(frame.cut_to(context.empty_ship.range(item, at.deck)), thing.bounds(at));
            at.x = random.chance(settings.at_an_end) ? either(centres.x0, centres.x1, random)
                                                     : random.uniform(centres.x0, centres.x1);
            at.y = random.chance(settings.at_a_side) ? either(centres.y0, centres.y1, random)
                                                     : random.uniform(centres.y0, centres.y1);
        }
        if (at == context.working.layout()[item] ||
            (context.decks_fixed && at.deck != context.working.layout()[item].deck)) {
            return false;
        }
        context.working.lift(item);
        return context.working.put(item, at);
    }

    /// Against one side of `other`, and flush with one of its ends.
    static Placement beside(const MoveContext& context, std::uint32_t item, Placement at, std::uint32_t other,
                            search::Random& random) {
        const geometry::Box own = context.problem.items[item].envelope(at);
        const geometry::Point offset = context.problem.items[item].shape.form
                                           ? own.centre() - geometry::Point{at.x, at.y}
                                           : geometry::Point{};
        const geometry::Box next = context.problem.items[other].envelope(context.working.layout()[other]);
        const geometry::Box apart = next.grown(std::max(
            {context.problem.items[item].clearance, context.problem.items[other].clearance,
             context.problem.access && random.chance(Settings{}.leaves_aisle) ? context.problem.aisle()
                                                                              : 0}));
        const geometry::Box flush = centres_in(next, own);
        if (random.chance(0.5)) {
            at.x = either(apart.x0 - own.length() / 2, apart.x1 + own.length() / 2, random);
            at.y = either(flush.y0, flush.y1, random);
        } else {
            at.x = either(flush.x0, flush.x1, random);
            at.y = either(apart.y0 - own.width() / 2, apart.y1 + own.width() / 2, random);
        }
        return {at.x - offset.x, at.y - offset.y, at.deck, at.rotation};
    }
};

}  // namespace deckplan::arrange
