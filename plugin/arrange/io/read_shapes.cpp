#include "arrange/io/read_shapes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "deckplan/text.hpp"
#include "geometry/shapes/ring_measures.hpp"
#include "schema/fields.hpp"
#include "schema/rows.hpp"

namespace deckplan::arrange {
namespace {

using namespace schema;

constexpr std::size_t most_corners = 5000;
constexpr std::size_t most_angles = 360;

std::shared_ptr<const Form> read_form(const Tree& outline, const std::string& owner) {
    if (outline.children().size() > most_corners) {
        throw BadInput(outline.location(), fmt::format("the outline of {} has {} corners; the limit is {}",
                                                       owner, outline.children().size(), most_corners));
    }
    const geometry::Region region = read_outline(outline, owner);
    if (region.rings().size() > 1) {
        const auto [x, y] = region.rings()[1][0];
        throw BadInput(outline.location(),
                       fmt::format("the outline of {} touches itself, and so makes a hole or a second piece "
                                   "near [{:g}, {:g}]; give one line around the outside",
                                   owner, x, y));
    }
    return Form::outline(region.rings()[0]);
}

/// 90.0000001, as another program's rounding may give it, is 90.
double snapped(double degrees) {
    const double nearest = 90 * std::round(degrees / 90);
    return geometry::within_a_turn(std::abs(degrees - nearest) < 1e-6 ? nearest : degrees);
}

void read_angles(const Tree& cell, Item& item) {
    item.any_angle = lower_case(trimmed(cell.text())) == "any";
    for (const std::string& word : item.any_angle ? std::vector<std::string>() : split_names(cell.text())) {
        const auto angle = parse_number(word);
        if (!angle || std::abs(*angle) > 360 || item.angles.size() == most_angles) {
            throw BadInput(
                cell.location(),
                fmt::format(
                    R"("angles" is {}; it must be "any", or up to {} angles in degrees, as in 0|90|180)",
                    in_words(cell), most_angles));
        }
        if (!item.lists(snapped(*angle))) {
            item.angles.push_back(snapped(*angle));
        }
    }
}

std::string shape_name_of(const Tree& row) {
    const bool is_round =
        row.find("diameter") != nullptr && row.find("length") == nullptr && row.find("width") == nullptr;
    return row.find("shape") != nullptr ? row["shape"].text() : is_round ? "circle" : "box";
}

Shape read_outline_of(const Tree& row, const NamedForms& forms, const std::string& item) {
    const std::string name = shape_name_of(row);
    if (const auto found = forms.find(name); found != forms.end()) {
        return Shape::of(found->second);
    }
    const auto size = [&](const char* column) {
        if (row.find(column) == nullptr) {
            throw BadInput(row.location(), fmt::format(R"({} is a {}, so it needs "{}")", in_quotes(item),
                                                       lower_case(name), column));
        }
        return row[column].number();
    };
    if (lower_case(name) == "circle") {
        return Shape::of(Form::circle(size("diameter")));
    }
    if (lower_case(name) == "box") {
        return {size("length"), size("width")};
    }
    std::vector<std::string> known{"box", "circle"};
    for (const auto& entry : forms) {
        known.push_back(entry.first);
    }
    refuse_name(name, "shape", known, row["shape"].location());
}

std::string doubt_about(const Tree& row, const Shape& shape) {
    for (const auto& [column, size] : {std::pair("length", shape.length),
                                       {"width", shape.width},
                                       {"diameter", shape.is_circle() ? shape.length : 0}}) {
        if (const double given = number_or(row, column, size); std::abs(given - size) > 0.01 * size) {
            return fmt::format(
                R"(has a "{}" of {:g} m, which is ignored, as its shape is {} of {:.4g} x {:.4g} m)", column,
                given, in_quotes(shape_name_of(row)), shape.length, shape.width);
        }
    }
    const auto& form = shape.form;
    if (form && geometry::distance_between({form->hull, form->radius}, {{&shape.centre_of_gravity, 1}}) >
                    geometry::touch) {
        return fmt::format(
            R"(has its centre of gravity at [{:g}, {:g}], which is outside its outline; "cg_x" and "cg_y" count from its middle)",
            shape.centre_of_gravity.x, shape.centre_of_gravity.y);
    }
    return "";
}

}  // namespace

Field shapes_field() {
    return at_most(
        10'000,
        list_of_maps(
            "shapes",
            "Outlines that items can name as their `shape`. A drawing gives one for each block or layer.",
            {required(text_field("name", "A name that no other shape has.")),
             required(
                 outline_field("Its corners, as [x, y], with its front towards +x. It may be concave."))}));
}

NamedForms read_shapes(std::span<const Tree> entries) {
    NamedForms forms;
    read_rows(entries, [&](const Tree& entry) {
        const std::string& name = entry["name"].text();
        if (name == "box" || name == "circle" || forms.contains(name)) {
            throw BadInput(entry["name"].location(),
                           fmt::format("there is a shape {} already", in_quotes(name)));
        }
        forms[name] = read_form(entry["outline"], "shape " + in_quotes(name));
    });
    return forms;
}

std::vector<Field> shape_columns() {
    std::vector<Field> columns{
        text_field("shape", "`box`, which is the default, `circle`, or a name in `shapes`."),
        size_field("diameter", "Of a circle."),
        text_field(
            "angles",
            "The rotations that it may have, as in `0|90|180`, or `any`. By default, the right angles."),
        coordinate_field(
            "cg_x", "Its centre of gravity, forward of its middle. By default, the centroid of its outline."),
        coordinate_field("cg_y", "Likewise, to its left."),
    };
    for (const char* side : side_names) {
        columns.push_back(
            distance_field(fmt::format("service_{}", side),
                           fmt::format("The depth of the space that is kept free along its {} side.", side)));
    }
    return columns;
}

void read_shape(const Tree& row, const NamedForms& forms, Item& item) {
    Shape& shape = item.shape = read_outline_of(row, forms, item.name);
    shape.centre_of_gravity = {number_or(row, "cg_x", shape.centre_of_gravity.x),
                               number_or(row, "cg_y", shape.centre_of_gravity.y)};
    constexpr std::array service_columns{"service_front", "service_back", "service_left", "service_right"};
    std::ranges::transform(service_columns, shape.service.begin(),
                           [&](const char* column) { return number_or(row, column, 0); });
    if (const Tree* angles = row.find("angles")) {
        read_angles(*angles, item);
    }
    const bool is_plain = !shape.has_service() && shape.centre_of_gravity == geometry::Point{} &&
                          !item.any_angle && std::ranges::all_of(item.angles, geometry::is_right_angle);
    if (!shape.form && !is_plain) {
        shape.form = Form::box(shape.length, shape.width);
    }
}

double read_rotation(double degrees, const Item& item, const Location& where, bool strictly) {
    const double rotation = snapped(degrees);
    if (!item.any_angle && item.angles.empty() && !geometry::is_right_angle(rotation)) {
        throw BadInput(
            where,
            fmt::format(
                R"("rotation" is {:g}; it must be a multiple of 90 degrees, unless {} has other "angles")",
                degrees, in_quotes(item.name)));
    }
    if (!item.angles.empty() && !item.lists(rotation) &&
        (strictly || (!item.shape.form && !geometry::is_right_angle(rotation)))) {
        throw BadInput(where, fmt::format(R"("rotation" is {:g}, but the "angles" of {} are {:g})", degrees,
                                          in_quotes(item.name), fmt::join(item.angles, "|")));
    }
    return rotation;
}

std::vector<InputProblem> doubts_about_shapes(std::span<const Tree> rows, std::span<const Item> items) {
    constexpr std::size_t most_told = 10;
    std::vector<InputProblem> warnings;
    for (std::size_t k = 0; k < items.size() && warnings.size() < most_told; ++k) {
        const bool repeats = k > 0 && items[k - 1].row == items[k].row;
        if (const std::string doubt = repeats ? "" : doubt_about(rows[items[k].row], items[k].shape);
            !doubt.empty()) {
            warnings.push_back({items[k].location, in_quotes(items[k].name) + ' ' + doubt});
        }
    }
    return warnings;
}

}  // namespace deckplan::arrange
