#include "arrange/model/bodies.hpp"

#include "geometry/shapes/convex_pieces.hpp"
#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {
namespace {

struct BodySettings {
    int free_stances = 16;       // of an item that may have any angle
    double margin = 5e-7;        // in the size of the decks; some times what a float is off by
    float first_touch = 0.015F;  // see geometry::Probe
    int places_along = 60;       // that are tried for an item whose box fits nowhere
    int places_across = 20;
};
constexpr BodySettings body_settings;

bool stands_alike(const Item& a, const Item& b) {
    return a.shape == b.shape && a.clearance == b.clearance && a.turns_freely() == b.turns_freely() &&
           std::ranges::equal(a.rotations(), b.rotations());
}

void add_service_spaces(const Shape& shape, geometry::Body& body, const geometry::Pose& pose) {
    for (std::size_t side = 0; side < side_names.size(); ++side) {
        if (shape.service[side] > 0) {
            body.add(pose(geometry::ring_of(shape.service_space(side))), 0, geometry::open_space);
        }
    }
}

}  // namespace

Bodies::Bodies(const Problem& problem)
    : problem_(problem),
      middle_(problem.ship.deck_bounds().centre()),
      margin_(static_cast<float>(body_settings.margin * std::max(problem.ship.deck_bounds().length(),
                                                                 problem.ship.deck_bounds().width()))) {
    for (std::size_t i = 0; i < problem.items.size(); ++i) {
        const bool is_new = i == 0 || !stands_alike(problem.items[i], problem.items[i - 1]);
        kind_of_.push_back(static_cast<std::uint32_t>(kinds_.size() - (is_new ? 0 : 1)));
        if (is_new) {
            add_kind(i);
        }
    }
    for (const ship::Deck& deck : problem.ship.decks) {
        add_outside(deck.outline, 0, walls_.emplace_back());
        walkways_.emplace_back();
        for (const ship::KeepOut& keep_out : deck.keep_outs) {
            add_hazard(geometry::trapezoids(keep_out.region.rings()),
                       keep_out.is_solid() ? 0 : geometry::open_space,
                       keep_out.is_solid() ? walls_.back() : walkways_.back());
        }
        auto& overhead = ceilings_.emplace_back();
        for (const ship::Ceiling& ceiling : problem.ship.ceilings_over(deck)) {
            add_hazard(geometry::trapezoids(ceiling.region->rings()), geometry::open_space,
                       overhead.emplace_back());
        }
    }
    for (const ship::Zone& zone : problem.ship.zones) {
        add_outside(zone.region, geometry::open_space, outside_zones_.emplace_back());
    }
}

void Bodies::add_kind(std::size_t index) {
    const Item& item = problem_.items[index];
    const auto form = item.shape.form ? item.shape.form : Form::box(item.shape.length, item.shape.width);
    Kind& kind = kinds_.emplace_back();
    for (const geometry::Ring& piece : form->pieces) {
        kind.unturned.add(piece, form->radius, static_cast<float>(item.clearance));
    }
    add_service_spaces(item.shape, kind.unturned, {});
    kind.unturned.size =
        static_cast<float>(std::sqrt(std::max(form->area, geometry::signed_area(form->hull))));
    for (int k = 0; item.turns_freely() && k < body_settings.free_stances; ++k) {
        turn(index, 360.0 * k / body_settings.free_stances, kind.stances.emplace_back());
    }
    for (const double rotation : item.turns_freely() ? std::span<const double>() : item.rotations()) {
        turn(index, rotation, kind.stances.emplace_back());
    }
}

void Bodies::turn(std::size_t index, double rotation, Stance& stance) const {
    const Item& item = problem_.items[index];
    const Outline outline = item.outline({.rotation = rotation});
    stance.rotation = rotation;
    stance.body.assign_turned(kinds_[kind_of_[index]].unturned, outline.pose().ahead);
    stance.bounds = outline.bounds();
    stance.needs = outline.envelope().joined(stance.bounds.grown(item.clearance));
    stance.at_walls = {};
    if (item.clearance > 0 && item.shape.is_box() && geometry::is_right_angle(rotation)) {
        geometry::Body& body = stance.at_walls;
        body.add(geometry::ring_of(stance.bounds.grown(item.clearance)), 0, 0);
        add_service_spaces(item.shape, body, outline.pose());
        body.size = stance.body.size;
    }
}

