// A scene set out on paper, as a drawing office would. All lengths are millimetres on the paper, with y up.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "geometry/shapes/pose.hpp"
#include "present/scene/scene.hpp"

namespace deckplan::present {

inline constexpr Colour ink{{0, 0, 0}, 7};
inline constexpr Colour grey_ink{{100, 100, 100}, 8};
inline constexpr Colour red_ink{{190, 20, 20}, 1};
inline constexpr Colour white{{255, 255, 255}, 7};

/// The widths of lines, from ISO 128.
namespace pen {
inline constexpr double fine = 0.13;
inline constexpr double thin = 0.25;
inline constexpr double medium = 0.35;
inline constexpr double thick = 0.7;
}  // namespace pen

/// The heights of capital letters, from ISO 3098. A sheet has no others.
namespace letters {
inline constexpr double small = 1.8;
inline constexpr double usual = 2.5;
inline constexpr double heading = 3.5;
inline constexpr double title = 5;
}  // namespace letters

enum class Dash : std::uint8_t { none, dashed, centreline };

/// The lengths of its strokes and gaps, in turn.
std::span<const double> pattern_of(Dash dash);

struct Stroke {
    double width = pen::thin;  // 0: no line
    Colour colour = ink;
    Dash dash = Dash::none;
};

struct Path {
    std::vector<geometry::Ring> rings;
    Stroke stroke;
    bool is_closed = true;
    std::optional<Colour> fill;
    double radius = 0;  // of a circle, whose centre is then the only point
};

enum class Align : std::uint8_t { left, centre, right };

struct Text {
    geometry::Point at;  // on its baseline
    std::string text;    // one line
    double height = letters::usual;
    Align align = Align::left;
    bool is_upright = false;  // it reads upward
    Colour colour = ink;
    bool is_masked = false;  // the lines behind it are hidden
    std::string field;       // its key, if it is one that a CAD user fills in

    /// With room for accents and descenders.
    [[nodiscard]] geometry::Box bounds() const;
    /// What a masked text hides.
    [[nodiscard]] geometry::Ring mask() const { return ring_of(bounds().grown(0.25)); }
};

struct Marks {
    std::vector<Path> paths;
    std::vector<Text> texts;

    void line(geometry::Point from, geometry::Point to, const Stroke& stroke) {
        paths.push_back({{{from, to}}, stroke, false});
    }
    void box(const geometry::Box& box, const Stroke& stroke, std::optional<Colour> fill = {}) {
        paths.push_back({{geometry::ring_of(box)}, stroke, true, fill});
    }
};

/// An item, a vehicle, an object or a mount, with the label that moves with it.
struct Thing {
    std::string name;
    geometry::Point centre;
    double rotation = 0;     // degrees
    double z = 0;            // m
    std::size_t number = 0;  // its place in the list of things
    Marks marks;
};

enum class ViewKind : std::uint8_t { plan, profile, tanks };

struct View {
    std::string name;
    ViewKind kind = ViewKind::plan;
    geometry::Box frame;     // around all that it draws
    geometry::Point origin;  // where the ship's own is
    double z = 0;            // m, of its floor
    Marks structure;
    std::vector<Thing> things;
    Marks notes;
    Marks faults;
};

struct Sheet {
    std::string title;
    std::string paper;  // such as "A1"
    geometry::Point size;
    double per_metre = 1;  // mm on the paper
    std::vector<View> views;
    Marks margin;  // the border, the views' names and the side panel
    Marks title_block;
    std::deque<Marks>
        further_pages;  // with the panel, if it has no room beside the views; each has the title block too
    std::vector<std::string> warnings;

    /// Of the first page, in the order in which they are painted. All texts go over all paths.
    [[nodiscard]] std::vector<const Marks*> all_marks() const;
};

/// What a user may write in the title block.
struct TitleField {
    const char* key;
    const char* caption;
};

inline constexpr std::array<TitleField, 9> title_fields{{{"company", "Company"},
                                                         {"project", "Project"},
                                                         {"title", "Title"},
                                                         {"number", "Drawing number"},
                                                         {"revision", "Revision"},
                                                         {"date", "Date"},
                                                         {"drawn", "Drawn by"},
                                                         {"checked", "Checked by"},
                                                         {"approved", "Approved by"}}};

inline constexpr std::array paper_names{"A3", "A2", "A1", "A0"};

/// Of the formats, only PDF can have several.
enum class Pages : std::uint8_t { one, as_needed };

/// With the margins of ISO 5457.
inline geometry::Box border_of(geometry::Point paper) {
    return {20, 10, paper.x - 10, paper.y - 10};
}

/// `choices` may have "deck", "paper", "scale" and "title_block". Throws BadInput if the scale is too large
/// for the paper.
Sheet sheet_of(Scene scene, const Tree& choices, Pages pages, const geometry::Poll& poll);

}  // namespace deckplan::present
