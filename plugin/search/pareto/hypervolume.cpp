// WFG with slicing (While, Bradstreet and Barone 2012), down to the three-dimensional sweep of Beume,
// Fonseca, Lopez-Ibanez, Paquete and Vahrenhold (2009).
#include "search/pareto/hypervolume.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <stdexcept>
#include <vector>

namespace deckplan::search {
namespace {

bool covers(const double* a, const double* b, std::size_t dimensions) {
    bool all = true;
    for (std::size_t j = 0; j < dimensions; ++j) {
        all &= a[j] <= b[j];
    }
    return all;
}

/// The area that a growing set of points dominates in the plane.
class Staircase {
  public:
    void reset(double right, double top) {
        steps_.assign({{-infinity, top}, {right, -infinity}});
        area_ = 0;
    }

    void add(double x, double y) {
        const auto first = std::ranges::lower_bound(steps_.begin() + 1, steps_.end(), x, {}, &Step::x);
        double height = first[-1].y;
        if (height <= y || (first->x == x && first->y <= y)) {
            return;
        }
        double left = x;
        auto last = first;
        for (; last + 1 != steps_.end() && last->y >= y; ++last) {
            area_ += (last->x - left) * (height - y);
            left = last->x;
            height = last->y;
        }
        area_ += (last->x - left) * (height - y);
        if (first == last) {
            steps_.insert(first, {x, y});
        } else {
            *first = {x, y};
            steps_.erase(first + 1, last);
        }
    }

    [[nodiscard]] double area() const { return area_; }

  private:
    struct Step {
        double x;
        double y;
    };
    std::vector<Step> steps_;  // x rises and y falls, between two sentinels
    double area_ = 0;
};

/// Sweeps along the last objective. Each point adds a prism, whose base is the part of its projection
/// that no earlier point covers: a hypervolume in one dimension fewer.
class Sweep {
  public:
    explicit Sweep(std::size_t dimensions) : slices_(dimensions) {}

    /// `points` holds rows below `reference`, ascending in their last value.
    double volume(std::span<const double> points, std::span<const double> reference) {
        const std::size_t dimensions = reference.size();
        if (points.empty()) {
            return 0;
        }
        if (dimensions == 1) {
            return reference[0] - points[0];
        }
        if (dimensions == 3) {
            return volume_3d(points, reference);
        }
        const std::size_t last = dimensions - 1;
        slices_[last].front.clear();
        double total = 0;
        for (std::size_t at = 0; at < points.size(); at += dimensions) {
            const double base = add_to_slice(&points[at], reference.first(last));
            total += base * (reference[last] - points[at + last]);
        }
        return total;
    }

  private:
    /// The sweep's cross-section. Rows ascend in their last value, as the next sweep down needs them.
    struct Slice {
        std::vector<double> front;    // the non-dominated projections so far
        std::vector<double> corner;   // the far corner of the box that the new point may add
        std::vector<double> limited;  // the front, clipped to that box
    };

    double volume_3d(std::span<const double> points, std::span<const double> reference) {
        staircase_.reset(reference[0], reference[1]);
        double total = 0;
        for (std::size_t at = 0; at < points.size(); at += 3) {
            staircase_.add(points[at], points[at + 1]);
            const double next = at + 3 < points.size() ? points[at + 5] : reference[2];
            total += staircase_.area() * (next - points[at + 2]);
        }
        return total;
    }

    /// Returns the volume that `point` adds to the cross-section.
    double add_to_slice(const double* point, std::span<const double> reference) {
        const std::size_t dimensions = reference.size();
        Slice& slice = slices_[dimensions];
        slice.corner.assign(reference.begin(), reference.end());
        if (!shrink_box(slice, point)) {
            return 0;
        }
        clip_front(slice, point);
        join_front(slice, point);
        double box = 1;
        for (std::size_t j = 0; j < dimensions; ++j) {
            box *= slice.corner[j] - point[j];
        }
        return box - volume(slice.limited, slice.corner);
    }

    /// A member that is worse than `point` in just one objective covers all of its box beyond that
    /// value. Cutting the box there leaves most of the front outside. False if nothing is left.
    static bool shrink_box(Slice& slice, const double* point) {
        const std::size_t dimensions = slice.corner.size();
        for (std::size_t at = 0; at < slice.front.size(); at += dimensions) {
            const double* member = &slice.front[at];
            std::size_t worse = 0;
            std::size_t where = 0;
            for (std::size_t j = 0; j < dimensions; ++j) {
                const auto is_worse = static_cast<std::size_t>(member[j] > point[j]);
                worse += is_worse;
                where += is_worse * j;
            }
            if (worse == 0) {
                return false;
            }
            if (worse == 1) {
                slice.corner[where] = std::min(slice.corner[where], member[where]);
            }
        }
        return true;
    }

