// The surfaces in IGES and STEP files. A fault is thrown as std::runtime_error, with its cause in words.
#pragma once

#include <TopoDS_Shape.hxx>
#include <string>
#include <vector>

namespace deckplan::cad {

/// Open CASCADE turns a file's own unit into millimetres.
inline constexpr double units_per_metre = 1000;

struct Surfaces {
    TopoDS_Shape shape;
    std::vector<std::string> notes;  // of what has been left out
};

Surfaces read_iges(const std::string& file);

Surfaces read_step(const std::string& file);

}  // namespace deckplan::cad
