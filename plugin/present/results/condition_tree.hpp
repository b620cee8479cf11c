// A loading condition as a stability program reports it, for each of some designs.
#pragma once

#include <span>

#include "arrange/evaluation/designs.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::present {

/// The arrays of `condition/`. Without a hull there are only the mass and its centre. `poll` may throw.
/// A ship with fixed weights in still water has the group `limits` only if that is asked for.
Tree condition_tree(const arrange::Problem& problem, std::span<const arrange::Design> designs,
                    std::size_t condition, const geometry::Poll& poll, bool always_with_limits = false);

/// The first design of such a tree, as lines of text. The IS Code's criteria are listed even if the ship need
/// not keep them.
std::vector<std::string> condition_in_words(const Tree& condition, const std::string& name,
                                            bool asks_is_code);

}  // namespace deckplan::present
