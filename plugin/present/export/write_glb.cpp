#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "deckplan/json.hpp"
#include "geometry/shapes/ring_measures.hpp"
#include "present/export/writers.hpp"

namespace deckplan::present {
namespace {

using geometry::Point;
using geometry::Ring;
using geometry::Vector3;

using Triangles = std::vector<Vector3>;  // three corners each, anticlockwise from outside

void add_quad(Triangles& mesh, const Vector3& a, const Vector3& b, const Vector3& c, const Vector3& d) {
    for (const auto& corners : {std::array{a, b, c}, std::array{a, c, d}}) {
        if (const Vector3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
            dot(normal, normal) > 1e-24) {
            mesh.insert(mesh.end(), corners.begin(), corners.end());
        }
    }
}

/// What the rings enclose, as trapezoids between the x of their corners.
void add_face(Triangles& mesh, std::span<const Ring> rings, double z, bool upward) {
    std::vector<double> cuts;
    for (const Ring& ring : rings) {
        std::ranges::transform(ring, std::back_inserter(cuts), &Point::x);
    }
    std::ranges::sort(cuts);
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const double x0 = cuts[k - 1];
        const double x1 = cuts[k];
        std::vector<std::pair<double, double>> edges;  // y at both cuts
        for (const Ring& ring : rings) {
            for (std::size_t i = 0; i < ring.size() && x1 > x0; ++i) {
                const Point a = ring[i];
                const Point b = ring[(i + 1) % ring.size()];
                if (std::min(a.x, b.x) <= x0 && x1 <= std::max(a.x, b.x)) {
                    edges.emplace_back(std::lerp(a.y, b.y, (x0 - a.x) / (b.x - a.x)),
                                       std::lerp(a.y, b.y, (x1 - a.x) / (b.x - a.x)));
                }
            }
        }
        std::ranges::sort(edges, {}, [](const auto& edge) { return edge.first + edge.second; });
        for (std::size_t i = 1; i < edges.size(); i += 2) {
            const auto low = edges[upward ? i - 1 : i];
            const auto high = edges[upward ? i : i - 1];
            add_quad(mesh, {x0, low.first, z}, {x1, low.second, z}, {x1, high.second, z},
                     {x0, high.first, z});
        }
    }
}

void add_sides(Triangles& mesh, const Ring& lower, double bottom, const Ring& upper, double top) {
    for (std::size_t k = 0; k < lower.size(); ++k) {
        const std::size_t next = (k + 1) % lower.size();
        add_quad(mesh, {lower[k].x, lower[k].y, bottom}, {lower[next].x, lower[next].y, bottom},
                 {upper[next].x, upper[next].y, top}, {upper[k].x, upper[k].y, top});
    }
}

Triangles triangles_of(const Figure& figure) {
    constexpr int corners = 32;
    Triangles mesh;
    if (figure.role == Role::connection) {
        constexpr double pipe = 0.08;  // m
        add_face(mesh, geometry::band_along(figure.rings[0], pipe), figure.bottom, true);
        return mesh;
    }
    if (figure.is_ball) {
        const auto angle = [](int k) { return 2 * std::numbers::pi * k / corners; };
        const auto ring = [&](int k) {
            return geometry::circle_ring(figure.centre, figure.radius * std::sin(angle(k)), corners);
        };
        const auto z = [&](int k) { return figure.bottom + figure.radius * (1 - std::cos(angle(k))); };
        for (int k = 0; k < corners / 2; ++k) {
            add_sides(mesh, ring(k), z(k), ring(k + 1), z(k + 1));
        }
        return mesh;
    }
    const auto rings = figure.rings.empty()
                           ? std::vector<Ring>{geometry::circle_ring(figure.centre, figure.radius, corners)}
                           : figure.rings;
    add_face(mesh, rings, figure.bottom + figure.height, true);
    if (figure.height > 0) {
        add_face(mesh, rings, figure.bottom, false);
        for (const Ring& ring : rings) {
            add_sides(mesh, ring, figure.bottom, ring, figure.bottom + figure.height);
        }
    }
    return mesh;
}

void append_word(std::string& bytes, std::size_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) {
        bytes += static_cast<char>(word >> shift & 0xFFU);
    }
}

Tree material(const char* name, const std::array<int, 3>& colour, double opacity) {
    Tree linear = Tree::list();
    for (const int part : colour) {
        linear.append(std::pow(part / 255.0, 2.2));
    }
    linear.append(opacity);
    return Tree::map(
        {{"name", name},
         {"doubleSided", true},
         {"alphaMode", opacity < 1 ? "BLEND" : "OPAQUE"},
         {"pbrMetallicRoughness",
          Tree::map({{"baseColorFactor", linear}, {"metallicFactor", 0}, {"roughnessFactor", 0.8}})}});
}

