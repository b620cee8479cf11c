#include "readers/ghs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "deckplan/text.hpp"
#include "readers/encoding.hpp"
#include "readers/ghs/records.hpp"
#include "readers/ghs/skin.hpp"

namespace deckplan::runner {
namespace {

constexpr double metres_per_foot = 0.3048;
constexpr int most_in_a_list = 255;  // sections of a shape, points of a section, components of a part
constexpr std::size_t most_ghs_parts = 2000;
constexpr std::size_t most_ghs_triangles = 4'000'000;
// Joining two sections takes a step for each pair of their points.
constexpr std::size_t most_point_pairs = 40'000'000;

/// GHS has feet, x aft and y to starboard.
std::array<double, 3> in_ship_axes(double x, double y, double z) {
    return {0 - x * metres_per_foot, 0 - y * metres_per_foot, z * metres_per_foot};
}

class GhsReader {
  public:
    GhsReader(std::string_view text, const Reading& reading) : in_(text, reading.file), reading_(reading) {}

    Tree read() {
        if (!in_.peek()) {
            in_.refuse("the file is empty");
        }
        in_.line("its title");
        while (in_.peek() && !in_.peek()->starts_with('*')) {
            in_.line("");
        }
        for (std::string mark;
             (mark = lower_case(in_.line(R"(a record, or the end mark "****")"))) != "****";) {
            if (mark == "*") {
                read_shape();
            } else if (mark == "**") {
                read_component();
            } else if (mark == "***") {
                read_part();
            } else if (mark == "*crt") {
                read_critical_point();
            } else if (!mark.empty()) {
                in_.refuse(
                    fmt::format(R"(a record should start here, with "*", "**", "***" or "*CRT", not {})",
                                in_quotes(mark)));
            }
        }
        if (parts_.children().empty()) {
            in_.refuse("the file has no parts");
        }
        for (const auto& [name, component] : components_) {
            if (!component.is_used) {
                reading_.note(component.where,
                              fmt::format("the component {} is in no part", in_quotes(name)));
            }
        }
        return placed(Tree::map({{"parts", parts_}, {"points", points_}}), named_location(reading_.file));
    }

  private:
    struct Component {
        Tree tree;
        Location where;
        std::size_t triangles;
        bool is_used = false;
    };

    static Tree placed(Tree tree, const Location& where) {
        tree.set_location(where);
        for (std::size_t k = 0; k < tree.keys().size(); ++k) {
            tree.child(k).set_location(where);
        }
        return tree;
    }

    /// Says it for the first of its kind only.
    void pass_over(const std::string& what) {
        if (passed_over_.insert(what).second) {
            reading_.note(in_.location(), what + ", here and wherever the file has more");
        }
    }

    std::string read_name(std::string_view what) {
        const std::string_view line = in_.line(what);
        const std::string_view name = trimmed(line.substr(0, line.find('\\')));
        if (name.empty() || name.starts_with('*')) {
            in_.refuse(fmt::format("this line should hold {}, but it is {}", what, in_quotes(line)));
        }
        return std::string(name);
    }

    int read_count(std::string_view what, int least) {
        return in_.whole(in_.number(what), what, least, most_in_a_list);
    }

    ghs::Section read_section(const std::vector<ghs::Section>& before) {
        const auto head = in_.numbers("a section's x and its number of points", 2, 2);
        if (!before.empty() && head[0] < before.back().x) {
            in_.refuse(fmt::format("x falls from {:g} to {:g}; it must rise from section to section",
                                   before.back().x, head[0]));
        }
        ghs::Section section{head[0], {}};
        for (int left = in_.whole(head[1], "the number of points", 1, most_in_a_list); left > 0; --left) {
            const auto point = in_.numbers("a point's y and z", 2, 4);
            section.points.push_back({point[0], point[1]});
            if (point.size() == 4 && point[3] != 0) {
                pass_over("a point's radius is ignored");
            }
        }
        point_pairs_ += before.empty() ? 0 : before.back().points.size() * section.points.size();
        if (point_pairs_ > most_point_pairs) {
            in_.refuse(fmt::format("the sections are too fine: neighbours may have {} pairs of points in all",
                                   most_point_pairs));
        }
        return section;
    }

    /// Some programs write every section clockwise. Slivers at the ends may run either way.
    void wind_anticlockwise(std::vector<ghs::Section>& sections, const std::string& name) const {
        const auto [least, most] = std::ranges::minmax(sections, {}, ghs::area_of);
        const double negative = -area_of(least);
        const double positive = area_of(most);
        if (std::min(negative, positive) > 1e-3 * std::max(negative, positive)) {
            in_.refuse(
                fmt::format("in the shape {}, the points at x = {:g} and those at x = {:g} run in "
                            "opposite directions; all must run anticlockwise",
                            in_quotes(name), least.x, most.x));
        }
        if (negative > positive) {
            for (ghs::Section& section : sections) {
                std::ranges::reverse(section.points);
            }
        }
    }

    void read_shape() {
        const std::string name = read_name("a shape's name");
        std::vector<ghs::Section> sections;
        for (int left = read_count("the number of sections", 2); left > 0; --left) {
            sections.push_back(read_section(sections));
        }
        wind_anticlockwise(sections, name);
        shapes_[lower_case(name)] = ghs::skin_over(std::move(sections));
        const auto is_table = [&] { return lower_case(in_.peek().value_or("")).starts_with("prop"); };
        if (in_.goes_on() && !is_table() &&
            in_.numbers("three shell thicknesses", 3, 3) != std::vector<double>(3)) {
            pass_over("the shell's thickness is ignored, so volumes are moulded");
        }
        if (is_table()) {
            in_.line("");
            pass_over("a table of properties is ignored in favour of the sections");
            while (in_.goes_on()) {
                in_.line("");
            }
        }
    }

