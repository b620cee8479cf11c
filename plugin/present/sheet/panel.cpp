#include "present/sheet/panel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "present/sheet/font.hpp"
#include "present/sheet/legend.hpp"
#include "present/sheet/set_table.hpp"
#include "present/sheet/short_list.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr double inset = 5;  // mm from the panel's sides
constexpr double row_pitch = pitch_of(letters::usual);
constexpr double small_pitch = pitch_of(letters::small);
constexpr double heading_depth = 11.8;  // mm
constexpr double scale_bar_height = 16;

void add_banner(const Box& box, Marks& marks) {
    marks.box(box, {pen::thick, red_ink});
    marks.texts.push_back({{box.centre().x, box.y0 + 4.5},
                           fmt::format("{}: NOT FOR CONSTRUCTION", not_feasible),
                           letters::title,
                           Align::centre,
                           false,
                           red_ink});
}

struct PanelColumn {
    Box area;
    Marks* marks;
};

/// It writes from the top down. With `next_column` it goes on there, and so never lacks room.
class Panel {
  public:
    explicit Panel(const PanelColumn& first, std::function<PanelColumn()> next_column = {})
        : area_(first.area), y_(area_.y1), marks_(first.marks), next_column_(std::move(next_column)) {}

    PanelFit draw_all(const Scene& scene, std::span<const ViewContent> views) {
        verdict(scene);
        facts("Particulars", scene.facts);
        for (const auto& [title, of_condition] : scene.conditions) {
            facts(title, of_condition);
        }
        legend(scene, views);
        lists(scene);
        checks(scene);
        return fit_;
    }

  private:
    /// Goes on to the next column, if there is one and this has less than `depth` left.
    void make_room(double depth) {
        if (next_column_ && y_ - depth < area_.y0 && y_ < area_.y1) {
            const PanelColumn next = next_column_();
            area_ = next.area;
            y_ = area_.y1;
            marks_ = next.marks;
        }
    }

