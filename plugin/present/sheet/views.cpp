#include "present/sheet/views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "geometry/shapes/ring_measures.hpp"
#include "present/sheet/dimensions.hpp"
#include "present/sheet/font.hpp"
#include "present/sheet/labels.hpp"
#include "present/sheet/symbols.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr double scale_below = 8;    // mm from a window down to its frame scale
constexpr double name_below = 18.5;  // and to its name
constexpr double short_leader = 12;  // mm, for what is not a thing
constexpr double overhang = 4;       // mm that a centreline or a waterline runs past the ship

/// The parts of the rings' edges that lie between two values of x, as open lines.
std::vector<geometry::Ring> edges_between(std::span<const geometry::Ring> rings, double x0, double x1) {
    std::vector<geometry::Ring> lines;
    for (const geometry::Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point from = ring[k];
            const Point to = ring[(k + 1) % ring.size()];
            const auto within = [&](Point end) {
                const double x = std::clamp(end.x, x0, x1);
                return x == end.x ? end : from + (to - from) * ((x - from.x) / (to.x - from.x));
            };
            if (std::max(from.x, to.x) >= x0 && std::min(from.x, to.x) <= x1) {
                lines.push_back({within(from), within(to)});
            }
        }
    }
    return lines;
}

class ViewDrawer {
  public:
    ViewDrawer(const Scene& scene, const ViewContent& content, Point corner, double per_metre)
        : scene_(scene),
          content_(content),
          per_metre_(per_metre),
          window_{corner.x, corner.y, corner.x + content.window.length() * per_metre,
                  corner.y + content.window.width() * per_metre},
          view_{.name = content.name,
                .kind = content.kind,
                .frame = {window_.x0 + view_margins.x0, window_.y0 - scale_below - 5.5,
                          window_.x1 + view_margins.x1, window_.y1 + view_margins.y1},
                .origin = corner - Point{content.window.x0, content.window.y0} * per_metre,
                .z = content.z},
          labeller_({view_.frame.x0, window_.y0 - scale_below + 1, view_.frame.x1, view_.frame.y1}) {}

    View draw(Marks& margin, const geometry::Poll& poll) {
        std::vector<Figure> figures;
        std::ranges::transform(content_.figures, std::back_inserter(figures),
                               [&](const Figure& one) { return on_paper(one); });
        draw_figures(figures);
        content_.kind == ViewKind::profile ? draw_levels() : draw_centreline();
        draw_scale();
        if (content_.kind == ViewKind::plan && scene_.ship) {
            draw_dimensions();
        }
        if (content_.kind != ViewKind::profile) {
            label_figures(figures, poll);
        }
        const double remark = content_.remark.empty() ? 0 : width_of(content_.remark, letters::small) + 3;
        const std::string name = cut_to_width(content_.name, letters::heading, view_.frame.length() - remark);
        const Point end{window_.centre().x + (width_of(name, letters::heading) - remark) / 2,
                        window_.y0 - name_below};
        margin.texts.push_back({end, name, letters::heading, Align::right});
        margin.texts.push_back({end + Point{3, 0}, content_.remark, letters::small});
        return std::move(view_);
    }

    std::size_t unlabelled = 0;

  private:
    [[nodiscard]] Point on_paper(Point point) const { return view_.origin + point * per_metre_; }

    [[nodiscard]] std::vector<geometry::Ring> on_paper(std::vector<geometry::Ring> rings) const {
        for (geometry::Ring& ring : rings) {
            std::ranges::transform(ring, ring.begin(), [&](Point point) { return on_paper(point); });
        }
        return rings;
    }

    [[nodiscard]] Figure on_paper(Figure figure) const {
        figure.centre = on_paper(figure.centre);
        figure.radius *= per_metre_;
        figure.rings = on_paper(std::move(figure.rings));
        figure.service = on_paper(std::move(figure.service));
        figure.label_room = on_paper(std::vector(1, figure.label_room))[0];
        if (is_a_dot(figure.role)) {
            figure.radius = 0.9;
        }
        return figure;
    }

