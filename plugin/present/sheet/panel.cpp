#include "present/sheet/panel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "present/sheet/font.hpp"
#include "present/sheet/set_table.hpp"
#include "present/sheet/symbols.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr double inset = 5;  // mm from the panel's sides
constexpr double row_pitch = pitch_of(letters::usual);
constexpr double small_pitch = pitch_of(letters::small);
constexpr double heading_depth = 11.8;  // mm
constexpr double scale_bar_height = 16;

struct ListedThing {
    std::string tags;
    std::string name;
    std::string remark;
};

/// "P-12/1 – 3" for "P-12/1" and "P-12/3".
std::string tag_range(const std::string& first, const std::string& last) {
    const std::size_t stem = first.rfind('/') + 1;
    return first + " – " + last.substr(last.starts_with(first.substr(0, stem)) ? stem : 0);
}

/// The copies of one row, which are named as in "Pump #2", share a line.
std::vector<ListedThing> list_of_things(const Scene& scene) {
    std::vector<const Figure*> things;
    for (const Layer& layer : scene.layers) {
        for (const Figure& figure : layer.figures) {
            if (figure.role == Role::thing) {
                things.push_back(&figure);
            }
        }
    }
    std::ranges::stable_sort(things, {}, &Figure::number);
    std::vector<ListedThing> list;
    for (std::size_t first = 0, count = 0; first < things.size(); first += count) {
        const Figure& own = *things[first];
        const std::string stem =
            own.name.ends_with(" #1") ? own.name.substr(0, own.name.size() - 3) : own.name;
        count = 1;
        while (first + count < things.size() &&
               things[first + count]->name == fmt::format("{} #{}", stem, count + 1)) {
            ++count;
        }
        list.push_back(count == 1 ? ListedThing{own.tag, own.kind.empty() ? own.name : own.kind, own.remark}
                                  : ListedThing{tag_range(own.tag, things[first + count - 1]->tag), stem,
                                                fmt::format("{} × {}", count, own.remark)});
    }
    return list;
}

/// It writes from the top down.
class Panel {
  public:
    Panel(const Box& area, Marks& marks) : area_(area), y_(area.y1), marks_(marks) {}

    PanelFit fit;

    void verdict(const Scene& scene) {
        if (scene.faults.empty()) {
            return;
        }
        marks_.box({area_.x0, y_ - 19, area_.x1, y_ - 5}, {pen::thick, red_ink});
        marks_.texts.push_back({{area_.centre().x, y_ - 14.5},
                                fmt::format("{}: NOT FOR CONSTRUCTION", not_feasible),
                                letters::title,
                                Align::centre,
                                false,
                                red_ink});
        y_ -= 19;
        heading("Faults");
        const double last = std::max(area_.y0, y_ - area_.width() * 0.4);
        const double height = scene.faults.size() > 12 ? letters::small : letters::usual;
        const double pitch = height == letters::small ? small_pitch : row_pitch;
        for (std::size_t k = 0; k < scene.faults.size(); ++k) {
            const auto lines = wrapped(scene.faults[k], height, area_.length());
            if (y_ - pitch * static_cast<double>(lines.size() + 1) < last) {
                fit.lines_missing += scene.faults.size() - k;
                remark(fmt::format("The workbook lists the {} other faults.", scene.faults.size() - k));
                return;
            }
            for (const std::string& line : lines) {
                y_ -= pitch;
                marks_.texts.push_back({.at = {area_.x0, y_},
                                        .text = cut_to_width(line, height, area_.length()),
                                        .height = height,
                                        .colour = red_ink});
            }
        }
    }

    void facts(const std::string& title, const Facts& all) {
        in_columns(title, all.size(), 2, row_pitch, [&](std::size_t k, const Box& cell) {
            const std::string value = cut_to_width(all[k].second, letters::usual, cell.length() * 0.6);
            write({cell.x1, cell.y0}, value, letters::usual, cell.length(), Align::right);
            write({cell.x0, cell.y0}, all[k].first, letters::usual,
                  cell.length() - width_of(value, letters::usual) - 2);
        });
    }

