#include "present/scene/shown_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "present/results/subject.hpp"
#include "present/scene/ferry.hpp"
#include "schema/fields.hpp"

namespace deckplan::present {
namespace {

constexpr std::size_t most_marks = 24;

std::string known_heading(const OwnColumns& own, const Tree& given) {
    std::string heading = given.text().substr(given.text().starts_with(own_prefix) ? own_prefix.size() : 0);
    if (const auto known = own.all_headings(); std::ranges::count(known, heading) == 0) {
        schema::refuse_name(heading, "column", known, given.location());
    }
    return heading;
}

}  // namespace

void add_list_columns(const Tree& stage, const Tree& headings, Scene& scene) {
    if (std::ranges::all_of(scene.work_lists, [](const WorkList& list) { return list.things.empty(); })) {
        throw BadInput(headings.location(),
                       R"("list_columns" is only for a sheet that lists the positions of )"
                       R"(items, or a ferry's loading for "queues" or "arrivals")");
    }
    const OwnColumns own(stage);
    for (const Tree& given : headings.children()) {
        const std::string heading = known_heading(own, given);
        for (WorkList& list : scene.work_lists) {
            if (!list.things.empty()) {
                list.table.columns.push_back({.heading = heading, .is_own = true});
            }
            for (std::size_t row = 0; row < list.things.size(); ++row) {
                list.table.rows[row].push_back(own.cell(list.things[row], heading));
            }
        }
    }
}

void mark_items(const Tree& stage, const Tree& heading, Scene& scene) {
    if (kind_of(stage) != Kind::arrangement) {
        throw BadInput(heading.location(), R"("mark_by" is only for an arrangement)");
    }
    const OwnColumns own(stage);
    const std::string column = known_heading(own, heading);
    std::vector<std::pair<Figure*, std::string>> marked;
    std::size_t things = 0;
    for (Layer& layer : scene.layers) {
        for (Figure& figure : layer.figures) {
            things += figure.role == Role::thing ? 1 : 0;
            const std::string value =
                figure.role == Role::thing ? text_of_cell(own.cell(figure.number, column), {}) : "";
            if (!value.empty()) {
                marked.emplace_back(&figure, value);
            }
        }
    }
    std::ranges::stable_sort(marked, {}, [](const auto& one) { return one.second; });
    for (const auto& [figure, value] : marked) {
        const std::string mark = "(" + value + ")";
        if (scene.legend.empty() || scene.legend.back().mark != mark) {
            // The first port's colour is too like that of the other items.
            scene.legend.push_back({fmt::format("{} {}", column, value),
                                    colour_of_port(2 + scene.legend.size() % 6), mark,
                                    marked.size() < things});
        }
        if (scene.legend.size() > most_marks) {
            throw BadInput(heading.location(),
                           fmt::format("{} has more than {} different values, which are too many to mark",
                                       in_quotes(column), most_marks));
        }
        figure->tag += " " + mark;
        figure->colour = scene.legend.back().colour;
        figure->stands_out = scene.legend.back().stands_out;
    }
}

}  // namespace deckplan::present
