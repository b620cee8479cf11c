#include "present/sheet/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "present/sheet/font.hpp"
#include "present/sheet/panel.hpp"
#include "schema/fields.hpp"

namespace deckplan::present {
namespace {

using geometry::Box;
using geometry::Point;

constexpr std::array<Point, paper_names.size()> paper_sizes{
    {{420, 297}, {594, 420}, {841, 594}, {1189, 841}}};
constexpr int smallest_scale = 1'000'000;
constexpr double room_for_tag = 5;  // mm that the shorter side of most things should have
constexpr double least_view = 110;  // mm that the longer side of a view should have

Point size_of(const ViewContent& view, double per_metre) {
    return {view.window.length() * per_metre + view_margins.length(),
            view.window.width() * per_metre + view_margins.width()};
}

/// The corner of each view's window, in as few columns as they need. None if they do not fit.
std::optional<std::vector<Point>> places_for(std::span<const ViewContent> views, const Box& area,
                                             double per_metre) {
    std::vector<std::vector<double>> columns;  // the heights in each
    const auto is_too_high = [&](const std::vector<double>& column) {
        return std::reduce(column.begin(), column.end()) > area.width();
    };
    for (std::size_t count = 1; columns.empty() || std::ranges::any_of(columns, is_too_high); ++count) {
        if (count > views.size()) {
            return views.empty() ? std::optional(std::vector<Point>()) : std::nullopt;
        }
        columns.clear();
        for (std::size_t k = 0; k < views.size(); ++k) {
            if (k % ((views.size() + count - 1) / count) == 0) {
                columns.emplace_back();
            }
            columns.back().push_back(size_of(views[k], per_metre).y);
        }
    }
    std::vector<Point> places;
    for (std::size_t k = 0; k < columns.size(); ++k) {
        const double width = area.length() / static_cast<double>(columns.size());
        const double spare = width - size_of(views[0], per_metre).x;
        if (spare < 0) {
            return std::nullopt;
        }
        const double gap = (area.width() - std::reduce(columns[k].begin(), columns[k].end())) /
                           static_cast<double>(columns[k].size() + 1);
        double y = area.y1;
        for (const double height : columns[k]) {
            y -= gap + height;
            places.push_back({area.x0 + static_cast<double>(k) * width + spare / 2 - view_margins.x0,
                              y - view_margins.y0});
        }
    }
    return places;
}

/// The scales are those of ISO 5455, with 1:25 and 1:250 and so on, which yards use too.
std::optional<double> largest_scale(std::span<const ViewContent> views, const Box& area) {
    for (int decade = 1; decade <= smallest_scale; decade *= 10) {
        for (const double factor : {1.0, 2.0, 2.5, 5.0}) {
            if (const double scale = factor * decade; scale != 2.5 && places_for(views, area, 1000 / scale)) {
                return scale;
            }
        }
    }
    return std::nullopt;
}

/// The mm for a metre at which two thirds of the things have room for their tags.
double wanted_per_metre(const Scene& scene, std::span<const ViewContent> views) {
    std::vector<double> needs;
    for (const Layer& layer : scene.layers) {
        for (const Figure& figure : layer.figures) {
            if (figure.role == Role::thing && !scene.overlaid) {
                const auto [shorter, longer] =
                    std::ranges::minmax({figure.bounds().length(), figure.bounds().width()});
                needs.push_back(
                    std::max(room_for_tag / shorter, (width_of(figure.tag, letters::small) + 2) / longer));
            }
        }
    }
    std::ranges::sort(needs, std::greater());
    const Box all = views.empty() ? scene.bounds() : views[0].window;
    return std::max(least_view / std::max(all.length(), all.width()),
                    needs.empty() ? 0 : needs[needs.size() / 3]);
}

/// A voyage has a layer for each deck on each leg.
void keep_deck(const Tree& name, Scene& scene) {
    if (!scene.ship) {
        throw BadInput(name.location(), R"("deck" is only for an arrangement or a ferry)");
    }
    const auto& decks = scene.ship->decks;
    const std::size_t deck = schema::index_of_name(decks, name.text(), "deck", name.location());
    std::erase_if(scene.work_lists, [&](const WorkList& list) { return list.deck.value_or(deck) != deck; });
    std::vector<Layer> kept;
    for (std::size_t k = deck; k < scene.layers.size(); k += decks.size()) {
        kept.push_back(std::move(scene.layers[k]));
    }
    scene.layers = std::move(kept);
    scene.water.reset();
}

/// A sheet that has its paper, its scale and its panel, and perhaps its views.
struct Draft {
    Sheet sheet;
    std::vector<Point> places;  // of the views
    PanelFit fit;
    std::size_t unlabelled = 0;

    [[nodiscard]] bool is_better_than(const Draft& other) const {
        return fit != other.fit ? fit < other.fit : sheet.per_metre > other.sheet.per_metre;
    }

