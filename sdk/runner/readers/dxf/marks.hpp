// Lines and places, for the entries of a list that are no areas.
#pragma once

#include "readers/dxf/outlines.hpp"

namespace deckplan::runner::dxf {

/// What the entries of a list are, by their keys.
enum class Marks : std::uint8_t {
    none,
    lines,      // `line`, and `thickness`
    crossings,  // `x` alone: a line right across the plan
    places,     // `x` and `y`, and perhaps `width` or `z`
};

Marks marks_of(const Field& list);

/// The POINT entities on these layers of model space, in metres, each with its height.
std::vector<std::pair<Figure, double>> points_on(const Document& document,
                                                 const std::set<std::string>& layers, double metres_per_unit);

/// An entry for each figure and point. Throws BadInput, with a line but no file.
Tree marks_tree(std::span<const Figure> figures, const Selection& selection, const Placement& placement);

}  // namespace deckplan::runner::dxf
