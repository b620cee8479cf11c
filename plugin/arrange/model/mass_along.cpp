#include "arrange/model/mass_along.hpp"

#include "geometry/shapes/convex_pieces.hpp"

namespace deckplan::arrange {
namespace {

/// A part of the outline whose breadth is linear.
struct Slice {
    double aft;
    double fwd;
    double aft_breadth;
    double fwd_breadth;
};

std::vector<Slice> slices_of(const geometry::Ring& ring) {
    std::vector<Slice> slices;
    for (const geometry::Ring& piece : geometry::trapezoids({&ring, 1})) {
        const geometry::Box box = geometry::bounds_of(piece);
        std::array<geometry::Box, 2> ends;
        for (const geometry::Point& corner : piece) {
            geometry::Box& end = ends[corner.x == box.x0 ? 0 : 1];
            end = end.joined(corner);
        }
        slices.push_back({box.x0, box.x1, ends[0].width(), ends[1].width()});
    }
    return slices;
}

/// With a density of 1 at `full` that falls by `fall` for each metre from there, down to zero.
ship::Weight weight_of(const Slice& slice, double full, double fall) {
    const double reach = fall > 0 ? 1 / fall : geometry::infinity;
    const double aft = std::max(slice.aft, full - reach);
    const double fwd = std::min(slice.fwd, full + reach);
    ship::Weight weight{.x_aft = aft, .x_fwd = fwd};
    // Two-point Gauss quadrature is exact for the mass and for its moment.
    for (const double node : {0.21132486540518713, 0.78867513459481287}) {
        const double x = std::lerp(aft, fwd, node);
        const double breadth =
            std::lerp(slice.aft_breadth, slice.fwd_breadth, (x - slice.aft) / (slice.fwd - slice.aft));
        const double mass = std::max(fwd - aft, 0.0) / 2 * breadth * (1 - fall * std::abs(x - full));
        weight.mass += mass;
        weight.lcg += mass * x;
    }
    weight.lcg = weight.mass > 0 ? weight.lcg / weight.mass : aft;
    return weight;
}

}  // namespace

void add_as_weights(const Item& item, double mass, const Placement& at, double z,
                    std::vector<ship::Weight>& weights) {
    const Outline outline = item.outline(at);
    const geometry::Box& box = outline.bounds();
    const geometry::Point centre = outline.centre_of_gravity();
    ship::Weight whole{mass,   centre.x, centre.y,    z + item.vcg,       box.x0,
                       box.x1, 0,        box.width(), item.solid_height()};
    if (!(centre.x > box.x0 + geometry::touch && centre.x < box.x1 - geometry::touch)) {
        whole.x_aft = whole.x_fwd = centre.x;
    }
    if ((item.shape.is_box() && geometry::is_right_angle(at.rotation)) || whole.x_aft == whole.x_fwd) {
        weights.push_back(whole);
        return;
    }
    constexpr std::size_t most_corners = 200;
    const auto slices =
        slices_of((item.shape.form->corners.size() > most_corners ? outline.rough() : outline).ring());
    const auto total = [&](double full, double fall) {
        ship::MassProperties sum;
        for (const Slice& slice : slices) {
            const ship::Weight weight = weight_of(slice, full, fall);
            sum.add(weight.mass, weight.lcg, 0, 0);
        }
        return sum;
    };
    const double off = centre.x - total(box.x0, 0).lcg();
    const double full = off > 0 ? box.x1 : box.x0;
    const auto fall_for = [&](double share) { return share / (1 - share) / box.length(); };
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 44 && std::abs(off) > 1e-12; ++halving) {
        const double share = (low + high) / 2;
        ((centre.x - total(full, fall_for(share)).lcg()) * off > 0 ? low : high) = share;
    }
    const double unscaled = total(full, fall_for(low)).mass;
    for (const Slice& slice : slices) {
        if (const ship::Weight part = weight_of(slice, full, fall_for(low)); part.mass > 0) {
            weights.push_back(
                {mass * part.mass / unscaled, part.lcg, whole.tcg, whole.vcg, part.x_aft, part.x_fwd});
        }
    }
}

}  // namespace deckplan::arrange