    void read_component() {
        const std::string name = read_name("a component's name");
        const Location where = in_.location();
        const int side = in_.whole(in_.number("the component's side"), "the side", -1, 1);
        const double effectiveness = in_.number("the component's effectiveness");
        if (std::abs(effectiveness) > 1) {
            in_.refuse(fmt::format("the effectiveness is {:g}; it must be from -1 to 1", effectiveness));
        }
        const auto shift = in_.numbers("the component's x, y and z", 3, 3);
        const std::string shape_name = read_name("the name of the component's shape");
        const auto shape = shapes_.find(lower_case(shape_name));
        if (shape == shapes_.end()) {
            in_.refuse(fmt::format("no shape {} stands above this line", in_quotes(shape_name)));
        }
        ghs::Skin skin = side == 0  ? both_halves(shape->second)
                         : side < 0 ? mirrored(shape->second)
                                    : shape->second;
        for (std::size_t k = 0; k < skin.vertices.size(); k += 3) {
            double* vertex = &skin.vertices[k];
            std::ranges::copy(in_ship_axes(vertex[0] + shift[0], vertex[1] + shift[1], vertex[2] + shift[2]),
                              vertex);
        }
        const std::uint64_t vertices = skin.vertices.size() / 3;
        const std::uint64_t triangles = skin.triangles.size() / 3;
        count_triangles(made_triangles_, triangles + vertices);
        const Tree mesh = Tree::map({{"vertices", Array{std::move(skin.vertices), {vertices, 3}, {"m"}}},
                                     {"triangles", Array{std::move(skin.triangles), {triangles, 3}, {"1"}}}});
        components_[lower_case(name)] = {
            placed(
                Tree::map({{"name", name}, {"effectiveness", effectiveness}, {"mesh", placed(mesh, where)}}),
                where),
            where, triangles};
        if (in_.goes_on() && in_.numbers("three freeboard margins", 3, 3) != std::vector<double>(3)) {
            pass_over("freeboard margins are ignored");
        }
    }

    void count_triangles(std::size_t& total, std::size_t more) const {
        total += more;
        if (total > most_ghs_triangles) {
            in_.refuse(fmt::format("the components may have {} triangles in all", most_ghs_triangles));
        }
    }

    const char* read_kind() {
        const double type = in_.number("the part's type");
        if (type != 1 && type != 4 && type != 10) {
            in_.refuse(fmt::format(
                "the part's type is {:g}; it must be 1 (buoyant), 4 (tank) or 10 (windage)", type));
        }
        return type == 1 ? "buoyant" : type == 4 ? "tank" : "windage";
    }

    void read_part() {
        Tree part = Tree::map({{"name", read_name("a part's name")}});
        const Location where = in_.location();
        if (parts_.children().size() == most_ghs_parts) {
            in_.refuse(fmt::format("a file may have {} parts at most", most_ghs_parts));
        }
        in_.line("the name of the part's fluid");
        part.set("kind", read_kind());
        part.set("density", in_.number("the part's specific gravity"));
        in_.numbers("the part's reference point", 3, 3);
        Tree components = Tree::list();
        for (int left = read_count("the number of components", 1); left > 0; --left) {
            const std::string name = read_name("the name of one of the part's components");
            const auto found = components_.find(lower_case(name));
            if (found == components_.end()) {
                in_.refuse(fmt::format("no component {} stands above this line", in_quotes(name)));
            }
            found->second.is_used = true;
            count_triangles(used_triangles_, found->second.triangles);
            components.append(found->second.tree);
        }
        part.set("components", std::move(components));
        parts_.append(placed(std::move(part), where));
        while (in_.goes_on()) {
            if (in_.numbers("a sounding tube, or a new record", 1, 3) != std::vector<double>{0}) {
                pass_over("a sounding tube or shear factor is ignored");
            }
        }
    }

    void read_critical_point() {
        const std::string_view label = in_.line("a critical point's number and description");
        const Location where = in_.location();
        const std::string_view description =
            trimmed(label.substr(std::min(label.find(','), label.size() - 1) + 1));
        const auto given = in_.numbers("the critical point's x, y and z", 3, 3);
        const auto [x, y, z] = in_ship_axes(given[0], given[1], given[2]);
        points_.append(placed(
            Tree::map({{"name", description.empty() ? label : description}, {"x", x}, {"y", y}, {"z", z}}),
            where));
    }

    ghs::Records in_;
    const Reading& reading_;
    std::map<std::string, ghs::Skin> shapes_;
    std::map<std::string, Component> components_;
    std::set<std::string> passed_over_;
    Tree parts_ = Tree::list();
    Tree points_ = Tree::list();
    std::size_t point_pairs_ = 0;
    std::size_t made_triangles_ = 0;
    std::size_t used_triangles_ = 0;
};

}  // namespace

Tree read_ghs(std::string_view content, const Reading& reading) {
    content = content.substr(0, content.find_last_not_of('\x1A') + 1);  // how DOS marks the end
    const std::string text = decode_text(content, reading.file, reading.option("encoding"), reading.notes);
    return GhsReader(text, reading).read();
}

}  // namespace deckplan::runner
