#include "readers/dxf/outlines.hpp"

#include <fmt/format.h>

#include <numeric>

#include "readers/dxf/areas.hpp"
#include "readers/dxf/gaps.hpp"
#include "readers/dxf/loops.hpp"

namespace deckplan::runner::dxf {
namespace {

using Kind = Figure::Kind;

double perimeter_of(const Path& ring) {
    double length = 0;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        length += norm(ring[(k + 1) % ring.size()] - ring[k]);
    }
    return length;
}

/// Closed figures come first, so that a line which is drawn over one counts as that one.
void sort_by_kind(std::vector<Figure>& figures) {
    std::ranges::stable_sort(figures, {}, [](const Figure& figure) {
        return figure.kind == Kind::closed ? 0 : figure.kind == Kind::hatch ? 1 : 2;
    });
}

/// Whether the ring adds no more than a sliver to the others, as a hatch does to its own boundary.
bool is_covered(const Path& ring, std::span<const Path> others) {
    return uncovered_area(ring, others) <
           std::min(0.002 * perimeter_of(ring), 0.1 * std::abs(signed_area(ring)));
}

Figure area_like(const Figure& source, Path ring) {
    return {Kind::closed, std::move(ring), 0, source.layer, source.line};
}

double widest_half(const Loop& loop, std::span<const Figure> figures) {
    return figures[std::ranges::max(loop.figures, {}, [&](std::uint32_t k) { return figures[k].half_width; })]
        .half_width;
}

struct Strays {
    std::vector<Edge> edges;
    double length = 0;  // m
};

/// Those of `edges` that reach out of all the areas.
Strays strays_among(std::span<const Edge> edges, const Network& network, std::span<const Path> areas,
                    double margin) {
    std::vector<Path> lines;
    for (const Edge& edge : edges) {
        lines.push_back({network.nodes[edge.from], network.nodes[edge.to]});
    }
    const std::vector<double> lengths = lengths_outside(lines, areas, margin);
    Strays strays{{}, std::accumulate(lengths.begin(), lengths.end(), 0.0)};
    for (std::size_t k = 0; k < edges.size(); ++k) {
        if (lengths[k] > 0) {
            strays.edges.push_back(edges[k]);
        }
    }
    return strays;
}

InputProblem gap_in(std::span<const Edge> loose, const Network& network, std::span<const Figure> figures,
                    const Selection& selection) {
    return describe_gap(selection.document, selection.layers, figures, network, loose,
                        selection.metres_per_unit);
}

[[noreturn]] void refuse_choice(std::vector<Loop> loops, std::span<const Figure> figures,
                                const Selection& selection) {
    const Figure& second = figures[loops[1].figures[0]];
    std::ranges::stable_sort(loops, std::greater(), &Loop::area);
    std::vector<std::string> largest;
    for (const Loop& loop : std::span(loops).first(std::min<std::size_t>(loops.size(), 3))) {
        largest.push_back(fmt::format("{:.4g} m² around {}", loop.area,
                                      position_in_words(point_inside(loop.ring), selection.metres_per_unit)));
    }
    throw BadInput(
        {nullptr, second.line},
        fmt::format(
            R"(layer {} has {} outlines, but {} is one; choose with "pick: largest" or "pick: [x, y]". The largest have {})",
            in_quotes(second.layer), loops.size(), in_quotes(selection.reading.field.name),
            fmt::join(largest, ", ")));
}

/// Null if the lines enclose nothing that will do.
const Loop* choose(const Loops& loops, std::span<const Figure> figures, const Selection& selection) {
    if (selection.picked) {
        const Loop* smallest = nullptr;
        for (const Loop& room : loops.rooms) {
            smallest =
                encloses(room.ring, *selection.picked) && (smallest == nullptr || room.area < smallest->area)
                    ? &room
                    : smallest;
        }
        return smallest;
    }
    if (!selection.picks_largest) {
        // A second closed polyline is more likely a casing than a part of the deck, even where the two touch.
        std::vector<Loop> closed;
        for (std::uint32_t k = 0; k < figures.size() && figures[k].kind == Kind::closed; ++k) {
            closed.push_back({figures[k].path, {k}, std::abs(signed_area(figures[k].path))});
        }
        if (loops.outlines.size() > 1 || (closed.size() > 1 && loops.rooms.size() > 1)) {
            refuse_choice(loops.outlines.size() > 1 ? loops.outlines : closed, figures, selection);
        }
    }
    return loops.outlines.empty() ? nullptr : &*std::ranges::max_element(loops.outlines, {}, &Loop::area);
}

/// Warns of the lines inside the outline, which may be walls.
void tell_of_inner_lines(const Loop& loop, const Network& network, std::span<const Figure> figures,
                         const Selection& selection) {
    const std::vector<Path> core = offset_ring(loop.ring, -0.01);
    const auto inner = std::ranges::find_if(network.edges, [&](const Edge& edge) {
        const Point middle = (network.nodes[edge.from] + network.nodes[edge.to]) * 0.5;
        return !std::ranges::binary_search(loop.figures, edge.figure) &&
               std::ranges::any_of(core, [&](const Path& ring) { return encloses(ring, middle); });
    });
    if (inner != network.edges.end()) {
        selection.note(
            figures[inner->figure].line,
            fmt::format(
                R"(lines inside the outline are ignored, such as that at {}; give them as "walls" or "keep_out", or confirm this with "loose: ignore")",
                position_in_words((network.nodes[inner->from] + network.nodes[inner->to]) * 0.5,
                                  selection.metres_per_unit)));
    }
}

Figure inside_of_line(const Figure& source, const Path& ring, double half_width) {
    std::vector<Path> inner = half_width > 0 ? offset_ring(ring, -half_width) : std::vector<Path>{ring};
    if (inner.size() != 1) {
        throw BadInput(
            {nullptr, source.line},
            fmt::format("this polyline is {:g} m wide, which leaves {} inside it; give it no width",
                        2 * half_width, inner.empty() ? "nothing" : "several areas"));
    }
    return area_like(source, std::move(inner[0]));
}

}  // namespace

