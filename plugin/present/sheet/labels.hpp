// Placing labels so that none overlaps another.
#pragma once

#include <optional>
#include <span>

#include "present/sheet/sheet.hpp"

namespace deckplan::present {

/// It keeps a raster of what is already on its part of the paper. Figures have their lengths on the paper.
class Labeller {
  public:
    explicit Labeller(const geometry::Box& frame);

    /// Labels of other figures keep off this one.
    void keep_off(const Figure& figure);
    /// Likewise off this text, and their leaders do too.
    void keep_off(const Text& text) { take(text.bounds(), by_text); }
    /// Likewise off these outlines.
    void keep_off(std::span<const geometry::Ring> rings);

    /// The tag over the name, in the figure. Either may be empty. Nothing if they do not fit.
    std::vector<Text> inside(const Figure& figure, const std::string& tag, double tag_height,
                             const std::string& name);

    /// On a leader, which is added to `marks`, in the nearest free place within `reach`.
    std::optional<Text> outside(const Figure& figure, Text label, double reach, Marks& marks,
                                bool may_cross_text = false);

  private:
    enum Taken : std::uint8_t { by_text = 1, by_line = 2, by_leader = 4, by_figure = 8 };

    template <class Visit>
    bool any_cell(const geometry::Box& box, const Visit& visit);
    template <class Visit>
    bool any_cell(geometry::Point from, geometry::Point to, const Visit& visit);
    void take(const geometry::Box& box, Taken by);
    bool is_taken(const geometry::Box& box, unsigned by);

    geometry::Box frame_;
    std::size_t columns_;
    std::vector<std::uint8_t> cells_;
};

}  // namespace deckplan::present
