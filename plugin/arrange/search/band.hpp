// A band along the ship, in which a layout is packed on every deck.
#pragma once

#include <vector>

#include "arrange/search/context.hpp"

namespace deckplan::arrange {

class Band {
  public:
    /// It is as near to `centre` as the decks and the items' own places allow.
    Band(const Context& context, geometry::Point centre, double width);

    [[nodiscard]] double width() const { return width_; }

    /// The stretch of it that has this length.
    [[nodiscard]] geometry::Box frame(double length) const;

    /// The m² of the deck in all of it.
    [[nodiscard]] double capacity(std::size_t deck) const { return capacities_[deck]; }

    /// The length of the frame that has `area` on the deck. Past the capacity it goes on growing.
    [[nodiscard]] double length_for(std::size_t deck, double area) const;

  private:
    const Context& context_;
    geometry::Point centre_;
    double width_;
    std::vector<double> capacities_;
    std::vector<std::vector<double>> lengths_;  // for each deck, at equal steps of area
};

/// A width that some items fill side by side, or that the decks have, and which leaves room for all.
double random_width(const Context& context, search::Random& random);

}  // namespace deckplan::arrange
