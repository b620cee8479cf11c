#include "arrange/model/shape.hpp"

#include <numbers>

#include "geometry/collision/pieces.hpp"
#include "geometry/shapes/convex_pieces.hpp"
#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {
namespace {

constexpr std::size_t most_rough_corners = 40;

Form form_of_ring(geometry::Ring ring) {
    ring = geometry::without_straight_corners(ring, 1e-9);
    if (geometry::signed_area(ring) < 0) {
        std::ranges::reverse(ring);
    }
    const geometry::Box bounds = geometry::bounds_of(ring);
    ring = geometry::Pose{bounds.centre() * -1}(ring);
    Form form{.corners = ring,
              .rough = geometry::simplified_outward(ring, most_rough_corners),
              .hull = geometry::convex_hull(ring),
              .bounds = geometry::Box::around({}, bounds.length(), bounds.width()),
              .area = geometry::signed_area(ring),
              .centroid = geometry::centroid_of(ring),
              .spread = geometry::spread_of(ring)};
    form.pieces = geometry::convex_pieces(form.rough, geometry::piece_corners);
    std::ranges::stable_sort(form.pieces, std::greater(), geometry::signed_area);
    return form;
}

}  // namespace

std::shared_ptr<const Form> Form::box(double length, double width) {
    Form form = form_of_ring(geometry::ring_of(geometry::Box::around({}, length, width)));
    form.kind = Kind::box;
    form.centroid = {};
    return std::make_shared<const Form>(std::move(form));
}

std::shared_ptr<const Form> Form::circle(double diameter) {
    const double radius = diameter / 2;
    const geometry::Ring centre(1);
    return std::make_shared<const Form>(Form{.kind = Kind::circle,
                                             .corners = centre,
                                             .radius = radius,
                                             .rough = centre,
                                             .hull = centre,
                                             .pieces = {centre},
                                             .bounds = geometry::Box::around({}, diameter, diameter),
                                             .area = std::numbers::pi * radius * radius,
                                             .spread = {radius * radius / 4, radius * radius / 4}});
}

std::shared_ptr<const Form> Form::outline(geometry::Ring ring) {
    return std::make_shared<const Form>(form_of_ring(std::move(ring)));
}

}  // namespace deckplan::arrange
