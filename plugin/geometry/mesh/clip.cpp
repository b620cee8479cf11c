#include "geometry/mesh/clip.hpp"

#include <map>

namespace deckplan::geometry {
namespace {

void append_triangle(Mesh& mesh, const Vector3& a, const Vector3& b, const Vector3& c) {
    if (const Vector3 normal = cross(b - a, c - a); dot(normal, normal) > 1e-24) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        mesh.vertices.insert(mesh.vertices.end(), {a, b, c});
        mesh.triangles.push_back({first, first + 1, first + 2});
    }
}

using CutSide = std::array<Vector3, 2>;

/// Closes a cut by a fan. Sides that follow each other in a straight line get one triangle, which keeps a
/// solid that is cut again and again from crumbling.
void close_cut(const std::vector<CutSide>& sides, Mesh& mesh) {
    const auto key = [](const Vector3& p) {
        return std::array{std::llround(p.x * 1e9), std::llround(p.y * 1e9), std::llround(p.z * 1e9)};
    };
    std::multimap<decltype(key({})), const CutSide*> onward;
    for (const CutSide& side : sides) {
        onward.emplace(key(side[0]), &side);
    }
    while (!onward.empty()) {
        CutSide straight{(*onward.begin()->second)[0], (*onward.begin()->second)[0]};
        for (auto next = onward.begin(); next != onward.end(); next = onward.find(key(straight[1]))) {
            const Vector3& end = (*next->second)[1];
            if (norm(cross(straight[1] - straight[0], end - straight[0])) > 1e-11 * norm(end - straight[0])) {
                append_triangle(mesh, sides[0][0], straight[0], straight[1]);
                straight[0] = straight[1];
            }
            straight[1] = end;
            onward.erase(next);
        }
        append_triangle(mesh, sides[0][0], straight[0], straight[1]);
    }
}

/// Upright lines through a box, in rows and columns, and where they pass through solids.
class Plumbs {
  public:
    static constexpr int across = 64;

    explicit Plumbs(const Bounds& box)
        : least_(box.least),
          cell_((box.most - box.least) * (1.0 / across)),
          crossings_(std::size_t{across} * across) {}

    /// `solid` is 0 or 1.
    void add(const Mesh& mesh, std::size_t solid) {
        for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
            auto corners = mesh.corners(k);
            Bounds reach;
            for (Vector3& p : corners) {
                // Odd shares of a cell keep the lines off the edges of regular meshes.
                p = {(p.x - least_.x) / cell_.x - 0.5013719, (p.y - least_.y) / cell_.y - 0.4971237, p.z};
                reach.add(p);
            }
            const auto line = [](double at) {
                return static_cast<int>(std::clamp<double>(std::ceil(at), 0, across));
            };
            for (int row = line(reach.least.x); row < line(reach.most.x); ++row) {
                for (int column = line(reach.least.y); column < line(reach.most.y); ++column) {
                    pierce(corners, row, column, solid);
                }
            }
        }
    }

    double volume_in_both() {
        double length = 0;
        for (auto& line : crossings_) {
            std::ranges::sort(line, {}, &Crossing::z);
            std::array<int, 2> inside{};
            for (std::size_t k = 0; k + 1 < line.size(); ++k) {
                inside[line[k].solid] += line[k].step;
                length += inside[0] > 0 && inside[1] > 0 ? line[k + 1].z - line[k].z : 0;
            }
        }
        return length * cell_.x * cell_.y;
    }

  private:
    struct Crossing {
        double z;
        std::size_t solid;
        int step;  // 1 on the way in
    };

    void pierce(const std::array<Vector3, 3>& corners, int row, int column, std::size_t solid) {
        const Vector3 at{static_cast<double>(row), static_cast<double>(column), 0};
        const auto& [a, b, c] = corners;
        const Vector3 shares{cross(b - at, c - at).z, cross(c - at, a - at).z, cross(a - at, b - at).z};
        const double sum = shares.x + shares.y + shares.z;
        if (shares.x * sum > 0 && shares.y * sum > 0 && shares.z * sum > 0) {
            crossings_[static_cast<std::size_t>(row) * across + static_cast<std::size_t>(column)].push_back(
                {dot(shares, {a.z, b.z, c.z}) / sum, solid, sum > 0 ? -1 : 1});
        }
    }

    Vector3 least_;
    Vector3 cell_;
    std::vector<std::vector<Crossing>> crossings_;
};

}  // namespace

Mesh clipped(const Mesh& mesh, const Vector3& normal, double level) {
    Mesh part;
    std::vector<CutSide> cut_sides;
    for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
        const auto corners = mesh.corners(k);
        std::array<Vector3, 4> kept;
        std::size_t count = 0;
        std::array<Vector3, 2> cut;  // where the outline leaves the part, and where it comes back
        bool is_cut = false;
        for (std::size_t from = 0; from < 3; ++from) {
            const Vector3& a = corners[from];
            const Vector3& b = corners[(from + 1) % 3];
            const bool a_is_in = dot(normal, a) < level;
            if (a_is_in) {
                kept[count++] = a;
            }
            if (a_is_in != (dot(normal, b) < level)) {
                // From the inner end, so that both triangles of an edge get the same point.
                const Vector3& inner = a_is_in ? a : b;
                const Vector3 along = (a_is_in ? b : a) - inner;
                kept[count++] = cut[a_is_in ? 0 : 1] =
                    inner + along * std::min((level - dot(normal, inner)) / dot(normal, along), 1.0);
                is_cut = true;
            }
        }
        for (std::size_t corner = 2; corner < count; ++corner) {
            append_triangle(part, kept[0], kept[corner - 1], kept[corner]);
        }
        if (is_cut) {
            cut_sides.push_back({cut[1], cut[0]});
        }
    }
    close_cut(cut_sides, part);
    return part;
}

