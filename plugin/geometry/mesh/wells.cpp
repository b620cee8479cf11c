#include "geometry/mesh/wells.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "geometry/mesh/basins.hpp"
#include "geometry/mesh/disjoint_sets.hpp"
#include "geometry/mesh/holes.hpp"

namespace deckplan::geometry {
namespace {

/// Takes what is under water in basins out of a mesh.
class Filler {
  public:
    Filler(Mesh& mesh, const Fans& fans)
        : mesh_(mesh), fans_(fans), seen_(mesh.vertices.size()), removed_(mesh.triangles.size()) {}

    /// Nothing is changed if the basin holds less than `least_volume`, or lies in one that is filled already.
    std::optional<Well> fill(const Basin& basin, double least_volume) {
        if (seen_[basin.bottom]) {
            return std::nullopt;
        }
        level_ = basin.level;
        on_level_.clear();
        std::vector<std::uint32_t> wet = flood_from(basin.bottom);
        Parts parts = parts_of(wet);
        const double volume = -volume_of(parts.closed_below, mesh_.vertices);
        if (volume <= least_volume) {
            return std::nullopt;
        }
        Well well{{}, volume};
        for (const Rim& rim : parts.rims) {
            std::ranges::transform(rim, std::back_inserter(well.rim),
                                   [&](std::uint32_t vertex) { return mesh_.vertices[vertex]; });
        }
        if (add_what_hangs_into(parts.closed_below, wet)) {
            parts = parts_of(wet);
        }
        std::ranges::for_each(wet, [&](std::uint32_t index) { removed_[index] = true; });
        added_.insert(added_.end(), parts.above.begin(), parts.above.end());
        for (Rim& rim : parts.rims) {
            std::ranges::reverse(rim);
            cover(rim, mesh_.vertices, added_);
        }
        return well;
    }

    void finish() {
        for (std::size_t index = 0; index < removed_.size(); ++index) {
            if (!removed_[index]) {
                added_.push_back(mesh_.triangles[index]);
            }
        }
        mesh_.triangles = std::move(added_);
    }

  private:
    struct Parts {
        std::vector<Triangle> closed_below;
        std::vector<Triangle> above;
        std::vector<Rim> rims;
    };

    [[nodiscard]] bool is_wet(std::uint32_t vertex) const { return mesh_.vertices[vertex].z < level_; }

    /// The triangles with a corner that can be reached from `start` under the level.
    std::vector<std::uint32_t> flood_from(std::uint32_t start) {
        std::vector<std::uint32_t> triangles;
        seen_[start] = true;
        for (std::vector<std::uint32_t> reached{start}; !reached.empty();) {
            const auto fan = fans_.at(reached.back());
            reached.pop_back();
            for (const std::uint32_t index : fan) {
                triangles.push_back(index);
                for (const std::uint32_t vertex : mesh_.triangles[index]) {
                    if (!seen_[vertex] && is_wet(vertex)) {
                        seen_[vertex] = true;
                        reached.push_back(vertex);
                    }
                }
            }
        }
        std::ranges::sort(triangles);
        triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
        std::erase_if(triangles, [&](std::uint32_t index) { return removed_[index]; });
        return triangles;
    }

    /// Adds the triangles of things that reach down into the basin without touching it under the level.
    bool add_what_hangs_into(std::span<const Triangle> basin, std::vector<std::uint32_t>& wet) {
        const std::size_t before = wet.size();
        const Bounds bounds = bounds_of(basin, mesh_.vertices);
        for (std::uint32_t vertex = 0; vertex < seen_.size(); ++vertex) {
            const Vector3& point = mesh_.vertices[vertex];
            if (!seen_[vertex] && is_wet(vertex) && bounds.meets({point, point}, 0) && is_lowest(vertex) &&
                encloses(basin, mesh_.vertices, point)) {
                std::ranges::copy(flood_from(vertex), std::back_inserter(wet));
            }
        }
        return wet.size() > before;
    }

    /// Among its neighbours, of which it has some.
    [[nodiscard]] bool is_lowest(std::uint32_t vertex) const {
        const auto rank = [&](std::uint32_t one) { return rank_of(mesh_, one); };
        const auto fan = fans_.at(vertex);
        return !fan.empty() && std::ranges::all_of(fan, [&](std::uint32_t index) {
            return std::ranges::min(mesh_.triangles[index], {}, rank) == vertex;
        });
    }