std::vector<Figure> all_areas(std::vector<Figure> figures, const Selection& selection) {
    sort_by_kind(figures);
    std::vector<Figure> areas;
    std::vector<Path> rings;
    const auto add = [&](const Figure& source, const std::vector<Path>& pieces) {
        for (const Path& piece : pieces) {
            areas.push_back(area_like(source, piece));
            rings.push_back(piece);
        }
    };
    const auto add_ring = [&](const Figure& source, const Path& ring, double half_width) {
        add(source, half_width > 0 ? offset_ring(ring, half_width) : std::vector<Path>{ring});
    };
    for (const Figure& figure : figures) {
        if (figure.kind == Kind::closed) {
            add_ring(figure, figure.path, figure.half_width);
        } else if (figure.kind == Kind::open && figure.half_width > 0) {
            add(figure, band_along(figure.path, figure.half_width));
        }
    }
    const bool has_lines = figures.back().kind == Kind::open;
    const Network network = has_lines ? join_lines(figures, selection.tolerance) : Network();
    const Loops loops = find_loops(network);
    for (const Loop& loop : loops.outlines) {
        if (const Figure& last = figures[loop.figures.back()]; last.kind == Kind::open) {
            add_ring(last, loop.ring, widest_half(loop, figures));
        }
    }
    for (const Figure& figure : figures) {
        if (figure.kind == Kind::hatch && !is_covered(figure.path, rings)) {
            add(figure, {figure.path});
        }
    }
    const Strays strays = strays_among(loops.loose, network, rings, selection.tolerance + 1e-5);
    if (!strays.edges.empty() && (!selection.ignores_loose || areas.empty())) {
        const InputProblem gap = gap_in(strays.edges, network, figures, selection);
        throw BadInput(
            gap.location,
            gap.text + (areas.empty()
                            ? ""
                            : fmt::format(R"(. With "loose: ignore", only the {} closed areas are read)",
                                          areas.size())));
    }
    return areas;
}

Figure one_outline(std::vector<Figure> figures, const Selection& selection) {
    sort_by_kind(figures);
    std::vector<Path> closed;
    std::erase_if(figures, [&](const Figure& figure) {
        if (figure.kind == Kind::closed) {
            closed.push_back(figure.path);
        }
        return figure.kind == Kind::hatch && is_covered(figure.path, closed) && closed.size() == 1 &&
               is_covered(closed[0], {&figure.path, 1});
    });
    if (figures.size() == 1 && figures[0].kind != Kind::open && !selection.picked) {
        return inside_of_line(figures[0], figures[0].path, figures[0].half_width);
    }
    const Network network = join_lines(figures, selection.tolerance);
    const Loops loops = find_loops(network);
    const Loop* loop = choose(loops, figures, selection);
    if (loop == nullptr) {
        const std::string nothing =
            selection.picked ? fmt::format("nothing is closed around {}",
                                           position_in_words(*selection.picked, selection.metres_per_unit))
                             : "the lines enclose no area";
        if (loops.loose.empty()) {
            throw BadInput({}, nothing);
        }
        const InputProblem gap = gap_in(loops.loose, network, figures, selection);
        throw BadInput(gap.location, selection.picked ? nothing + "; " + gap.text : gap.text);
    }
    if (!selection.ignores_loose) {
        // Much that is open beside a small loop is the true outline, with a gap in it.
        const Strays strays =
            strays_among(loops.loose, network, {&loop->ring, 1}, selection.tolerance + 1e-5);
        if (!selection.picked && strays.length > perimeter_of(loop->ring) / 2) {
            const InputProblem gap = gap_in(strays.edges, network, figures, selection);
            throw BadInput(
                gap.location,
                gap.text + fmt::format(R"(. With "loose: ignore", the closed outline of {:.4g} m² is read)",
                                       loop->area));
        }
        if (!selection.picked && !strays.edges.empty()) {
            selection.note(
                figures[strays.edges[0].figure].line,
                fmt::format(
                    R"({:.3g} m of loose lines outside the outline are ignored, such as that from {}; "loose: ignore" confirms this)",
                    strays.length,
                    position_in_words(network.nodes[strays.edges[0].from], selection.metres_per_unit)));
        }
        tell_of_inner_lines(*loop, network, figures, selection);
    }
    return inside_of_line(figures[loop->figures[0]], loop->ring, widest_half(*loop, figures));
}

}  // namespace deckplan::runner::dxf