    void verdict(const Scene& scene) {
        if (scene.faults.empty()) {
            return;
        }
        add_banner({area_.x0, y_ - 19, area_.x1, y_ - 5}, *marks_);
        y_ -= 19;
        heading("Faults");
        const double last = std::max(area_.y0, y_ - area_.width() * 0.4);
        const double height = scene.faults.size() > 12 ? letters::small : letters::usual;
        const double pitch = height == letters::small ? small_pitch : row_pitch;
        for (std::size_t k = 0; k < scene.faults.size(); ++k) {
            const auto lines = wrapped(scene.faults[k], height, area_.length());
            make_room(pitch * static_cast<double>(lines.size()));
            if (!next_column_ && y_ - pitch * static_cast<double>(lines.size() + 1) < last) {
                fit_.lines_missing += scene.faults.size() - k;
                remark(fmt::format("The workbook lists the {} other faults.", scene.faults.size() - k));
                return;
            }
            for (const std::string& line : lines) {
                y_ -= pitch;
                marks_->texts.push_back({.at = {area_.x0, y_},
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
        const auto entries = legend_of(scene, views);
        in_columns("Legend", entries.size(), 2, 6, [&](std::size_t k, const Box& cell) {
            entries[k].draw({cell.x0, cell.y0 - 0.8, cell.x0 + 14, cell.y0 + 3.2}, *marks_);
            write({cell.x0 + 17, cell.y0}, entries[k].caption, letters::usual, cell.length() - 17);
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
            fit_.is_abridged = !tables.empty();
            if (fit_.is_abridged) {
                y_ -= small_pitch;
                remark("The positions of the items have no room here. See the PDF or the workbook.");
            }
            short_list(scene);
            return;
        }
        height_ = has_room(tables, letters::usual) ? letters::usual : letters::small;
        std::size_t missing = 0;
        for (const Table* one : tables) {
            make_room(3 * heading_depth);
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
                make_room(3 * heading_depth);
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

    [[nodiscard]] SetTable set(const Table& one, double height) const {
        return {one, height, area_.length(),
                next_column_ ? one.rows.size() : static_cast<std::size_t>(area_.width() / small_pitch)};
    }

    /// Large letters are used only if no cell has to be broken for them.
    [[nodiscard]] bool has_room(std::span<const Table* const> tables, double height) const {
        if (next_column_ && height == letters::small) {
            return true;
        }
        double left = next_column_ ? area_.width() : y_ - area_.y0 - small_pitch;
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
        const SetTable typeset = set(one, height_);
        std::size_t drawn = 0;
        while (true) {
            heading(one.name + (drawn > 0 ? " (continued)" : ""));
            Point corner{area_.x0, y_};
            drawn = typeset.draw(drawn, corner, area_.y0 + small_pitch, *marks_);
            y_ = corner.y;
            if (!next_column_ || drawn == one.rows.size()) {
                return one.rows.size() - drawn;
            }
            make_room(geometry::infinity);
        }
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
        marks_->texts.push_back({at, cut_to_width(text, height, room), height, align});
    }

    void heading(const std::string& text) {
        y_ -= 10;
        write({area_.x0, y_}, text, letters::heading, area_.length());
        y_ -= heading_depth - 10;
        marks_->line({area_.x0, y_}, {area_.x1, y_}, {pen::thin});
    }

    void remark(const std::string& text) {
        y_ -= small_pitch;
        write({area_.x0, y_}, text, letters::small, area_.length());
    }

    void cut_short(std::size_t lines) {
        fit_.lines_missing += lines;
        remark(fmt::format("{} more lines have no room here; see the workbook.", lines));
    }

    /// Each column is filled before the next. A cell's lower edge is the baseline of its text.
    void in_columns(const std::string& title, std::size_t count, std::size_t columns, double pitch,
                    const std::function<void(std::size_t, const Box&)>& draw) {
        constexpr double gutter = 8;
        for (std::size_t first = 0; first < count;) {
            const std::size_t wanted = (count - first + columns - 1) / columns;
            make_room(std::max(20.0, heading_depth + small_pitch + static_cast<double>(wanted) * pitch));
            if (y_ - 22 < area_.y0 && !next_column_) {
                fit_.lines_missing += count;
                return;
            }
            heading(title);
            const std::size_t rows = std::clamp<std::size_t>(
                static_cast<std::size_t>((y_ - area_.y0 - small_pitch) / pitch), 1, wanted);
            const double step = (area_.length() + gutter) / static_cast<double>(columns);
            const std::size_t end = std::min(count, first + rows * columns);
            for (std::size_t k = first; k < end; ++k) {
                const std::size_t column = (k - first) / rows;
                const Point at{area_.x0 + static_cast<double>(column) * step,
                               y_ - static_cast<double>((k - first) % rows + 1) * pitch};
                draw(k, {at.x, at.y, at.x + step - gutter, at.y + pitch});
            }
            y_ -= static_cast<double>(rows) * pitch;
            first = end;
            if (first < count && !next_column_) {
                cut_short(count - first);
                return;
            }
        }
    }

    Box area_;
    double y_;
    double height_ = letters::small;  // of the letters in tables
    Marks* marks_;
    std::function<PanelColumn()> next_column_;
    PanelFit fit_;
};

}  // namespace

PanelFit add_panel(const Scene& scene, std::span<const ViewContent> views, Sheet& sheet) {
    Box area = border_of(sheet.size);
    area.x0 = area.x1 - panel_width;
    sheet.margin.line({area.x0, area.y0}, {area.x0, area.y1}, {pen::medium});
    add_scale_bar({area.x0 + 2 * inset, area.y0 + title_height + inset}, sheet);
    const Box column{area.x0 + inset, area.y0 + title_height + scale_bar_height, area.x1 - inset, area.y1};
    return Panel({column, &sheet.margin}).draw_all(scene, views);
}

PanelFit add_panel_on_further_pages(const Scene& scene, std::span<const ViewContent> views, Sheet& sheet) {
    const Box border = border_of(sheet.size);
    add_scale_bar({border.x0 + 2 * inset, border.y0 + inset}, sheet);
    if (!scene.faults.empty()) {
        add_banner({border.x0 + inset, border.y0 + 22, border.x0 + panel_width - inset, border.y0 + 36},
                   sheet.margin);
    }
    const auto on_a_page = static_cast<std::size_t>(border.length() / panel_width);
    std::size_t used = 0;
    const auto next_column = [&] {
        const std::size_t place = used++ % on_a_page;
        if (place == 0) {
            sheet.further_pages.emplace_back().box(border, {pen::thick});
        }
        const double x0 =
            border.x0 + inset + border.length() * static_cast<double>(place) / static_cast<double>(on_a_page);
        const double x1 = x0 + panel_width - 2 * inset;
        const double y0 = border.y0 + (x1 > border.x1 - title_width ? title_height : 0);
        return PanelColumn{{x0, y0, x1, border.y1}, &sheet.further_pages.back()};
    };
    const PanelFit fit = Panel(next_column(), next_column).draw_all(scene, views);
    for (std::size_t page = 0; page <= sheet.further_pages.size(); ++page) {
        (page == 0 ? sheet.margin : sheet.further_pages[page - 1])
            .texts.push_back({{border.x1, 5.5},
                              fmt::format("Page {} of {}", page + 1, sheet.further_pages.size() + 1),
                              letters::usual,
                              Align::right});
    }
    return fit;
}

}  // namespace deckplan::present
