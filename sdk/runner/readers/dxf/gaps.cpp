#include "readers/dxf/gaps.hpp"

#include <fmt/core.h>

#include "deckplan/text.hpp"

namespace deckplan::runner::dxf {
namespace {

constexpr std::size_t most_ends_compared = 2000;
constexpr double widest_gap = 10;  // m; ends that are farther apart have nothing to do with each other

/// Another layer with a line that ends at both points, as a door does; empty if there is none.
std::string layer_that_joins(const Document& document, const std::set<std::string>& layers,
                             std::span<const Point> ends, double metres_per_unit) {
    std::size_t tried = 0;
    for (const std::string& other : drawn_layers(document)) {
        if (layers.contains(lower_case(other)) || ++tried > 60) {
            continue;
        }
        try {
            const auto figures = read_layers(document, {lower_case(other)}, metres_per_unit).figures;
            const auto is_met = [&](Point end) {
                return std::ranges::any_of(figures, [&](const Figure& one) {
                    return one.kind == Figure::Kind::open &&
                           std::min(norm(one.path.front() - end), norm(one.path.back() - end)) < 1e-3;
                });
            };
            if (std::ranges::all_of(ends, is_met)) {
                return other;
            }
        } catch (const BadInput&) {
            // A layer that cannot be read is no help, and trying more might take long.
            return "";
        }
    }
    return "";
}

}  // namespace

std::string position_in_words(Point point, double metres_per_unit) {
    const auto rounded = [&](double metres) {
        return std::round(metres * 1e4) / 1e4 / metres_per_unit + 0.0;
    };
    return fmt::format("[{:.7g}, {:.7g}]", rounded(point.x), rounded(point.y));
}

InputProblem describe_gap(const Document& document, const std::set<std::string>& layers,
                          std::span<const Figure> figures, const Network& network,
                          std::span<const Edge> loose, double metres_per_unit) {
    const auto degrees = network.degrees();
    std::vector<std::pair<Point, const Edge*>> ends;
    for (const Edge& edge : loose) {
        for (const std::uint32_t node : {edge.from, edge.to}) {
            if (degrees[node] == 1 && ends.size() < most_ends_compared) {
                ends.emplace_back(network.nodes[node], &edge);
            }
        }
    }
    const Edge* culprit = ends.empty() ? loose.data() : ends[0].second;
    Path gap{ends.empty() ? network.nodes[culprit->from] : ends[0].first};
    for (std::size_t k = 0; k < ends.size(); ++k) {
        for (std::size_t j = 0; j < k; ++j) {
            if (ends[j].second != ends[k].second &&
                (gap.size() < 2 || norm(ends[j].first - ends[k].first) < norm(gap[1] - gap[0]))) {
                gap = {ends[j].first, ends[k].first};
                culprit = ends[j].second;
            }
        }
    }
    const std::string other = layer_that_joins(document, layers, gap, metres_per_unit);
    if (other.empty() && gap.size() == 2 && norm(gap[1] - gap[0]) > widest_gap) {
        gap.pop_back();
    }
    const Figure& figure = figures[culprit->figure];
    std::string text =
        gap.size() < 2
            ? fmt::format("a line on layer {} ends at {}, and encloses nothing", in_quotes(figure.layer),
                          position_in_words(gap[0], metres_per_unit))
            : fmt::format("the lines on layer {} do not close: there is a gap of {:.3g} m from {} to {}",
                          in_quotes(figure.layer), norm(gap[1] - gap[0]),
                          position_in_words(gap[0], metres_per_unit),
                          position_in_words(gap[1], metres_per_unit));
    if (!other.empty()) {
        text += fmt::format(R"(. Layer {} goes on from there, so add it, as in "layer: [{}, {}]")",
                            in_quotes(other), figure.layer, other);
    } else {
        text += gap.size() < 2 ? ". Close it in the drawing, or move it to another layer"
                               : R"(. Close it in the drawing, or set a "tolerance" that is wider)";
    }
    return {{nullptr, figure.line}, text};
}

}  // namespace deckplan::runner::dxf
