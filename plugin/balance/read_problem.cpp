#include "balance/read_problem.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "balance/read_objects.hpp"
#include "deckplan/conform.hpp"
#include "schema/fields.hpp"

namespace deckplan::balance {
namespace {

using namespace schema;
using Form = Container::Form;

constexpr std::array form_names{"cylinder", "cuboid", "cone", "paraboloid", "sphere"};

Field container_field() {
    const auto dimension = [](std::string name, const std::string& doc) {
        return Field{.name = std::move(name), .doc = doc + " A number, or `free`.", .unit = "m"};
    };
    return {.name = "container",
            .type = Field::Type::map,
            .doc = "What the objects go in. All sizes that are `free` are one and the same unknown.",
            .required = true,
            .file = true,
            .fields = {choice_field("shape", "A cone may be truncated. A paraboloid has its tip at the top.",
                                    form_names),
                       dimension("radius", "At the floor, or of a sphere."),
                       dimension("top_radius", "Of a cone; by default, 0."),
                       dimension("length", "Of a cuboid, along x."),
                       dimension("width", "Of a cuboid."),
                       dimension("height", "A cylinder or a cuboid without one has no top."),
                       {.name = "racks",
                        .type = Field::Type::list,
                        .doc = "Their heights. Without any, objects are free in z.",
                        .fields = {coordinate_field("", "")}},
                       mass_field("Its own mass, with its racks. By default, 0."),
                       coordinate_field("vcg", "z of that mass. By default, half a given height, or else 0."),
                       {.name = "inertia",
                        .type = Field::Type::list,
                        .doc = "Its own moments of inertia about x, y and z through its centre of mass.",
                        .fields = {number_field("", "", 0, 1e18, "t·m²")}}}};
}

Field limits_field() {
    Field field{.name = "limits",
                .type = Field::Type::map,
                .doc = "The most that each may be, either way. Inertia is about the centre of mass."};
    for (const MeasureInfo& info : measure_infos) {
        field.fields.push_back(
            number_field(info.name, fmt::format("On {}.", info.words), 0, 1e18, info.unit));
    }
    return field;
}

Dimension read_dimension(const Tree& container, const std::string& key, bool has, bool needs,
                         double otherwise) {
    const Tree* value = container.find(key);
    if (value == nullptr ? needs : !has) {
        throw BadInput(
            (value != nullptr ? *value : container).location(),
            fmt::format(R"(a {} {} "{}")", container["shape"].text(), needs ? "needs a" : "has no", key));
    }
    if (value == nullptr || *value == Tree("free")) {
        return value == nullptr ? Dimension{otherwise} : Dimension{0, 1};
    }
    Conformed checked = conform(Tree::map({{key, *value}}),
                                {key == "top_radius" ? distance_field(key, "") : size_field(key, "")});
    if (!checked.problems.empty()) {
        throw BadInput(value->location(), checked.problems[0].text + R"(, or "free")");
    }
    return {checked.tree[key].number()};
}

Container read_container(const Tree& tree) {
    const auto form = chosen<Form>(tree["shape"], form_names);
    const bool box = form == Form::cuboid;
    Container container{.form = form,
                        .radius = read_dimension(tree, "radius", !box, !box, 0),
                        .top_radius = read_dimension(tree, "top_radius", form == Form::cone, false, 0),
                        .length = read_dimension(tree, "length", box, box, 0),
                        .width = read_dimension(tree, "width", box, box, 0),
                        .height = read_dimension(tree, "height", form != Form::sphere,
                                                 form == Form::cone || form == Form::paraboloid, infinity)};
    for (const Tree& rack : tree.children_of("racks")) {
        const double z = rack.number();
        if (z < container.bottom(infinity) || z > container.top(infinity) ||
            std::ranges::count(container.racks, z) > 0) {
            throw BadInput(rack.location(),
                           fmt::format("the rack at z = {:g} is outside the container, or listed twice", z));
        }
        container.racks.push_back(z);
    }
    const auto moments = tree.children_of("inertia");
    if (const Tree* inertia = tree.find("inertia"); inertia != nullptr && moments.size() != 3) {
        throw BadInput(inertia->location(), R"("inertia" must be three numbers: about x, y and z)");
    }
    const double middle = container.height.fixed < infinity ? container.height.fixed / 2 : 0;
    container.own.add_with_moments(
        number_or(tree, "mass", 0), {0, 0, number_or(tree, "vcg", middle)},
        moments.empty() ? Vector3{} : Vector3{moments[0].number(), moments[1].number(), moments[2].number()});
    return container;
}

std::vector<std::size_t> objects_named(const Problem& problem, const Tree& cell) {
    std::vector<std::size_t> named;
    for (std::size_t k = 0; k < problem.objects.size(); ++k) {
        if (problem.objects[k].name == cell.text() || problem.objects[k].row_name == cell.text()) {
            named.push_back(k);
        }
    }
    if (named.empty()) {
        index_of_name(problem.objects, cell.text(), "object", cell.location());
    }
    return named;
}

void read_distances(const Tree& tree, Problem& problem) {
    const std::size_t count = problem.objects.size();
    problem.distances.assign(count * count, {number_or(tree, "min_distance", 0)});
    for (const Tree& row : tree.children_of("distances")) {
        const auto others = objects_named(problem, row["to"]);
        for (const std::size_t i : objects_named(problem, row["from"])) {
            for (const std::size_t j : others) {
                Distance& distance = problem.distances[i * count + j];
                distance = {std::max(distance.least, number_or(row, "min", 0)),
                            std::min(distance.most, number_or(row, "max", infinity))};
                problem.distances[j * count + i] = distance;
                if (distance.least > distance.most) {
                    throw BadInput(
                        row.location(),
                        fmt::format("{} and {} must be {:g} m apart or more, but also {:g} m or less",
                                    in_quotes(problem.objects[i].name), in_quotes(problem.objects[j].name),
                                    distance.least, distance.most));
                }
            }
        }
    }
}

void read_aims(const Tree& tree, Problem& problem) {
    if (const Tree* target = tree.find("target")) {
        if (target->keys().empty()) {
            throw BadInput(target->location(), R"("target" needs one of "x", "y" and "z" at least)");
        }
        const auto has = [&](const char* key) { return target->find(key) != nullptr ? 1.0 : 0.0; };
        problem.target = {number_or(*target, "x", 0), number_or(*target, "y", 0), number_or(*target, "z", 0)};
        problem.aimed = {has("x"), has("y"), has("z")};
    }
    const auto require_known = [&](std::size_t measure, const Tree& where) {
        if (measure == size && !problem.container.has_free_size()) {
            throw BadInput(where.location(), R"("size" needs a container with a dimension that is "free")");
        }
        if (measure >= offset_x &&
            std::array{problem.aimed.x, problem.aimed.y, problem.aimed.z}[measure - offset_x] == 0) {
            throw BadInput(where.location(), fmt::format(R"("{}" needs a "target" with that coordinate)",
                                                         measure_infos[measure].name));
        }
    };
    problem.limits.fill(infinity);
    const Tree* limits = tree.find("limits");
    for (std::size_t k = 0; k < measures && limits != nullptr; ++k) {
        if (const Tree* limit = limits->find(measure_infos[k].name)) {
            require_known(k, *limit);
            problem.limits[k] = limit->number();
        }
    }
    for (const Tree& name : tree.children_of("objectives")) {
        const auto objective = static_cast<Measure>(
            std::ranges::find(measure_infos, name.text(), &MeasureInfo::name) - measure_infos.begin());
        require_known(objective, name);
        if (std::ranges::count(problem.objectives, objective) > 0) {
            throw BadInput(name.location(), fmt::format(R"("{}" is listed twice)", name.text()));
        }
        problem.objectives.push_back(objective);
    }
    if (problem.objectives.empty()) {
        problem.objectives.push_back(problem.container.has_free_size() ? size : offset);
    }
}

}  // namespace

std::vector<Field> problem_fields() {
    Field objective{.type = Field::Type::text};
    for (std::size_t k = 0; k < objective_count; ++k) {
        objective.choices.emplace_back(measure_infos[k].name);
    }
    return {
        container_field(),
        keeping_others(objects_field()),
        {.name = "objectives",
         .type = Field::Type::list,
         .doc = "What to minimise. By default, `size` if one is free, or else `offset`.",
         .fields = {objective}},
        {.name = "target",
         .type = Field::Type::map,
         .doc = "Where the centre of mass should be, in the coordinates given. By default, on the axis.",
         .fields = {coordinate_field("x", "Along x."), coordinate_field("y", "Along y."),
                    coordinate_field("z", "Along z.")}},
        limits_field(),
        distance_field("min_distance", "The least between any two objects. By default, 0."),
        distance_field("wall_distance", "The least from an object to the container's side. By default, 0."),
        table_field("distances", "Objects to keep apart or together, from surface to surface.",
                    {required(text_field("from", "An object, or a row with a `count`.")),
                     required(text_field("to", "Another, or the same.")),
                     distance_field("min", "The least distance."), distance_field("max", "The largest.")}),
    };
}

Problem read_problem(const Tree& tree) {
    Problem problem{.container = read_container(tree["container"])};
    problem.objects = read_objects(tree["objects"], problem.container, number_or(tree, "wall_distance", 0));
    read_distances(tree, problem);
    read_aims(tree, problem);
    problem.prepare();
    if (problem.mass <= 0) {
        throw BadInput(tree["objects"].location(), "nothing has a mass, so there is no centre of mass");
    }
    return problem;
}

}  // namespace deckplan::balance