    void add_views(const Scene& scene, std::span<const ViewContent> views, const geometry::Poll& poll) {
        for (std::size_t k = sheet.views.size(); k < views.size(); ++k) {
            unlabelled += add_view(scene, views[k], places[k], sheet, poll);
        }
    }
};

/// None if the views do not fit on that paper. `is_paged` gives them a page of their own.
std::optional<Draft> draft_on(std::size_t paper, bool is_paged, const Scene& scene,
                              std::span<const ViewContent> views, const Tree& choices) {
    const Point size = paper_sizes.at(paper);
    Box area = border_of(size).grown(-2);
    (is_paged ? area.y0 : area.x1) += is_paged ? title_height : -panel_width;
    const Tree* scale = choices.find("scale");
    const auto ratio = scale != nullptr ? std::optional(scale->number()) : largest_scale(views, area);
    auto places = ratio ? places_for(views, area, 1000 / *ratio) : std::nullopt;
    if (!ratio || !places) {
        return std::nullopt;
    }
    Draft draft{{.paper = paper_names.at(paper), .size = size, .per_metre = 1000 / *ratio},
                std::move(*places)};
    const Box border = border_of(size);
    draft.sheet.margin.box(border, {pen::thick});
    const Tree* title_block = choices.find("title_block");
    add_title_block(scene, title_block != nullptr ? *title_block : Tree::map(),
                    {border.x1 - title_width, border.y0}, draft.sheet);
    draft.fit = is_paged ? add_panel_on_further_pages(scene, views, draft.sheet)
                         : add_panel(scene, views, draft.sheet);
    return draft;
}

/// On the smallest paper that has room for all; failing that, on the smallest that does as well as any.
std::optional<Draft> best_draft(bool is_paged, const Scene& scene, std::span<const ViewContent> views,
                                const Tree& choices, const geometry::Poll& poll) {
    const Tree* paper = choices.find("paper");
    const Tree* scale = choices.find("scale");
    const double wanted = scale != nullptr ? 0 : std::min(wanted_per_metre(scene, views), 1000.0);
    std::optional<Draft> best;
    for (std::size_t k = 0; k < paper_names.size(); ++k) {
        poll();
        auto draft = paper == nullptr || paper->text() == paper_names[k]
                         ? draft_on(k, is_paged, scene, views, choices)
                         : std::nullopt;
        if (!draft || (best && !draft->is_better_than(*best))) {
            continue;
        }
        const bool may_do = draft->fit == PanelFit{} && draft->sheet.per_metre >= wanted;
        if (may_do) {
            draft->add_views(scene, views, poll);
        }
        if (may_do && draft->unlabelled == 0) {
            return draft;
        }
        best = std::move(draft);
    }
    if (best) {
        best->add_views(scene, views, poll);
    }
    return best;
}

/// Further pages are taken if one has no room for the lists, or if a given paper then has a better scale.
Draft chosen_draft(const Scene& scene, std::span<const ViewContent> views, const Tree& choices, Pages pages,
                   const geometry::Poll& poll) {
    const Tree* paper = choices.find("paper");
    const Tree* scale = choices.find("scale");
    std::optional<Draft> best = best_draft(false, scene, views, choices, poll);
    const bool is_cramped = !best || best->fit != PanelFit{} ||
                            (paper != nullptr && (best->unlabelled > 0 ||
                                                  best->sheet.per_metre < wanted_per_metre(scene, views)));
    if (pages == Pages::as_needed && is_cramped) {
        if (auto paged = best_draft(true, scene, views, choices, poll);
            paged && (!best || paged->is_better_than(*best))) {
            best = std::move(paged);
        }
    }
    if (!best) {
        const std::string on = paper != nullptr ? paper->text() : paper_names.back();
        throw BadInput(
            (scale != nullptr ? *scale : choices).location(),
            scale != nullptr
                ? fmt::format(R"(at 1:{:g} the views do not fit on {}; give a larger "scale", or none)",
                              scale->number(), on)
                : fmt::format(R"(the {} views do not fit on {}; draw one "deck", or one "leg")", views.size(),
                              on));
    }
    return std::move(*best);
}

}  // namespace

std::span<const double> pattern_of(Dash dash) {
    static constexpr std::array dashed{1.6, 0.8};
    static constexpr std::array chain{6.0, 0.8, 0.6, 0.8};
    return dash == Dash::none     ? std::span<const double>()
           : dash == Dash::dashed ? std::span<const double>(dashed)
                                  : chain;
}

Box Text::bounds() const {
    const double width = width_of(text, height);
    const double start = align == Align::left ? 0 : align == Align::centre ? -width / 2 : -width;
    const Box own{start, -0.31 * height, start + width, 1.19 * height};
    return geometry::bounds_of(geometry::ring_of(own), geometry::Pose::turned(is_upright ? 90 : 0, at));
}

std::vector<const Marks*> Sheet::all_marks() const {
    std::vector<const Marks*> all{&margin, &title_block};
    for (const View& view : views) {
        all.push_back(&view.structure);
        for (const Thing& thing : view.things) {
            all.push_back(&thing.marks);
        }
        all.insert(all.end(), {&view.notes, &view.faults});
    }
    return all;
}

Sheet sheet_of(Scene scene, const Tree& choices, Pages pages, const geometry::Poll& poll) {
    const Tree* deck = choices.find("deck");
    if (deck != nullptr) {
        keep_deck(*deck, scene);
    }
    auto views = contents_of(scene);
    std::erase_if(views,
                  [&](const ViewContent& view) { return deck != nullptr && view.kind != ViewKind::plan; });
    for (ViewContent& view : deck != nullptr ? std::span(views) : std::span<ViewContent>()) {
        crop_to_deck(view);
    }
    auto [sheet, places, fit, unlabelled] = chosen_draft(scene, views, choices, pages, poll);
    if (fit != PanelFit{}) {
        sheet.warnings.push_back(
            fmt::format("{} has no room for {}; a PDF or the workbook has them all", sheet.paper,
                        fit.lines_missing > 0 ? fmt::format("{} lines of the lists", fit.lines_missing)
                                              : "the positions of the items"));
    }
    if (unlabelled > 0) {
        sheet.warnings.push_back(fmt::format("{} labels have no room at this scale", unlabelled));
        sheet.margin.texts.push_back(
            {{border_of(sheet.size).x0, 5.5}, sheet.warnings.back() + ".", letters::usual});
        sheet.warnings.back() += deck == nullptr ? R"(; a sheet of one "deck" has more room)" : "";
    }
    return std::move(sheet);
}

}  // namespace deckplan::present
