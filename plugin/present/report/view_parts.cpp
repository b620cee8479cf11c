#include "present/report/view_parts.hpp"

#include <algorithm>
#include <cmath>

#include "present/scene/arrangement.hpp"
#include "schema/columns.hpp"
#include "ship/model/deck_plans.hpp"

namespace deckplan::present {

Tree rounded(const Array& array, int digits) {
    auto values = array.numbers();
    double largest = 1e-9;
    for (const double value : values) {
        largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    }
    const double step = std::pow(10, std::ceil(std::log10(largest / 3)) - digits);
    for (double& value : values) {
        value = std::round(value / step);
    }
    return Tree::map(
        {{"step", step}, {"rounded", Array{std::move(values), array.shape, array.units, array.columns}}});
}

void copy(const Tree& from, std::initializer_list<const char*> keys, Tree& to) {
    for (const char* key : keys) {
        if (const Tree* value = from.find(key)) {
            to.set(key, *value);
        }
    }
}

void copy_rounded(const Tree& from, std::initializer_list<const char*> keys, int digits, Tree& to) {
    for (const char* key : keys) {
        if (const Tree* value = from.find(key)) {
            to.set(key, rounded(value->array(), digits));
        }
    }
}

Tree corners_of(const geometry::Ring& ring) {
    Tree corners = Tree::list();
    for (const geometry::Point& corner : ring) {
        corners.append(Tree::list({std::round(corner.x * 1e4) / 1e4, std::round(corner.y * 1e4) / 1e4}));
    }
    return corners;
}

void add_faults(std::span<const ShownFault> faults, Tree& view) {
    Tree& list = view.set("faults", Tree::list());
    for (const auto& [text, things, centre] : faults) {
        list.append(Tree::map({{"text", text},
                               {"things", Tree::list({things.begin(), things.end()})},
                               {"centre", centre ? Tree::list({centre->x, centre->y}) : Tree()}}));
    }
}

void add_ship(const ship::Ship& ship, Tree& view) {
    ship::add_deck_plans(ship, view);
    view.set("ship", ship.name);
    Tree& names = view.set("area_names", Tree::list());
    for (const ship::Deck& deck : ship.decks) {
        Tree own = Tree::map();
        const auto add = [&](const char* kind, const auto& areas, const auto& belongs) {
            Tree& list = own.set(kind, Tree::list());
            for (const auto& area : areas) {
                if (belongs(area)) {
                    list.append(area.name);
                }
            }
        };
        for (std::size_t kind = 0; kind < ship::keep_out_kinds.size(); ++kind) {
            add(ship::keep_out_kinds[kind], deck.keep_outs,
                [&](const ship::KeepOut& one) { return static_cast<std::size_t>(one.kind) == kind; });
        }
        add("headroom", deck.headroom, [](const auto& /*area*/) { return true; });
        add("entrance", deck.entrances, [](const auto& /*area*/) { return true; });
        names.append(std::move(own));
    }
    if (ship.hull) {
        schema::Columns profile({{"ring", "1"}, {"x", "m"}, {"z", "m"}});
        profile.add_rings({}, profile_of(*ship.hull));
        view.set("profile", rounded(profile.array(), 4));
        view.set("perpendiculars", Tree::list({ship.aft_perpendicular, ship.fwd_perpendicular}));
        schema::Columns windage({{"ring", "1"}, {"x", "m"}, {"z", "m"}});
        windage.add_rings({}, geometry::simplified_inward(ship.side_view.rings(), 0.01));
        view.set("windage", rounded(windage.array(), 4));
        Tree& tanks = view.set("tanks", Tree::list());
        for (const ship::Tank& tank : ship.tanks) {
            Tree shown = Tree::map({{"name", tank.name}, {"mass", tank.mass_at(1)}});
            if (tank.body) {
                const ship::Hull& body = *tank.body;
                shown.set("side", corners_of(ring_of(geometry::Box{body.least().x, body.least().z,
                                                                   body.most().x, body.most().z})));
            }
            tanks.append(std::move(shown));
        }
    }
}

}  // namespace deckplan::present
