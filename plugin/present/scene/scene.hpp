// One design as named shapes on layers, which every drawing format is written from.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "deckplan/tree.hpp"
#include "present/results/failing.hpp"
#include "present/results/voyage.hpp"
#include "present/scene/table.hpp"
#include "ship/model/ship.hpp"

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
    facility,
    zone,
    point,
    fault
};

struct RoleInfo {
    const char* name;
    std::array<int, 3> colour;
    double opacity;
    int dxf_colour;
};

inline constexpr std::array<RoleInfo, 19> role_infos{{
    {"floor", {238, 241, 244}, 1, 7},          {"keep-out", {150, 158, 166}, 1, 8},
    {"low headroom", {240, 228, 66}, 0.35, 2}, {"thing", {140, 196, 232}, 1, 5},
    {"field", {0, 114, 178}, 0.15, 4},         {"blind", {213, 94, 0}, 0.8, 1},
    {"service space", {0, 158, 115}, 0.12, 3}, {"wall", {35, 49, 63}, 1, 7},
    {"walkway", {230, 159, 0}, 0.2, 30},       {"doorway", {255, 255, 255}, 0.6, 9},
    {"entrance", {0, 158, 115}, 1, 3},         {"walkable floor", {255, 250, 225}, 1, 51},
    {"connection", {204, 121, 167}, 0.8, 6},   {"tank", {185, 220, 242}, 1, 150},
    {"ramp", {122, 104, 190}, 0.3, 190},       {"facility", {213, 94, 0}, 1, 20},
    {"zone", {110, 60, 150}, 0.1, 202},        {"point", {110, 60, 150}, 1, 202},
    {"fault", {190, 20, 20}, 0.35, 1},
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
    geometry::Ring label_room;            // a convex part that has room for its name; if empty, all of it
    std::optional<Colour> colour;         // in place of that of its role
    std::string tag;                      // of a thing: what stands for it where its name has no room
    std::string kind;                     // of a thing: its name on a sheet, if that is shorter than `name`
    std::string remark;                   // of a thing: for a list, such as its mass
    std::size_t number = 0;               // of a thing: its place in that list
    double rotation = 0;                  // degrees, by which its rings have been turned about its centre
    bool stands_out = false;              // of a thing: a sheet gives it a heavy outline
    std::vector<geometry::Ring> service;  // of a thing; each is a figure of the layer as well

    [[nodiscard]] Colour paint() const {
        return colour.value_or(Colour{info(role).colour, info(role).dxf_colour});
    }
    [[nodiscard]] geometry::Box bounds() const;
};

struct Layer {
    std::string name;
    std::vector<Figure> figures;
    std::size_t group = 0;  // such as a leg; the layers of one are shown together
    std::vector<Figure> on_sheet_only;
};

using Facts = std::vector<std::pair<std::string, std::string>>;  // each with its value

/// What one of the figures' own colours means.
struct Key {
    std::string words;
    Colour colour;
    std::string mark;  // that stands for it in their tags
    bool stands_out = false;
};

/// What people work from: where each thing goes, or in which order.
struct WorkList {
    Table table;
    std::vector<std::size_t> things;  // of each row, as OwnColumns counts them; empty if rows are no things
    std::optional<std::size_t> deck;  // if it is of one deck
};

/// A sheet shows more than the other formats do: zones, conditions, lists and checks.
enum class Detail : std::uint8_t { shapes, sheet };

struct Scene {
    std::vector<Layer> layers;
    bool overlaid = false;  // the layers make one picture, rather than one each
    std::vector<Key> legend;
    std::shared_ptr<const ship::Ship> ship;  // may be null
    std::optional<ship::WaterPlane> water;
    std::string title;       // what kind of drawing it makes
    std::string list_title;  // of a list of its things; empty if it needs none
    Facts facts;
    std::vector<std::pair<std::string, Facts>> conditions;  // or a ferry's legs, each under its heading
    std::vector<std::string> faults;                        // none if the design is feasible
    std::vector<WorkList> work_lists;  // in place of the short list of its things, if a sheet has room
    std::vector<Table> checks;         // for the room that is then left

    /// Null if there is none.
    [[nodiscard]] const ship::Hull* hull() const { return ship ? ship->hull.get() : nullptr; }

    /// Within a group the highest comes first, as on a general arrangement.
    [[nodiscard]] std::vector<const Layer*> in_drawing_order() const;

    /// Adds the faults, and a figure on each thing at fault. `things` has the layer and the place of each.
    void add_faults(std::span<const ShownFault> shown,
                    std::span<const std::pair<std::size_t, std::size_t>> things);

    [[nodiscard]] geometry::Box bounds() const;
};

/// The design is one that the stage has, and so are the `legs` of a ferry.
Scene scene_of(const Tree& stage, std::size_t design, std::span<const Leg> legs, Detail detail,
               const geometry::Poll& poll);

/// How a figure's name fits into it.
struct Lettering {
    double size;      // m
    bool is_upright;  // it runs along y
    geometry::Point centre;
};

Lettering lettering(const Figure& figure);

}  // namespace deckplan::present