void Bodies::add_hazard(std::span<const geometry::Ring> pieces, float clearance, geometry::Crowd& crowd) {
    for (std::size_t first = 0; first < pieces.size(); first += geometry::piece_corners) {
        geometry::Body& body = hazards_.emplace_back();
        for (std::size_t k = first; k < std::min(first + geometry::piece_corners, pieces.size()); ++k) {
            body.add(geometry::Pose{middle_ * -1}(pieces[k]), 0, clearance);
        }
        // All hazards share the id that comes after those of the items.
        crowd.set(crowd.bodies.size(), {&body, 0, 0, static_cast<std::uint32_t>(problem_.items.size())});
    }
}

// `origins` keeps an item inside the region's box, exactly, so what is wholly outside that needs no piece.
// The other pieces reach far beyond it, so that the shortest way out of them leads inward.
void Bodies::add_outside(const geometry::Region& region, float clearance, geometry::Crowd& crowd) {
    const geometry::Box& bounds = region.bounds();
    auto rings = region.rings();
    rings.push_back(geometry::ring_of(bounds.grown(std::min(bounds.length(), bounds.width()))));
    auto pieces = geometry::trapezoids(rings);
    std::erase_if(pieces, [&](const geometry::Ring& piece) {
        return !geometry::bounds_of(piece).meets(bounds.grown(-geometry::touch / 4));
    });
    std::ranges::stable_partition(
        pieces, [&](const geometry::Ring& piece) { return geometry::bounds_of(piece).y0 < bounds.y0; });
    add_hazard(pieces, clearance, crowd);
}

geometry::Box Bodies::origins(std::size_t item, const Stance& stance, std::size_t deck,
                              const geometry::Box& frame) const {
    const auto within = [](const geometry::Box& room, const geometry::Box& own) {
        return geometry::Box{room.x0 - own.x0, room.y0 - own.y0, room.x1 - own.x1, room.y1 - own.y1};
    };
    const auto& zone = problem_.items[item].zone;
    return within(zone ? frame.cut_to(problem_.ship.zones[*zone].region.bounds()) : frame, stance.bounds)
        .cut_to(within(problem_.ship.decks[deck].outline.bounds(), stance.needs))
        .grown(geometry::touch / 8);
}

geometry::Probe Bodies::probe(const Stance& stance, geometry::Point at, const float* weights) const {
    return {{&stance.body, static_cast<float>(at.x - middle_.x), static_cast<float>(at.y - middle_.y)},
            margin_,
            body_settings.first_touch,
            weights,
            std::numeric_limits<float>::infinity()};
}

float Bodies::trespass(std::size_t item, const Stance& stance, std::size_t deck,
                       geometry::Probe probe) const {
    float sum = 0;
    const auto add = [&](const geometry::Crowd& crowd) {
        sum += crowd.bodies.empty() || sum > probe.enough ? 0 : geometry::crowding(crowd, probe);
    };
    if (const auto& zone = problem_.items[item].zone) {
        add(outside_zones_[*zone]);
    }
    for (std::size_t k = 0; k < problem_.site(item, deck).ceilings; ++k) {
        add(ceilings_[deck][k]);
    }
    add(walkways_[deck]);
    probe.placed.body = stance.at_walls.pieces.empty() ? &stance.body : &stance.at_walls;
    add(walls_[deck]);
    return sum;
}

bool Bodies::finds_room(std::size_t item, std::size_t deck) const {
    const std::vector<float> weights(problem_.items.size() + 1, 1);
    for (const Stance& stance : stances(item)) {
        const geometry::Box range = origins(item, stance, deck, problem_.ship.deck_bounds());
        for (int i = 0; i <= body_settings.places_along && range.length() >= 0 && range.width() >= 0; ++i) {
            for (int j = 0; j <= body_settings.places_across; ++j) {
                const geometry::Point at{range.x0 + range.length() * i / body_settings.places_along,
                                         range.y0 + range.width() * j / body_settings.places_across};
                if (trespass(item, stance, deck, probe(stance, at, weights.data())) == 0) {
                    return true;
                }
            }
        }
    }
    return false;
}

}  // namespace deckplan::arrange
