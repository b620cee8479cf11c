// What the objectives and the ship's limits make a move cost, as sums that take a few operations.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "arrange/evaluation/layout_sums.hpp"
#include "arrange/pressing/box_model.hpp"

namespace deckplan::arrange {

/// What a search minimises.
using Energy = std::function<double(const Scores&)>;

struct Judged {
    Scores scores;
    search::Violation violation;
    double energy = geometry::infinity;

    [[nodiscard]] bool beats(const Judged& other) const {
        return std::pair(violation.amount, energy) < std::pair(other.violation.amount, other.energy);
    }
};

/// The prices are slopes of the energy at the layout that was last judged. While that breaks a limit of the
/// ship, the slope of the breach is added, with a weight that grows.
class Prices {
  public:
    struct Move {
        std::uint32_t item;
        Seat to;
    };

    /// `unit` is the energy that one step of the grid's overlap is worth.
    Prices(const BoxModel& model, Energy energy, double unit, double max_fill);

    /// By the quick calculation, of a layout whose items do not overlap. With `relearn` it takes the costly
    /// slopes again too.
    Judged judge(const Layout& layout, bool relearn);

    /// Takes the sums afresh.
    void reset(std::span<const Seat> seats);

    /// Of one move, or of two that exchange their decks, in steps of overlap.
    [[nodiscard]] double of(std::span<const Move> moves, std::span<const Seat> seats) const;

    /// Before the moves are made.
    void book(std::span<const Move> moves, std::span<const Seat> seats);

    /// t·m that the items must still cancel to end trim and heel.
    [[nodiscard]] geometry::Point imbalance() const { return imbalance_; }

  private:
    static constexpr std::size_t bays = 12;

    /// The cost of a tonne, by where it is.
    struct Field {
        std::array<double, bays + 1> along{};
        double across = 0;  // for each metre
        double up = 0;

        void blend(const Field& other, double share);
    };

    struct Load {
        double mass;
        double area;
    };

    [[nodiscard]] double slope(const Scores& scores, Objective objective) const;
    [[nodiscard]] geometry::Point middle(const GridBox& box) const;
    [[nodiscard]] double along(double x) const;
    [[nodiscard]] double of_deck(std::size_t deck, double added) const;
    [[nodiscard]] double of_links(const Move& move, std::span<const Seat> seats) const;
    void probe(const Layout& layout, const geometry::Box& extent, const Judged& judged);

    const BoxModel& model_;
    const Problem& problem_;
    Energy energy_;
    double unit_;
    double max_fill_;
    LayoutSums sums_;
    std::vector<Load> loads_;
    std::vector<double> levels_;  // m, of the decks
    std::size_t heaviest_ = 0;    // of the movable items
    geometry::Box bounds_;

    geometry::Point imbalance_;
    geometry::Point correction_;   // from the moments of the boxes' middles to the imbalance
    std::vector<double> covered_;  // m² of each deck

    geometry::Point on_imbalance_;
    double on_height_ = 0;
    double on_balance_ = 0;
    double on_routing_ = 0;
    Field objectives_;  // of those that have no price of their own
    Field breaches_;    // scaled so that a typical move of a typical item costs 1
    double on_breaches_ = 0;
    Field field_;  // all together
    int probes_ = 0;
};

}  // namespace deckplan::arrange
