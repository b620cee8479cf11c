// One design as the content of a file. In each format a user's text stays plain text.
#pragma once

#include <string>

#include "present/scene/scene.hpp"

namespace deckplan::present {

/// For an arrangement, a table that reads back as `items`. For a voyage, the vehicles on each of the `legs`.
std::string write_csv(const Tree& stage, std::size_t design, std::span<const Leg> legs,
                      const geometry::Poll& poll);

/// AutoCAD 2007's DXF, in metres.
std::string write_dxf(const Scene& scene);

std::string write_svg(const Scene& scene);

/// Binary glTF 2.0. Its y is up, so our (x, y, z) is its (x, z, −y).
std::string write_glb(const Scene& scene);

/// For XML and HTML. Control characters, which XML cannot hold, become spaces.
std::string escaped(std::string_view text);

}  // namespace deckplan::present