Mesh clipped(const Mesh& mesh, const Bounds& box) {
    Mesh part = clipped(clipped(mesh, {1, 0, 0}, box.most.x), {-1, 0, 0}, -box.least.x);
    part = clipped(clipped(part, {0, 1, 0}, box.most.y), {0, -1, 0}, -box.least.y);
    return clipped(clipped(part, {0, 0, 1}, box.most.z), {0, 0, -1}, -box.least.z);
}

// A solid is the sum of the signed tetrahedra from a point to its triangles, and each of those is convex.
Mesh common_part(const Mesh& one, const Mesh& other, const Poll& poll) {
    const Bounds box = bounds_of(one.triangles, one.vertices);
    const Vector3 apex = (box.least + box.most) * 0.5;
    const Mesh near = clipped(other, box);
    Mesh sum;
    for (std::size_t k = 0; k < one.triangles.size(); ++k) {
        poll();
        auto [a, b, c] = one.corners(k);
        const double size = dot(cross(b - a, c - a), a - apex);
        if (std::abs(size) < 1e-12) {
            continue;
        }
        if (size < 0) {
            std::swap(b, c);
        }
        Mesh piece = near;
        for (const auto& face : {std::array{apex, b, a}, {apex, c, b}, {apex, a, c}, {a, b, c}}) {
            const Vector3 normal = cross(face[1] - face[0], face[2] - face[0]);
            piece = clipped(piece, normal, dot(normal, face[0]));
        }
        for (std::size_t part = 0; part < piece.triangles.size(); ++part) {
            const auto [p, q, r] = piece.corners(part);
            append_triangle(sum, p, size < 0 ? r : q, size < 0 ? q : r);
        }
    }
    return sum;
}

double common_volume(const Mesh& one, const Mesh& other) {
    const Bounds a = bounds_of(one.triangles, one.vertices);
    const Bounds b = bounds_of(other.triangles, other.vertices);
    if (!a.meets(b, -1e-6)) {
        return 0;
    }
    Plumbs plumbs({{std::max(a.least.x, b.least.x), std::max(a.least.y, b.least.y), 0},
                   {std::min(a.most.x, b.most.x), std::min(a.most.y, b.most.y), 0}});
    plumbs.add(one, 0);
    plumbs.add(other, 1);
    return plumbs.volume_in_both();
}

std::vector<Ring> plan_view(const Mesh& mesh) {
    // The faces that look up cover the view. The sides that two of them share cancel, which leaves the few
    // that bound it. Level faces may be a fan over a cut, whose triangles count with their signs.
    using Corner = std::pair<double, double>;
    using Sides = std::map<std::pair<Corner, Corner>, int>;
    std::map<std::int64_t, Sides> layers;
    constexpr std::int64_t sloping = std::numeric_limits<std::int64_t>::max();
    for (std::size_t k = 0; k < mesh.triangles.size(); ++k) {
        const auto corners = mesh.corners(k);
        const auto& [a, b, c] = corners;
        const bool is_level = std::abs(a.z - b.z) + std::abs(a.z - c.z) < 1e-9;
        if (is_level || cross(b - a, c - a).z > 0) {
            Sides& sides = layers[is_level ? std::llround(a.z * 1e5 + 0.123) : sloping];
            for (std::size_t from = 0; from < 3; ++from) {
                const Corner start{corners[from].x, corners[from].y};
                const Corner end{corners[(from + 1) % 3].x, corners[(from + 1) % 3].y};
                sides[std::minmax(start, end)] += start < end ? 1 : start > end ? -1 : 0;
            }
        }
    }
    std::vector<Ring> parts;
    for (const auto& [height, sides] : layers) {
        std::multimap<Corner, Corner> onward;
        for (const auto& [ends, count] : sides) {
            for (int k = 0; k < std::abs(count); ++k) {
                onward.emplace(count > 0 ? ends.first : ends.second, count > 0 ? ends.second : ends.first);
            }
        }
        std::vector<Ring> rings;
        while (!onward.empty()) {
            Ring& ring = rings.emplace_back();
            for (auto side = onward.begin(); side != onward.end();) {
                const Corner end = side->second;
                ring.push_back({end.first, end.second});
                onward.erase(side);
                side = onward.find(end);
            }
        }
        std::ranges::move(filled(rings), std::back_inserter(parts));
    }
    return filled(parts);
}

std::vector<Ring> side_view(Mesh mesh) {
    for (Vector3& vertex : mesh.vertices) {
        vertex = {vertex.x, vertex.z, -vertex.y};
    }
    return plan_view(mesh);
}

}  // namespace deckplan::geometry
