// The items and what they must keep out of, as the collision kernel takes them.
#pragma once

#include <deque>

#include "arrange/model/problem.hpp"
#include "geometry/collision/pieces.hpp"

namespace deckplan::arrange {

/// An item at one rotation, around its origin.
struct Stance {
    double rotation = 0;  // degrees
    geometry::Body body;
    /// Of a box at right angles, which keeps its clearance along x and y; otherwise it has no pieces.
    geometry::Body at_walls;
    geometry::Box bounds;  // of its outline
    geometry::Box needs;   // with its clearance and its service spaces
};

class Bodies {
  public:
    explicit Bodies(const Problem& problem);
    Bodies(const Bodies&) = delete;
    Bodies& operator=(const Bodies&) = delete;

    /// One for each of the item's rotations; for any angle, a number of them at even steps.
    [[nodiscard]] std::span<const Stance> stances(std::size_t item) const {
        return kinds_[kind_of_[item]].stances;
    }

    /// Makes `stance` the item's at any rotation.
    void turn(std::size_t index, double rotation, Stance& stance) const;

    /// Where the origin may be for the outline to lie in `frame`, and for all to lie in the boxes around the
    /// deck and the item's zone. Its length or width is negative if that is nowhere.
    [[nodiscard]] geometry::Box origins(std::size_t item, const Stance& stance, std::size_t deck,
                                        const geometry::Box& frame) const;

    /// `probe` has all but its body, against the deck's edges and keep-outs, and what confines the item.
    [[nodiscard]] float trespass(std::size_t item, const Stance& stance, std::size_t deck,
                                 geometry::Probe probe) const;

    /// Floats are measured from the middle of the decks, where they are finest.
    [[nodiscard]] geometry::Probe probe(const Stance& stance, geometry::Point at, const float* weights) const;

    /// Whether one of some places that are tried on the empty deck has room for the item.
    [[nodiscard]] bool finds_room(std::size_t item, std::size_t deck) const;

  private:
    struct Kind {
        geometry::Body unturned;
        std::vector<Stance> stances;
    };

    void add_kind(std::size_t index);
    void add_hazard(std::span<const geometry::Ring> pieces, float clearance, geometry::Crowd& crowd);
    void add_outside(const geometry::Region& region, float clearance, geometry::Crowd& crowd);

    const Problem& problem_;
    geometry::Point middle_;
    float margin_;  // m
    std::vector<Kind> kinds_;
    std::vector<std::uint32_t> kind_of_;
    std::deque<geometry::Body> hazards_;
    std::vector<geometry::Crowd> walls_;  // for each deck
    std::vector<geometry::Crowd> walkways_;
    std::vector<geometry::Crowd> outside_zones_;
    std::vector<std::vector<geometry::Crowd>> ceilings_;  // for each deck, from the lowest up
};

}  // namespace deckplan::arrange
