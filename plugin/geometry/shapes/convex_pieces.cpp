#include "geometry/shapes/convex_pieces.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include <array>
#include <utility>
#include "geometry/shapes/pose.hpp"

namespace deckplan::geometry {
namespace {

/// The sine of the turn at `b`, which is positive to the left.
double bend(Point a, Point b, Point c) {
    return cross(b - a, c - b) / std::max(norm(b - a) * norm(c - b), 1e-300);
}

constexpr double straight = 1e-9;

class Cutter {
  public:
    explicit Cutter(const Ring& ring) : ring_(ring) {}

    [[nodiscard]] bool is_reflex(std::size_t k) const {
        return bend(before(k), ring_[k], after(k)) < -straight;
    }

    /// A short one that leaves no reflex corner at its ends or, in a convex ring, one that halves it.
    [[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> best_diagonal(bool is_convex) const {
        std::optional<std::pair<std::size_t, std::size_t>> best;
        double least = infinity;
        for (std::size_t i = 0; i < ring_.size(); ++i) {
            for (std::size_t j = i + 2; j < ring_.size() - (i == 0 ? 1 : 0); ++j) {
                if (is_convex ? j - i != ring_.size() / 2 : !is_reflex(i) && !is_reflex(j)) {
                    continue;
                }
                constexpr std::array cost_by_corners_mended{30.0, 3.0, 1.0};
                const double cost =
                    norm(ring_[j] - ring_[i]) * cost_by_corners_mended[mends(i, j) + mends(j, i)];
                if (cost < least && leads_inside(i, j) && leads_inside(j, i) && is_free(i, j)) {
                    least = cost;
                    best = {i, j};
                }
            }
        }
        return best;
    }

  private:
    [[nodiscard]] Point before(std::size_t k) const { return ring_[(k + ring_.size() - 1) % ring_.size()]; }
    [[nodiscard]] Point after(std::size_t k) const { return ring_[(k + 1) % ring_.size()]; }

    [[nodiscard]] std::size_t mends(std::size_t k, std::size_t to) const {
        return is_reflex(k) && bend(before(k), ring_[k], ring_[to]) > -straight &&
                       bend(ring_[to], ring_[k], after(k)) > -straight
                   ? 1
                   : 0;
    }

    [[nodiscard]] bool leads_inside(std::size_t k, std::size_t to) const {
        const bool left_of_last = bend(before(k), ring_[k], ring_[to]) > straight;
        const bool left_of_next = bend(ring_[to], ring_[k], after(k)) > straight;
        return is_reflex(k) ? left_of_last || left_of_next : left_of_last && left_of_next;
    }

    /// Whether no edge crosses it, and no other corner is on it.
    [[nodiscard]] bool is_free(std::size_t i, std::size_t j) const {
        const Point a = ring_[i];
        const Point b = ring_[j];
        for (std::size_t k = 0; k < ring_.size(); ++k) {
            const Point c = ring_[k];
            const Point d = after(k);
            const bool is_on =
                k != i && k != j && std::abs(bend(a, c, b)) <= straight && dot(c - a, b - c) >= 0;
            if (is_on || (cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
                          cross(d - c, a - c) * cross(d - c, b - c) < 0)) {
                return false;
            }
        }
        return true;
    }

    const Ring& ring_;
};

void cut_up(const Ring& given, std::size_t most_corners, std::vector<Ring>& pieces) {
    const Ring ring = without_straight_corners(given, 1e-10);
    if (ring.size() < 3) {
        return;
    }
    const Cutter cutter(ring);
    bool is_convex = true;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        is_convex = is_convex && !cutter.is_reflex(k);
    }
    if (is_convex && ring.size() <= most_corners) {
        pieces.push_back(ring);
    } else if (const auto diagonal = cutter.best_diagonal(is_convex)) {
        const auto from = ring.begin() + static_cast<std::ptrdiff_t>(diagonal->first);
        const auto to = ring.begin() + static_cast<std::ptrdiff_t>(diagonal->second);
        Ring rest(to, ring.end());
        rest.insert(rest.end(), ring.begin(), from + 1);
        cut_up({from, to + 1}, most_corners, pieces);
        cut_up(rest, most_corners, pieces);
    } else {
        std::ranges::move(trapezoids({&ring, 1}), std::back_inserter(pieces));
    }
}

struct Slope {
    Point from;  // the end with the lesser x
    Point to;

    [[nodiscard]] Point at(double x) const {
        return {x, std::lerp(from.y, to.y, (x - from.x) / (to.x - from.x))};
    }
};

}  // namespace

std::vector<Ring> convex_pieces(const Ring& ring, std::size_t most_corners) {
    std::vector<Ring> pieces;
    cut_up(ring, most_corners, pieces);
    return pieces;
}

std::vector<Ring> trapezoids(std::span<const Ring> rings) {
    std::vector<Slope> edges;
    std::vector<double> cuts;
    for (const Ring& ring : rings) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            const Point a = ring[k];
            const Point b = ring[(k + 1) % ring.size()];
            edges.push_back(a.x < b.x ? Slope{a, b} : Slope{b, a});
            cuts.push_back(a.x);
        }
    }
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

    // Two edges bound one trapezoid for as long as nothing comes between them.
    std::vector<Ring> pieces;
    std::map<std::pair<const Slope*, const Slope*>, std::size_t> open;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const double x0 = cuts[k - 1];
        const double x1 = cuts[k];
        std::vector<const Slope*> crossed;
        for (const Slope& edge : edges) {
            if (edge.from.x <= x0 && x1 <= edge.to.x) {
                crossed.push_back(&edge);
            }
        }
        std::ranges::stable_sort(crossed, {}, [&](const Slope* edge) { return edge->at((x0 + x1) / 2).y; });
        const auto earlier = std::exchange(open, {});
        for (std::size_t i = 1; i < crossed.size(); i += 2) {
            const std::pair sides(crossed[i - 1], crossed[i]);
            const auto known = earlier.find(sides);
            if (known == earlier.end()) {
                pieces.push_back({sides.first->at(x0), {}, {}, sides.second->at(x0)});
            }
            Ring& piece = pieces[open[sides] = known != earlier.end() ? known->second : pieces.size() - 1];
            piece[1] = sides.first->at(x1);
            piece[2] = sides.second->at(x1);
        }
    }
    for (Ring& piece : pieces) {
        piece = without_straight_corners(piece, 1e-10);
    }
    std::erase_if(pieces, [](const Ring& piece) { return piece.size() < 3; });
    return pieces;
}

}  // namespace deckplan::geometry
