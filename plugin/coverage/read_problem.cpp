#include "coverage/read_problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "deckplan/conform.hpp"
#include "schema/fields.hpp"

namespace deckplan::coverage {
namespace {

using namespace schema;

constexpr std::size_t most_mounts = 500;
constexpr std::size_t most_corners = 20'000;  // of all obstacles
constexpr double widest_triangle = 179;       // degrees
constexpr std::array shape_names{"sector", "triangle"};

Field opening_field(std::string name, std::string doc) {
    return number_field(std::move(name), std::move(doc), 0, 360, "degrees");
}

Field bearing_field(std::string name, std::string doc) {
    return number_field(std::move(name), std::move(doc), -360, 360, "degrees");
}

Field mounts_field() {
    return required(table_field(
        "mounts", "Where assets can be.",
        {also(required(text_field("name", "What it is called.")), {"mount"}),
         required(coordinate_field("x", "Where it is.")), required(coordinate_field("y", "Where it is.")),
         also(coordinate_field("z", "Its height; it sees over what is lower. By default, 0."), {"height"}),
         size_field("max_range", "Its own limit, besides the asset's."),
         distance_field("min_range", "Likewise."), opening_field("max_opening", "Likewise."),
         bearing_field("min_bearing", "The axis of its field lies clockwise from this, up to `max_bearing`."),
         bearing_field("max_bearing", "Clockwise from the bow."),
         number_field("cost", "Of using it, besides the asset's own.", 0, 1e12),
         text_field("assets", "Names of the types that it can carry, split by `|`. By default, all.")}));
}

Field assets_field() {
    return table_field(
        "assets",
        "A catalogue to choose from. With one, a mount may stay empty. What a row leaves out is the stage's.",
        {also(required(text_field("name", "What it is.")), {"asset", "type"}),
         with_default(number_field("cost", "Of each.", 0, 1e12), 1), size_field("max_range", "Its longest."),
         distance_field("min_range", "It sees nothing nearer."), opening_field("max_opening", "Its widest."),
         opening_field(
             "far_opening",
             "Its widest at `max_range`; opening × range is never more. By default, `max_opening`."),
         with_default(choice_field("shape", "Of its field.", shape_names), {}),
         whole_field("count", "How many can be had. By default, any number.", 0, 1e6)});
}

/// The first bearing, from 0 up to 360, and the degrees clockwise from there to the second.
std::pair<double, double> read_arc(double from, double to) {
    const double sweep = to >= from ? std::min(to - from, 360.0) : std::fmod(to - from + 720, 360);
    return {std::fmod(from + 360, 360), sweep};
}

AssetType read_type(const Tree& row, const Tree& stage, double across) {
    const auto either = [&](const char* key, double otherwise) {
        return number_or(row, key, number_or(stage, key, otherwise));
    };
    AssetType type{.name = row.find("name") != nullptr ? row["name"].text() : "asset",
                   .cost = number_or(row, "cost", 1),
                   .max_range = either("max_range", across),
                   .min_range = either("min_range", 0),
                   .max_opening = either("max_opening", 0),
                   .triangle = (row.find("shape") != nullptr ? row : stage)["shape"].text() == "triangle"};
    type.far_opening = number_or(row, "far_opening", type.max_opening);
    if (const Tree* count = row.find("count")) {
        type.stock = static_cast<std::size_t>(count->integer());
    }
    if (type.triangle && type.max_opening > widest_triangle) {
        throw BadInput(row.location(),
                       fmt::format(R"("max_opening" is {:g}; a triangle's may be {:g} degrees at most)",
                                   type.max_opening, widest_triangle));
    }
    if (type.far_opening > type.max_opening) {
        throw BadInput(row.location(),
                       fmt::format(R"("far_opening" is {:g}, which is more than "max_opening", {:g})",
                                   type.far_opening, type.max_opening));
    }
    if (type.min_range >= type.max_range) {
        throw BadInput(row.location(),
                       fmt::format(R"("min_range" is {:g}; it must be less than "max_range", {:g})",
                                   type.min_range, type.max_range));
    }
    return type;
}

Mount read_mount(const Tree& row, std::span<const AssetType> types) {
    Mount mount{.name = row["name"].text(),
                .at = {row["x"].number(), row["y"].number()},
                .z = number_or(row, "z", 0),
                .max_range = number_or(row, "max_range", infinity),
                .min_range = number_or(row, "min_range", 0),
                .max_opening = number_or(row, "max_opening", 360),
                .cost = number_or(row, "cost", 0),
                .location = row.location()};
    if ((row.find("min_bearing") == nullptr) != (row.find("max_bearing") == nullptr)) {
        throw BadInput(row.location(), R"(a mount needs both "min_bearing" and "max_bearing", or neither)");
    }
    std::tie(mount.first_bearing, mount.sweep) =
        read_arc(number_or(row, "min_bearing", 0), number_or(row, "max_bearing", 360));
    if (const Tree* names = row.find("assets")) {
        for (const std::string& name : split_names(names->text())) {
            mount.types.push_back(index_of_name(types, name, "asset", names->location()));
        }
    }
    if (mount.types.empty()) {
        mount.types.resize(types.size());
        std::iota(mount.types.begin(), mount.types.end(), 0);
    }
    return mount;
}

void read_obstacles(const Tree& tree, std::vector<Obstacle>& obstacles) {
    for (const Tree& given : tree.children_of("obstacles")) {
        const Conformed checked =
            conform(given.kind() == Tree::Kind::map ? given : Tree::map({{"outline", given}}),
                    {text_field("name", ""), required({.name = "outline"}), coordinate_field("height", "")},
                    {.owner = "an obstacle", .noun = "key"});
        if (!checked.problems.empty()) {
            throw BadInput(checked.problems);
        }
        const Tree& one = checked.tree;
        const std::string name =
            one.find("name") != nullptr ? one["name"].text() : fmt::format("obstacle {}", obstacles.size());
        const geometry::Region region = read_outline(points_in(one["outline"]), in_quotes(name));
        for (const geometry::Ring& ring : region.rings()) {
            obstacles.push_back({name, ring, number_or(one, "height", infinity)});
        }
    }
    std::size_t corners = 0;
    for (const Obstacle& obstacle : obstacles) {
        corners += obstacle.outline.size();
    }
    if (corners > most_corners) {
        throw BadInput(tree.location(),
                       fmt::format("the obstacles have {} corners; the limit is {}", corners, most_corners));
    }
}

void read_region(const Tree& tree, Problem& problem) {
    const Tree* outline = tree.find("region");
    if ((outline != nullptr) == (tree.find("radius") != nullptr)) {
        throw BadInput(tree.location(), R"(optimize-coverage needs either a "radius" or a "region")");
    }
    problem.radius = number_or(tree, "radius", 0);
    problem.inner_radius = number_or(tree, "inner_radius", 0);
    if (outline != nullptr) {
        read_outline(*outline, "the region");
        problem.outline = read_points(*outline);
        if (geometry::signed_area(problem.outline) < 0) {
            std::ranges::reverse(problem.outline);
        }
    }
    for (const Tree& row : tree.children_of("sectors")) {
        const auto [first, sweep] = read_arc(row["from"].number(), row["to"].number());
        for (const Sector& other : problem.sectors) {
            const double ahead = std::fmod(first - other.first_bearing + 360, 360);
            if (ahead < other.sweep - 1e-9 || ahead + sweep > 360 + 1e-9) {
                throw BadInput(row.location(), fmt::format("this sector overlaps the one from {:g} degrees",
                                                           other.first_bearing));
            }
        }
        problem.sectors.push_back({first, sweep, row["weight"].number()});
    }
}

}  // namespace

std::vector<Field> problem_fields() {
    return {
        size_field("radius", "Of the region to watch, about the origin."),
        {.name = "region",
         .type = Field::Type::points,
         .doc = "Its corners, in place of a `radius`.",
         .unit = "m",
         .file = true},
        distance_field("inner_radius", "Nothing nearer to the origin needs watching."),
        table_field("sectors", "Directions from the origin that count for more or less than 1.",
                    {required(bearing_field("from", "Clockwise from the bow.")),
                     required(bearing_field("to", "Clockwise from there.")),
                     required(number_field("weight", "Of each square metre.", 0, 1e6))}),
        with_default(whole_field("times", "How many assets must see each point.", 1, 3), 1),
        keeping_others(mounts_field()),
        choice_field("shape", "Of a field. A triangle's range is its height.", shape_names),
        size_field("max_range", "Of an asset. By default, across the whole region."),
        distance_field("min_range", "An asset sees nothing nearer. By default, 0."),
        with_default(opening_field("max_opening", "Of an asset."), 120),
        assets_field(),
        whole_field("max_assets", "The most to use. With it, a mount may stay empty.", 1, 1e6),
        {.name = "obstacles",
         .type = Field::Type::list,
         .doc = "Each an outline, or a map with an `outline`, the `height` of its top, and a `name`.",
         .file = true,
         .fields = {{}}},
    };
}

Problem read_problem(const Tree& tree, std::vector<Obstacle> obstacles) {
    Problem problem{.obstacles = std::move(obstacles), .times = static_cast<int>(tree["times"].integer())};
    read_region(tree, problem);
    read_obstacles(tree, problem.obstacles);
    const auto mounts = tree["mounts"].children();
    if (mounts.empty() || mounts.size() > most_mounts) {
        throw BadInput(tree["mounts"].location(), fmt::format(R"("mounts" has {} rows; it must have 1 to {})",
                                                              mounts.size(), most_mounts));
    }
    geometry::Box all = geometry::Box::around({}, 2 * problem.radius, 2 * problem.radius);
    for (const Point& corner : problem.outline) {
        all = all.joined(corner);
    }
    for (const Tree& row : mounts) {
        all = all.joined(Point{row["x"].number(), row["y"].number()});
    }
    const auto catalogue = tree.children_of("assets");
    for (const Tree& row : catalogue.empty() ? std::span(&tree, 1) : catalogue) {
        problem.types.push_back(read_type(row, tree, std::hypot(all.length(), all.width())));
    }
    for (const Tree& row : mounts) {
        problem.mounts.push_back(read_mount(row, problem.types));
    }
    if (!catalogue.empty() || tree.find("max_assets") != nullptr) {
        problem.max_assets = static_cast<std::size_t>(number_or(tree, "max_assets", most_mounts));
    }
    problem.prepare();
    if (problem.area < 1e-6) {
        throw BadInput(
            tree.location(),
            R"(nothing is left to watch outside "inner_radius", the obstacles and the sectors of no weight)");
    }
    return problem;
}

}  // namespace deckplan::coverage
