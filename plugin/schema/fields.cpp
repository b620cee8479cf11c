#include "schema/fields.hpp"

#include <fmt/core.h>

#include <cmath>

#include "deckplan/conform.hpp"
#include "deckplan/text.hpp"

namespace deckplan::schema {
namespace {

constexpr double farthest = 1e5;  // m

Field metres(std::string name, std::string doc, double minimum) {
    return number_field(std::move(name), std::move(doc), minimum, farthest, "m");
}

}  // namespace

Field at_most(std::size_t entries, Field field) {
    field.maximum = static_cast<double>(entries);
    return field;
}

Field required(Field field) {
    field.required = true;
    return field;
}

Field also(Field field, std::vector<std::string> aliases) {
    field.aliases = std::move(aliases);
    return field;
}

Field text_field(std::string name, std::string doc) {
    return {.name = std::move(name), .type = Field::Type::text, .doc = std::move(doc)};
}

Field with_default(Field field, Tree value) {
    field.default_value = std::move(value);
    return field;
}

Field choice_field(std::string name, std::string doc, std::span<const char* const> names) {
    Field field = with_default(text_field(std::move(name), std::move(doc)), names[0]);
    field.choices.assign(names.begin(), names.end());
    return field;
}

Field number_field(std::string name, std::string doc, double minimum, double maximum, std::string unit) {
    return {.name = std::move(name),
            .type = Field::Type::number,
            .doc = std::move(doc),
            .unit = std::move(unit),
            .minimum = minimum,
            .maximum = maximum};
}

Field whole_field(std::string name, std::string doc, double minimum, double maximum) {
    Field field = number_field(std::move(name), std::move(doc), minimum, maximum);
    field.type = Field::Type::integer;
    return field;
}

Field keeping_others(Field table) {
    table.keeps_others = true;
    return table;
}

Field table_field(std::string name, std::string doc, std::vector<Field> columns) {
    return {.name = std::move(name),
            .type = Field::Type::table,
            .doc = std::move(doc),
            .file = true,
            .fields = std::move(columns)};
}

Field coordinate_field(std::string name, std::string doc) {
    return metres(std::move(name), std::move(doc), -farthest);
}

Field size_field(std::string name, std::string doc) {
    return metres(std::move(name), std::move(doc), 0.001);
}

Field distance_field(std::string name, std::string doc) {
    return metres(std::move(name), std::move(doc), 0);
}

Field mass_field(std::string doc) {
    return {.name = "mass",
            .type = Field::Type::number,
            .doc = std::move(doc),
            .unit = "t",
            .minimum = 0,
            .maximum = 1e7,
            .aliases = {"weight"}};
}

std::vector<std::string> count_aliases() {
    return {"qty",    "quantity",   "q'ty",   "pcs",   "pieces", "nos",
            "no_off", "number_off", "anzahl", "stück", "stk"};
}

Field outline_field(std::string doc) {
    return {.name = "outline", .type = Field::Type::points, .doc = std::move(doc), .unit = "m", .file = true};
}

Field list_of_maps(std::string name, std::string doc, std::vector<Field> fields) {
    return {.name = std::move(name),
            .type = Field::Type::list,
            .doc = std::move(doc),
            .file = true,
            .fields = {{.type = Field::Type::map, .fields = std::move(fields)}}};
}

double number_or(const Tree& map, std::string_view key, double otherwise) {
    const Tree* value = map.find(key);
    return value != nullptr ? value->number() : otherwise;
}

std::vector<std::string> split_names(const std::string& text) {
    std::vector<std::string> names;
    for (std::size_t from = 0; (from = text.find_first_not_of("| ", from)) != std::string::npos;) {
        const std::size_t end =
            text.find_last_not_of(' ', std::min(text.find('|', from), text.size()) - 1) + 1;
        names.push_back(text.substr(from, end - from));
        from = end;
    }
    return names;
}

void refuse_name(const std::string& name, std::string_view noun, const std::vector<std::string>& known,
                 const Location& where) {
    std::string hint = suggestion(name, known);
    if (hint.empty() && known.size() <= 12) {
        for (auto other = known.begin(); other != known.end(); ++other) {
            if (std::find(known.begin(), other, *other) == other) {
                hint += fmt::format(R"({}"{}")", hint.empty() ? "; there are " : ", ", *other);
            }
        }
    }
    throw BadInput(where, fmt::format("there is no {} {}{}", noun, in_quotes(name), hint));
}

Tree points_in(const Tree& cell) {
    Tree points = cell;
    if (cell.kind() == Tree::Kind::text) {
        points = Tree::list();
        points.set_location(cell.location());
        for (const std::string& pair : split_names(cell.text())) {
            const std::size_t space = std::min(pair.find(' '), pair.size());
            const auto x = parse_number(std::string_view(pair).substr(0, space));
            const auto y = parse_number(trimmed(std::string_view(pair).substr(space)));
            if (!x || !y) {
                throw BadInput(
                    cell.location(),
                    fmt::format("{} is no point; write an outline as 0 0 | 2.5 0 | 0 1", in_quotes(pair)));
            }
            Tree point = Tree::list({*x, *y});
            point.set_location(cell.location());
            points.append(std::move(point));
        }
    }
    Conformed checked = conform(Tree::map({{"outline", points}}), {outline_field("")});
    if (!checked.problems.empty()) {
        throw BadInput(std::move(checked.problems));
    }
    return checked.tree["outline"];
}

std::vector<geometry::Point> read_points(const Tree& points) {
    std::vector<geometry::Point> result;
    for (const Tree& pair : points.children()) {
        const geometry::Point point{pair.children()[0].number(), pair.children()[1].number()};
        if (std::max(std::abs(point.x), std::abs(point.y)) > farthest) {
            throw BadInput(pair.location(),
                           fmt::format("the point [{:g}, {:g}] is more than {:g} m from the origin", point.x,
                                       point.y, farthest));
        }
        result.push_back(point);
    }
    return result;
}

geometry::Region read_outline(const Tree& outline, const std::string& owner) {
    const geometry::Ring ring = read_points(outline);
    if (const auto at = geometry::self_crossing(ring)) {
        throw BadInput(
            outline.location(),
            fmt::format(
                "the outline of {} crosses itself near [{:g}, {:g}]; list its corners in order around it",
                owner, at->x, at->y));
    }
    geometry::Region region(ring);
    if (region.area() < 1e-6) {
        throw BadInput(
            outline.location(),
            fmt::format("the outline of {} has no area; it needs three corners that are not in line", owner));
    }
    return region;
}

}  // namespace deckplan::schema
