// A shape in its place. Nothing else works out what an item covers.
#pragma once

#include "arrange/model/placement.hpp"
#include "arrange/model/shape.hpp"
#include "geometry/collision/box_set.hpp"
#include "geometry/collision/figure.hpp"

namespace deckplan::arrange {

/// It refers to the shape. Boxes at right angles take a short way through each function.
class Outline {
  public:
    Outline(const Shape& shape, const Placement& at)
        : shape_(&shape),
          at_(at),
          box_(geometry::Box::around({at.x, at.y}, at.turned() ? shape.width : shape.length,
                                     at.turned() ? shape.length : shape.width)) {
        if (shape.form) [[unlikely]] {
            take_form();
        }
    }

    /// The same with few corners, which covers this one. It is for the search.
    [[nodiscard]] Outline rough() const {
        Outline rough = *this;
        rough.is_rough_ = shape_->form && shape_->form->rough.size() != shape_->form->corners.size();
        return rough;
    }

    /// Anticlockwise. A circle has chords.
    [[nodiscard]] geometry::Ring ring() const;

    /// Along the ship's axes. The searches propose places by this; rules use the other functions.
    [[nodiscard]] const geometry::Box& bounds() const { return box_; }

    /// The same around the service spaces too.
    [[nodiscard]] geometry::Box envelope() const { return shape_->form ? envelope_of_form() : box_; }

    [[nodiscard]] geometry::Pose pose() const { return geometry::Pose::turned(at_.rotation, {at_.x, at_.y}); }

    [[nodiscard]] geometry::Figure figure() const;

    /// Whether it is its own `bounds`.
    [[nodiscard]] bool is_square() const { return is_square_; }

    [[nodiscard]] geometry::Point centre_of_gravity() const {
        return shape_->form ? pose()(shape_->centre_of_gravity) : geometry::Point{at_.x, at_.y};
    }

    /// Calls `visit(side, Outline)` for each service space.
    void for_each_service_space(const auto& visit) const {
        for (std::size_t side = 0; shape_->form && side < side_names.size(); ++side) {
            if (shape_->service[side] > 0) {
                const geometry::Box own = shape_->service_space(side);
                const Shape space{own.length(), own.width()};
                const geometry::Point centre = pose()(own.centre());
                Outline outline(space, {centre.x, centre.y, at_.deck, at_.rotation});
                outline.take_angle();
                visit(side, outline);
            }
        }
    }

    [[nodiscard]] std::vector<geometry::Ring> service_rings() const;

    /// About how many metres it sticks out of the region, with `margin` around it; zero exactly if it does
    /// not.
    [[nodiscard]] double protrusion_from(const geometry::Region& region, double margin = 0) const {
        const double of_box = region.protrusion(box_.grown(margin));
        return of_box == 0 || is_square_ ? of_box : geometry::protrusion(figure(), region, margin);
    }

    /// Likewise, how far it reaches into the region.
    [[nodiscard]] double intrusion_into(const geometry::Region& region, double margin = 0) const {
        const double of_box = region.intrusion(box_.grown(margin));
        return of_box == 0 || is_square_ ? of_box : geometry::intrusion(figure(), region, margin);
    }

    /// m by which the two lack this clearance; zero if they have it. Two boxes at right angles keep it along
    /// x or along y, and all else along the shortest line.
    [[nodiscard]] double shortfall_from(const Outline& other, double clearance) const {
        const double of_boxes = geometry::shortfall(box_, clearance, other.box_, clearance);
        return of_boxes == 0 || (is_square_ && other.is_square_)
                   ? of_boxes
                   : geometry::shortfall(figure(), other.figure(), clearance);
    }

    /// m², of the shortest distance in plan.
    [[nodiscard]] double squared_distance_to(const Outline& other) const {
        if (!is_square_ || !other.is_square_) {
            return std::pow(geometry::distance_between(figure(), other.figure()), 2);
        }
        const double dx = std::max({0.0, box_.x0 - other.box_.x1, other.box_.x0 - box_.x1});
        const double dy = std::max({0.0, box_.y0 - other.box_.y1, other.box_.y0 - box_.y1});
        return dx * dx + dy * dy;
    }

    /// Of a solid body with this outline.
    [[nodiscard]] geometry::Spread spread(double height) const {
        if (is_square_) {
            return geometry::Spread::of_box(box_.length(), box_.width(), height);
        }
        const geometry::Point ahead = pose().ahead;
        geometry::Spread spread = shape_->form->spread.turned(ahead.x, ahead.y);
        spread.zz = height * height / 12;
        return spread;
    }

  private:
    void take_form();
    void take_angle();
    [[nodiscard]] geometry::Box envelope_of_form() const;

    const Shape* shape_;
    Placement at_;
    geometry::Box box_;
    bool is_square_ = true;  // it is `box_`
    bool is_rough_ = false;
};

}  // namespace deckplan::arrange
