#include "readers/dxf/scale.hpp"

#include <fmt/format.h>

#include <array>

#include "deckplan/units.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr double smallest_plan = 2;    // m
constexpr double largest_plan = 1000;  // m

/// Empty if the header names none that a ship has.
std::string unit_in_header(const Document& document) {
    constexpr std::array names{"", "in", "ft", "", "mm", "cm", "m", "km", "", "", "yd", "", "", "", "dm"};
    const unsigned code = document.variable("$INSUNITS").flags(70);
    return code < names.size() ? names[code] : "";
}

/// `size` is in the drawing's units.
std::string sizes_by_unit(double size) {
    std::vector<std::string> sizes;
    for (const char* unit : {"mm", "cm", "in", "ft", "m"}) {
        if (const double metres = size * convert(fmt::format("1 {}", unit), "m").value.value_or(0);
            metres >= smallest_plan && metres <= largest_plan) {
            sizes.push_back(fmt::format("{:.3g} m with {}", metres, in_quotes(unit)));
        }
    }
    return sizes.empty() ? "" : fmt::format(" (it would be {})", fmt::join(sizes, ", "));
}

/// Around the first points of the lines in model space, which is near enough for a scale.
Extent rough_extent(const Document& document) {
    Extent extent;
    for (const Entity& entity : document.model) {
        if (entity.type() == "LINE" || entity.type() == "LWPOLYLINE") {
            std::ranges::for_each(entity.points(10), [&](Point point) { extent.add(point); });
        }
    }
    return extent;
}

double longer_side(const Extent& extent) {
    return std::max(extent.size().x, extent.size().y);
}

}  // namespace

double metres_per_unit(const Document& document, const Reading& reading) {
    const std::string unit =
        reading.option("unit").empty() ? unit_in_header(document) : reading.option("unit");
    if (unit.empty()) {
        throw BadInput(
            {}, "$INSUNITS gives no unit of length that a ship has; add one, as in {file: NAME, unit: mm}" +
                    sizes_by_unit(longer_side(rough_extent(document))));
    }
    const Conversion one = convert("1 " + unit, "m");
    if (!one.value || !(*one.value > 0)) {
        throw BadInput({}, one.fault.empty() ? in_quotes(unit) + " is no unit of length" : one.fault);
    }
    return *one.value;
}

void check_scale(const Document& document, std::span<const Figure> figures, const Reading& reading) {
    if (!reading.option("unit").empty() || figures.empty()) {
        return;
    }
    const std::string unit = unit_in_header(document);
    const double scale = metres_per_unit(document, reading);
    Extent read;
    for (const Figure& figure : figures) {
        std::ranges::for_each(figure.path, [&](Point point) { read.add(point * (1 / scale)); });
    }
    Extent all = rough_extent(document);
    all.add(read.least);
    all.add(read.most);
    // The styles 3 and 4 show lengths as feet and inches, and are only for drawings in inches.
    const unsigned style = document.variable("$LUNITS").flags(70);
    const bool shows_inches = (style == 3 || style == 4) && unit != "in";
    const bool is_small = longer_side(all) * scale < smallest_plan;
    if (shows_inches || is_small || longer_side(read) * scale > largest_plan) {
        const double size = longer_side(is_small ? all : read);
        reading.note(
            named_location(reading.file),
            fmt::format(
                R"(check the scale: its header says {}{}, which makes it {:.3g} m across{}; "unit" settles that, as in {{file: NAME, unit: UNIT}})",
                unit, shows_inches ? " but shows lengths in feet and inches" : "", size * scale,
                sizes_by_unit(size)));
    }
}

}  // namespace deckplan::runner::dxf
