#include "readers/dxf/marks.hpp"

#include <fmt/format.h>

#include "deckplan/text.hpp"

namespace deckplan::runner::dxf {
namespace {

bool has_key(const Field& list, std::string_view key) {
    return std::ranges::count(list.fields[0].fields, key, &Field::name) > 0;
}

Tree line_entry(const Figure& figure) {
    Tree line = Tree::list();
    for (std::size_t k = 0; k < figure.path.size() + (figure.kind == Figure::Kind::open ? 0 : 1); ++k) {
        line.append(
            Tree::list({figure.path[k % figure.path.size()].x, figure.path[k % figure.path.size()].y}));
    }
    return Tree::map(
        {{"line", line}, {"thickness", figure.half_width > 0 ? Tree(2 * figure.half_width) : Tree()}});
}

Tree crossing_entry(const Figure& figure) {
    const Extent extent = extent_of(figure.path);
    const double thickness = extent.size().x + 2 * figure.half_width;
    if (extent.size().x > (figure.kind == Figure::Kind::open ? 0.002 : extent.size().y / 4)) {
        throw BadInput({nullptr, figure.line},
                       R"(this does not run straight across the ship; give it among a deck's "walls")");
    }
    return Tree::map({{"x", (extent.least.x + extent.most.x) / 2},
                      {"thickness", thickness >= 0.01 ? Tree(thickness) : Tree()}});
}

Tree place_entry(const Figure& figure, bool has_width) {
    const Extent extent = extent_of(figure.path);
    if (has_width && figure.kind == Figure::Kind::open && figure.path.size() != 2) {
        throw BadInput(
            {nullptr, figure.line},
            "this has no plain width; draw one straight line across the opening, or a circle in it");
    }
    Tree entry =
        Tree::map({{"x", (extent.least.x + extent.most.x) / 2}, {"y", (extent.least.y + extent.most.y) / 2}});
    if (has_width) {
        entry.set("width",
                  figure.path.size() == 2 ? norm(extent.size()) : std::max(extent.size().x, extent.size().y));
    }
    return entry;
}

}  // namespace

Marks marks_of(const Field& list) {
    if (list.type != Field::Type::list || list.fields.empty() || has_key(list, "outline")) {
        return Marks::none;
    }
    return has_key(list, "line") ? Marks::lines
           : has_key(list, "y")  ? Marks::places
           : has_key(list, "x")  ? Marks::crossings
                                 : Marks::none;
}

std::vector<std::pair<Figure, double>> points_on(const Document& document,
                                                 const std::set<std::string>& layers,
                                                 double metres_per_unit) {
    std::vector<std::pair<Figure, double>> points;
    for (const Entity& entity : document.model) {
        if (entity.type() == "POINT" && layers.contains(lower_case(entity.layer()))) {
            points.emplace_back(Figure{.path = {entity.point(10) * metres_per_unit},
                                       .layer = entity.layer(),
                                       .line = entity.line()},
                                entity.number(30) * metres_per_unit);
        }
    }
    return points;
}

Tree marks_tree(std::span<const Figure> figures, const Selection& selection, const Placement& placement) {
    const Field& list = selection.reading.field;
    const Marks marks = marks_of(list);
    const Location file = named_location(selection.reading.file);
    Tree entries = Tree::list();
    entries.set_location(file);
    const auto add = [&](Figure figure, std::optional<double> z) {
        std::ranges::transform(figure.path, figure.path.begin(), placement);
        if (has_key(list, "z") && !z) {
            throw BadInput({nullptr, figure.line},
                           "this has no height; mark the place with a POINT, whose z is its height");
        }
        Tree entry = marks == Marks::lines       ? line_entry(figure)
                     : marks == Marks::crossings ? crossing_entry(figure)
                                                 : place_entry(figure, has_key(list, "width"));
        entry.set("name", fmt::format("{} {}", figure.layer, entries.children().size() + 1));
        if (has_key(list, "z")) {
            entry.set("z", z.value_or(0));
        }
        entry.set_location({file.file, figure.line});
        entries.append(std::move(entry));
    };
    for (const Figure& figure : figures) {
        add(figure, {});
    }
    if (marks == Marks::places) {
        for (const auto& [point, z] :
             points_on(selection.document, selection.layers, selection.metres_per_unit)) {
            add(point, z);
        }
    }
    return entries;
}

}  // namespace deckplan::runner::dxf
