// The designs that a search keeps. All have passed the full calculation.
#pragma once

#include <vector>

#include "arrange/evaluation/designs.hpp"
#include "arrange/search/context.hpp"
#include "search/control/matrix.hpp"

namespace deckplan::arrange {

struct Member {
    Design design;
    Aim aim;  // by which it was found

    /// Its assessment is left to be made again.
    void transfer(auto& io) { io(design.layout, aim); }
};

/// The front's hypervolume in the optimised objectives never falls, nor does its best in any of them.
class Archive {
  public:
    /// The members are those of an earlier archive, or none.
    Archive(const Context& context, std::size_t front_size, std::size_t reserve_size,
            std::vector<Member> front, std::vector<Member> reserve);

    [[nodiscard]] const std::vector<Member>& front() const { return front_; }
    /// Other designs: the least infeasible first, and of those the newest.
    [[nodiscard]] const std::vector<Member>& reserve() const { return reserve_; }

    /// The front's optimised objectives, as shares of their worst values that are all below 1.
    [[nodiscard]] const search::Matrix& points() const { return points_; }

    /// Whether a member of the front is as good in every objective.
    [[nodiscard]] bool covers(const Scores& scores) const;

    /// The hypervolume that a design would add to the front.
    [[nodiscard]] double gain(const Scores& scores) const;

    void offer(std::vector<Member> offered);

  private:
    [[nodiscard]] std::vector<double> point_of(const Scores& scores) const;

    const Context& context_;
    std::size_t front_size_;
    std::size_t reserve_size_;
    std::vector<Member> front_;
    std::vector<Member> reserve_;
    search::Matrix points_;  // of the front
    double volume_ = 0;
};

}  // namespace deckplan::arrange
