// The exact calculation of where a person can walk on one deck, on outlines and with no grid.
#pragma once

#include "arrange/model/problem.hpp"

namespace deckplan::arrange {

class Ways {
  public:
    static constexpr double fine = 8e-4;    // m by which chords may miss their arcs, for a verdict
    static constexpr double coarse = 0.01;  // likewise, for a drawing

    /// The problem has `access`. An empty layout gives the empty deck. Nobody can pass the entrance that is
    /// `blocked`.
    Ways(const Problem& problem, std::span<const Placement> layout, std::uint32_t deck, double sagitta = fine,
         std::optional<std::size_t> blocked = {});

    [[nodiscard]] bool reaches(std::size_t item) const;

    /// Whether a person who starts at one entrance can get to where one starts from the other, which may be
    /// the same.
    [[nodiscard]] bool joins(std::size_t one, std::size_t other) const;

    /// For an item that is not reached: one that is in the way, if any is.
    [[nodiscard]] std::optional<std::size_t> blocker_of(std::size_t item) const;

    /// The item that stands nearest to where the ways from two entrances fail to meet.
    [[nodiscard]] std::optional<std::size_t> blocker_between(std::size_t one, std::size_t other) const;

    /// Sets the metres from the nearest entrance, for each item of this deck; infinity where there is no way.
    void measure_walks(std::span<double> distances) const;

    /// The floor that a person can pass over.
    [[nodiscard]] std::vector<geometry::Ring> floor() const;

  private:
    /// Where the middle of the disc can be, as far as that hangs together.
    struct Part {
        geometry::Region region;
        std::vector<std::size_t> entrances;   // from which it is reached
        std::vector<geometry::Point> starts;  // where a person steps into it from each of those
    };

    void enter(Part& part, std::size_t entrance) const;
    [[nodiscard]] bool arrives(const Part& part, std::size_t item) const;
    [[nodiscard]] bool has_no_wall_between(const Part& part, const Outline& outline) const;
    [[nodiscard]] bool has_no_wall_before(std::size_t item) const;
    [[nodiscard]] std::vector<geometry::Point> arrivals(const Part& part, std::size_t item) const;
    [[nodiscard]] geometry::Point goal_of(std::size_t item) const;

    const Problem& problem_;
    Access access_;
    std::span<const Placement> layout_;
    const ship::Deck& deck_;
    std::vector<std::size_t> items_;  // on the deck
    double sagitta_;
    std::vector<Part> parts_;
};

}  // namespace deckplan::arrange
