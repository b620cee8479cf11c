// Changing a pipeline's tree before it is checked. A change that fails leaves it as it was.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalogue.hpp"
#include "deckplan/problem.hpp"
#include "deckplan/tree.hpp"

namespace deckplan::runner {

/// The steps of a path; none for an empty one.
std::vector<std::string> split_path(std::string_view path, char separator);

/// Gives every node this location.
void relocate(Tree& tree, const Location& location);

/// The value at a path; null if there is none.
const Tree* find_at(const Tree& pipeline, const std::vector<std::string>& path);

/// A path may lead into an input file. That is then read, as the stage's description says, and put in its
/// place.
struct Editing {
    const Catalogue& catalogue;
    std::vector<InputProblem>& notes;  // gets the reader's warnings
};

/// Puts a value at a path, as the setters of deckplan.h describe. Throws BadInput.
void set_at(Tree& pipeline, const std::vector<std::string>& path, Tree value, const Editing& editing);

/// Applies "STAGE.KEY=VALUE". Throws BadInput.
void apply_override(Tree& pipeline, std::string_view assignment, const std::string& origin,
                    const Editing& editing);

}  // namespace deckplan::runner
