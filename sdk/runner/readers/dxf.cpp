#include "readers/dxf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>

#include "deckplan/text.hpp"
#include "deckplan/units.hpp"
#include "readers/encoding.hpp"

namespace deckplan::runner {
namespace {

constexpr double sagitta = 0.001;  // m: the most that a chord is off its arc
constexpr std::size_t max_points = 100'000;

struct PolylineVertex {
    double x = 0;
    double y = 0;
    double bulge = 0;  // the tangent of a quarter of the angle of the arc to the next
};

struct Entity {
    std::string type;
    Location where;
    std::string layer;
    std::vector<PolylineVertex> vertices;
    int flags = 0;
    double radius = 0;
    std::array<double, 3> extrusion{0, 0, 1};
    bool on_paper = false;
};

/// With `\U+00F8` as its letter, as files before 2007 have it.
std::string unescaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const bool is_escape =
            text.size() >= 7 && text.starts_with("\\U+") &&
            text.substr(3, 4).find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
        const auto code = is_escape ? std::stoul(std::string(text.substr(3, 4)), nullptr, 16) : 0;
        if (code >= 0x80 && (code < 0xD800 || code > 0xDFFF)) {
            result += decode_text(std::string{static_cast<char>(code >> 8U), static_cast<char>(code & 0xFFU)},
                                  "", "UTF-16BE");
            text.remove_prefix(7);
        } else {
            result += text[0];
            text.remove_prefix(1);
        }
    }
    return result;
}

class Parser {
  public:
    Parser(std::string_view text, const Reading& reading)
        : rest_(text), where_(named_location(reading.file)), wanted_(lower_case(reading.option("layer"))) {}

    void parse() {
        std::string section;
        std::string_view variable;
        while (next()) {
            if (code_ == 0) {
                close();
                open_ = {std::string(section == "ENTITIES" || value_ == "SECTION" ? value_ : ""), where_};
                if (value_ == "EOF") {
                    return;
                }
            } else if (open_.type == "SECTION") {
                section = code_ == 2 && variable.empty() ? value_ : section;
                variable = code_ == 9 ? value_ : variable;
                units = variable == "$INSUNITS" && code_ == 70 ? whole() : units;
                continue;
            } else if (!open_.type.empty()) {
                take_value();
            }
            variable = {};
        }
        throw BadInput(where_, "the drawing ends before its EOF; it may have been cut short");
    }

    std::vector<Entity> entities;  // of the layer
    std::set<std::string> layers;
    int units = 0;

  private:
    std::string_view line() {
        const std::string_view text = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
        ++where_.line;
        return trimmed(text);
    }

    bool next() {
        if (rest_.empty()) {
            return false;
        }
        const std::string_view text = line();
        const auto code = parse_integer(text);
        if (!code) {
            throw BadInput(where_, in_quotes(text) + " is no group code; this is not a text DXF file");
        }
        code_ = *code;
        value_ = line();
        return true;
    }

    [[nodiscard]] double number() const {
        const auto value = parse_number(value_);
        if (!value || std::abs(*value) > 1e12) {
            throw BadInput(where_, in_quotes(value_) + " must be a finite number");
        }
        return *value;
    }

    [[nodiscard]] int whole() const { return static_cast<int>(std::clamp(number(), 0.0, 65535.0)); }

    void take_value() {
        auto& vertices = open_.vertices;
        const bool has_points =
            open_.type == "LWPOLYLINE" || open_.type == "VERTEX" || open_.type == "CIRCLE";
        if (code_ == 8) {
            open_.layer = unescaped(value_);
        } else if (code_ == 67) {
            open_.on_paper = whole() == 1;
        } else if (!has_points && open_.type != "POLYLINE") {
            return;
        } else if (code_ == 10 && has_points) {
            vertices.push_back({number()});
        } else if ((code_ == 20 || code_ == 42) && !vertices.empty()) {
            (code_ == 20 ? vertices.back().y : vertices.back().bulge) = number();
        } else if (code_ == 40) {
            open_.radius = number();
        } else if (code_ == 70) {
            open_.flags = whole();
        } else if (code_ == 210 || code_ == 220 || code_ == 230) {
            open_.extrusion[static_cast<std::size_t>(code_ - 210) / 10] = number();
        }
    }

    void close() {
        constexpr std::array shapes{"LWPOLYLINE", "POLYLINE", "CIRCLE", "LINE",  "ARC",
                                    "SPLINE",     "ELLIPSE",  "INSERT", "REGION"};
        constexpr int control_point = 16;  // of a smoothed polyline, whose fitted points are given too
        if (open_.type == "VERTEX") {
            if (takes_vertices_ && (open_.flags & control_point) == 0) {
                points_ += open_.vertices.size();
                entities.back().vertices.insert(entities.back().vertices.end(), open_.vertices.begin(),
                                                open_.vertices.end());
            }
        } else {
            const bool is_shape = std::ranges::count(shapes, open_.type) > 0 && !open_.on_paper;
            const bool is_wanted = is_shape && (wanted_.empty() || lower_case(open_.layer) == wanted_);
            takes_vertices_ = is_wanted && open_.type == "POLYLINE";
            if (is_shape && layers.size() < 40) {
                layers.insert(open_.layer);
            }
            if (is_wanted) {
                points_ += open_.vertices.size() + 1;
                entities.push_back(std::move(open_));
            }
        }
        if (points_ > max_points) {
            throw BadInput(where_, fmt::format(R"(a "layer" may have {} points at most)", max_points));
        }
    }

    std::string_view rest_;
    Location where_;
    std::string wanted_;
    std::int64_t code_ = 0;
    std::string_view value_;
    Entity open_;
    bool takes_vertices_ = false;
    std::size_t points_ = 0;
};

