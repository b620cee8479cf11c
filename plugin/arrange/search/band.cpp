#include "arrange/search/band.hpp"

#include <algorithm>

namespace deckplan::arrange {
namespace {

struct BandSettings {
    double full_width = 0.15;  // the chance that a band is as wide as the decks
    double least_share = 0.9;  // of the narrowest width that has room for all items
};
constexpr BandSettings band_settings;

constexpr std::size_t area_steps = 24;

/// The start of a stretch of `size` around `centre`, moved to cover [reach0, reach1] and to lie in [low,
/// high].
double start_of(double centre, double size, double reach0, double reach1, double low, double high) {
    const double covering = std::min(std::max(centre - size / 2, reach1 - size), reach0);
    return std::max(std::min(covering, high - size), low);
}

}  // namespace

Band::Band(const Context& context, geometry::Point centre, double width)
    : context_(context),
      centre_(centre),
      width_(std::min(std::max(width, context.least_width), context.bounds.width())) {
    const double longest = context.bounds.length();
    for (std::size_t deck = 0; deck < context.problem.ship.decks.size(); ++deck) {
        capacities_.push_back(std::max(context.usable_in(deck, frame(longest)), 1e-9));
        auto& lengths = lengths_.emplace_back(1, 0.0);
        for (std::size_t step = 1; step <= area_steps; ++step) {
            const double area = capacities_.back() * static_cast<double>(step) / area_steps * (1 - 1e-9);
            double too_short = lengths.back();
            double enough = longest;
            for (int halving = 0; halving < 12; ++halving) {
                const double length = (too_short + enough) / 2;
                (context.usable_in(deck, frame(length)) < area ? too_short : enough) = length;
            }
            lengths.push_back(enough);
        }
    }
}

geometry::Box Band::frame(double length) const {
    const geometry::Box& reach = context_.must_reach;
    const geometry::Box& bounds = context_.bounds;
    length = std::min(std::max(length, reach.length()), bounds.length());
    const double x0 = start_of(centre_.x, length, reach.x0, reach.x1, bounds.x0, bounds.x1);
    const double y0 = start_of(centre_.y, width_, reach.y0, reach.y1, bounds.y0, bounds.y1);
    return {x0, y0, x0 + length, y0 + width_};
}

double Band::length_for(std::size_t deck, double area) const {
    const auto& lengths = lengths_[deck];
    if (area >= capacities_[deck]) {
        return lengths.back() + (area - capacities_[deck]) / width_;
    }
    const double position = std::max(area, 0.0) / capacities_[deck] * area_steps;
    const std::size_t step = std::min(static_cast<std::size_t>(position), area_steps - 1);
    return lengths[step] + (position - static_cast<double>(step)) * (lengths[step + 1] - lengths[step]);
}

double random_width(const Context& context, search::Random& random) {
    const Problem& problem = context.problem;
    const double widest = context.bounds.width();
    const double narrowest = std::max(context.least_width, widest * problem.footprint / problem.usable_area);
    if (narrowest >= widest || random.chance(band_settings.full_width)) {
        return widest;
    }
    const double wanted = random.uniform(band_settings.least_share * narrowest, widest);
    double width = 0;
    double clearance = 0;
    while (width < wanted) {
        const Item& item = problem.items[context.movable[random.below(context.movable.size())]];
        const double side = item.bounds({.rotation = item.rotation_for(random.chance(0.5))}).width();
        const double next = width + side + (width > 0 ? std::max(clearance, item.clearance) : 0);
        if (width >= narrowest && (next > widest || next - wanted > wanted - width)) {
            break;
        }
        width = next;
        clearance = item.clearance;
    }
    return width;
}

}  // namespace deckplan::arrange
