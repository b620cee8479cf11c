#include "ship/input/main_deck.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "ship/hull/hull.hpp"

namespace deckplan::ship {
namespace {

constexpr std::size_t section_count = 401;
constexpr double steepest_deck = 0.7;   // rise over run, athwartships
constexpr double widest_fender = 0.03;  // of the breadth
constexpr double shortest_deck = 0.12;  // of the length

/// A straight piece of a cross-section.
struct Strake {
    double y0, z0, y1, z1;  // y0 ≤ y1
};

/// The outline of the hull at even steps along it.
std::vector<std::vector<Strake>> cross_sections(const geometry::Mesh& mesh, double start, double spacing) {
    const auto section_x = [&](std::size_t k) { return start + spacing * (static_cast<double>(k) + 0.4999); };
    std::vector<std::vector<Strake>> sections(section_count);
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
        const auto corners = mesh.corners(index);
        const auto [aft, fwd] = std::ranges::minmax(corners, {}, &Vector3::x);
        const auto first = static_cast<std::size_t>((aft.x - start) / spacing);
        for (std::size_t k = first; k < section_count && section_x(k) <= fwd.x; ++k) {
            if (const WetPart part = wet_part(corners, {{1, 0, 0}, section_x(k)}); part.cut) {
                const auto [from, to] = std::ranges::minmax({part.enters, part.leaves}, {}, &Vector3::y);
                sections[k].push_back({from.y, from.z, to.y, to.z});
            }
        }
    }
    return sections;
}

/// What is seen from above at `y`.
const Strake* topmost(std::span<const Strake> section, double y) {
    const Strake* found = nullptr;
    double top = -geometry::infinity;
    for (const Strake& strake : section) {
        if (strake.y0 <= y && y < strake.y1) {
            const double z = std::lerp(strake.z0, strake.z1, (y - strake.y0) / (strake.y1 - strake.y0));
            found = z > top ? &strake : found;
            top = std::max(top, z);
        }
    }
    return found;
}

/// The height of the first deck that is seen from above on the way in from a side, on the lower side.
std::optional<double> deck_at_side(std::span<const Strake> section) {
    double starboard = geometry::infinity;
    double port = -geometry::infinity;
    for (const Strake& strake : section) {
        starboard = std::min(starboard, strake.y0);
        port = std::max(port, strake.y1);
    }
    std::optional<double> lowest;
    for (const bool from_port : {false, true}) {
        for (int step = 0; step < 24; ++step) {
            const double inward = widest_fender + 0.02 * step;
            const Strake* top = topmost(section, std::lerp(starboard, port, from_port ? 1 - inward : inward));
            if (top != nullptr && std::abs(top->z1 - top->z0) <= steepest_deck * (top->y1 - top->y0)) {
                lowest = std::min(lowest.value_or(geometry::infinity), from_port ? top->z1 : top->z0);
                break;
            }
        }
    }
    return lowest;
}

}  // namespace

double top_amidships(const geometry::Mesh& mesh) {
    const auto [least, most] = bounds_of(mesh.triangles, mesh.vertices);
    const double x = (least.x + most.x) / 2;
    double top = least.z;
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
        const WetPart aft = wet_part(mesh.corners(index), {{1, 0, 0}, x});
        top = aft.cut ? std::max({top, aft.enters.z, aft.leaves.z}) : top;
    }
    return top;
}

double depth_at_side(const geometry::Mesh& mesh) {
    const auto [least, most] = bounds_of(mesh.triangles, mesh.vertices);
    const double spacing = (most.x - least.x) / section_count;
    std::vector<double> sheer;
    std::size_t middle = 0;
    const auto sections = cross_sections(mesh, least.x, spacing);
    for (std::size_t k = 0; k < section_count; ++k) {
        if (const auto height = deck_at_side(sections[k])) {
            middle = k <= section_count / 2 ? sheer.size() : middle;
            sheer.push_back(*height);
        }
    }
    if (sheer.empty()) {
        return top_amidships(mesh);
    }
    // Steps are steeper than 45°. Summed from aft, they give the level of each section's deck, less its
    // sheer.
    std::vector<double> levels(sheer.size());
    for (std::size_t k = 1; k < sheer.size(); ++k) {
        const double rise = sheer[k] - sheer[k - 1];
        levels[k] = levels[k - 1] + (std::abs(rise) > spacing ? rise : 0);
    }
    const double amidships = levels[middle];
    const auto lowest = static_cast<std::size_t>(shortest_deck * static_cast<double>(levels.size()));
    std::ranges::sort(levels);
    return sheer[middle] + levels[lowest] - amidships;
}

geometry::Box plan_below(const geometry::Mesh& mesh, double z) {
    geometry::Box plan;
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
        const WetPart part = wet_part(mesh.corners(index), {.level = z});
        for (const Vector3& corner : std::span(part.corners).first(part.count)) {
            plan = plan.joined(geometry::Point{corner.x, corner.y});
        }
    }
    return plan;
}

}  // namespace deckplan::ship
