#include "arrange/io/drawn_outline.hpp"

#include <algorithm>

#include "arrange/model/outline.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Point;
using geometry::Ring;

bool coincide(Point a, Point b) {
    return norm(a - b) <= drawing_tolerance;
}

bool is_closed_figure(const Ring& figure) {
    return figure.size() > 3 && figure.front() == figure.back();
}

/// From any corner, and either way round.
bool traces(const Ring& figure, const Ring& ring) {
    const std::size_t corners = ring.size();
    if (!is_closed_figure(figure) || figure.size() != corners + 1) {
        return false;
    }
    for (std::size_t start = 0; start < corners; ++start) {
        for (const std::size_t step : {std::size_t{1}, corners - 1}) {
            std::size_t k = 0;
            while (k < corners && coincide(figure[k], ring[(start + k * step) % corners])) {
                ++k;
            }
            if (k == corners) {
                return true;
            }
        }
    }
    return false;
}

/// Its chords may cut inside by the tolerance again.
bool traces_circle(const Ring& figure, Point centre, double radius) {
    for (std::size_t k = 1; k < figure.size(); ++k) {
        if (std::abs(norm(figure[k] - centre) - radius) > drawing_tolerance ||
            norm((figure[k - 1] + figure[k]) * 0.5 - centre) < radius - 2 * drawing_tolerance) {
            return false;
        }
    }
    return is_closed_figure(figure);
}

/// A leader is a straight line, and then a dot on its start.
bool is_leader(const Ring& line, const Ring& dot) {
    return line.size() == 2 && coincide(geometry::bounds_of(dot).centre(), line[0]) &&
           traces_circle(dot, line[0], norm(dot[0] - line[0]));
}

bool stays_within(const Ring& figure, const Shape& shape, Point origin) {
    const Outline body(shape, {origin.x, origin.y});
    const Shape speck;
    return std::ranges::all_of(figure, [&](Point point) {
        return body.squared_distance_to(Outline(speck, {point.x, point.y})) <=
               drawing_tolerance * drawing_tolerance;
    });
}

/// How many figures the shape does not account for, if it stands there.
std::size_t count_strays(const Shape& shape, Point origin, std::span<const Ring> figures, std::size_t body) {
    const auto services = Outline(shape, {origin.x, origin.y}).service_rings();
    std::size_t strays = 0;
    for (std::size_t k = 0; k < figures.size(); ++k) {
        if (k + 1 < figures.size() && is_leader(figures[k], figures[k + 1])) {
            ++k;
        } else if (k != body &&
                   std::ranges::none_of(services, [&](const Ring& one) { return traces(figures[k], one); }) &&
                   !stays_within(figures[k], shape, origin)) {
            ++strays;
        }
    }
    return strays;
}

bool draws_service_spaces(const Shape& shape, Point origin, std::span<const Ring> figures) {
    return std::ranges::all_of(Outline(shape, {origin.x, origin.y}).service_rings(), [&](const Ring& space) {
        return std::ranges::any_of(figures, [&](const Ring& figure) { return traces(figure, space); });
    });
}

}  // namespace

std::optional<DrawnOutline> find_outline(const Shape& shape, std::span<const Ring> figures) {
    // A service space may have the very size of the body, so an outline off the block's origin counts only
    // with its service spaces, and the one that explains the most is taken.
    constexpr std::size_t most_tried = 8;
    constexpr double rounding = 1e-5;  // m
    std::optional<DrawnOutline> best;
    std::size_t fewest = figures.size();
    for (std::size_t k = 0, tried = 0; k < figures.size() && tried < most_tried; ++k) {
        const Point centre = geometry::bounds_of(figures[k]).centre();
        if (!is_closed_figure(figures[k]) ||
            !(shape.is_circle() ? traces_circle(figures[k], centre, shape.length / 2)
                                : traces(figures[k], Outline(shape, {centre.x, centre.y}).ring()))) {
            continue;
        }
        ++tried;
        if (!coincide(centre, {}) && !draws_service_spaces(shape, centre, figures)) {
            continue;
        }
        if (const std::size_t strays = count_strays(shape, centre, figures, k); strays < fewest) {
            fewest = strays;
            best = {norm(centre) < rounding ? Point{} : centre, strays > 0};
        }
    }
    return best;
}

}  // namespace deckplan::arrange