class Model {
  public:
    /// Returns the node's index. Its origin is `centre`.
    std::size_t add_mesh(const std::string& name, const Triangles& mesh, const Vector3& centre,
                         std::size_t material) {
        const auto turned = [](const Vector3& v) { return std::array{v.x, v.z, -v.y}; };
        const auto as_list = [](const std::array<double, 3>& v) { return Tree::list({v[0], v[1], v[2]}); };
        std::array least{geometry::infinity, geometry::infinity, geometry::infinity};
        std::array most{-geometry::infinity, -geometry::infinity, -geometry::infinity};
        const std::size_t offset = bytes_.size();
        for (const Vector3& corner : mesh) {
            for (std::size_t k = 0; k < 3; ++k) {
                const auto value = static_cast<float>(turned(corner - centre)[k]);
                least[k] = std::min<double>(least[k], value);
                most[k] = std::max<double>(most[k], value);
                append_word(bytes_, std::bit_cast<std::uint32_t>(value));
            }
        }
        const std::size_t index = meshes_.children().size();
        constexpr int float_type = 5126;
        accessors_.append(Tree::map({{"bufferView", 0},
                                     {"byteOffset", offset},
                                     {"componentType", float_type},
                                     {"count", mesh.size()},
                                     {"type", "VEC3"},
                                     {"min", as_list(least)},
                                     {"max", as_list(most)}}));
        meshes_.append(
            Tree::map({{"name", name},
                       {"primitives", Tree::list({Tree::map({{"attributes", Tree::map({{"POSITION", index}})},
                                                             {"material", material}})})}}));
        return add_node(
            Tree::map({{"name", name}, {"mesh", index}, {"translation", as_list(turned(centre))}}));
    }

    std::size_t add_node(Tree node) {
        nodes_.append(std::move(node));
        return nodes_.children().size() - 1;
    }

    [[nodiscard]] std::string write(const Tree& roots, const Tree& materials) const {
        constexpr int vertex_buffer = 34962;
        std::string json =
            write_json(Tree::map({{"asset", Tree::map({{"version", "2.0"}, {"generator", "deckplan"}})},
                                  {"scene", 0},
                                  {"scenes", Tree::list({Tree::map({{"nodes", roots}})})},
                                  {"nodes", nodes_},
                                  {"meshes", meshes_},
                                  {"materials", materials},
                                  {"accessors", accessors_},
                                  {"bufferViews", Tree::list({Tree::map({{"buffer", 0},
                                                                         {"byteLength", bytes_.size()},
                                                                         {"byteStride", 12},
                                                                         {"target", vertex_buffer}})})},
                                  {"buffers", Tree::list({Tree::map({{"byteLength", bytes_.size()}})})}}));
        json.resize((json.size() + 3) / 4 * 4, ' ');
        std::string file = "glTF";
        append_word(file, 2);
        append_word(file, 28 + json.size() + bytes_.size());
        append_word(file, json.size());
        file += "JSON" + json;
        append_word(file, bytes_.size());
        return file + std::string("BIN\0", 4) + bytes_;
    }

  private:
    std::string bytes_;
    Tree accessors_ = Tree::list();
    Tree meshes_ = Tree::list();
    Tree nodes_ = Tree::list();
};

}  // namespace

std::string write_glb(const Scene& scene) {
    Model model;
    Tree roots = Tree::list();
    Tree materials = Tree::list();
    for (const RoleInfo& role :
         std::span(role_infos).first(role_infos.size() - (scene.faults.empty() ? 1 : 0))) {
        materials.append(material(role.name, role.colour, &role == &info(Role::floor) ? 0.6 : role.opacity));
    }
    const std::size_t first_of_legend = materials.children().size();
    for (const auto& [name, colour, mark, stands_out] : scene.legend) {
        materials.append(material(name.c_str(), colour.rgb, 1));
    }
    const auto material_of = [&](const Figure& figure) {
        const auto own = std::ranges::find(scene.legend, figure.colour, &Key::colour);
        return own != scene.legend.end()
                   ? first_of_legend + static_cast<std::size_t>(own - scene.legend.begin())
                   : static_cast<std::size_t>(figure.role);
    };
    for (const Layer& layer : scene.layers) {
        Tree children = Tree::list();
        for (const Figure& figure : layer.figures) {
            if (const Triangles mesh = triangles_of(figure); !mesh.empty()) {
                children.append(
                    model.add_mesh(figure.name + (figure.role == Role::floor ? " outline" : ""), mesh,
                                   {figure.centre.x, figure.centre.y, figure.bottom + figure.height / 2},
                                   material_of(figure)));
            }
        }
        if (!children.children().empty()) {
            roots.append(model.add_node(Tree::map({{"name", layer.name}, {"children", children}})));
        }
    }
    if (scene.hull() != nullptr) {
        Triangles mesh;
        for (std::size_t k = 0; k < scene.hull()->mesh().triangles.size(); ++k) {
            std::ranges::copy(scene.hull()->mesh().corners(k), std::back_inserter(mesh));
        }
        roots.append(model.add_mesh("Hull", mesh, {}, materials.children().size()));
        materials.append(material("hull", {90, 110, 130}, 0.2));
    }
    if (!scene.faults.empty()) {
        Tree faults = Tree::list();
        for (const std::string& fault : scene.faults) {
            faults.append(model.add_node(Tree::map({{"name", fault}})));
        }
        roots.append(model.add_node(Tree::map({{"name", not_feasible}, {"children", faults}})));
        roots = Tree::list({model.add_node(
            Tree::map({{"name", std::string(not_feasible) + " layout"}, {"children", roots}}))});
    }
    return model.write(roots, materials);
}

}  // namespace deckplan::present
