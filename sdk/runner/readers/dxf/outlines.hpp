// From the figures on some layers to the areas that a user means by them.
#pragma once

#include "readers/dxf/layers.hpp"

namespace deckplan::runner::dxf {

/// Some layers of a drawing, with the options that say how to read them.
struct Selection {
    const Document& document;
    const Reading& reading;
    std::set<std::string> layers;  // in lower case
    double metres_per_unit = 1;
    double tolerance = 0;  // m
    bool ignores_loose = false;
    bool picks_largest = false;
    std::optional<Point> picked;  // m

    /// Warns, at a line of the file.
    void note(std::uint32_t line, std::string text) const {
        reading.note({named_location(reading.file).file, line}, std::move(text));
    }
};

// Both give closed figures without a width, and throw BadInput with a line but no file.

/// Every area that is drawn, out to the edge of a line that has a width.
std::vector<Figure> all_areas(std::vector<Figure> figures, const Selection& selection);

/// The one outline, inside any line that has a width.
Figure one_outline(std::vector<Figure> figures, const Selection& selection);

}  // namespace deckplan::runner::dxf
