#include "ship/afloat/exposure_table.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::ship {

ExposureTable::ExposureTable(const Ship& ship) {
    constexpr int rows_in_hull = 24;
    constexpr std::size_t most_rows = 240;
    constexpr int lines_in_column = 4;
    const geometry::Box whole = geometry::Region(ship.side_view.rings()).bounds();
    aft_ = whole.x0;
    bottom_ = whole.y0;
    columns_per_metre_ = columns / whole.length();
    // The main deck is on a line of the grid, as that is where most items stand.
    rows_per_metre_ = std::min(rows_in_hull / (ship.depth - bottom_), most_rows / whole.width());
    rows_ = static_cast<std::size_t>(std::ceil(whole.width() * rows_per_metre_ - 1e-6));
    sums_.resize((columns + 1) * (rows_ + 1));
    const double width = 1 / (columns_per_metre_ * lines_in_column);
    for (std::size_t column = 0; column < columns; ++column) {
        const auto next = std::span(sums_).subspan((column + 1) * (rows_ + 1), rows_ + 1);
        std::copy_n(&sums_[column * (rows_ + 1)], rows_ + 1, next.begin());
        for (int line = 0; line < lines_in_column; ++line) {
            const auto heights = ship.side_view.crossings(
                aft_ + static_cast<double>(column) / columns_per_metre_ + (line + 0.5) * width);
            for (std::size_t row = 0; row <= rows_; ++row) {
                for (std::size_t k = 0; k < heights.size(); ++k) {
                    const double z =
                        std::min(heights[k], bottom_ + static_cast<double>(row) / rows_per_metre_);
                    const double signed_width = k % 2 == 0 ? -width : width;
                    next[row].area += signed_width * z;
                    next[row].moment += signed_width * z * z / 2;
                }
            }
        }
    }
}

ExposureTable::Sum ExposureTable::covered_to(double x, double z) const {
    const double along = std::clamp((x - aft_) * columns_per_metre_, 0.0, columns - 1e-9);
    const double up = std::clamp((z - bottom_) * rows_per_metre_, 0.0, static_cast<double>(rows_) - 1e-9);
    const int column = static_cast<int>(along);
    const int row = static_cast<int>(up);
    const Sum* aft = &sums_[static_cast<std::size_t>(column) * (rows_ + 1) + static_cast<std::size_t>(row)];
    const Sum* fwd = aft + rows_ + 1;
    const auto read = [&](double Sum::*value) {
        const double lower = aft[0].*value + (along - column) * (fwd[0].*value - aft[0].*value);
        const double upper = aft[1].*value + (along - column) * (fwd[1].*value - aft[1].*value);
        return lower + (up - row) * (upper - lower);
    };
    return {read(&Sum::area), read(&Sum::moment)};
}

SideArea ExposureTable::in_the_open(const geometry::Box& box) const {
    const std::array corners{covered_to(box.x1, box.y1), covered_to(box.x0, box.y1),
                             covered_to(box.x1, box.y0), covered_to(box.x0, box.y0)};
    const auto covered = [&](double Sum::*value) {
        return corners[0].*value - corners[1].*value - corners[2].*value + corners[3].*value;
    };
    const double area = box.area() - covered(&Sum::area);
    if (area < 1e-4) {
        return {};
    }
    return {area, area * box.centre().x, box.area() * box.centre().y - covered(&Sum::moment)};
}

// The outline of the boxes is cut into upright strips. Neighbours that are alike are looked up as one.
SideArea ExposureTable::of_all(std::span<geometry::Box> boxes, Scratch& scratch) const {
    std::ranges::sort(boxes, {}, &geometry::Box::y0);
    scratch.ends.clear();
    for (const geometry::Box& box : boxes) {
        scratch.ends.insert(scratch.ends.end(), {box.x0, box.x1});
    }
    std::ranges::sort(scratch.ends);
    SideArea sum;
    geometry::Box waiting{0, 0, 0, 0};
    const auto take = [&](const geometry::Box& piece) {
        if (piece.x0 == waiting.x1 && piece.y0 == waiting.y0 && piece.y1 == waiting.y1) {
            waiting.x1 = piece.x1;
            return;
        }
        if (waiting.x1 > waiting.x0) {
            sum = sum + in_the_open(waiting);
        }
        waiting = piece;
    };
    for (std::size_t k = 0; k + 1 < scratch.ends.size(); ++k) {
        geometry::Box piece{scratch.ends[k], -geometry::infinity, scratch.ends[k + 1], -geometry::infinity};
        for (const geometry::Box& box : boxes) {
            if (box.x0 > piece.x0 || box.x1 < piece.x1) {
                continue;
            }
            if (box.y0 > piece.y1) {
                if (piece.y1 > piece.y0) {
                    take(piece);
                }
                piece.y0 = box.y0;
            }
            piece.y1 = std::max(piece.y1, box.y1);
        }
        if (piece.y1 > piece.y0) {
            take(piece);
        }
    }
    take({0, -1, 0, -1});
    return sum;
}

}  // namespace deckplan::ship
