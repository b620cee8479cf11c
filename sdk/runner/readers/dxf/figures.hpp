// The geometry of one entity, as the DXF reference defines it.
#pragma once

#include <optional>

#include "readers/dxf/document.hpp"

namespace deckplan::runner::dxf {

/// A line or an area that an entity draws, in metres from the drawing's origin.
struct Figure {
    enum class Kind { open, closed, hatch };

    Kind kind = Kind::open;
    Path path;              // the last point of an area is not its first
    double half_width = 0;  // m
    std::string layer;
    std::uint32_t line = 0;
};

/// Text, dimensions and the like, which mark no area.
bool is_annotation(const Entity& entity);

/// From the entity's own axes to those of its owner. Throws BadInput if it does not lie level.
Placement own_axes(const Entity& entity);

/// Nothing if it is of a kind that cannot be read. `placement` leads from its owner's axes to metres.
/// Throws BadInput, without a location.
std::optional<std::vector<Figure>> figures_of(const Entity& entity, const Placement& placement);

}  // namespace deckplan::runner::dxf
