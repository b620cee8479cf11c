#include "ship/input/file_axes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "deckplan/text.hpp"
#include "schema/fields.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

using geometry::Vector3;

template <class Value>
using Named = std::pair<std::string_view, Value>;

constexpr std::array<Named<double>, 5> units{
    {{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"ft", 0.3048}, {"in", 0.0254}}};
constexpr std::array<Named<Vector3>, 6> directions{{{"forward", {1, 0, 0}},
                                                    {"aft", {-1, 0, 0}},
                                                    {"port", {0, 1, 0}},
                                                    {"starboard", {0, -1, 0}},
                                                    {"up", {0, 0, 1}},
                                                    {"down", {0, 0, -1}}}};

template <class Table>
Field choice(std::string name, std::string doc, const Table& table, Tree otherwise) {
    Field field = text_field(std::move(name), std::move(doc));
    field.default_value = std::move(otherwise);
    for (const auto& entry : table) {
        field.choices.emplace_back(entry.first);
    }
    return field;
}

template <class Table>
auto chosen(const Table& table, const Tree& name) {
    return std::ranges::find(table, name.text(), &Table::value_type::first)->second;
}

}  // namespace

std::vector<Field> file_axes_fields() {
    return {
        choice("units",
               "The unit of length in `offsets`, `mesh` or `bonjean`; by default, m. All else is in metres.",
               units, {}),
        {.name = "axes",
         .type = Field::Type::map,
         .doc = "Where the axes of that file point.",
         .default_value = Tree::map(),
         .fields = {choice("x", "", directions, "forward"), choice("y", "", directions, "port"),
                    choice("z", "", directions, "up")}},
        {.name = "origin",
         .type = Field::Type::list,
         .doc = "Where that file's origin is in the ship's axes, as [x, y, z]. By default, [0, 0, 0].",
         .fields = {coordinate_field("", "")}}};
}

FileAxes read_file_axes(const Tree& hull) {
    const Tree& axes = hull["axes"];
    FileAxes file{
        hull.find("units") != nullptr ? chosen(units, hull["units"]) : 1,
        {chosen(directions, axes["x"]), chosen(directions, axes["y"]), chosen(directions, axes["z"])}};
    file.metres *= number_or(hull, "scale", 1);
    if (const Tree* stated = hull.find("units")) {
        file.units = stated->location();
    }
    if (dot(file.axes[0], cross(file.axes[1], file.axes[2])) == 0) {
        throw BadInput(
            axes.location(),
            fmt::format(R"("axes" has x {}, y {} and z {}; one must run along the ship, one across )"
                        "it and one upright",
                        axes["x"].text(), axes["y"].text(), axes["z"].text()));
    }
    if (const Tree* origin = hull.find("origin")) {
        const auto at = origin->children();
        if (at.size() != 3) {
            throw BadInput(origin->location(), R"("origin" must be three numbers: [x, y, z])");
        }
        file.origin = {at[0].number(), at[1].number(), at[2].number()};
    }
    return file;
}

double read_loose_number(const Tree& value, std::string_view what) {
    const auto number = value.kind() == Tree::Kind::text ? parse_number(value.text()) : value.number();
    if (!number || !(std::abs(*number) < 1e15)) {
        throw BadInput(value.location(), fmt::format("{} is {}; it must be a number", what, in_words(value)));
    }
    return *number;
}

std::vector<double> read_triples(const Tree& rows, std::string_view what) {
    const BadInput refusal(rows.location(), fmt::format("{} must be rows of three finite numbers", what));
    if (rows.kind() == Tree::Kind::array) {
        auto values = rows.array().numbers();
        const auto& shape = rows.array().shape;
        if (shape.size() != 2 || shape[1] != 3 ||
            !std::ranges::all_of(values, [](double v) { return std::abs(v) < 1e15; })) {
            throw BadInput(refusal);
        }
        return values;
    }
    std::vector<double> values;
    for (const Tree& row : rows.children()) {
        if (row.kind() != Tree::Kind::list || row.children().size() != 3) {
            throw BadInput(refusal);
        }
        for (const Tree& value : row.children()) {
            values.push_back(read_loose_number(value, fmt::format("an entry of {}", what)));
        }
    }
    return values;
}

}  // namespace deckplan::ship
