#include "readers/dxf/figures.hpp"

#include <fmt/core.h>

#include <array>
#include <numbers>

#include "readers/dxf/areas.hpp"
#include "readers/dxf/curves.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr double chord_error = 0.001;  // m
constexpr double same_point = 1e-6;    // m
constexpr double farthest = 1e8;       // m
constexpr double full_turn = 2 * std::numbers::pi;
constexpr double degree = full_turn / 360;

// The flags of a polyline, and of its vertices.
constexpr unsigned closed_flag = 1;
constexpr unsigned in_world_axes = 8;
constexpr unsigned mesh_flags = 16U | 64U;
constexpr unsigned control_point = 16;  // of a smoothed polyline, whose fitted points are given too

/// Anticlockwise; a full turn between equal angles.
double sweep_between(double start, double end) {
    const double sweep = std::fmod(std::fmod(end - start, full_turn) + full_turn, full_turn);
    return sweep < 1e-7 ? full_turn : sweep;
}

std::vector<BulgedVertex> bulged(std::span<const Record> records) {
    std::vector<BulgedVertex> vertices;
    for (const Record& record : records) {
        vertices.push_back({record.point(10), record.number(42)});
    }
    return vertices;
}

/// `weight_code` is 41 in a SPLINE, and 42 in the edge of a hatch.
Path spline_in(const Record& record, unsigned degree_of_curve, int weight_code, double sagitta) {
    Spline spline{degree_of_curve, record.points(10), record.numbers(weight_code), record.numbers(40)};
    if (spline.controls.empty()) {
        return fitted_chords(record.points(11), record.point(12), record.point(13),
                             (record.flags(70) & closed_flag) != 0, sagitta);
    }
    if (spline.weights.empty()) {
        spline.weights.resize(spline.controls.size(), 1);
    }
    return spline_chords(spline, sagitta);
}

Path hatch_edge(const Record& edge, double sagitta) {
    const unsigned type = edge.flags(72);
    if (type == 1) {
        return {edge.point(10), edge.point(11)};
    }
    if (type == 4) {
        return spline_in(edge, edge.flags(94), 42, sagitta);
    }
    const Point major = type == 2 ? Point{edge.number(40), 0} : edge.point(11);
    const double ratio = type == 2 ? 1 : edge.number(40);
    // These are true angles, and they count clockwise on an edge that runs that way.
    const auto parameter = [&](int code) {
        return std::atan2(std::sin(edge.number(code) * degree), ratio * std::cos(edge.number(code) * degree));
    };
    const double way = edge.number(73, 1) != 0 ? 1 : -1;
    return ellipse_chords(edge.point(10), major, left_of(major) * (ratio * way), parameter(50),
                          sweep_between(parameter(50), parameter(51)), sagitta);
}

Path hatch_boundary(const Record& boundary, double sagitta) {
    if ((boundary.flags(92) & 2U) != 0) {
        return polyline_chords(bulged(boundary.split(10)), true, sagitta);
    }
    Path ring;
    bool is_second = false;
    for (const Record& record : boundary.split(72)) {
        Path edge = hatch_edge(record, sagitta);
        // Some programs write an edge the other way round.
        if (!ring.empty() && !edge.empty()) {
            const auto gap_from = [&](Point end) {
                return std::min(norm(edge.front() - end), norm(edge.back() - end));
            };
            if (is_second && gap_from(ring.front()) + sagitta < gap_from(ring.back())) {
                std::ranges::reverse(ring);
            }
            if (norm(edge.back() - ring.back()) < norm(edge.front() - ring.back())) {
                std::ranges::reverse(edge);
            }
        }
        is_second = ring.empty();
        ring.insert(ring.end(), edge.begin(), edge.end());
        check_point_count(static_cast<double>(ring.size()));
    }
    return ring;
}

Path placed(Path path, const Placement& placement) {
    for (Point& point : path) {
        point = placement(point);
        if (!(norm(point) < farthest)) {
            throw BadInput({},
                           R"(this is more than 100,000 km from the origin; is the drawing's "unit" right?)");
        }
    }
    path.erase(
        std::unique(path.begin(), path.end(), [](Point a, Point b) { return norm(a - b) < same_point; }),
        path.end());
    return path;
}

/// It is an area if it ends where it starts.
Figure figure_along(Path path, const Placement& placement, double width = 0) {
    Figure figure{.path = placed(std::move(path), placement),
                  .half_width = std::min(width * placement.stretch() / 2, farthest)};
    if (figure.path.size() > 3 && norm(figure.path.back() - figure.path.front()) < same_point) {
        figure.kind = Figure::Kind::closed;
        figure.path.pop_back();
    }
    return figure;
}

