#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "present/writers.hpp"

namespace deckplan::present {
namespace {

constexpr double margin = 16;   // px
constexpr double heading = 26;  // px

/// `place` takes a point in metres to one in pixels.
template <class Place>
std::string figure_svg(const Figure& figure, double scale, const Place& place) {
    const RoleInfo& role = info(figure.role);
    const std::string paint =
        fmt::format(R"svg(fill="rgb({},{},{})" fill-opacity="{}" stroke="{}"><title>{}</title>)svg",
                    role.colour[0], role.colour[1], role.colour[2], role.opacity,
                    figure.role == Role::field   ? "#0072b2"
                    : figure.role == Role::blind ? "#d55e00"
                                                 : "#23313f",
                    escaped(figure.name));
    const geometry::Point centre = place(figure.centre);
    std::string text;
    if (figure.rings.empty()) {
        text = fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}</circle>\n", centre.x,
                           centre.y, scale * figure.radius, paint);
    } else {
        std::string path;
        for (const geometry::Ring& ring : figure.rings) {
            for (const geometry::Point& point : ring) {
                path += fmt::format("{}{:.2f} {:.2f}", &point == ring.data() ? 'M' : 'L', place(point).x,
                                    place(point).y);
            }
            path += 'Z';
        }
        text = fmt::format("<path d=\"{}\" {}</path>\n", path, paint);
    }
    if (const auto [size, upright] = lettering(figure);
        figure.role == Role::thing || figure.role == Role::keep_out) {
        text += fmt::format(
            R"svg(<text transform="translate({:.2f} {:.2f}){}" dy=".35em" font-size="{:.3g}" text-anchor="middle">{}</text>)svg"
            "\n",
            centre.x, centre.y, upright ? " rotate(-90)" : "", std::min(scale * size, 12.0),
            escaped(figure.name));
    }
    return text;
}

}  // namespace

std::string escaped(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        if (std::string_view("<>&\"'\n").find(letter) != std::string_view::npos) {
            result += fmt::format("&#{};", static_cast<int>(letter));
        } else {
            result += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
        }
    }
    return result;
}

std::string write_svg(const Scene& scene) {
    const geometry::Box box = scene.bounds();
    const double scale = std::min(1000 / box.length(), (scene.overlaid ? 800 : 480) / box.width());
    const double panel = heading + scale * box.width() + margin;
    const double width = std::max(scale * box.length(), 200.0) + 2 * margin;
    std::string body;
    double top = 0;
    // The highest deck comes first, as on a general arrangement.
    std::vector<const Layer*> layers;
    layers.reserve(scene.layers.size());
    for (const Layer& layer : scene.layers) {
        layers.push_back(&layer);
    }
    std::ranges::stable_sort(layers, {}, [&](const Layer* layer) {
        return scene.overlaid || layer->figures.empty() ? 0 : -layer->figures[0].bottom;
    });
    for (const Layer* layer : layers) {
        body += fmt::format("<g aria-label=\"{}\">\n", escaped(layer->name));
        if (!scene.overlaid) {
            body +=
                fmt::format("<text x=\"{}\" y=\"{:.1f}\" font-size=\"14\" font-weight=\"bold\">{}</text>\n",
                            margin, top + heading - 7, escaped(layer->name));
        }
        for (const Figure& figure : layer->figures) {
            body += figure_svg(figure, scale, [&](geometry::Point point) {
                return geometry::Point{margin + scale * (point.x - box.x0),
                                       top + heading + scale * (box.y1 - point.y)};
            });
        }
        body += "</g>\n";
        top += scene.overlaid ? 0 : panel;
    }
    top += scene.overlaid ? panel : 0;
    const double bar = std::pow(10, std::floor(std::log10(box.length() / 3)));
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 "
        "{0:.0f} {1:.0f}\" "
        "font-family=\"sans-serif\" fill=\"#16202a\" fill-rule=\"evenodd\" stroke-width=\"0.6\">\n"
        "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{2}"
        "<path d=\"M{3} {4:.1f}v5h{5:.2f}v-5\" fill=\"none\" stroke=\"#16202a\" stroke-width=\"1\"/>\n"
        "<text x=\"{6:.1f}\" y=\"{7:.1f}\" font-size=\"12\">{8:g} m</text>\n</svg>\n",
        width, top + margin, body, margin, top, scale * bar, margin + scale * bar + 6, top + 6, bar);
}

}  // namespace deckplan::present
