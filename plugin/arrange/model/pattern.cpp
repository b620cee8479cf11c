#include "arrange/model/pattern.hpp"

#include <fmt/format.h>

#include "deckplan/text.hpp"

namespace deckplan::arrange {
namespace {

using geometry::Point;

constexpr double in_order = 5e-4;  // m

std::string_view without_number(std::string_view name) {
    const std::size_t mark = name.rfind(" #");
    return mark != std::string_view::npos &&
                   name.find_first_not_of("0123456789", mark + 2) == std::string_view::npos
               ? name.substr(0, mark)
               : name;
}

/// In the axes of the first placement.
Point offset_of(const Placement& from, const Placement& to) {
    const Point ahead = geometry::Pose::turned(from.rotation).ahead;
    const Point way{to.x - from.x, to.y - from.y};
    return {dot(ahead, way), cross(ahead, way)};
}

double least_pitch(const Item& item, PatternKind kind, double aisle) {
    const bool is_row = kind == PatternKind::row;
    double gap = item.clearance;
    for (const Side side : {is_row ? Side::left : Side::front, is_row ? Side::right : Side::back}) {
        gap = std::max(
            {gap, item.shape.service[static_cast<std::size_t>(side)], item.access == side ? aisle : 0});
    }
    return (is_row ? item.shape.width : item.shape.length) + gap;
}

/// A shape cannot be mirrored, so it turns to mirror the side that matters.
double mirrored_rotation(const Item& item, double rotation) {
    const Side side = std::min({item.at_edge, item.at_wall}) < Side::any
                          ? std::min(item.at_edge, item.at_wall)
                          : item.access;
    const bool sideways =
        side < Side::any ? side >= Side::left : item.shape.service[2] != item.shape.service[3];
    for (const double choice : {(sideways ? 180 : 0) - rotation, (sideways ? 0 : 180) - rotation}) {
        if (item.allows(geometry::within_a_turn(choice))) {
            return geometry::within_a_turn(choice);
        }
    }
    return rotation;
}

}  // namespace

std::vector<Pattern> patterns_among(std::span<const Item> items) {
    std::vector<Pattern> patterns;
    for (std::uint32_t first = 0, end = 1; first < items.size(); first = end++) {
        const Item& item = items[first];
        while (item.pattern != PatternKind::none && end < items.size() &&
               items[end].pattern == item.pattern &&
               (items[end].row == item.row ||
                (without_number(items[end].name) == without_number(item.name) &&
                 items[end].name != item.name && !items[end].name.ends_with(" #1")))) {
            ++end;
        }
        const std::uint32_t count = end - first;
        if (item.pattern == PatternKind::mirror && count % 2 != 0) {
            throw BadInput(item.location,
                           fmt::format(R"({} is mirrored in pairs, so its "count" must be even, and not {})",
                                       in_quotes(without_number(item.name)), count));
        }
        const std::uint32_t size = item.pattern == PatternKind::mirror ? 2 : count;
        for (std::uint32_t from = first; count > 1 && from < end; from += size) {
            patterns.push_back({item.pattern, from, size, item.has_direction()});
        }
    }
    return patterns;
}

double disorder_of(const Pattern& pattern, std::span<const Placement> layout) {
    const auto places = layout.subspan(pattern.first, pattern.count);
    const bool is_mirror = pattern.kind == PatternKind::mirror;
    const bool is_askew = is_mirror && pattern.has_direction &&
                          std::abs(std::remainder(places[0].rotation + places[1].rotation, 180)) > 0.01;
    if (is_askew || std::ranges::any_of(places, [&](const Placement& at) {
            return at.deck != places[0].deck || (!is_mirror && at.rotation != places[0].rotation);
        })) {
        return 1;
    }
    double off =
        is_mirror ? geometry::norm(geometry::Point{places[0].x - places[1].x, places[0].y + places[1].y}) : 0;
    if (!is_mirror) {
        std::vector<double> along;
        along.reserve(places.size());
        geometry::Box extent;
        for (const Placement& at : places) {
            const Point offset = offset_of(places[0], at);
            const Point own = pattern.kind == PatternKind::line ? offset : Point{offset.y, offset.x};
            extent = extent.joined(own);
            along.push_back(own.x);
        }
        std::ranges::sort(along);
        off = extent.length() > 0 ? extent.width() : 1;
        for (std::size_t k = 1; k < along.size(); ++k) {
            off = std::max(off, std::abs(along[k] - along[k - 1] - extent.length() / (pattern.count - 1)));
        }
    }
    return off >= in_order ? off : 0;
}

void arrange_pattern(const Pattern& pattern, std::span<const Item> items, std::span<const Placement> layout,
                     std::uint32_t member, const Placement& at, double aisle,
                     std::vector<Placement>& places) {
    const bool keeps_order = disorder_of(pattern, layout) == 0;
    const geometry::Pose pose = geometry::Pose::turned(at.rotation, {at.x, at.y});
    places.clear();
    for (std::uint32_t item = pattern.first; item < pattern.first + pattern.count; ++item) {
        if (item == member || (keeps_order && at == layout[member])) {
            places.push_back(item == member ? at : layout[item]);
        } else if (pattern.kind == PatternKind::mirror) {
            places.push_back({at.x, -at.y, at.deck, mirrored_rotation(items[item], at.rotation)});
        } else {
            const double along =
                (static_cast<double>(item) - member) * least_pitch(items[member], pattern.kind, aisle);
            const auto [x, y] = pose(keeps_order ? offset_of(layout[member], layout[item])
                                     : pattern.kind == PatternKind::line ? Point{along, 0}
                                                                         : Point{0, along});
            places.push_back({x, y, at.deck, at.rotation});
        }
    }
}

}  // namespace deckplan::arrange
