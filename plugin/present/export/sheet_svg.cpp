#include <fmt/format.h>

#include "present/export/writers.hpp"
#include "present/sheet/font.hpp"

namespace deckplan::present {
namespace {

std::string in_hex(const Colour& colour) {
    return fmt::format("#{:02x}", fmt::join(colour.rgb, ""));
}

/// SVG's y runs down from `top`.
std::string path_svg(const Path& path, double top) {
    std::string paint = fmt::format(R"(fill="{}")", path.fill ? in_hex(*path.fill) : "none");
    if (const Stroke& stroke = path.stroke; stroke.width > 0) {
        paint += fmt::format(R"( stroke="{}" stroke-width="{}")", in_hex(stroke.colour), stroke.width);
        paint += stroke.dash == Dash::none
                     ? ""
                     : fmt::format(R"( stroke-dasharray="{}")", fmt::join(pattern_of(stroke.dash), " "));
    }
    if (path.radius > 0) {
        return fmt::format("<circle cx=\"{:.3f}\" cy=\"{:.3f}\" r=\"{:.3f}\" {}/>\n", path.rings[0][0].x,
                           top - path.rings[0][0].y, path.radius, paint);
    }
    std::string steps;
    for (const geometry::Ring& ring : path.rings) {
        for (const geometry::Point& point : ring) {
            steps +=
                fmt::format("{}{:.3f} {:.3f}", &point == ring.data() ? 'M' : 'L', point.x, top - point.y);
        }
        steps += path.is_closed ? "Z" : "";
    }
    return fmt::format("<path d=\"{}\" {}/>\n", steps, paint);
}

std::string text_svg(const Text& text, double top) {
    constexpr std::array anchors{"start", "middle", "end"};
    const std::string mask = text.is_masked ? path_svg({{text.mask()}, {0}, true, white}, top) : "";
    const std::string place = fmt::format("{:.3f} {:.3f}", text.at.x, top - text.at.y);
    return mask + fmt::format(
                      "<text x=\"{:.3f}\" y=\"{:.3f}\"{} font-size=\"{:.3f}\" text-anchor=\"{}\" "
                      "fill=\"{}\">{}</text>\n",
                      text.at.x, top - text.at.y,
                      text.is_upright ? fmt::format(R"svg( transform="rotate(-90 {})")svg", place) : "",
                      text.height / height_of_capitals, anchors.at(static_cast<std::size_t>(text.align)),
                      in_hex(text.colour), escaped(text.text));
}

}  // namespace

std::string write_svg(const Sheet& sheet) {
    std::string paths;
    std::string texts;
    for (const Marks* marks : sheet.all_marks()) {
        for (const Path& path : marks->paths) {
            paths += path_svg(path, sheet.size.y);
        }
        for (const Text& text : marks->texts) {
            texts += text.text.empty() ? "" : text_svg(text, sheet.size.y);
        }
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}mm\" height=\"{1}mm\" viewBox=\"0 0 {0} {1}\" "
        "font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\" text-rendering=\"geometricPrecision\" "
        "fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n<title>{2}</title>\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n{3}{4}</svg>\n",
        sheet.size.x, sheet.size.y, escaped(sheet.title), paths, texts);
}

}  // namespace deckplan::present
