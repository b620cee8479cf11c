// One design as named shapes on layers, which every drawing format is written from.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/tree.hpp"
#include "present/results/voyage.hpp"
#include "ship/hull/hull.hpp"

namespace deckplan::present {

enum class Role : std::uint8_t {
    floor,
    keep_out,
    low,
    thing,
    field,
    blind,
    service,
    wall,
    walkway,
    doorway,
    entrance,
    way,
    connection,
    tank,
    ramp,
    facility
};

struct RoleInfo {
    const char* name;
    std::array<int, 3> colour;
    double opacity;
    int dxf_colour;
};

inline constexpr std::array<RoleInfo, 16> role_infos{{
    {"floor", {238, 241, 244}, 1, 7},
    {"keep-out", {150, 158, 166}, 1, 8},
    {"low headroom", {240, 228, 66}, 0.35, 2},
    {"thing", {140, 196, 232}, 1, 5},
    {"field", {0, 114, 178}, 0.15, 4},
    {"blind", {213, 94, 0}, 0.8, 1},
    {"service space", {0, 158, 115}, 0.12, 3},
    {"wall", {35, 49, 63}, 1, 7},
    {"walkway", {230, 159, 0}, 0.2, 30},
    {"doorway", {255, 255, 255}, 0.6, 9},
    {"entrance", {0, 158, 115}, 1, 3},
    {"walkable floor", {255, 250, 225}, 1, 51},
    {"connection", {204, 121, 167}, 0.8, 6},
    {"tank", {185, 220, 242}, 1, 150},
    {"ramp", {122, 104, 190}, 0.3, 190},
    {"facility", {213, 94, 0}, 1, 20},
}};

inline const RoleInfo& info(Role role) {
    return role_infos[static_cast<std::size_t>(role)];
}

struct Colour {
    std::array<int, 3> rgb;
    int dxf;

    bool operator==(const Colour&) const = default;
};

/// Rings drawn out upward; or, with a radius, a cylinder or a sphere. The ring of a connection is an open
/// line.
struct Figure {
    Role role = Role::thing;
    std::string name;
    geometry::Point centre;
    std::vector<geometry::Ring> rings;
    double bottom = 0;  // m
    double height = 0;
    double radius = 0;
    bool is_ball = false;
    geometry::Ring label_room;     // a convex part that has room for its name; if empty, all of it
    std::optional<Colour> colour;  // in place of that of its role

    [[nodiscard]] Colour paint() const {
        return colour.value_or(Colour{info(role).colour, info(role).dxf_colour});
    }
    [[nodiscard]] geometry::Box bounds() const;
};

struct Layer {
    std::string name;
    std::vector<Figure> figures;
    std::size_t group = 0;  // such as a leg; the layers of one are shown together
};

struct Scene {
    std::vector<Layer> layers;
    bool overlaid = false;  // the layers make one picture, rather than one each
    std::shared_ptr<const ship::Hull> hull;
    std::vector<std::pair<std::string, Colour>> legend;  // of the figures' own colours

    [[nodiscard]] geometry::Box bounds() const;
};

/// The design is one that the stage has, and so are the `legs` of a ferry.
Scene scene_of(const Tree& stage, std::size_t design, std::span<const Leg> legs, const geometry::Poll& poll);

/// How a figure's name fits into it.
struct Lettering {
    double size;      // m
    bool is_upright;  // it runs along y
    geometry::Point centre;
};

Lettering lettering(const Figure& figure);

}  // namespace deckplan::present