    static void clip_front(Slice& slice, const double* point) {
        const std::size_t dimensions = slice.corner.size();
        slice.limited.clear();
        for (std::size_t at = 0; at < slice.front.size(); at += dimensions) {
            const double* member = &slice.front[at];
            bool inside = true;
            for (std::size_t j = 0; j < dimensions; ++j) {
                inside &= member[j] < slice.corner[j];
            }
            if (!inside) {
                continue;
            }
            for (std::size_t j = 0; j < dimensions; ++j) {
                slice.limited.push_back(std::max(member[j], point[j]));
            }
            if (dimensions > 3) {
                drop_dominated_by_last(slice.limited, dimensions);
            }
        }
    }

    /// Clipping makes many rows dominated, and each would cost a sweep of its own.
    static void drop_dominated_by_last(std::vector<double>& rows, std::size_t dimensions) {
        const std::size_t last = rows.size() - dimensions;
        for (std::size_t at = 0; at < last; at += dimensions) {
            if (covers(&rows[at], &rows[last], dimensions)) {
                rows.resize(last);
                return;
            }
        }
        const std::size_t kept = keep_uncovered({rows.data(), last}, &rows[last], dimensions);
        if (kept != last) {
            std::copy_n(&rows[last], dimensions, &rows[kept]);
            rows.resize(kept + dimensions);
        }
    }

    static void join_front(Slice& slice, const double* point) {
        const std::size_t dimensions = slice.corner.size();
        std::vector<double>& front = slice.front;
        front.resize(keep_uncovered(front, point, dimensions));
        std::size_t at = front.size();
        while (at > 0 && front[at - 1] > point[dimensions - 1]) {
            at -= dimensions;
        }
        front.insert(front.begin() + static_cast<std::ptrdiff_t>(at), point, point + dimensions);
    }

    /// Moves the rows that `point` does not cover to the start, and returns how many values they hold.
    static std::size_t keep_uncovered(std::span<double> rows, const double* point, std::size_t dimensions) {
        std::size_t kept = 0;
        for (std::size_t at = 0; at < rows.size(); at += dimensions) {
            if (!covers(point, &rows[at], dimensions)) {
                if (kept != at) {
                    std::copy_n(&rows[at], dimensions, &rows[kept]);
                }
                kept += dimensions;
            }
        }
        return kept;
    }

    std::vector<Slice> slices_;  // by dimension
    Staircase staircase_;
};

}  // namespace

double hypervolume(const Matrix& points, std::span<const double> reference) {
    if (points.rows() > 0 && points.columns() != reference.size()) {
        throw std::invalid_argument(fmt::format("the reference has {} objectives; the points have {}",
                                                reference.size(), points.columns()));
    }
    std::vector<std::size_t> inside;
    for (std::size_t i = 0; i < points.rows(); ++i) {
        if (std::ranges::equal(points[i], reference, std::less{})) {
            inside.push_back(i);
        }
    }
    if (inside.empty() || reference.empty()) {
        return 0;
    }

    // An objective that all points share only scales the volume.
    double scale = 1;
    std::vector<std::size_t> varying;
    std::vector<double> corner;
    for (std::size_t j = 0; j < reference.size(); ++j) {
        const double value = points[inside[0]][j];
        if (std::ranges::all_of(inside, [&](std::size_t i) { return points[i][j] == value; })) {
            scale *= reference[j] - value;
        } else {
            varying.push_back(j);
            corner.push_back(reference[j]);
        }
    }
    if (varying.empty()) {
        return scale;
    }

    // Breaking ties by the other objectives puts every point after those that dominate it.
    std::ranges::sort(inside, [&](std::size_t a, std::size_t b) {
        return std::lexicographical_compare(points[a].rbegin(), points[a].rend(), points[b].rbegin(),
                                            points[b].rend());
    });
    std::vector<double> rows;
    rows.reserve(inside.size() * varying.size());
    for (const std::size_t i : inside) {
        for (const std::size_t j : varying) {
            rows.push_back(points[i][j]);
        }
    }
    return scale * Sweep(corner.size()).volume(rows, corner);
}

}  // namespace deckplan::search
