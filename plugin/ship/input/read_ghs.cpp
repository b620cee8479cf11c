#include "ship/input/read_ghs.hpp"

#include <fmt/core.h>

#include "geometry/mesh/clip.hpp"
#include "geometry/mesh/solid.hpp"
#include "schema/fields.hpp"
#include "ship/input/main_deck.hpp"

namespace deckplan::ship {

using namespace schema;

namespace {

// Components that are fitted to each other differ by their facets, and by this share of a volume.
constexpr double fitting_share = 2e-3;

struct GhsComponent {
    const Tree* tree;
    geometry::Mesh mesh;
    double effectiveness;
    double volume;  // m³
};

std::vector<const Tree*> parts_of_kind(const Tree& hull, std::string_view kind) {
    std::vector<const Tree*> parts;
    if (const Tree* ghs = hull.find("ghs")) {
        for (const Tree& part : ghs->children_of("parts")) {
            if (part["kind"].text() == kind) {
                parts.push_back(&part);
            }
        }
    }
    return parts;
}

/// Those that have any effect.
std::vector<GhsComponent> components_of(std::span<const Tree* const> parts, const Tree& hull) {
    std::vector<GhsComponent> components;
    for (const Tree* part : parts) {
        for (const Tree& component : part->children_of("components")) {
            if (const double effectiveness = component["effectiveness"].number(); effectiveness != 0) {
                geometry::Mesh mesh = read_triangles(component["mesh"], read_file_axes(hull));
                const double volume = volume_of(mesh.triangles, mesh.vertices);
                components.push_back({&component, std::move(mesh), effectiveness, volume});
            }
        }
    }
    return components;
}

/// The added components, or the deducted ones, as one mesh. Where they overlap, that counts once.
geometry::Solid joined(std::span<const GhsComponent> components, bool deducted, const geometry::Poll& poll) {
    geometry::Mesh all;
    bool overlap = false;
    for (const GhsComponent& component : components) {
        poll();
        if ((component.effectiveness < 0) == deducted) {
            overlap = overlap || (!all.triangles.empty() &&
                                  common_volume(component.mesh, all) > fitting_share * component.volume);
            geometry::append(all, component.mesh);
        }
    }
    return overlap ? geometry::net_solid(std::move(all), poll) : geometry::Solid{std::move(all)};
}

/// A deducted component takes away only what is there.
geometry::Mesh net_body(std::span<const GhsComponent> components, const Tree& part,
                        const geometry::Poll& poll) {
    const auto checked = [&](geometry::Solid solid) {
        if (const auto& at = solid.tangle) {
            throw BadInput(
                part.location(),
                fmt::format("the components of {} cross each other near x = {:.2f}, y = {:.2f}, z = "
                            "{:.2f} m in a way that cannot be resolved; fit them to each other",
                            in_quotes(part["name"].text()), at->x, at->y, at->z));
        }
        return std::move(solid.mesh);
    };
    geometry::Mesh body = checked(joined(components, false, poll));
    geometry::Mesh cuts = checked(joined(components, true, poll));
    if (body.triangles.empty() || cuts.triangles.empty()) {
        return body;
    }
    const bool stands_out = common_volume(cuts, body) < (1 - fitting_share) * common_volume(cuts, cuts);
    for (geometry::Triangle& triangle : cuts.triangles) {
        std::swap(triangle[1], triangle[2]);
    }
    geometry::append(body, cuts);
    return stands_out ? checked(geometry::net_solid(std::move(body), poll)) : body;
}

}  // namespace

std::vector<Field> ghs_fields() {
    const auto coordinate = [](const char* name) { return required(coordinate_field(name, "")); };
    Field mesh = required(mesh_field("Its closed surface, with x forward and y to port."));
    mesh.file = false;
    const Field components =
        list_of_maps("components", "The solids that it is made of.",
                     {required(text_field("name", "")),
                      required(number_field("effectiveness",
                                            "A tank's permeability. If negative, it is deducted.", -1, 1)),
                      std::move(mesh)});
    return {{.name = "ghs",
             .type = Field::Type::map,
             .doc = "A GHS geometry file, which also gives tanks, windage and openings.",
             .file = true,
             .fields = {required(list_of_maps(
                            "parts", "",
                            {required(text_field("name", "")),
                             choice_field("kind", "", std::array{"buoyant", "tank", "windage"}),
                             required(number_field("density", "Of a tank's liquid.", 0, 25, "t/m³")),
                             required(components)})),
                        list_of_maps("points", "Its critical points.",
                                     {required(text_field("name", "")), coordinate("x"), coordinate("y"),
                                      coordinate("z")})}},
            {.name = "critical_points",
             .type = Field::Type::text,
             .doc = "What those of a GHS file are taken for. By default, `openings`.",
             .choices = {"openings", "ignored"}}};
}

HullSurface read_ghs_hull(const Tree& hull, const geometry::Poll& poll) {
    const auto parts = parts_of_kind(hull, "buoyant");
    if (parts.empty()) {
        throw BadInput(hull["ghs"].location(), "the file has no buoyant part");
    }
    const auto components = components_of(parts, hull);
    for (const GhsComponent& component : components) {
        if (std::abs(component.effectiveness) != 1) {
            throw BadInput(
                component.tree->location(),
                fmt::format("the component {} has the effectiveness {:g}; in a buoyant part it must "
                            "be 1, or -1 to be deducted, or 0 to be left out",
                            in_quotes((*component.tree)["name"].text()), component.effectiveness));
        }
    }
    HullSurface surface{net_body(components, *parts[0], poll)};
    if (!surface.mesh.triangles.empty()) {
        surface.deck_at_side = depth_at_side(surface.mesh);
    }
    return surface;
}

std::vector<GhsTank> read_ghs_tanks(const Tree& hull, std::vector<InputProblem>& warnings,
                                    const geometry::Poll& poll) {
    std::vector<GhsTank> tanks;
    for (const Tree* part : parts_of_kind(hull, "tank")) {
        const std::string& name = (*part)["name"].text();
        const auto components = components_of({&part, 1}, hull);
        geometry::Mesh mesh = net_body(components, *part, poll);
        double volume = 0;
        double capacity = 0;
        for (const GhsComponent& component : components) {
            volume += component.effectiveness > 0 ? component.volume : 0;
            capacity += std::max(component.effectiveness, 0.0) * component.volume;
        }
        if (!(capacity > 0) || !(volume_of(mesh.triangles, mesh.vertices) > fitting_share * volume)) {
            throw BadInput(part->location(), fmt::format("the tank {} has no volume", in_quotes(name)));
        }
        const double permeability = capacity / volume;
        if (std::ranges::any_of(components, [&](const GhsComponent& component) {
                return std::abs(std::abs(component.effectiveness) - permeability) > 0.005;
            })) {
            warnings.push_back(
                {part->location(),
                 fmt::format("the components of {} differ in permeability; it is taken as {:.3f} "
                             "throughout, and what is deducted goes whole",
                             in_quotes(name), permeability)});
        }
        tanks.push_back({name, part->location(), std::move(mesh), permeability, (*part)["density"].number()});
    }
    return tanks;
}

std::vector<geometry::Ring> read_ghs_windage(const Tree& hull) {
    std::vector<geometry::Ring> rings;
    for (const GhsComponent& component : components_of(parts_of_kind(hull, "windage"), hull)) {
        // The wind may still meet what lies beside a deducted component, so those are not taken away.
        if (component.effectiveness > 0) {
            std::ranges::move(geometry::side_view(component.mesh), std::back_inserter(rings));
        }
    }
    return rings;
}

std::vector<std::pair<std::string, geometry::Vector3>> read_ghs_openings(const Tree& hull) {
    std::vector<std::pair<std::string, geometry::Vector3>> openings;
    const Tree* use = hull.find("critical_points");
    if (const Tree* ghs = hull.find("ghs"); ghs != nullptr && (use == nullptr || use->text() == "openings")) {
        const FileAxes file = read_file_axes(hull);
        for (const Tree& point : ghs->children_of("points")) {
            openings.emplace_back(point["name"].text(), file.to_ship(point["x"].number(), point["y"].number(),
                                                                     point["z"].number()));
        }
    }
    return openings;
}

}  // namespace deckplan::ship