double metres_per_unit(int units, const Reading& reading) {
    constexpr std::array names{"", "in", "ft", "", "mm", "cm", "m", "km", "", "", "yd", "", "", "", "dm"};
    std::string unit = reading.option("unit");
    unit = unit.empty() && units < std::ssize(names) ? names[static_cast<std::size_t>(units)] : unit;
    const Conversion one = convert("1 " + unit, "m");
    if (unit.empty() || !one.value) {
        throw BadInput(
            named_location(reading.file),
            unit.empty()
                ? R"($INSUNITS gives no unit of length that a ship has; add one, as in {file: NAME, unit: mm})"
                : one.fault);
    }
    return *one.value;
}

/// Closed, and without a last vertex that repeats the first.
std::vector<PolylineVertex> ring_of(const Entity& entity, double scale) {
    const auto refuse = [&](const char* cause) {
        return BadInput(entity.where,
                        fmt::format("this {} on layer {} {}", entity.type, in_quotes(entity.layer), cause));
    };
    constexpr int closed = 1;
    constexpr int in_space = 8;  // its points are in the world's axes
    constexpr int meshes = 16 | 64;
    std::vector<PolylineVertex> ring = entity.vertices;
    if (ring.empty() || (entity.flags & meshes) != 0) {
        throw refuse("is no outline; join it into a closed polyline, or move it to another layer");
    }
    if (entity.type == "CIRCLE") {
        ring = {{ring[0].x + entity.radius, ring[0].y, 1}, {ring[0].x - entity.radius, ring[0].y, 1}};
    } else if (ring.size() > 1 &&
               scale * std::hypot(ring.back().x - ring[0].x, ring.back().y - ring[0].y) < 1e-6) {
        ring.pop_back();
    } else if ((entity.flags & closed) == 0) {
        throw refuse("is not closed");
    }
    const auto [x, y, z] = entity.extrusion;
    if (!(std::hypot(x, y) < 1e-6 * std::abs(z))) {
        throw refuse("does not lie level");
    }
    // Seen from below, as mirroring leaves it, its own x runs the other way.
    const double mirror = z < 0 && (entity.flags & in_space) == 0 ? -1 : 1;
    for (PolylineVertex& vertex : ring) {
        vertex = {mirror * scale * vertex.x, scale * vertex.y, mirror * vertex.bulge};
    }
    return ring;
}

Tree outline_of(const Entity& entity, double scale, std::size_t& points) {
    Tree outline = Tree::list();
    outline.set_location(entity.where);
    const auto add = [&](double x, double y) {
        if (++points > max_points) {
            throw BadInput(
                entity.where,
                fmt::format(
                    R"(with chords for its arcs, a layer may have {} points at most; is its "unit" right?)",
                    max_points));
        }
        Tree point = Tree::list({x, y});
        point.set_location(entity.where);
        outline.append(std::move(point));
    };
    const std::vector<PolylineVertex> ring = ring_of(entity, scale);
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const PolylineVertex& from = ring[k];
        const double dx = ring[(k + 1) % ring.size()].x - from.x;
        const double dy = ring[(k + 1) % ring.size()].y - from.y;
        add(from.x, from.y);
        if (std::abs(from.bulge) * std::hypot(dx, dy) / 2 <= sagitta) {
            continue;
        }
        const double angle = 4 * std::atan(from.bulge);
        const double aside = (1 / from.bulge - from.bulge) / 4;
        const double cx = from.x + dx / 2 - aside * dy;
        const double cy = from.y + dy / 2 + aside * dx;
        const double radius = std::hypot(from.x - cx, from.y - cy);
        const int chords =
            static_cast<int>(std::min(std::abs(angle) * std::sqrt(radius / (8 * sagitta)), 1e6)) + 1;
        for (int chord = 1; chord < chords; ++chord) {
            const double at = std::atan2(from.y - cy, from.x - cx) + angle * chord / chords;
            add(cx + radius * std::cos(at), cy + radius * std::sin(at));
        }
    }
    return outline;
}

}  // namespace

Tree read_dxf(std::string_view content, const Reading& reading) {
    const Location where = named_location(reading.file);
    if (content.starts_with("AutoCAD Binary DXF")) {
        throw BadInput(where, "this DXF is binary; save it as ASCII");
    }
    const std::string text = decode_text(content, reading.file, reading.option("encoding"));
    Parser parser(text, reading);
    parser.parse();
    const bool is_list = reading.field.type == Field::Type::list;
    const std::string layer = reading.option("layer");
    if (parser.entities.empty() || (layer.empty() && parser.layers.size() > 1)) {
        throw BadInput(where,
                       fmt::format(R"({}; give the file as {{file: NAME, layer: LAYER}}, with one of {})",
                                   layer.empty() ? "it has no outline, or has them on several layers"
                                                 : "nothing is drawn on layer " + in_quotes(layer),
                                   printable(fmt::format("{}", fmt::join(parser.layers, ", ")))));
    }
    const double scale = metres_per_unit(parser.units, reading);
    Tree areas = Tree::list();
    std::size_t points = 0;
    for (const Entity& entity : parser.entities) {
        Tree area = Tree::map({{"name", fmt::format("{} {}", entity.layer, areas.children().size() + 1)},
                               {"outline", outline_of(entity, scale, points)}});
        area.set_location(entity.where);
        areas.append(std::move(area));
    }
    if (!is_list && areas.children().size() > 1) {
        throw BadInput(
            parser.entities[1].where,
            fmt::format("layer {} has {} outlines, but {} is one; move the others to another layer",
                        in_quotes(parser.entities[1].layer), areas.children().size(),
                        in_quotes(reading.field.name)));
    }
    areas.set_location(parser.entities[0].where);
    return is_list ? areas : areas.children()[0]["outline"];
}

}  // namespace deckplan::runner
