#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arrange/rooms.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::stages {

/// The kind of tree that the arrangement stages take and give.
inline constexpr const char* arrangements = "arrangements";

/// An arrangement problem that an instance keeps from call to call.
class PreparedProblem {
  public:
    /// Prepares the problem that `stated` states, unless that is the one it has. Other keys of `stated`
    /// are ignored. Throws BadInput.
    const arrange::Problem& problem(const Tree& stated);

    /// The same for a search, so it also throws if there is nothing to place, or no layout can be feasible.
    const arrange::Rooms& rooms(const Tree& stated);

    /// The statement, for a stage to hand on as `problem`.
    [[nodiscard]] const Tree& tree() const { return tree_; }

    /// What was understood, in a few lines.
    [[nodiscard]] std::vector<std::string> summary() const;

  private:
    Tree tree_;
    std::unique_ptr<arrange::Problem> problem_;
    std::unique_ptr<arrange::Rooms> rooms_;
};

}  // namespace deckplan::stages