Figure polyline_figure(const Entity& entity, const Placement& placement, double sagitta) {
    const bool is_light = entity.type() == "LWPOLYLINE";
    auto vertices = is_light ? entity.split(10) : Record{entity.vertices}.split(0);
    std::erase_if(vertices,
                  [&](const Record& vertex) { return !is_light && (vertex.flags(70) & control_point) != 0; });
    double width = is_light ? entity.number(43) : std::max(entity.number(40), entity.number(41));
    for (const Record& vertex : vertices) {
        width = std::max({width, vertex.number(40), vertex.number(41)});
    }
    const bool has_own_axes = is_light || (entity.flags(70) & in_world_axes) == 0;
    return figure_along(polyline_chords(bulged(vertices), (entity.flags(70) & closed_flag) != 0, sagitta),
                        has_own_axes ? placement * own_axes(entity) : placement, width);
}

std::vector<Figure> filled_figures(std::vector<Path> rings, Figure::Kind kind, bool has_islands,
                                   const Placement& placement) {
    for (Path& ring : rings) {
        ring = placed(std::move(ring), placement);
    }
    std::vector<Figure> figures;
    for (std::size_t k = 0, step = has_islands ? rings.size() : 1; k < rings.size(); k += step) {
        for (Path& piece : filled_pieces(std::span(rings).subspan(k, step))) {
            figures.push_back({kind, std::move(piece)});
        }
    }
    return figures;
}

}  // namespace

bool is_annotation(const Entity& entity) {
    constexpr std::array types{"TEXT",   "MTEXT",   "RTEXT",       "ATTDEF",    "ATTRIB",
                               "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "ACAD_TABLE",
                               "POINT",  "XLINE",   "RAY",         "VIEWPORT",  "SEQEND"};
    return entity.type().ends_with("DIMENSION") || std::ranges::find(types, entity.type()) != types.end();
}

Placement own_axes(const Entity& entity) {
    const double up = entity.number(230, 1);
    if (!(norm(entity.point(210)) < 1e-6 * std::abs(up))) {
        throw BadInput({}, fmt::format("this {} on layer {} does not lie level", entity.type(),
                                       in_quotes(entity.layer())));
    }
    // Seen from below, as mirroring leaves it, its own x runs the other way.
    return {.x = {up < 0 ? -1.0 : 1.0, 0}};
}

std::optional<std::vector<Figure>> figures_of(const Entity& entity, const Placement& placement) {
    const std::string_view type = entity.type();
    const double sagitta = chord_error / std::max(placement.stretch(), 1e-30);
    const auto along = [&](Path path, const Placement& axes = {}) {
        return std::vector{figure_along(std::move(path), placement * axes)};
    };
    const Point at = entity.point(10);
    if (type == "LINE") {
        return along({at, entity.point(11)});
    }
    if (type == "LWPOLYLINE" || (type == "POLYLINE" && (entity.flags(70) & mesh_flags) == 0)) {
        return std::vector{polyline_figure(entity, placement, sagitta)};
    }
    const Point radius{entity.number(40), 0};
    if (type == "CIRCLE") {
        return along(
            polyline_chords(std::array<BulgedVertex, 2>{{{at + radius, 1}, {at - radius, 1}}}, true, sagitta),
            own_axes(entity));
    }
    if (type == "ARC") {
        const double start = entity.number(50) * degree;
        return along(ellipse_chords(at, radius, left_of(radius), start,
                                    sweep_between(start, entity.number(51) * degree), sagitta),
                     own_axes(entity));
    }
    if (type == "ELLIPSE") {
        const Point minor = left_of(entity.point(11)) * (entity.number(40) * own_axes(entity).x.x);
        const double sweep = sweep_between(entity.number(41), entity.number(42, full_turn));
        return along(ellipse_chords(at, entity.point(11), minor, entity.number(41), sweep, sagitta));
    }
    if (type == "SPLINE") {
        return along(spline_in(entity, entity.flags(71), 41, sagitta));
    }
    const Point fourth = entity.point(entity.has(13) ? 13 : 12);
    if (type == "SOLID" || type == "TRACE") {
        return filled_figures({{at, entity.point(11), fourth, entity.point(12)}}, Figure::Kind::hatch, false,
                              placement * own_axes(entity));
    }
    if (type == "3DFACE") {
        auto faces = filled_figures({{at, entity.point(11), entity.point(12), fourth}}, Figure::Kind::hatch,
                                    false, placement);
        return faces.empty() ? along({at, entity.point(11), entity.point(12), fourth}) : faces;
    }
    if (type == "HATCH") {
        std::vector<Path> rings;
        double points = 0;
        for (const Record& boundary : entity.before(75).split(92)) {
            rings.push_back(hatch_boundary(boundary, sagitta));
            check_point_count(points += static_cast<double>(rings.back().size()));
        }
        return filled_figures(std::move(rings), Figure::Kind::hatch, entity.flags(75) != 2,
                              placement * own_axes(entity));
    }
    return std::nullopt;
}

}  // namespace deckplan::runner::dxf