    void draw_figures(std::span<const Figure> figures) {
        for (const Figure& figure : figures) {
            if (figure.role == Role::field) {  // all tints go under all outlines
                view_.structure.paths.push_back({figure.rings, {0}, true, field_tint});
            }
        }
        for (const Figure& figure : figures) {
            if (figure.role == Role::thing && content_.kind != ViewKind::profile) {
                draw_symbol(figure, view_.things
                                        .emplace_back(Thing{figure.name, figure.centre, figure.rotation,
                                                            figure.bottom, figure.number})
                                        .marks);
            } else {
                // A point may be above an item, so it goes with the notes, which are drawn after those.
                Marks& plain = figure.role == Role::point ? view_.notes : view_.structure;
                draw_symbol(figure, figure.role == Role::fault ? view_.faults : plain);
            }
            if (figure.role == Role::thing || is_a_dot(figure.role)) {
                labeller_.keep_off(figure);
            } else if (figure.role == Role::wall || figure.role == Role::floor) {
                labeller_.keep_off(figure.rings);
            }
        }
        if (auto hull = on_paper(content_.hull); !hull.empty()) {
            const bool is_whole = std::ranges::all_of(hull, [&](const geometry::Ring& ring) {
                const Box box = geometry::bounds_of(ring);
                return box.x0 > window_.x0 - 1 && box.x1 < window_.x1 + 1;
            });
            hull = is_whole ? hull : edges_between(hull, window_.x0, window_.x1);
            view_.structure.paths.push_back({hull, hull_stroke, is_whole});
            labeller_.keep_off(hull);
        }
    }

    /// From side to side of the window, with its name at the left.
    void draw_datum(double y_aft, double y_fwd, const char* name, const Stroke& stroke) {
        const Point start{window_.x0 - overhang, y_aft};
        view_.structure.line(start, {window_.x1 + overhang, y_fwd}, stroke);
        const Text text{
            start - Point{1, letters::small / 2}, name, letters::small, Align::right, false, stroke.colour};
        if (std::ranges::none_of(view_.notes.texts,
                                 [&](const Text& other) { return other.bounds().meets(text.bounds()); })) {
            view_.notes.texts.push_back(text);
            labeller_.keep_off(text);
        }
    }

    void draw_centreline() {
        if (content_.window.y0 < 0 && content_.window.y1 > 0) {
            draw_datum(view_.origin.y, view_.origin.y, scene_.ship ? "CL" : "y = 0", centreline_stroke);
            labeller_.keep_off(view_.structure.paths.back().rings);
        }
    }

    void draw_dimensions() {
        Marks marks = dimensions_of(content_, window_, per_metre_);
        for (Path& path : marks.paths) {
            labeller_.keep_off(path.rings);
            view_.notes.paths.push_back(std::move(path));
        }
        for (Text& text : marks.texts) {
            labeller_.keep_off(text);
            view_.notes.texts.push_back(std::move(text));
        }
    }

    void draw_levels() {
        draw_datum(view_.origin.y, view_.origin.y, "BL", {pen::fine});
        if (const auto& water = scene_.water) {
            const auto level = [&](double x) { return on_paper(Point{x, water->draught_at(x)}).y; };
            draw_datum(level(content_.window.x0 - overhang / per_metre_),
                       level(content_.window.x1 + overhang / per_metre_), "WL", water_stroke);
        }
        for (const auto& [name, x] :
             {std::pair("AP", scene_.ship->aft_perpendicular), {"FP", scene_.ship->fwd_perpendicular}}) {
            const Point top{on_paper(Point{x, 0}).x, window_.y1 + 2};
            view_.structure.line({top.x, window_.y0 - 2}, top, centreline_stroke);
            view_.notes.texts.push_back({top + Point{0, 1}, name, letters::small, Align::centre});
        }
    }

    /// In frames or, for a ship that states none, in metres.
    void draw_scale() {
        const auto stated = scene_.ship ? scene_.ship->frames : std::nullopt;
        const bool has_frames = stated.has_value();
        const double metres = std::pow(10, std::ceil(std::log10(1.5 / per_metre_)));
        const ship::Frames frames = stated.value_or(ship::Frames{{{0, 0, metres}}});
        const double closest =
            per_metre_ * std::ranges::min(frames.stretches, {}, &ship::Frames::Stretch::spacing).spacing;
        const auto every = [&](double least) {
            std::int64_t step = 1;
            for (int k = 0; static_cast<double>(step) * closest < least; ++k) {
                step *= k % 2 == 0 ? 5 : 2;
            }
            return step;
        };
        const double y = window_.y0 - scale_below;
        const std::int64_t ticked = every(1);
        const std::int64_t numbered = every(12);
        Path ticks{{{{window_.x0, y}, {window_.x1, y}}}, {pen::fine}, false};
        for (std::int64_t frame = frames.aft_of(content_.window.x0) / ticked * ticked;
             frame <= frames.aft_of(content_.window.x1); frame += ticked) {
            const double x = on_paper(Point{frames.x_of(frame), 0}).x;
            if (x < window_.x0 - 0.01) {
                continue;
            }
            ticks.rings.push_back({{x, y}, {x, y - (frame % numbered == 0 ? 2 : 1)}});
            if (frame % numbered == 0) {
                view_.notes.texts.push_back(
                    {{x, y - 4.6},
                     has_frames ? std::to_string(frame) : fmt::format("{:g}", frames.x_of(frame)),
                     letters::small,
                     Align::centre});
            }
        }
        view_.notes.paths.push_back(std::move(ticks));
        view_.notes.texts.push_back(
            {{window_.x0 - 2, y - 1.4}, has_frames ? "Frame" : "x (m)", letters::small, Align::right});
    }