    /// The vertex where the side from a wet vertex to a dry one meets the level.
    std::uint32_t on_level(std::uint32_t wet, std::uint32_t dry) {
        const Vector3 low = mesh_.vertices[wet];
        const Vector3 high = mesh_.vertices[dry];
        if (high.z == level_) {
            return dry;
        }
        const auto [entry, is_new] =
            on_level_.try_emplace({wet, dry}, static_cast<std::uint32_t>(mesh_.vertices.size()));
        if (is_new) {
            const Vector3 point = low + (high - low) * ((level_ - low.z) / (high.z - low.z));
            mesh_.vertices.push_back({point.x, point.y, level_});
        }
        return entry->second;
    }

    Parts parts_of(std::span<const std::uint32_t> wet) {
        const auto add_fan = [](std::vector<std::uint32_t>& corners, std::vector<Triangle>& triangles) {
            corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
            for (std::size_t k = 2; k < corners.size() && corners[k] != corners[0]; ++k) {
                triangles.push_back({corners[0], corners[k - 1], corners[k]});
            }
        };
        Parts parts;
        for (const std::uint32_t index : wet) {
            std::vector<std::uint32_t> below;
            std::vector<std::uint32_t> above;
            for (std::size_t k = 0; k < 3; ++k) {
                const std::uint32_t from = mesh_.triangles[index][k];
                const std::uint32_t to = mesh_.triangles[index][(k + 1) % 3];
                (is_wet(from) ? below : above).push_back(from);
                if (is_wet(from) != is_wet(to)) {
                    below.push_back(is_wet(from) ? on_level(from, to) : on_level(to, from));
                    above.push_back(below.back());
                }
            }
            add_fan(below, parts.closed_below);
            add_fan(above, parts.above);
        }
        parts.rims = holes_of(parts.closed_below);
        for (const Rim& rim : parts.rims) {
            cover(rim, mesh_.vertices, parts.closed_below);
        }
        return parts;
    }

    Mesh& mesh_;
    const Fans& fans_;
    std::vector<bool> seen_;     // for each vertex that the mesh came with
    std::vector<bool> removed_;  // for each triangle
    std::vector<Triangle> added_;
    double level_ = 0;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> on_level_;
};

}  // namespace

void fill_sealed_rooms(Mesh& mesh) {
    DisjointSets joined(mesh.vertices.size());
    for (const auto& [a, b, c] : mesh.triangles) {
        joined.join(a, b);
        joined.join(a, c);
    }
    std::map<std::uint32_t, std::vector<Triangle>> shells;
    for (const Triangle& triangle : mesh.triangles) {
        shells[joined.root_of(triangle[0])].push_back(triangle);
    }
    std::vector<const std::vector<Triangle>*> rooms;
    for (const auto& [root, shell] : shells) {
        if (volume_of(shell, mesh.vertices) < 0) {
            rooms.push_back(&shell);
        }
    }
    mesh.triangles.clear();
    for (const auto& entry : shells) {
        const auto holds_it = [&](const std::vector<Triangle>* room) {
            return room == &entry.second || encloses(*room, mesh.vertices, mesh.vertices[entry.first]);
        };
        if (std::ranges::none_of(rooms, holds_it)) {
            mesh.triangles.insert(mesh.triangles.end(), entry.second.begin(), entry.second.end());
        }
    }
}

std::vector<Well> fill_wells(Mesh& mesh, double least_volume, const Poll& poll) {
    const Fans fans(mesh);
    poll();
    std::vector<Basin> basins = basins_of(mesh, fans);
    // A well that lies in another is shallower, and goes with it.
    std::ranges::stable_sort(basins, {}, [&](const Basin& basin) { return mesh.vertices[basin.bottom].z; });
    std::vector<Well> wells;
    Filler filler(mesh, fans);
    for (const Basin& basin : basins) {
        poll();
        if (auto well = filler.fill(basin, least_volume)) {
            wells.push_back(std::move(*well));
        }
    }
    filler.finish();
    return wells;
}

}  // namespace deckplan::geometry
