#include "ship/tanks/tank.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/mesh/clip.hpp"

namespace deckplan::ship {
namespace {

constexpr int tank_slices = 8;

Sounding between_soundings(std::span<const Sounding> rows, double volume) {
    const auto above = std::ranges::lower_bound(rows.first(rows.size() - 1), volume, {}, &Sounding::volume);
    if (above == rows.begin()) {
        const double share = above->volume > 0 ? volume / above->volume : 1;
        return {above->depth * share, volume, above->centre, above->inertia};
    }
    const Sounding& below = *(above - 1);
    const double share = (volume - below.volume) / (above->volume - below.volume);
    // Tables give no surface to an empty tank or a full one, though there is one right up to them.
    const double lower = below.inertia > 0 ? below.inertia : above->inertia;
    const double upper = above->inertia > 0 ? above->inertia : below.inertia;
    const Vector3 start = below.volume > 0 ? below.centre : above->centre;
    return {std::lerp(below.depth, above->depth, share), volume, start + (above->centre - start) * share,
            std::lerp(lower, upper, share)};
}

}  // namespace

Tank::Tank(Space space, std::vector<Sounding> soundings)
    : Space(std::move(space)), soundings_(std::move(soundings)) {
    if (!body || !has_true_shift()) {
        return;
    }
    const auto end = [aft = body->least().x, length = body->length()](int k) {
        return k == 0             ? -geometry::infinity
               : k == tank_slices ? geometry::infinity
                                  : aft + length * k / tank_slices;
    };
    for (int k = 0; k < tank_slices; ++k) {
        geometry::Mesh slice = clipped(clipped(body->mesh(), {1, 0, 0}, end(k + 1)), {-1, 0, 0}, -end(k));
        if (volume_of(slice.triangles, slice.vertices) > 0) {
            slices_.emplace_back(std::move(slice));
        }
    }
}

double Tank::capacity() const {
    return has_true_shift() && body ? permeability * body->volume() : soundings_.back().volume;
}

Sounding Tank::sounding_at(double fill) const {
    if (!has_true_shift() || !body) {
        return between_soundings(soundings_, fill * capacity());
    }
    const Flotation liquid =
        float_level(*body, sea_water * body->volume() * std::clamp(fill, 1e-7, 1 - 1e-7));
    return {liquid.water.level - body->least().z, fill * capacity(), liquid.immersion.centre,
            permeability * liquid.immersion.transverse_inertia};
}

void Tank::add_as_weights(double fill, std::vector<Weight>& weights) const {
    if (fill <= 0) {
        return;
    }
    const Sounding liquid = sounding_at(fill);
    const Vector3& centre = liquid.centre;
    Weight whole{mass_at(fill),
                 centre.x,
                 centre.y,
                 centre.z,
                 centre.x,
                 centre.x,
                 is_slack(fill) ? density * liquid.inertia : 0};
    if (!body) {
        weights.push_back(whole);
        return;
    }
    whole.width = body->beam();
    whole.height = liquid.depth;
    if (!has_true_shift()) {
        whole.x_aft = std::min(body->least().x, centre.x);
        whole.x_fwd = std::max(body->most().x, centre.x);
        weights.push_back(whole);
        return;
    }
    const std::size_t first = weights.size();
    double volume = 0;
    for (const Hull& slice : slices_) {
        if (const Immersion part = slice.immerse({.level = body->least().z + liquid.depth});
            part.volume > 0) {
            Weight& weight = weights.emplace_back(whole);
            weight.mass = part.volume;
            weight.x_aft = slice.least().x;
            weight.x_fwd = slice.most().x;
            weight.lcg = std::clamp(part.centre.x, weight.x_aft, weight.x_fwd);
            volume += part.volume;
        }
    }
    for (Weight& weight : std::span(weights).subspan(first)) {
        weight.free_surface *= weight.mass / volume;
        weight.mass *= whole.mass / volume;
    }
}

Liquid::Liquid(const Tank& tank, double fill)
    : body_(&tank.body.value()),  // NOLINT(bugprone-unchecked-optional-access): it has a true shift
      mass_(tank.mass_at(fill)),
      displaced_(sea_water * body_->volume() * fill) {
    const Sounding level = tank.sounding_at(fill);
    free_surface_ = tank.density * level.inertia;
    at_rest_ = level.centre;
    on_surface_ = {at_rest_.x, at_rest_.y, body_->least().z + level.depth};
}

Vector3 Liquid::shift(const Vector3& up) {
    // The last surface is a good guess, so one cut through the tank mostly does.
    const Immersion liquid = sink(*body_, displaced_, up, on_surface_, 1e-3).immersion;
    on_surface_ = liquid.flotation;
    return (liquid.centre - at_rest_) * mass_;
}

}  // namespace deckplan::ship
