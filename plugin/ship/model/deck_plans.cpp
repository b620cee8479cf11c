#include "ship/model/deck_plans.hpp"

#include "schema/columns.hpp"

namespace deckplan::ship {

void add_deck_plans(const Ship& ship, Tree& result) {
    using schema::Columns;
    Tree decks = Tree::list();
    Columns outlines({{"deck", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    Columns headroom({{"deck", "1"}, {"area", "1"}, {"ring", "1"}, {"x", "m"}, {"y", "m"}});
    std::vector<Columns> keep_outs(keep_out_kinds.size(), headroom);
    Columns entrances({{"deck", "1"}, {"x", "m"}, {"y", "m"}});
    for (const Deck& deck : ship.decks) {
        const auto index = static_cast<double>(decks.children().size());
        const auto add = [&](Columns& columns, std::size_t number, const geometry::Region& region) {
            columns.add_rings({index, static_cast<double>(number)},
                              geometry::intersection(region.rings(), deck.outline.rings()));
        };
        outlines.add_rings({index}, deck.outline.rings());
        std::array<std::size_t, keep_out_kinds.size()> counts{};
        for (const KeepOut& keep_out : deck.keep_outs) {
            const auto kind = static_cast<std::size_t>(keep_out.kind);
            add(keep_outs[kind], counts[kind]++, keep_out.region);
        }
        for (std::size_t k = 0; k < deck.headroom.size(); ++k) {
            add(headroom, k, deck.headroom[k].region);
        }
        for (const Landmark& entrance : deck.entrances) {
            entrances.add({index, entrance.at.x, entrance.at.y});
        }
        decks.append(Tree::map({{"name", deck.name}, {"z", deck.z}}));
    }
    result.set("decks", std::move(decks));
    result.set("deck_outlines", outlines.array());
    for (std::size_t kind = 0; kind < keep_outs.size(); ++kind) {
        result.set(keep_out_kinds[kind] + std::string("_outlines"), keep_outs[kind].array());
    }
    result.set("headroom_outlines", headroom.array());
    result.set("entrances", entrances.array());
}

}  // namespace deckplan::ship
