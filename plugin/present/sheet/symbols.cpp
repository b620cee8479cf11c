#include "present/sheet/symbols.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/shapes/ring_measures.hpp"

namespace deckplan::present {
namespace {

using geometry::Point;

struct Symbol {
    const char* caption = nullptr;
    Stroke stroke;
    std::optional<Colour> fill;
    double rising = 0;  // mm between the lines of a hatching that rises to the right; 0 for none
    double falling = 0;
};

Symbol symbol_of(Role role) {
    constexpr Colour blue{{0, 90, 160}, 5};
    constexpr Colour purple{{110, 60, 150}, 202};
    switch (role) {
        case Role::floor:
            return {"Edge of the floor", {pen::medium}};
        case Role::keep_out:
            return {"Keep clear", {pen::thin}, white, 2.5};
        case Role::low:
            return {"Low headroom", {pen::thin, grey_ink, Dash::dashed}, {}, 0, 5};
        case Role::thing:
            return {"", {pen::medium}, Colour{{226, 238, 247}, 7}};
        case Role::field:
            return {"Field of view", {pen::thin, blue}};
        case Role::blind:
            return {"Blind area", {pen::thin, red_ink}, white, 2.5, 2.5};
        case Role::wall:
            return {"Bulkhead or wall", {pen::fine}, ink};
        case Role::walkway:
            return {"Walkway", {pen::thin, {{150, 100, 0}, 32}}, Colour{{253, 245, 222}, 7}, 0, 4};
        case Role::doorway:
            return {"Door, with its clear space", {pen::thin}};
        case Role::entrance:
            return {"Entrance", {pen::thin}, ink};
        case Role::tank:
            return {"Tank", {pen::thin, blue}, Colour{{240, 247, 252}, 7}, 7, 7};
        case Role::ramp:
            return {"Ramp", {pen::medium, grey_ink}, Colour{{232, 232, 232}, 7}};
        case Role::facility:
            return {"Socket, lift or other facility", {pen::medium}, white};
        case Role::zone:
            return {"Zone", {pen::medium, purple, Dash::dashed}};
        case Role::point:
            return {"Fixed point", {pen::medium, purple}, white};
        case Role::fault:
            return {"At fault", {pen::thick, red_ink}};
        default:
            return {};
    }
}

/// Lines at 45 degrees, rising for a `slope` of 1 and falling for −1, inside the rings.
std::vector<geometry::Ring> hatching(std::span<const geometry::Ring> rings, double spacing, double slope) {
    const double step = spacing * std::numbers::sqrt2;
    const auto level = [&](Point point) { return (point.y - slope * point.x) / step; };
    std::vector<std::pair<double, double>> crossings;  // the line's number, and x
    for (const geometry::Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const auto [low, high] = std::ranges::minmax({ring[k], ring[(k + 1) % ring.size()]}, {}, level);
            for (auto line = static_cast<std::int64_t>(std::ceil(level(low)));
                 static_cast<double>(line) < level(high); ++line) {
                const double share = (static_cast<double>(line) - level(low)) / (level(high) - level(low));
                crossings.emplace_back(line, std::lerp(low.x, high.x, share));
            }
        }
    }
    std::ranges::sort(crossings);
    std::vector<geometry::Ring> lines;
    for (std::size_t k = 0; k + 1 < crossings.size(); k += 2) {
        const auto point = [&](std::size_t at) {
            return Point{crossings[at].second, crossings[at].first * step + slope * crossings[at].second};
        };
        lines.push_back({point(k), point(k + 1)});
    }
    return lines;
}

}  // namespace

const char* caption_of(Role role) {
    return symbol_of(role).caption;
}

void draw_symbol(const Figure& figure, Marks& marks) {
    Symbol symbol = symbol_of(figure.role);
    if (figure.colour && figure.role == Role::zone) {
        symbol.stroke.colour = *figure.colour;
    } else if (figure.colour) {
        symbol.fill = figure.colour;
    }
    symbol.stroke.width = figure.stands_out ? pen::thick : symbol.stroke.width;
    const bool is_circle = figure.rings.empty();
    marks.paths.push_back({is_circle ? std::vector<geometry::Ring>{{figure.centre}} : figure.rings,
                           symbol.stroke, true, symbol.fill, is_circle ? figure.radius : 0});
    const auto rings =
        is_circle ? std::vector(1, geometry::circle_ring(figure.centre, figure.radius, 32)) : figure.rings;
    for (const auto& [spacing, slope] : {std::pair(symbol.rising, 1.0), std::pair(symbol.falling, -1.0)}) {
        if (auto lines = spacing > 0 ? hatching(rings, spacing, slope) : std::vector<geometry::Ring>();
            !lines.empty()) {
            marks.paths.push_back({std::move(lines), {pen::fine, symbol.stroke.colour}, false});
        }
    }
    for (const geometry::Ring& ring : figure.service) {
        marks.paths.push_back({{ring}, service_stroke});
    }
}

}  // namespace deckplan::present