    void legend(const Scene& scene, std::span<const ViewContent> views) {
        std::vector<std::pair<std::string, std::function<void(const Box&)>>> entries;
        const auto add_line = [&](const char* caption, const Stroke& stroke) {
            entries.emplace_back(caption, [=, this](const Box& box) {
                marks_.line({box.x0, box.centre().y}, {box.x1, box.centre().y}, stroke);
            });
        };
        const auto add_symbol = [&](std::string caption, Role role, std::optional<Colour> colour) {
            entries.emplace_back(std::move(caption), [=, this, &scene](const Box& box) {
                const bool is_dot =
                    is_a_dot(role) || role == Role::doorway || (role == Role::thing && scene.overlaid);
                const Box shape = role == Role::wall ? Box::around(box.centre(), box.length(), 1) : box;
                draw_symbol({.role = role,
                             .centre = box.centre(),
                             .rings = is_dot ? std::vector<geometry::Ring>()
                                             : std::vector(1, geometry::ring_of(shape)),
                             .radius = role == Role::doorway ? 2 : 0.9,
                             .colour = colour},
                            marks_);
            });
        };
        const auto any_figure = [&](const auto& test) {
            return std::ranges::any_of(
                views, [&](const ViewContent& view) { return std::ranges::any_of(view.figures, test); });
        };
        if (scene.hull() != nullptr) {
            add_line("Hull", hull_stroke);
        }
        if (scene.ship) {
            add_line("Centreline (CL)", centreline_stroke);
        }
        if (scene.water) {
            add_line("Waterline (WL)", water_stroke);
        }
        for (std::size_t k = 0; k < role_infos.size(); ++k) {
            const auto role = static_cast<Role>(k);
            if (!any_figure([&](const Figure& figure) { return figure.role == role; })) {
                continue;
            }
            if (role == Role::floor) {
                add_line(scene.ship ? "Edge of the deck" : "Boundary", {pen::medium});
            } else if (role != Role::thing) {
                add_symbol(role == Role::keep_out && scene.overlaid ? "Obstacle" : caption_of(role), role,
                           role == Role::field ? std::optional(field_tint) : std::nullopt);
            } else if (scene.legend.empty()) {
                add_symbol(scene.list_title.empty() ? "Vehicles" : scene.list_title, role, {});
            }
        }
        if (any_figure([](const Figure& figure) { return !figure.service.empty(); })) {
            entries.emplace_back("Service space",
                                 [this](const Box& box) { marks_.box(box, service_stroke); });
        }
        for (std::size_t k = 0; k < scene.legend.size(); ++k) {
            add_symbol(scene.legend_marks.at(k) + ": " + scene.legend[k].first, Role::thing,
                       scene.legend[k].second);
        }
        in_columns("Legend", entries.size(), 2, 6, [&](std::size_t k, const Box& cell) {
            entries[k].second({cell.x0, cell.y0 - 0.8, cell.x0 + 14, cell.y0 + 3.2});
            write({cell.x0 + 17, cell.y0}, entries[k].first, letters::usual, cell.length() - 17);
        });
    }

    /// The work lists in full or, if they have no room and the scene has one, the short list of its things.
    void lists(const Scene& scene) {
        std::vector<const Table*> tables;
        for (const WorkList& list : scene.work_lists) {
            if (!list.table.rows.empty()) {
                tables.push_back(&list.table);
            }
        }
        const bool has_short_list = !scene.list_title.empty();
        if (tables.empty() || (has_short_list && !has_room(tables, letters::small))) {
            fit.is_abridged = !tables.empty();
            if (fit.is_abridged) {
                y_ -= small_pitch;
                remark(
                    "The positions of the items have no room here. See the workbook, or a sheet of one "
                    "deck.");
            }
            short_list(scene);
            return;
        }
        height_ = has_room(tables, letters::usual) ? letters::usual : letters::small;
        std::size_t missing = 0;
        for (const Table* one : tables) {
            missing += missing > 0 || y_ - 2 * heading_depth < area_.y0 ? one->rows.size() : table(*one);
        }
        if (missing > 0) {
            cut_short(missing);
        }
    }

    /// Each is drawn whole or not at all.
    void checks(const Scene& scene) {
        std::vector<std::string> others;
        for (const Table& one : scene.checks) {
            const std::array alone{&one};
            if (!one.rows.empty() && has_room(alone, letters::small)) {
                height_ = letters::small;
                table(one);
            } else if (!one.rows.empty()) {
                others.push_back(one.name);
            }
        }
        if (!others.empty() && y_ - 2 * small_pitch >= area_.y0) {
            y_ -= small_pitch;
            remark(fmt::format("In the workbook: {}.", fmt::join(others, "; ")));
        }
    }

  private:
    [[nodiscard]] SetTable set(const Table& one, double height) const {
        return {one, height, area_.length(), static_cast<std::size_t>(area_.width() / small_pitch)};
    }

    /// Large letters are used only if no cell has to be broken for them.
    [[nodiscard]] bool has_room(std::span<const Table* const> tables, double height) const {
        double left = y_ - area_.y0 - small_pitch;
        for (const Table* one : tables) {
            const SetTable typeset = set(*one, height);
            left -= heading_depth + typeset.depth();
            if (left < 0 || (height != letters::small && !typeset.is_loose())) {
                return false;
            }
        }
        return true;
    }

