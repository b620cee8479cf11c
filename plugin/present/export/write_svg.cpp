#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <fmt/ranges.h>
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

constexpr double page_margin = 16;  // px
constexpr double heading = 26;      // px

std::string in_css(const Colour& colour) {
    return fmt::format("rgb({})", fmt::join(colour.rgb, ","));
}

std::string paint_of(const Figure& figure) {
    const Role role = figure.role;
    const std::string colour = in_css(figure.paint());
    if (role == Role::connection) {
        return fmt::format(R"(fill="none" stroke="{}" stroke-width="1.2")", colour);
    }
    if (role == Role::floor) {  // the walkable floor may cover the inner half of its line
        return fmt::format(R"(fill="{}" stroke="#23313f" stroke-width="1.4")", colour);
    }
    const bool is_tinted = role == Role::field || role == Role::blind || role == Role::service ||
                           role == Role::walkway || role == Role::ramp || role == Role::fault;
    return fmt::format(R"(fill="{}" fill-opacity="{}" stroke="{}"{})", colour, info(role).opacity,
                       is_tinted           ? colour
                       : role == Role::way ? "none"
                                           : "#23313f",
                       role == Role::service || role == Role::doorway ? R"( stroke-dasharray="3 2")" : "");
}

/// `place` takes a point in metres to one in pixels.
template <class Place>
std::string figure_svg(const Figure& figure, double scale, const Place& place) {
    const std::string paint = fmt::format("{}><title>{}</title>", paint_of(figure), escaped(figure.name));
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
            path += figure.role == Role::connection ? "" : "Z";
        }
        text = fmt::format("<path d=\"{}\" {}</path>\n", path, paint);
    }
    if (figure.role == Role::fault) {
        const geometry::Point corner = place({figure.bounds().x0, figure.bounds().y1});
        text +=
            fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="11" font-weight="bold" fill="{}">{}</text>)"
                        "\n",
                        corner.x, corner.y - 2, in_css(figure.paint()), escaped(figure.name));
    }
    if (const auto [size, upright, middle] = lettering(figure);
        figure.role == Role::thing || figure.role == Role::keep_out || figure.role == Role::tank) {
        text += fmt::format(
            R"svg(<text transform="translate({:.2f} {:.2f}){}" dy=".35em" font-size="{:.3g}" text-anchor="middle">{}</text>)svg"
            "\n",
            place(middle).x, place(middle).y, upright ? " rotate(-90)" : "", std::min(scale * size, 12.0),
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
    const double panel = heading + scale * box.width() + page_margin;
    const double width =
        std::max(scale * box.length(), scene.faults.empty() ? 200.0 : 1000.0) + 2 * page_margin;
    std::string body;
    double top = 0;
    if (!scene.faults.empty()) {
        const auto add_line = [&](const std::string& text, double size) {
            top += size + 4;
            body += fmt::format(R"(<text x="{}" y="{}" font-size="{}" fill="{}">{}</text>)"
                                "\n",
                                page_margin, top, size, in_css({info(Role::fault).colour}), escaped(text));
        };
        add_line(not_feasible, 24);
        for (const std::string& fault : scene.faults) {
            add_line(fault, 12);
        }
    }
    for (const Layer* layer : scene.in_drawing_order()) {
        body += fmt::format("<g aria-label=\"{}\">\n", escaped(layer->name));
        if (!scene.overlaid) {
            body +=
                fmt::format("<text x=\"{}\" y=\"{:.1f}\" font-size=\"14\" font-weight=\"bold\">{}</text>\n",
                            page_margin, top + heading - 7, escaped(layer->name));
        }
        for (const Figure& figure : layer->figures) {
            body += figure_svg(figure, scale, [&](geometry::Point point) {
                return geometry::Point{page_margin + scale * (point.x - box.x0),
                                       top + heading + scale * (box.y1 - point.y)};
            });
        }
        body += "</g>\n";
        top += scene.overlaid ? 0 : panel;
    }
    top += scene.overlaid ? panel : 0;
    for (const auto& [name, colour, mark, stands_out] : scene.legend) {
        body += fmt::format(
            "<rect x=\"{}\" y=\"{:.1f}\" width=\"24\" height=\"11\" fill=\"{}\" stroke=\"#23313f\"/>"
            "<text x=\"{}\" y=\"{:.1f}\" font-size=\"12\">{}</text>\n",
            page_margin, top, in_css(colour), page_margin + 30, top + 10, escaped(name));
        top += page_margin + (&colour == &scene.legend.back().colour ? 6 : 0);
    }
    const double bar = std::pow(10, std::floor(std::log10(box.length() / 3)));
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 "
        "{0:.0f} {1:.0f}\" "
        "font-family=\"sans-serif\" fill=\"#16202a\" fill-rule=\"evenodd\" stroke-width=\"0.6\">\n"
        "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{2}"
        "<path d=\"M{3} {4:.1f}v5h{5:.2f}v-5\" fill=\"none\" stroke=\"#16202a\" stroke-width=\"1\"/>\n"
        "<text x=\"{6:.1f}\" y=\"{7:.1f}\" font-size=\"12\">{8:g} m</text>\n</svg>\n",
        width, top + page_margin, body, page_margin, top, scale * bar, page_margin + scale * bar + 6, top + 6,
        bar);
}

}  // namespace deckplan::present
