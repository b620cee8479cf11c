#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arrange/model/empty_ship.hpp"
#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// The kind of tree that the arrangement stages take and give.
inline constexpr const char* arrangements = "arrangements";

/// The earlier stage's problem, or without one `otherwise`, with the call's parameters in place of its parts.
Tree statement_of(const Call& call, const char* stage, const Tree& otherwise = Tree::map());

/// An arrangement problem that an instance keeps from call to call. Copies share what is prepared.
class PreparedProblem {
  public:
    /// Without tables, the problem can only be assessed in full.
    explicit PreparedProblem(bool tables = true) : tables_(tables) {}

    /// Prepares the problem that `stated` states, unless that is the one it has. Other keys of `stated`
    /// are ignored. Throws BadInput.
    const arrange::Problem& problem(const Call& call, const Tree& stated);

    /// The one that it has.
    [[nodiscard]] const arrange::Problem& problem() const { return *problem_; }

    /// The same for a search, so it also throws if there is nothing to place, or no layout can be feasible.
    const arrange::EmptyShip& empty_ship(const Call& call, const Tree& stated);

    /// The statement, for a stage to hand on as `problem`.
    [[nodiscard]] const Tree& tree() const { return tree_; }

    /// What was understood, in a few lines.
    [[nodiscard]] std::vector<std::string> summary() const;

  private:
    bool tables_;
    Tree tree_;
    std::shared_ptr<const arrange::Problem> problem_;
    std::shared_ptr<const arrange::EmptyShip> empty_ship_;
};

}  // namespace deckplan::stages