    /// All that fit inside go first, so that no leader crosses them.
    void label_figures(std::span<const Figure> figures, const geometry::Poll& poll) {
        std::vector<std::pair<const Figure*, Marks*>> left;
        auto thing = view_.things.begin();
        for (const Figure& figure : figures) {
            if (figure.role != Role::thing) {
                continue;
            }
            poll();
            Marks& marks = (thing++)->marks;
            const std::string& name = figure.kind.empty() ? figure.name : figure.kind;
            for (const auto& [height, words] : {std::pair(letters::usual, name),
                                                {letters::small, name},
                                                {letters::usual, ""},
                                                {letters::small, ""}}) {
                if (marks.texts.empty() &&
                    (!words.empty() || !scene_.list_title.empty() || height == letters::small)) {
                    marks.texts = labeller_.inside(figure, figure.tag, height, words);
                }
            }
            if (marks.texts.empty()) {  // a tag of several words may fit on several lines
                marks.texts = labeller_.inside(figure, "", 0, figure.tag);
            }
            if (marks.texts.empty()) {
                left.emplace_back(&figure, &marks);
            }
        }
        for (const Figure& figure : figures) {
            if (figure.role == Role::fault) {
                const Text label{.text = cut_to_width(figure.name, letters::usual, 70), .colour = red_ink};
                unlabelled += add(anywhere_near(figure, label, view_.faults), view_.faults) ? 0 : 1;
            }
        }
        for (const auto& [figure, marks] : left) {
            poll();
            const Text label{.text = cut_to_width(figure->tag, letters::small, 40),
                             .height = scene_.overlaid ? letters::usual : letters::small};
            unlabelled += add(anywhere_near(*figure, label, view_.notes), *marks) ? 0 : 1;
        }
        // What stands in a walkway is labelled before it, so that the walkway's name keeps off it.
        for (const Role role : {Role::entrance, Role::facility, Role::point, Role::keep_out, Role::tank,
                                Role::ramp, Role::doorway, Role::low, Role::walkway, Role::zone}) {
            for (const Figure& figure : figures) {
                if (figure.role == role && !figure.name.empty()) {
                    label_area(figure);
                }
            }
            for (const Figure& figure : figures) {
                if (figure.role == role && role == Role::keep_out) {
                    labeller_.keep_off(figure.rings);
                }
                // A zone's name must not be taken for that of an area in it.
                if (role == Role::walkway && (figure.role == role || figure.role == Role::keep_out)) {
                    labeller_.keep_off(figure);
                }
            }
        }
    }

    /// Where things overlap, the only way out may be across another label.
    std::optional<Text> anywhere_near(const Figure& figure, const Text& label, Marks& marks) {
        auto placed = labeller_.outside(figure, label, view_.frame.width(), marks);
        return placed || scene_.faults.empty()
                   ? placed
                   : labeller_.outside(figure, label, 3 * short_leader, marks, true);
    }

    /// The legend explains those that find no room.
    void label_area(const Figure& figure) {
        const Colour colour = figure.role == Role::zone ? figure.colour.value_or(ink) : ink;
        auto lines = labeller_.inside(figure, figure.name, letters::usual, "");
        lines = lines.empty() ? labeller_.inside(figure, "", 0, figure.name) : lines;
        for (Text& line : lines) {
            line.is_masked = true;
            line.colour = colour;
            view_.notes.texts.push_back(line);
        }
        if (lines.empty() && figure.role != Role::walkway) {
            const Text label{.text = cut_to_width(figure.name, letters::small, 40),
                             .height = letters::small,
                             .colour = colour};
            // A point may lie under an item's label, and the legend cannot tell which it is.
            if (!add(labeller_.outside(figure, label, short_leader, view_.notes), view_.notes) &&
                is_a_dot(figure.role)) {
                add(labeller_.outside(figure, label, 3 * short_leader, view_.notes, true), view_.notes);
            }
        }
    }

    static bool add(std::optional<Text> label, Marks& marks) {
        if (label) {
            marks.texts.push_back(std::move(*label));
        }
        return label.has_value();
    }

    const Scene& scene_;
    const ViewContent& content_;
    double per_metre_;
    Box window_;
    View view_;
    Labeller labeller_;
};

}  // namespace

std::size_t add_view(const Scene& scene, const ViewContent& content, Point corner, Sheet& sheet,
                     const geometry::Poll& poll) {
    ViewDrawer drawer(scene, content, corner, sheet.per_metre);
    sheet.views.push_back(drawer.draw(sheet.margin, poll));
    return drawer.unlabelled;
}

}  // namespace deckplan::present