    /// Returns how many rows had no room.
    std::size_t table(const Table& one) {
        heading(one.name);
        Point corner{area_.x0, y_};
        const std::size_t missing = set(one, height_).draw(corner, area_.y0 + small_pitch, marks_);
        y_ = corner.y;
        return missing;
    }

    void short_list(const Scene& scene) {
        const auto list = scene.list_title.empty() ? std::vector<ListedThing>() : list_of_things(scene);
        const std::size_t columns =
            scene.overlaid || row_pitch * static_cast<double>(list.size() + 4) < y_ - area_.y0 ? 1 : 2;
        const bool is_roomy =
            row_pitch * static_cast<double>(list.size() + 8) / static_cast<double>(columns) < y_ - area_.y0;
        double widest_tags = 0;
        for (const ListedThing& one : list) {
            widest_tags = std::max(widest_tags, width_of(one.tags, 1));
        }
        const double height =
            is_roomy && (columns == 1 || widest_tags * letters::usual < 22) ? letters::usual : letters::small;
        const double tags = std::min(widest_tags * height, columns == 1 ? 70.0 : 34.0) + 3;
        in_columns(scene.list_title, list.size(), columns, height == letters::usual ? row_pitch : small_pitch,
                   [&](std::size_t k, const Box& cell) {
                       write({cell.x0, cell.y0}, list[k].tags, height, tags - 2);
                       write({cell.x0 + tags, cell.y0}, list[k].name, height,
                             cell.length() - tags - width_of(list[k].remark, height) - 2);
                       write({cell.x1, cell.y0}, list[k].remark, height, cell.length(), Align::right);
                   });
    }

    void write(Point at, const std::string& text, double height, double room, Align align = Align::left) {
        marks_.texts.push_back({at, cut_to_width(text, height, room), height, align});
    }

    void heading(const std::string& text) {
        y_ -= 10;
        write({area_.x0, y_}, text, letters::heading, area_.length());
        y_ -= heading_depth - 10;
        marks_.line({area_.x0, y_}, {area_.x1, y_}, {pen::thin});
    }

    void remark(const std::string& text) {
        y_ -= small_pitch;
        write({area_.x0, y_}, text, letters::small, area_.length());
    }

    void cut_short(std::size_t lines) {
        fit.lines_missing += lines;
        remark(fmt::format("{} more lines have no room here; see the workbook.", lines));
    }

    /// Each column is filled before the next. A cell's lower edge is the baseline of its text.
    void in_columns(const std::string& title, std::size_t count, std::size_t columns, double pitch,
                    const std::function<void(std::size_t, const Box&)>& draw) {
        constexpr double gutter = 8;
        if (count == 0 || y_ - 20 < area_.y0) {
            fit.lines_missing += count;
            return;
        }
        heading(title);
        const std::size_t rows = std::min((count + columns - 1) / columns,
                                          static_cast<std::size_t>((y_ - area_.y0 - small_pitch) / pitch));
        const double step = (area_.length() + gutter) / static_cast<double>(columns);
        for (std::size_t k = 0; k < std::min(count, rows * columns); ++k) {
            const std::size_t column = k / rows;
            const Point at{area_.x0 + static_cast<double>(column) * step,
                           y_ - static_cast<double>(k % rows + 1) * pitch};
            draw(k, {at.x, at.y, at.x + step - gutter, at.y + pitch});
        }
        y_ -= static_cast<double>(rows) * pitch;
        if (rows * columns < count) {
            cut_short(count - rows * columns);
        }
    }

    Box area_;
    double y_;
    double height_ = letters::small;  // of the letters in tables
    Marks& marks_;
};

}  // namespace

PanelFit add_panel(const Scene& scene, std::span<const ViewContent> views, const Tree& title_block,
                   const Box& area, Sheet& sheet) {
    sheet.margin.line({area.x0, area.y0}, {area.x0, area.y1}, {pen::medium});
    add_title_block(scene, title_block, {area.x0, area.y0}, sheet);
    add_scale_bar({area.x0 + 2 * inset, area.y0 + title_height + inset}, sheet);
    Panel panel({area.x0 + inset, area.y0 + title_height + scale_bar_height, area.x1 - inset, area.y1},
                sheet.margin);
    panel.verdict(scene);
    panel.facts("Particulars", scene.facts);
    for (const auto& [title, facts] : scene.conditions) {
        panel.facts(title, facts);
    }
    panel.legend(scene, views);
    panel.lists(scene);
    panel.checks(scene);
    return panel.fit;
}

}  // namespace deckplan::present
