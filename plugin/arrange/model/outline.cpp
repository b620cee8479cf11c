#include "arrange/model/outline.hpp"

#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::arrange {

void Outline::take_form() {
    const Form& form = *shape_->form;
    const bool is_upright = geometry::is_right_angle(at_.rotation);
    is_square_ = is_upright && form.kind == Form::Kind::box;
    if (!is_upright) {
        box_ = geometry::bounds_of(form.hull, pose()).grown(form.radius);
    }
}

void Outline::take_angle() {
    if (!geometry::is_right_angle(at_.rotation)) {
        is_square_ = false;
        box_ = geometry::bounds_of(figure().corners(), pose());
    }
}

geometry::Box Outline::envelope_of_form() const {
    geometry::Box all = box_;
    for_each_service_space(
        [&](std::size_t /*side*/, const Outline& space) { all = all.joined(space.bounds()); });
    return all;
}

std::vector<geometry::Ring> Outline::service_rings() const {
    std::vector<geometry::Ring> rings;
    for_each_service_space(
        [&](std::size_t /*side*/, const Outline& space) { rings.push_back(space.ring()); });
    return rings;
}

geometry::Figure Outline::figure() const {
    if (const Form* form = shape_->form.get()) {
        return {is_rough_ ? form->rough : form->corners, form->radius, pose()};
    }
    const double x = shape_->length / 2;
    const double y = shape_->width / 2;
    return {.pose = pose(), .rectangle = {{{-x, -y}, {x, -y}, {x, y}, {-x, y}}}};
}

geometry::Ring Outline::ring() const {
    constexpr int chords = 64;
    if (is_square_) {
        return geometry::ring_of(box_);
    }
    if (shape_->is_circle()) {
        return geometry::circle_ring({at_.x, at_.y}, shape_->form->radius, chords);
    }
    const geometry::Figure own = figure();
    const auto corners = own.corners();
    return pose()(geometry::Ring(corners.begin(), corners.end()));
}

}  // namespace deckplan::arrange
